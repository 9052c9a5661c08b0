"""Coordinates that a table gives as one number: decimal degrees, or DD.MMSS."""

import re
from collections.abc import Iterable
from decimal import Decimal

from converter.importing.maps.figures import refuse
from converter.kinds.base import MINUS_SIGNS, as_typed
from converter.kinds.numbers import round_half_away
from converter.model import Raw
from converter.specification.files import read_toml
from converter.wording import Message

DEGREES, PACKED = "degrees", "dd.mmss"

_LEAST_PACKED: int = read_toml("headings")["evidence"]["least_packed_coordinates"]
_AXES = {"longitude": (3, ("E", "W")), "latitude": (2, ("N", "S"))}
_EXPONENT = re.compile(r"[+-]?[0-9]([.,][0-9]+)?[eE][+-][0-9]{1,3}")
_USUAL = re.compile(r"(-?)([0-9]{1,3})[.,]([0-9]{1,20})")
_ANGLE = re.compile(r"([+-]?)([0-9]{1,3})(?:[.,]([0-9]{1,40}))? ?°? ?([A-Za-z]?)")


def whole_and_fraction(typed: str) -> tuple[str, str] | None:
    """The digits before and after the mark, if the text is a coordinate as one number."""
    match = _match(typed)
    return (match[2], match[3] or "") if match else None


def may_be_packed(fraction: str) -> bool:
    """Whether the digits after the mark can be minutes and seconds."""
    digits = fraction.ljust(4, "0")
    return digits[:2] < "60" and digits[2:4] < "60"


def looks_packed(cells: Iterable[Raw], beside: Iterable[Raw]) -> bool:
    """Whether so many coordinates can be DD.MMSS, and no other, that it is hardly chance.

    `beside` are those of the other axis.
    """
    found = _packed(cells)
    if found is None:
        return False
    if len({whole for whole, _ in found}) > 1:
        return sum(1 for _, fraction in found if fraction) >= _LEAST_PACKED
    # Places in one town share their minutes, so the seconds and the other axis must tell.
    with_seconds = sum(1 for _, fraction in found if len(fraction) > 2)
    return with_seconds >= _LEAST_PACKED and _packed(beside) is not None


def _packed(cells: Iterable[Raw]) -> set[tuple[str, str]] | None:
    """The degrees and fraction of each coordinate, or None if one cannot be DD.MMSS."""
    found = set()
    for cell in cells:
        if parts := whole_and_fraction(as_typed(cell)):
            if not may_be_packed(parts[1]):
                return None
            found.add((parts[0], parts[1].rstrip("0")))
    return found


def seconds_in(typed: str, unit: str, kind: str) -> Decimal:
    """The exact seconds of arc, with east and north positive."""
    positive, negative = _AXES[kind][1]
    match = _match(typed)
    side = match[1] + match[4].upper() if match else None
    if not match or side not in ("", "+", "-", positive, negative):
        reason = Message(
            "the map says {unit}, so it must be a number such as -7.25 or 7.25{side}",
            unit=unit,
            side=negative,
        )
        raise refuse(typed, reason)
    whole, fraction = match[2], match[3] or "0"
    if unit == DEGREES:
        seconds = Decimal(f"{whole}.{fraction}") * 3600
    elif may_be_packed(fraction):
        digits = fraction.ljust(5, "0")
        seconds = int(whole) * 3600 + int(digits[:2]) * 60 + Decimal(f"{digits[2:4]}.{digits[4:]}")
    else:
        raise refuse(
            typed, Message("the map says dd.mmss, so minutes and seconds must be below 60")
        )
    return seconds.copy_negate() if side in ("-", negative) else seconds


def rounded_text(typed: str, unit: str, kind: str) -> str:
    """A coordinate in `unit` as the form writes it."""
    if unit == DEGREES and (match := _USUAL.fullmatch(typed)):  # Whole numbers are quicker.
        sign, whole, fraction = match.groups()
        scale = 10 ** len(fraction)
        return _text(sign or "+", (int(whole + fraction) * 3600 + scale // 2) // scale, kind)
    return coordinate_text(seconds_in(typed, unit, kind), kind)


def coordinate_text(seconds: Decimal, kind: str) -> str:
    """A sign and DDMMSS, to the nearest second. The form's own kind checks the range."""
    return _text("-" if seconds.is_signed() else "+", abs(int(round_half_away(seconds, 0))), kind)


def _text(sign: str, total: int, kind: str) -> str:
    return f"{sign}{total // 3600:0{_AXES[kind][0]}}{total // 60 % 60:02}{total % 60:02}"


def _match(typed: str) -> re.Match[str] | None:
    plain = typed if typed.isascii() else typed.translate(MINUS_SIGNS)
    if _EXPONENT.fullmatch(plain):
        plain = f"{Decimal(plain.replace(',', '.')):f}"
    return _ANGLE.fullmatch(plain)
