"""Bandwidths, powers, gains and heights that contradict each other."""

from decimal import Decimal
from functools import cache

from converter.kinds.emissions import hertz
from converter.model import Item, Section
from converter.specification import thresholds
from converter.specification.power import FED_AND_GAIN, RADIATED, REFERENCE_BANDWIDTH, erp, spread
from converter.validation.rules.plausibility.parts import NoticeParts, Part
from converter.wording import Figure, Message, Wording
from converter.wording.catalogue import Code

_BANDWIDTH, _DENSITY = "t_bdwdth_cde", "t_pwr_dens"
_POWERS = (*RADIATED, *FED_AND_GAIN)
_REFERENCES = ("t_pwr_eiv", "t_gain_type")


def narrow_bandwidth(assignment: NoticeParts) -> None:
    code = assignment.get(_BANDWIDTH)
    if not code or "H" not in code or hertz(code) >= thresholds.LEAST_BANDWIDTH:
        return
    frequency, emission = assignment.get("t_freq_assgn"), assignment.get("t_emi_cls") or ""
    is_low = not frequency or frequency <= thresholds.SHORT_WAVES_END
    if not is_low and not emission.startswith(thresholds.NARROW_EMISSIONS):
        message = Message(
            "t_bdwdth_cde is {code}, which is {hertz} Hz; check its unit, since 7 MHz is 7M00 and "
            "12.5 kHz is 12K5",
            code=code,
            hertz=Figure(hertz(code).normalize(), "f"),
        )
        assignment.warning(Code.NARROW_BANDWIDTH, message, _BANDWIDTH, "t_emi_cls")


def wide_bandwidth(assignment: NoticeParts) -> None:
    code, frequency = assignment.get(_BANDWIDTH), assignment.get("t_freq_assgn")
    if not code or hertz(code) <= thresholds.WIDEST_SOUND:
        return
    emission = assignment.get("t_emi_cls") or ""
    if emission[1:3] in thresholds.SOUND_EMISSIONS:
        message = Message(
            "t_bdwdth_cde is {code}, but {emission} is one channel of sound; check its unit, since "
            "11 kHz is 11K0",
            code=code,
            emission=emission[:3],
        )
        assignment.warning(Code.WIDE_BANDWIDTH, message, _BANDWIDTH, "t_emi_cls")
    elif frequency and hertz(code) > frequency.scaleb(6):
        message = Message(
            "t_bdwdth_cde is {code}, more than t_freq_assgn {frequency} MHz itself; check the "
            "units of both",
            code=code,
            frequency=frequency,
        )
        assignment.warning(Code.WIDE_BANDWIDTH, message, _BANDWIDTH, "t_freq_assgn")


def carrier(assignment: NoticeParts) -> None:
    filed = assignment.get("t_freq_carr")
    if filed is None:
        return
    frequency, code = assignment.get("t_freq_assgn"), assignment.get(_BANDWIDTH)
    if frequency and code and (offset := abs(filed - frequency)).scaleb(6) > hertz(code):
        message = Message(
            "t_freq_carr is {carrier} MHz, {offset} MHz from t_freq_assgn {frequency}, but the "
            "bandwidth is {code}; check all three",
            carrier=filed,
            offset=Figure(offset.normalize(), "f"),
            frequency=frequency,
            code=code,
        )
        assignment.warning(Code.DISTANT_CARRIER, message, "t_freq_carr", "t_freq_assgn", _BANDWIDTH)


def powers(assignment: NoticeParts) -> None:
    for antenna in assignment.antennas:
        stated, summed = _erps(antenna)
        if stated is not None and summed is not None:
            _compare_powers(antenna, stated - summed)
        power = summed if stated is None else stated
        if power is not None and (density := antenna.get(_DENSITY)) is not None:
            _compare_density(assignment, antenna, density, power)


def _erps(antenna: Part) -> tuple[Decimal | None, Decimal | None]:
    """The e.r.p. as the antenna states it, and as its power and gain add up."""
    get = antenna.get
    radiated, fed, gain = get("t_pwr_dbw"), get("t_pwr_ant"), get("t_gain_max")
    to_stated, to_summed = _corrections(get("t_pwr_eiv"), get("t_gain_type"))
    return (
        None if radiated is None or to_stated is None else radiated + to_stated,
        None if fed is None or gain is None or to_summed is None else fed + gain + to_summed,
    )


