"""The effective radiated power of an antenna, and its density."""

from decimal import Decimal
from functools import cache

from converter.kinds.emissions import hertz
from converter.model import Section
from converter.specification.files import read_toml

_FACTS = read_toml("calculations")["power_density"]
REFERENCE_BANDWIDTH = Decimal(_FACTS["reference_bandwidth_hz"])

_ROUNDING = read_toml("editing")["power"]["rounding"]

Terms = tuple[str, ...]
RADIATED = ("t_pwr_dbw",)
FED_AND_GAIN = ("t_pwr_ant", "t_gain_max")
REFERENCES: dict[Terms, tuple[str, str]] = {
    RADIATED: ("t_pwr_eiv", "t_gain_type"),
    FED_AND_GAIN: ("t_gain_type", "t_pwr_eiv"),
}


def terms_of(antenna: Section) -> Terms:
    """The keys whose sum is the radiated power."""
    return RADIATED if antenna.has("t_pwr_dbw") else FED_AND_GAIN


def reference_key(antenna: Section, terms: Terms) -> str | None:
    """The key that names the reference antenna: the terms' own, or else the only one given."""
    return next(filter(antenna.has, REFERENCES[terms]), None)


def erp(antenna: Section, terms: Terms) -> Decimal | None:
    """The e.r.p. in dBW. With no reference antenna named, it is taken as a dipole."""
    key = reference_key(antenna, terms)
    total: Decimal | None = _FACTS["to_erp"].get(antenna.code(key)) if key else Decimal()
    for name in terms:
        term = antenna.value(name, Decimal)
        total = None if total is None or term is None else total + term
    return total


def excess(antenna: Section) -> Decimal | None:
    """By how many dB the stated e.r.p. is above the sum of power and gain."""
    stated, summed = erp(antenna, RADIATED), erp(antenna, FED_AND_GAIN)
    return None if stated is None or summed is None else stated - summed


def powers_agree(antenna: Section) -> bool:
    """Whether the e.r.p. is the sum of power and gain, apart from the rounding of all three."""
    difference = excess(antenna)
    return difference is not None and abs(difference) <= _ROUNDING


@cache
def spread(bandwidth_code: str | None) -> tuple[Decimal, Decimal]:
    """The hertz over which a power is spread, at least the reference bandwidth, and that in dB."""
    width = (
        max(hertz(bandwidth_code), REFERENCE_BANDWIDTH) if bandwidth_code else REFERENCE_BANDWIDTH
    )
    return width, 10 * width.log10()
