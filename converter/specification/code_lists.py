"""The code lists of `mappings/codes/`."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from converter.specification.agreement import Band
from converter.specification.files import read_codes


class Area(NamedTuple):
    name: str
    iso_code: str
    region: str
    is_administration: bool
    in_planning_area: bool
    is_historic: bool


@cache
def areas() -> dict[str, Area]:
    flags = ("is_administration", "ge06_planning_area", "historic")
    return {
        row["symbol"]: Area(
            row["name"],
            row["iso_alpha2"],
            row["itu_region"],
            *(row[flag] == "yes" for flag in flags),
        )
        for row in read_codes("areas")
    }


def in_planning_area(symbol: str) -> bool:
    return symbol in areas() and areas()[symbol].in_planning_area


def meanings(name: str) -> dict[str, str]:
    return {row["symbol"]: row.get("meaning") or _describe(row) for row in read_codes(name)}


def _describe(system_type: dict[str, str]) -> str:
    template = "Against {protected_against} in {from_mhz}-{to_mhz} MHz, for {station_classes}"
    return template.format_map(system_type)


def emission_symbols() -> list[list[str]]:
    """The symbols allowed in each position of a class of emission."""
    positions: dict[str, list[str]] = {}
    for row in read_codes("emission"):
        positions.setdefault(row["position"], []).append(row["symbol"])
    return list(positions.values())


@cache
def services_of(station_class: str) -> list[str]:
    """The natures of service of a class in the GE06 bands or, if it has none there, elsewhere."""
    for row in read_codes("class_services"):
        if row["station_class"] == station_class:
            return (row["services_in_ge06"] or row["services_outside_ge06_only"]).split()
    return []


@cache
def protected_systems() -> dict[str, str]:
    """The broadcasting system that each code of annex 6 is given against."""
    return {row["symbol"]: row["protected_against"] for row in read_codes("system_types")}


@cache
def system_types(station_class: str, band: Band) -> dict[str, list[str]]:
    """The codes that annex 6 offers against each system that the band must be protected from."""
    return {
        system: [
            row["symbol"]
            for row in read_codes("system_types")
            if row["protected_against"] == system
            and station_class in row["station_classes"].split()
            and Decimal(row["from_mhz"]) <= band.low <= Decimal(row["to_mhz"])
        ]
        for system in band.protected_against
    }
