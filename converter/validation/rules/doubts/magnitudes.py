"""Numbers that the form allows and that no station has."""

from decimal import Decimal

from converter.specification import doubts
from converter.specification.agreement import band_of
from converter.validation.rules.doubts.suspects import Part, Suspect
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code

_POWERS = ("t_pwr_dbw", "t_pwr_ant")
_GAINS = ("t_gain_max", "t_gain_max_horizon")
_PLACEHOLDERS = [
    (key, [Decimal(number) for number in numbers])
    for key, numbers in doubts.PLACEHOLDER_NUMBERS.items()
]


def stands_for_nothing(key: str, text: str) -> Wording:
    return Message(
        "{key} is {value}, which tables hold for no value; give the true one, or none",
        key=key,
        value=Typed(text),
    )


def placeholders(assignment: Suspect) -> None:
    for part in (assignment, *assignment.antennas):
        for key, numbers in _PLACEHOLDERS:
            if (number := part.get(key)) is not None and number in numbers:
                part.doubt(Code.PLACEHOLDER, stands_for_nothing(key, str(number)), key)


def altitude(assignment: Suspect) -> None:
    metres = assignment.get("t_site_alt")
    if metres is not None and metres < doubts.LOWEST_LAND:
        message = Message(
            "t_site_alt is {metres} m, lower than any land; check its sign", metres=metres
        )
        assignment.doubt(Code.EXTREME_VALUE, message, "t_site_alt")


def gains(assignment: Suspect) -> None:
    least, most = doubts.GAIN_RANGE
    for part in (assignment, *assignment.antennas):
        for key in _GAINS:
            if (gain := part.get(key)) is not None and not least <= gain <= most:
                message = Message(
                    "{key} is {gain} dB, which no antenna has; check that it is in dB, and does "
                    "not stand for no value",
                    key=key,
                    gain=gain,
                )
                part.doubt(Code.EXTREME_VALUE, message, key)


def powers(assignment: Suspect) -> None:
    least = doubts.POWER_RANGE[0]
    for antenna in assignment.antennas:
        for key in _POWERS:
            power = antenna.get(key)
            if power is None or least <= power <= doubts.GREATEST_POWER_IN_BANDS:
                continue
            if not least <= power <= _greatest_power(assignment):
                message = Message(
                    "{key} is {power} dBW, which no such station has; check that it is not in W "
                    "or dBm, and does not stand for no value",
                    key=key,
                    power=f"{power:+}",
                )
                antenna.doubt(Code.EXTREME_VALUE, message, key, *_POWERS)


def _greatest_power(assignment: Suspect) -> Decimal:
    is_radar = assignment.get("t_stn_cls") in doubts.RADAR_CLASSES
    if band_of(assignment.get("t_freq_assgn")) and not is_radar:
        return doubts.GREATEST_POWER_IN_BANDS
    return doubts.POWER_RANGE[1]


def radii(assignment: Suspect) -> None:
    for part in (assignment, *assignment.stations):
        radius = part.get("t_radius")
        if radius is not None and not 0 < radius <= doubts.GREATEST_RADIUS:
            _doubt_radius(part, radius, assignment.get("t_freq_assgn"))


def _doubt_radius(part: Part, radius: Decimal, frequency: Decimal | None) -> None:
    is_short_wave = not frequency or frequency <= doubts.SHORT_WAVES_END
    if not radius:
        message = Message("t_radius is 0, so the circle has no area; give at least 1 km")
        part.doubt(Code.EMPTY_AREA, message, "t_radius")
    elif not is_short_wave or radius > doubts.GREATEST_SHORT_WAVE_RADIUS:
        message = Message(
            "t_radius is {radius} km, further than the signal reaches; check that it is not in "
            "metres",
            radius=radius,
        )
        part.doubt(Code.EXTREME_VALUE, message, "t_radius")