@cache
def _corrections(*references: str | None) -> tuple[Decimal | None, Decimal | None]:
    """The e.r.p. of 0 dBW, which saves searching every antenna for its reference keys."""
    values = dict.fromkeys(_POWERS, Decimal()) | dict(zip(_REFERENCES, references, strict=True))
    items = [Item(key, "", value=value) for key, value in values.items() if value is not None]
    antenna = Section("ANTENNA", items=items)
    return erp(antenna, RADIATED), erp(antenna, FED_AND_GAIN)


def _compare_powers(antenna: Part, excess: Decimal) -> None:
    if not -thresholds.POWER_BELOW <= excess <= thresholds.POWER_ABOVE:
        radiated, fed, gain = map(antenna.get, _POWERS)
        message = Message(
            "t_pwr_dbw is {radiated} dBW, but t_pwr_ant {fed} dBW and t_gain_max {gain} dB give "
            "{total}; check all three, and that none is in W or dBm",
            radiated=f"{radiated:+}",
            fed=f"{fed:+}",
            gain=gain,
            total=_decibels(radiated - excess),
        )
        antenna.warning(Code.RADIATED_POWER, message, *_POWERS, *_REFERENCES)


def _compare_density(
    assignment: NoticeParts, antenna: Part, filed: Decimal, power: Decimal
) -> None:
    least: Decimal | None = power
    greatest = power
    if not assignment.case.form.is_ge06:
        # A T notice's density may be meant for the power that is fed to the antenna.
        fed, gain = map(antenna.get, FED_AND_GAIN)
        if fed is None and gain is not None:
            fed = power - gain
        least, greatest = (None, power) if fed is None else sorted((fed, power))
    code = assignment.get(_BANDWIDTH)
    if filed > (limit := greatest - spread(None)[1]) + thresholds.DENSITY_ABOVE:
        reason = Message(
            "all of {power} dBW in {bandwidth} kHz is only {limit}",
            power=_decibels(greatest),
            bandwidth=REFERENCE_BANDWIDTH / 1000,
            limit=_decibels(limit),
        )
    elif (
        code
        and least is not None
        and filed < (limit := least - spread(code)[1]) - thresholds.DENSITY_BELOW
        and assignment.is_sound(_BANDWIDTH)
    ):
        reason = Message(
            "{power} dBW spread evenly over {code} is already {limit}",
            power=_decibels(least),
            code=code,
            limit=_decibels(limit),
        )
    else:
        return
    message = Message(
        "t_pwr_dens is {density} dBW/Hz, but {reason}; check its sign and unit, and the power",
        density=f"{filed:+}",
        reason=reason,
    )
    antenna.warning(Code.POWER_DENSITY, message, _DENSITY, *_POWERS, *_REFERENCES)


def _decibels(level: Decimal) -> Wording:
    return Figure(level, "+.1f")


def horizon_gain(assignment: NoticeParts) -> None:
    for antenna in assignment.antennas:
        horizon, maximum = antenna.get("t_gain_max_horizon"), antenna.get("t_gain_max")
        if horizon is not None and maximum is not None and horizon > maximum:
            message = Message(
                "t_gain_max_horizon is {horizon} dB, above t_gain_max {maximum}; check whether "
                "they are swapped",
                horizon=horizon,
                maximum=maximum,
            )
            antenna.warning(Code.HORIZON_GAIN, message, "t_gain_max_horizon", *_POWERS)


def effective_height(assignment: NoticeParts) -> None:
    """Warns of a maximum, which speaks for the 36 heights, in the first antenna that shows it."""
    altitude = assignment.get("t_site_alt")
    for antenna in assignment.antennas if altitude is not None else ():
        height, mast = antenna.get("t_eff_hgtmax"), antenna.get("t_hgt_agl")
        if None not in (height, mast) and height > altitude + mast - thresholds.LOWEST_LAND:
            if assignment.is_sound("t_site_alt"):
                message = Message(
                    "t_eff_hgtmax is {height} m, but the antenna is {total} m above the sea "
                    "(t_site_alt {altitude}, t_hgt_agl {mast}); check altitude and heights",
                    height=height,
                    total=altitude + mast,
                    altitude=altitude,
                    mast=mast,
                )
                antenna.warning(Code.EFFECTIVE_HEIGHT, message, "t_eff_hgtmax", "t_hgt_agl")
            return
