"""The facts of `agreement.toml`."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from converter.specification.files import read_toml


class Band(NamedTuple):
    low: Decimal
    high: Decimal
    protected_against: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.low}-{self.high} MHz"


_FACTS = read_toml("agreement")

BANDS = tuple(
    Band(Decimal(band["mhz"][0]), Decimal(band["mhz"][1]), tuple(band["protected_against"]))
    for band in _FACTS["band"]
)
ARTICLE_4_FRAGMENT: str = _FACTS["article_4"]["fragment"]
ARTICLE_4_PROVISION: str = _FACTS["article_4"]["provision"]
ARTICLE_5_FRAGMENT: str = _FACTS["article_5"]["fragment"]
PLAN_PROVISION: str = _FACTS["article_5"]["plan_provision"]
MONTHS_OF_NOTICE: int = _FACTS["article_5"]["months_of_notice"]
DESCRIBING_ACTIONS: list[str] = _FACTS["actions"]["describing"]
TARGETING_ACTIONS: list[str] = _FACTS["actions"]["targeting"]
OFFSET_CARRIER: list[str] = _FACTS["emission"]["offset_carrier"]
DIAGRAM_POLARISATIONS: dict[str, list[str]] = _FACTS["diagrams"]
GEOMETRIES: dict[str, list[str]] = _FACTS["geometries"]
MULTIPOINT_POINTS: list[int] = _FACTS["multipoint"]["points"]
TARGET_KEYS: dict[str, str] = _FACTS["targets"]
DIGITAL_BROADCASTING: list[str] = _FACTS["broadcasting"]["digital_types"]
OUTSIDE_PLANNING_AREA: list[list[tuple[int, int]]] = [
    [tuple(box["longitude"]), tuple(box["latitude"])] for box in _FACTS["outside_planning_area"]
]


def band_of(megahertz: Decimal | None) -> Band | None:
    for band in BANDS:
        if megahertz is not None and band.low <= megahertz <= band.high:
            return band
    return None


@cache
def excluded_by(geometry: str | None) -> frozenset[str]:
    """The keys and sections that belong only to geometries other than this one."""
    if geometry not in GEOMETRIES:
        return frozenset()
    return frozenset().union(*GEOMETRIES.values()).difference(GEOMETRIES[geometry])
