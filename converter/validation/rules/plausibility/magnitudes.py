"""Numbers that the form allows and that no station has."""

from decimal import Decimal
from functools import cache

from converter.specification import thresholds
from converter.specification.agreement import band_of
from converter.specification.forms import SectionTable
from converter.validation.rules.case import placeholder_message
from converter.validation.rules.plausibility.parts import NoticeParts, Part
from converter.wording import Message
from converter.wording.catalogue import Code

_POWERS = ("t_pwr_dbw", "t_pwr_ant")
_GAINS = ("t_gain_max", "t_gain_max_horizon")
_ABOVE_ZERO = Decimal(0), Decimal("Infinity")
_USUAL = {
    **dict.fromkeys(("t_site_alt", *thresholds.PLACEHOLDER_NUMBERS), _ABOVE_ZERO),
    **dict.fromkeys(_POWERS, (thresholds.POWER_RANGE[0], thresholds.GREATEST_POWER_IN_BANDS)),
    **dict.fromkeys(_GAINS, thresholds.GAIN_RANGE),
    "t_radius": (Decimal(0), Decimal(thresholds.GREATEST_RADIUS)),
}
"""A number strictly inside its range needs no closer look, which saves most of the time."""


def numbers(assignment: NoticeParts) -> None:
    for part in (assignment, *assignment.antennas, *assignment.stations):
        for key, least, most in _usual_in(part.table):
            if (number := part.get(key)) is not None and not least < number < most:
                _examine(assignment, part, key, number)


@cache
def _usual_in(table: SectionTable) -> list[tuple[str, Decimal, Decimal]]:
    return [(key, *limits) for key, limits in _USUAL.items() if key in table.fields]


def _examine(assignment: NoticeParts, part: Part, key: str, number: Decimal) -> None:
    if number in thresholds.PLACEHOLDER_NUMBERS.get(key, ()):
        part.warning(Code.PLACEHOLDER, placeholder_message(key, str(number)), key)
    elif key == "t_site_alt" and number < thresholds.LOWEST_LAND:
        message = Message(
            "t_site_alt is {metres} m, lower than any land; check its sign", metres=number
        )
        part.warning(Code.EXTREME_VALUE, message, key)
    elif key in _GAINS and not thresholds.GAIN_RANGE[0] <= number <= thresholds.GAIN_RANGE[1]:
        message = Message(
            "{key} is {gain} dB, which no antenna has; check that it is in dB, and is not a "
            "placeholder",
            key=key,
            gain=number,
        )
        part.warning(Code.EXTREME_VALUE, message, key)
    elif key in _POWERS and not thresholds.POWER_RANGE[0] <= number <= _greatest_power(assignment):
        message = Message(
            "{key} is {power} dBW, which no such station has; check that it is not in W or dBm, "
            "and is not a placeholder",
            key=key,
            power=f"{number:+}",
        )
        part.warning(Code.EXTREME_VALUE, message, key, *_POWERS)
    elif key == "t_radius" and not number:
        message = Message("t_radius is 0, so the circle has no area; give at least 1 km")
        part.warning(Code.EMPTY_AREA, message, key)
    elif key == "t_radius" and number > _greatest_radius(assignment):
        message = Message(
            "t_radius is {radius} km, further than the signal reaches; check that it is not in "
            "metres",
            radius=number,
        )
        part.warning(Code.EXTREME_VALUE, message, key)


def _greatest_power(assignment: NoticeParts) -> Decimal:
    is_radar = assignment.get("t_stn_cls") in thresholds.RADAR_CLASSES
    if band_of(assignment.get("t_freq_assgn")) and not is_radar:
        return thresholds.GREATEST_POWER_IN_BANDS
    return thresholds.POWER_RANGE[1]


def _greatest_radius(assignment: NoticeParts) -> int:
    frequency = assignment.get("t_freq_assgn")
    if frequency and frequency > thresholds.SHORT_WAVES_END:
        return thresholds.GREATEST_RADIUS
    return thresholds.GREATEST_SHORT_WAVE_RADIUS
