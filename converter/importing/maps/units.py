"""From a register's units to those of the forms."""

import re
from decimal import Decimal
from functools import cache, lru_cache

from converter.importing.accounts import Alteration
from converter.importing.maps.figures import number_in, refuse
from converter.importing.maps.key_paths import KeyPath
from converter.kinds.base import MINUS_SIGNS, must_be
from converter.kinds.emissions import Bandwidth, bandwidth_code, hertz
from converter.kinds.numbers import round_half_away
from converter.specification.files import read_toml
from converter.wording import Listing, Message, Plural

DEGREES, DESIGNATOR = "degrees", "designator"

_FACTS = read_toml("units")
_FAMILIES: list[dict[str, Decimal | int]] = list(_FACTS["sizes"].values())
_SIZES = {unit: Decimal(size) for family in _FAMILIES for unit, size in family.items()}
_LOGARITHMIC = frozenset(_FACTS["logarithmic"]["units"])
_AXES = {"longitude": (3, ("E", "W")), "latitude": (2, ("N", "S"))}
_DESIGNATOR = re.compile(r"([0-9]{0,3}[HKMG][0-9]{0,3})(?<=^....) ?([A-Z][0-9X][A-Z][A-Z-]{0,2})")
_TINY = re.compile(r"-?[0-9]([.,][0-9]+)?[eE]-[0-9]+")  # As programs print a place by Greenwich.
_DEGREES = re.compile(r"([+-]?)([0-9]{1,3})(?:[.,]([0-9]{1,40}))? ?°? ?([A-Za-z]?)")


@cache
def units_of(path: KeyPath) -> tuple[str, ...]:
    match path.kind:
        case "longitude" | "latitude":
            return (DEGREES,)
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


def is_quantity(unit: str) -> bool:
    return unit in _SIZES


def convert(plain: str, unit: str, path: KeyPath, decimals: int | None) -> Alteration | None:
    """The value in the form's unit, or None if it is already as the form takes it."""
    if unit == DESIGNATOR:
        return _half_of_designator(plain, path)
    if unit == DEGREES:
        return _coordinate(plain, path.kind)
    if path.kind == "bandwidth":
        return _bandwidth(plain, unit)
    entry = path.model.entry
    # A key that only the T forms have is whole only if they state its range.
    of_form = entry.get("decimals", 0 if "range" in entry else None)
    kept = min((count for count in (decimals, of_form) if count is not None), default=None)
    if unit == entry["unit"]:
        return rounded(plain, kept)
    exact = _in_unit(plain, unit, entry["unit"])
    number = exact if kept is None else round_half_away(exact, kept)
    reason = _conversion(unit, entry["unit"], None if number == exact else kept)
    return Alteration(plain, _printed(number), "converted", reason)


def rounded(plain: str, decimals: int | None) -> Alteration | None:
    exact = number_in(plain)
    if decimals is None or (number := round_half_away(exact, decimals)) == exact:
        return None
    reason = Plural("to {count} decimal", "to {count} decimals", decimals)
    return Alteration(plain, _printed(number), "rounded", reason)


@cache
def _conversion(unit: str, wanted: str, rounded_to: int | None) -> Message:
    if rounded_to is None:
        return Message("{unit} to {wanted}", unit=unit, wanted=wanted)
    return Plural(
        "{unit} to {wanted}, rounded to {count} decimal",
        "{unit} to {wanted}, rounded to {count} decimals",
        rounded_to,
        unit=unit,
        wanted=wanted,
    )


def _family_of(unit: str) -> tuple[str, ...]:
    return next((tuple(family) for family in _FAMILIES if unit in family), ())


def _in_unit(plain: str, unit: str, wanted: str) -> Decimal:
    number, ratio = number_in(plain), _SIZES[unit] / _SIZES[wanted]
    if wanted not in _LOGARITHMIC:
        return number * ratio
    if unit in _LOGARITHMIC:
        return number + 10 * ratio.log10()
    if number <= 0:
        raise refuse(f"{plain} {unit}", Message("a power in {unit} must be above zero", unit=unit))
    return 10 * (number * ratio).log10()


def _printed(number: Decimal) -> str:
    return f"{number.normalize() + 0:f}"


def _bandwidth(plain: str, unit: str) -> Alteration:
    exact = _in_unit(plain, unit, "Hz")
    code = bandwidth_code(exact) if 0 < exact < 1000 * max(_SIZES.values()) else ""
    if Bandwidth().read(code).value is None:
        raise refuse(f"{plain} {unit}", Message("no bandwidth code stands for that"))
    if hertz(code) == exact:
        reason = Message("{unit} to a bandwidth code", unit=unit)
    else:
        reason = Message("{unit} to a bandwidth code, rounded to 3 digits", unit=unit)
    return Alteration(plain, code, "converted", reason)


def _half_of_designator(typed: str, path: KeyPath) -> Alteration:
    match = _DESIGNATOR.fullmatch(typed.upper())
    if match is None:
        raise refuse(
            typed, Message("a designator is a bandwidth code and a class, such as 16K0F3E")
        )
    half = match[1 if path.kind == "bandwidth" else 2]
    return Alteration(typed, half, "converted", Message("its half of the designator"))


@lru_cache(maxsize=16)  # The centre of an area is often the site itself.
def _coordinate(typed: str, kind: str) -> Alteration:
    """Decimal degrees as a sign and DDMMSS. The form's own kind checks the range."""
    width, (positive, negative) = _AXES[kind]
    plain = typed if typed.isascii() else typed.translate(MINUS_SIGNS)
    if _TINY.fullmatch(plain):
        plain = f"{number_in(plain):f}"
    match = _DEGREES.fullmatch(plain)
    side = match[1] + match[4].upper() if match else None
    if not match or side not in ("", "+", "-", positive, negative):
        reason = Message(
            "the map says degrees, so it must be a number such as -7.25 or 7.25{side}",
            side=negative,
        )
        raise refuse(typed, reason)
    fraction = match[3] or "0"
    scale = 10 ** len(fraction)
    total = (int(match[2] + fraction) * 3600 + scale // 2) // scale
    sign = "-" if side in ("-", negative) else "+"
    text = f"{sign}{total // 3600:0{width}}{total // 60 % 60:02}{total % 60:02}"
    return Alteration(typed, text, "converted", Message("degrees to the nearest second"))
