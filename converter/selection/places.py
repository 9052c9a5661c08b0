"""The conditions `near` and `border`. A notice with no site, such as one for a zone, meets none."""

from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from converter.formats.toml import SettingError
from converter.geometry import Position, kilometres_between
from converter.kinds.base import Kind
from converter.kinds.numbers import Number
from converter.model import Notice
from converter.selection.columns import site_of
from converter.selection.keys import accepted
from converter.specification.dictionary import kind_of
from converter.specification.outlines import outline_of
from converter.wording import Message, Wording

PlaceTest = Callable[[Notice], bool | None]
"""Gives None for a notice with no site."""


def _between(low: int, high: int, unit: str) -> Kind:
    return Number(None, ranges=((Decimal(low), Decimal(high)),), unit=unit)


_PARTS = {
    "latitude": _between(-90, 90, "°"),
    "longitude": _between(-180, 180, "°"),
    "km": _between(0, 20_000, "km"),
}


def _near(typed: str) -> PlaceTest:
    form = Message(
        "write the latitude, the longitude and the kilometres, as in {example}",
        example="near=46.58,7.10,25",
    )
    latitude, longitude, most = map(_number, _PARTS, _parts(typed, len(_PARTS), form))
    return _of_site(lambda site: kilometres_between(site, (longitude, latitude)) <= most)


def _border(typed: str) -> PlaceTest:
    form = Message("write an area and the kilometres, as in {example}", example="border=F,50")
    area, kilometres = _parts(typed, 2, form)
    symbol, most = accepted("border", kind_of("t_ctry").read(area)).text, _number("km", kilometres)
    outline = outline_of(symbol)
    if outline is None:
        raise SettingError(Message("ge06 has no outline of {symbol}; use near", symbol=symbol))
    return _of_site(lambda site: outline.has_edge_within(site, most))


def _parts(typed: str, count: int, form: Wording) -> list[str]:
    parts = [part.strip() for part in typed.split(",")]
    if len(parts) != count or not all(parts):
        raise SettingError(form)
    return parts


def _number(name: str, typed: str) -> float:
    reading = _PARTS[name].read(typed.removesuffix("km") if name == "km" else typed)
    if not isinstance(reading.value, Decimal):
        raise SettingError(reading.about(name))
    return float(reading.value)


def _of_site(holds: Callable[[Position], bool]) -> PlaceTest:
    remembered = lru_cache(maxsize=4096)(holds)

    def test(notice: Notice) -> bool | None:
        site = site_of(notice)
        return remembered((float(site[0]), float(site[1]))) if site else None

    return test


PLACE_TESTS: dict[str, Callable[[str], PlaceTest]] = {"near": _near, "border": _border}
