"""Numbers that the form allows and that no station has."""

from decimal import Decimal
from functools import cache

from converter.specification import doubts
from converter.specification.agreement import band_of
from converter.specification.forms import SectionTable
from converter.validation.rules.case import stands_for_nothing
from converter.validation.rules.doubts.suspects import Part, Suspect
from converter.wording import Message
from converter.wording.catalogue import Code

_POWERS = ("t_pwr_dbw", "t_pwr_ant")
_GAINS = ("t_gain_max", "t_gain_max_horizon")
_ABOVE_ZERO = Decimal(0), Decimal("Infinity")
_USUAL = {
    **dict.fromkeys(("t_site_alt", *doubts.PLACEHOLDER_NUMBERS), _ABOVE_ZERO),
    **dict.fromkeys(_POWERS, (doubts.POWER_RANGE[0], doubts.GREATEST_POWER_IN_BANDS)),
    **dict.fromkeys(_GAINS, doubts.GAIN_RANGE),
    "t_radius": (Decimal(0), Decimal(doubts.GREATEST_RADIUS)),
}
"""A number strictly inside its range needs no closer look, which saves most of the time."""


def numbers(assignment: Suspect) -> None:
    for part in (assignment, *assignment.antennas, *assignment.stations):
        for key, least, most in _usual_in(part.table):
            if (number := part.get(key)) is not None and not least < number < most:
                _examine(assignment, part, key, number)


@cache
def _usual_in(table: SectionTable) -> list[tuple[str, Decimal, Decimal]]:
    return [(key, *limits) for key, limits in _USUAL.items() if key in table.fields]


def _examine(assignment: Suspect, part: Part, key: str, number: Decimal) -> None:
    if number in doubts.PLACEHOLDER_NUMBERS.get(key, ()):
        part.doubt(Code.PLACEHOLDER, stands_for_nothing(key, str(number)), key)
    elif key == "t_site_alt" and number < doubts.LOWEST_LAND:
        message = Message(
            "t_site_alt is {metres} m, lower than any land; check its sign", metres=number
        )
        part.doubt(Code.EXTREME_VALUE, message, key)
    elif key in _GAINS and not doubts.GAIN_RANGE[0] <= number <= doubts.GAIN_RANGE[1]:
        message = Message(
            "{key} is {gain} dB, which no antenna has; check that it is in dB, and does not stand "
            "for no value",
            key=key,
            gain=number,
        )
        part.doubt(Code.EXTREME_VALUE, message, key)
    elif key in _POWERS and not doubts.POWER_RANGE[0] <= number <= _greatest_power(assignment):
        message = Message(
            "{key} is {power} dBW, which no such station has; check that it is not in W or dBm, "
            "and does not stand for no value",
            key=key,
            power=f"{number:+}",
        )
        part.doubt(Code.EXTREME_VALUE, message, key, *_POWERS)
    elif key == "t_radius" and not number:
        message = Message("t_radius is 0, so the circle has no area; give at least 1 km")
        part.doubt(Code.EMPTY_AREA, message, key)
    elif key == "t_radius" and number > _greatest_radius(assignment):
        message = Message(
            "t_radius is {radius} km, further than the signal reaches; check that it is not in "
            "metres",
            radius=number,
        )
        part.doubt(Code.EXTREME_VALUE, message, key)


def _greatest_power(assignment: Suspect) -> Decimal:
    is_radar = assignment.get("t_stn_cls") in doubts.RADAR_CLASSES
    if band_of(assignment.get("t_freq_assgn")) and not is_radar:
        return doubts.GREATEST_POWER_IN_BANDS
    return doubts.POWER_RANGE[1]


def _greatest_radius(assignment: Suspect) -> int:
    frequency = assignment.get("t_freq_assgn")
    if frequency and frequency > doubts.SHORT_WAVES_END:
        return doubts.GREATEST_RADIUS
    return doubts.GREATEST_SHORT_WAVE_RADIUS
