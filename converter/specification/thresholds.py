"""Our thresholds for warnings, and the allocations that advice rests on."""

from datetime import date
from decimal import Decimal
from functools import cache

from converter.specification.code_lists import areas
from converter.specification.files import read_codes, read_toml

_FACTS = read_toml("thresholds")

SHORT_WAVES_END: int = _FACTS["short_waves_below_mhz"]
SITE_WIDTH: int = _FACTS["site"]["kilometres_across"]
SITE_MARGIN: int = _FACTS["site"]["kilometres_outside"]
FURTHEST_STATION: int = _FACTS["remote_station"]["kilometres_away"]
GREATEST_RADIUS: int = _FACTS["radius"]["most"]
GREATEST_SHORT_WAVE_RADIUS: int = _FACTS["radius"]["most_for_short_waves"]
POWER_RANGE = Decimal(_FACTS["power"]["least"]), Decimal(_FACTS["power"]["most"])
GREATEST_POWER_IN_BANDS = Decimal(_FACTS["power"]["most_in_bands"])
RADAR_CLASSES: list[str] = _FACTS["power"]["radar_classes"]
GAIN_RANGE = Decimal(_FACTS["gain"]["least"]), Decimal(_FACTS["gain"]["most"])
LOWEST_LAND: int = _FACTS["altitude"]["least"]
PLACEHOLDER_NUMBERS: dict[str, list[int]] = _FACTS["placeholders"]["numbers"]
PLACEHOLDER_HEIGHT = str(_FACTS["placeholders"]["height"])
PLACEHOLDER_TEXTS = frozenset(_FACTS["placeholders"]["texts"])
POWER_ABOVE: int = _FACTS["radiated_power"]["above"]
POWER_BELOW: int = _FACTS["radiated_power"]["below"]
DENSITY_ABOVE: int = _FACTS["power_density"]["above"]
DENSITY_BELOW: int = _FACTS["power_density"]["below"]
LEAST_BANDWIDTH: int = _FACTS["bandwidth"]["least_hz"]
WIDEST_SOUND = Decimal(_FACTS["bandwidth"]["most_hz_for_sound"])
SOUND_EMISSIONS: list[str] = _FACTS["bandwidth"]["sound_emissions"]
NARROW_EMISSIONS: tuple[str, ...] = tuple(_FACTS["bandwidth"]["narrow_emissions"])
EARLIEST_DATE = date(_FACTS["dates"]["earliest_year"], 1, 1)
YEARS_AHEAD: dict[str, int] = _FACTS["dates"]["years_ahead"]
DIAGRAM_DOWN: int = _FACTS["diagram"]["decibels_down"]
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
