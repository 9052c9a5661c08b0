"""The code lists of `mappings/codes/`."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from converter.specification.agreement import Band
from converter.specification.files import read_codes
from converter.wording import Listing, Message, Term, Wording

SYSTEM_TYPES = "system_types"
SOURCE_OF_MEANINGS = Message(
    "The meanings of system types come from one secondary source, which quotes the GE06 Agreement "
    "(annex 2, appendices 4.1 and 4.2) and has none for ND and NV. Check your choice there."
)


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


@cache
def meanings(name: str) -> dict[str, str]:
    return {row["symbol"]: row["meaning"] for row in read_codes(name)}


def with_meaning(system_type: str) -> Wording:
    """`NB (Mobile in general)`."""
    meaning = Term(meanings(SYSTEM_TYPES)[system_type])
    return Message("{code} ({meaning})", code=system_type, meaning=meaning)


def scope_of(system_type: str) -> Message:
    """Where annex 6 offers a code."""
    [row] = (row for row in read_codes(SYSTEM_TYPES) if row["symbol"] == system_type)
    return Message(
        "It is given against {system} in {low}-{high} MHz, for the classes {classes}.",
        system=row["protected_against"],
        low=row["from_mhz"],
        high=row["to_mhz"],
        classes=Listing(row["station_classes"].split()),
    )


def emission_symbols() -> list[list[str]]:
    return [list(position) for position in emission_meanings()]


def emission_meanings() -> list[dict[str, str]]:
    """The symbols allowed in each position of a class of emission, with their meanings."""
    positions: dict[str, dict[str, str]] = {}
    for row in read_codes("emission"):
        positions.setdefault(row["position"], {})[row["symbol"]] = row["meaning"]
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
    return {row["symbol"]: row["protected_against"] for row in read_codes(SYSTEM_TYPES)}


@cache
def system_types(station_class: str, band: Band) -> dict[str, list[str]]:
    """The codes that annex 6 offers against each system that the band must be protected from."""
    return {
        system: [
            row["symbol"]
            for row in read_codes(SYSTEM_TYPES)
            if row["protected_against"] == system
            and station_class in row["station_classes"].split()
            and Decimal(row["from_mhz"]) <= band.low <= Decimal(row["to_mhz"])
        ]
        for system in band.protected_against
    }
