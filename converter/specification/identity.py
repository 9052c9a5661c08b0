"""What tells one assignment from another. Every comparison of assignments starts here."""

from typing import NamedTuple

from converter.geometry import Position
from converter.model import Coordinate, Notice, Section
from converter.specification.agreement import TARGET_KEYS

Name = tuple[str, str]
"""A fragment, with an identifier or with the identifying items."""

_WHERE = ("t_long", "t_lat", "t_zone_id")
_OWN_KEYS = {key: key for key in TARGET_KEYS}
_KEYS_OF_TARGET = {target: own for own, target in TARGET_KEYS.items()}


class AssignmentKey(NamedTuple):
    """Identifies an assignment. Identifiers are compared exactly, so their case counts."""

    fragment: str
    identifier: str
    identity: str | None
    """The identifying items as one string; None without a frequency and a place."""

    @classmethod
    def of(cls, notice: Notice) -> "AssignmentKey":
        """The key of the assignment that a notice describes or, if it describes none, targets."""
        items = identity(notice) or identity(notice, of_target=True)
        return cls(notice.text("t_fragment"), notice.identifier, items)

    @property
    def by_identifier(self) -> Name | None:
        return (self.fragment, self.identifier) if self.identifier else None

    @property
    def by_items(self) -> Name | None:
        return (self.fragment, self.identity) if self.identity else None

    @property
    def name(self) -> Name | None:
        """The name by which a later notice targets the assignment."""
        return self.by_identifier or self.by_items

    @property
    def names(self) -> list[Name]:
        """Both names. Two notices that share either one are about the same assignment."""
        return [name for name in (self.by_identifier, self.by_items) if name]


class Brief(NamedTuple):
    """An assignment in brief: what is listed or looked up without reading the whole notice."""

    key: AssignmentKey
    type: str
    site: str
    """The site's name, or else the zone or the coordinates."""
    frequency: str

    @classmethod
    def of(cls, notice: Notice) -> "Brief":
        text = notice.text
        site = text("t_site_name") or text("t_zone_id") or f"{text('t_long')} {text('t_lat')}"
        key = AssignmentKey.of(notice)
        return cls(key, text("t_notice_type"), site.strip(), text("t_freq_assgn"))

    def __str__(self) -> str:
        frequency = f"{self.frequency} MHz" if self.frequency else ""
        return ", ".join(filter(None, (self.key.identifier, self.site, frequency)))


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


def position(notice: Section) -> Position | None:
    """The position of a notice's site, or of the centre of its circle."""
    longitude, latitude = notice.value("t_long", Coordinate), notice.value("t_lat", Coordinate)
    return (longitude.degrees, latitude.degrees) if longitude and latitude else None
