"""The thresholds of `doubts.toml`, and the allocations that advice rests on."""

from datetime import date
from decimal import Decimal
from functools import cache

from converter.specification.code_lists import areas
from converter.specification.files import read_codes, read_toml

_FACTS = read_toml("doubts")

SITE_MARGIN: int = _FACTS["site"]["kilometres_outside"]
FURTHEST_STATION: int = _FACTS["remote_station"]["kilometres_away"]
POWER_ABOVE: int = _FACTS["radiated_power"]["above"]
POWER_BELOW: int = _FACTS["radiated_power"]["below"]
DENSITY_ABOVE: int = _FACTS["power_density"]["above"]
DENSITY_BELOW: int = _FACTS["power_density"]["below"]
LEAST_BANDWIDTH: int = _FACTS["bandwidth"]["least_hz"]
LEAST_BANDWIDTH_FROM: int = _FACTS["bandwidth"]["above_mhz"]
NARROW_EMISSIONS: tuple[str, ...] = tuple(_FACTS["bandwidth"]["narrow_emissions"])
HEIGHT_MARGIN: int = _FACTS["effective_height"]["metres_above_antenna"]
EARLIEST_DATE = date(_FACTS["dates"]["earliest_year"], 1, 1)
DEGREES_OFF: int = _FACTS["direction"]["degrees_off"]
IDENTIFIED_CLASSES: list[str] = _FACTS["call_sign"]["station_classes"]
_NOTIFIERS: dict[str, str] = {
    territory: administration
    for administration, territories in _FACTS["territories"].items()
    for territory in territories
}


def notifier_of(symbol: str) -> str | None:
    """The administration that usually notifies for an area, if we know of one."""
    area = areas().get(symbol)
    return symbol if area and area.is_administration else _NOTIFIERS.get(symbol)


@cache
def primary_ranges(station_class: str, symbol: str) -> list[tuple[Decimal, Decimal]]:
    """The megahertz within the GE06 bands where a class's service is primary in an area."""
    return [
        (Decimal(row["from_mhz"]), Decimal(row["to_mhz"]))
        for row in read_codes("primary_allocations")
        if station_class in _FACTS["services"][row["service"]]
        and (
            row["areas"] == f"Region {areas()[symbol].region}"
            or {symbol, notifier_of(symbol)} & set(row["areas"].split())
        )
    ]
