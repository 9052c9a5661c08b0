"""What tells one assignment from another, apart from its identifier."""

from converter.geometry import Position
from converter.model import Coordinate, Notice
from converter.specification.agreement import TARGET_KEYS

_WHERE = ("t_long", "t_lat", "t_zone_id")
_OWN_KEYS = {key: key for key in TARGET_KEYS}
_KEYS_OF_TARGET = {target: own for own, target in TARGET_KEYS.items()}


def identifying_items(notice: Notice, *, of_target: bool = False) -> dict[str, str]:
    """The identifying items, by the assignment's own keys. A coordinate is given in seconds."""
    keys = _KEYS_OF_TARGET if of_target else _OWN_KEYS
    return {
        keys[item.key]: str(item.value.seconds) if isinstance(item.value, Coordinate) else item.text
        for item in notice.items
        if item.key in keys
    }


def identity(notice: Notice, *, of_target: bool = False) -> str | None:
    """The identifying items as one string; None without a frequency and a place."""
    items = identifying_items(notice, of_target=of_target)
    is_known = items.get("t_freq_assgn") and (items.get("t_long") or items.get("t_zone_id"))
    return " ".join([items.get(key, "") for key in TARGET_KEYS]) if is_known else None


def location(notice: Notice, *, of_target: bool = False) -> tuple[str | None, ...]:
    """The items that are equal for notices at the same site or in the same zone."""
    return tuple(map(identifying_items(notice, of_target=of_target).get, _WHERE))


def position(notice: Notice) -> Position | None:
    """The position of a notice's site, or of the centre of its circle."""
    longitude, latitude = notice.value("t_long", Coordinate), notice.value("t_lat", Coordinate)
    return (longitude.degrees, latitude.degrees) if longitude and latitude else None
