"""Converts a table's units to those of the forms."""

import re
from decimal import Decimal
from functools import cache, lru_cache

from converter.importing.maps.angles import DEGREES, PACKED, rounded_text
from converter.importing.maps.dates import CALENDARS
from converter.importing.maps.figures import number_in, refuse
from converter.importing.maps.key_paths import KeyPath
from converter.importing.row_counts import Alteration
from converter.kinds.base import must_be
from converter.kinds.emissions import Bandwidth, bandwidth_code, hertz
from converter.kinds.numbers import round_half_away
from converter.specification.files import read_toml
from converter.wording import Listing, Message, Plural, Series, Wording

DESIGNATOR = "designator"

_FACTS = read_toml("units")
_FAMILIES: list[dict[str, Decimal | int]] = list(_FACTS["sizes"].values())
_SIZES = {unit: Decimal(size) for family in _FAMILIES for unit, size in family.items()}
_LOGARITHMIC = frozenset(_FACTS["logarithmic"]["units"])
_DESIGNATOR = re.compile(r"([0-9]{0,3}[HKMG][0-9]{0,3})(?<=^....) ?([A-Z][0-9X][A-Z][A-Z-]{0,2})")
_HAS_MINUTES = re.compile(r"\D*[0-9]+ ?[°º:NSEW ] ?[0-9]|[0-9]{4,7}(?:[.,][0-9]+)? ?[NSEW]$")
_HALF = Message("its half of the designator")
_TO_THE_SECOND = {
    DEGREES: Message("degrees to the nearest second"),
    PACKED: Message("dd.mmss to the nearest second"),
}


@cache
def units_of(path: KeyPath) -> tuple[str, ...]:
    match path.kind:
        case "longitude" | "latitude":
            return DEGREES, PACKED
        case "date":
            return tuple(CALENDARS)
        case "emission":
            return (DESIGNATOR,)
        case "bandwidth":
            return (*_family_of("Hz"), DESIGNATOR)
    return _family_of(path.model.entry.get("unit", "")) if path.fields else ()


def unit_named(typed: str, path: KeyPath) -> str | None:
    for unit in units_of(path):
        if typed == unit or (typed.lower() == unit.lower() and unit not in _FACTS["case_matters"]):
            return unit
    return None


def allowed_units(typed: str, path: KeyPath) -> Message:
    """The clause that says what a refused unit must be."""
    units = Listing(units_of(path), "or")
    for unit in units_of(path):
        if unit.lower() == typed.lower():
            return Message("it must be {units} ({unit} in just that case)", units=units, unit=unit)
    return must_be(units)


def is_designator(typed: str) -> bool:
    return bool(_DESIGNATOR.fullmatch(typed.upper()))


def is_quantity(unit: str) -> bool:
    return unit in _SIZES


def is_power(path: KeyPath) -> bool:
    return own_unit(path) in _LOGARITHMIC


def own_unit(path: KeyPath) -> str:
    """The unit in which the form takes a key; empty if it has none."""
    return str(path.model.entry.get("unit", "")) if path.fields else ""


def convert(
    plain: str, unit: str, path: KeyPath, kept: int | None, offset: Decimal | None = None
) -> Alteration | None:
    """The value in the form's unit, or None if it is already as the form takes it.

    The `offset` of a power is in dB, and any other in `unit`.
    """
    if unit == DESIGNATOR:
        return _half_of_designator(plain, path)
    if unit in _TO_THE_SECOND:
        return _coordinate(plain, unit, path.kind)
    wanted = "Hz" if path.kind == "bandwidth" else own_unit(path)
    if unit == wanted and not offset and path.kind != "bandwidth":
        return rounded(plain, kept)
    if offset and is_power(path):
        exact = in_unit(number_in(plain), unit, wanted) + offset
    else:
        exact = in_unit(number_in(plain) + (offset or 0), unit, wanted)
    if path.kind == "bandwidth":
        text, reason = _bandwidth(exact, plain, unit)
    else:
        number = exact if kept is None else round_half_away(exact, kept)
        text, reason = printed(number), _conversion(unit, wanted, None if number == exact else kept)
    if offset:
        amount = f"{offset:+f} {'dB' if is_power(path) else unit}"
        reason = Series(amount, reason) if reason else Series(amount)
    assert reason
    return Alteration(plain, text, "converted", reason)


def rounded(plain: str, decimals: int | None) -> Alteration | None:
    exact = number_in(plain)
    if decimals is None or (number := round_half_away(exact, decimals)) == exact:
        return None
    reason = Plural("to {count} decimal", "to {count} decimals", decimals)
    return Alteration(plain, printed(number), "rounded", reason)


def rounded_to(decimals: int) -> Wording:
    return Plural("rounded to {count} decimal", "rounded to {count} decimals", decimals)


@cache
def _conversion(unit: str, wanted: str, decimals: int | None) -> Wording | None:
    """What the ledger says of a change of unit and a rounding, if there was either."""
    if unit == wanted:
        return None if decimals is None else rounded_to(decimals)
    if decimals is None:
        return Message("{unit} to {wanted}", unit=unit, wanted=wanted)
    return Plural(
        "{unit} to {wanted}, rounded to {count} decimal",
        "{unit} to {wanted}, rounded to {count} decimals",
        decimals,
        unit=unit,
        wanted=wanted,
    )


def _family_of(unit: str) -> tuple[str, ...]:
    return next((tuple(family) for family in _FAMILIES if unit in family), ())


def in_unit(number: Decimal, unit: str, wanted: str) -> Decimal:
    if unit == wanted:
        return number
    ratio = _SIZES[unit] / _SIZES[wanted]
    if wanted not in _LOGARITHMIC:
        return number * ratio
    if unit in _LOGARITHMIC:
        return number + 10 * ratio.log10()
    if number <= 0:
        raise refuse(
            f"{number:f} {unit}", Message("a power in {unit} must be above zero", unit=unit)
        )
    return 10 * (number * ratio).log10()


def printed(number: Decimal) -> str:
    return f"{number.normalize() + 0:f}"


def _bandwidth(exact: Decimal, plain: str, unit: str) -> tuple[str, Wording | None]:
    code = bandwidth_code(exact) if 0 < exact < 1000 * max(_SIZES.values()) else ""
    if Bandwidth().read(code).value is None:
        raise refuse(f"{plain} {unit}", Message("no bandwidth code has that value"))
    if hertz(code) == exact:
        return code, Message("{unit} to a bandwidth code", unit=unit)
    return code, Message("{unit} to a bandwidth code, rounded to 3 digits", unit=unit)


def _half_of_designator(typed: str, path: KeyPath) -> Alteration:
    match = _DESIGNATOR.fullmatch(typed.upper())
    if match is None:
        raise refuse(
            typed, Message("a designator is a bandwidth code and a class, such as 16K0F3E")
        )
    half = match[1 if path.kind == "bandwidth" else 2]
    return Alteration(typed, half, "converted", _HALF)


@lru_cache(maxsize=16)  # The centre of an area is often the site itself.
def _coordinate(typed: str, unit: str, kind: str) -> Alteration | None:
    if _HAS_MINUTES.match(typed):
        return None  # It states its own form, which the kind reads.
    text = rounded_text(typed, unit, kind)
    return Alteration(typed, text, "converted", _TO_THE_SECOND[unit])
