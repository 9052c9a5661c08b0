"""Compares the effective heights that a notice keeps with those that the terrain gives."""

from __future__ import annotations

from decimal import Decimal
from statistics import median
from typing import TYPE_CHECKING

from converter.completion.heights import ALTITUDE, MAXIMUM
from converter.model import Item, Notice, Section
from converter.names import AZIMUTHS, split_azimuth
from converter.specification.files import read_toml
from converter.specification.identity import position
from converter.wording import Command, Figure, Message
from converter.wording.catalogue import Code

if TYPE_CHECKING:
    from converter.completion.terrain.radials import Terrain

_FACTS = read_toml("calculations")["terrain"]


def check_kept_heights(notice: Notice, terrain: Terrain) -> None:
    """Warn where they differ, as after a new mast or site. Nothing is downloaded for this."""
    site, altitude = position(notice), notice.value(ALTITUDE, Decimal)
    antennas = notice.children("ANTENNA")
    heights = [item for a in antennas[:1] for part in a.children("ANT_HGT") for item in part.items]
    if site is None or altitude is None or not heights:
        return
    is_mixed = any(item.supplied == "estimated" for item in heights)
    tolerated = _FACTS["tolerated_among_new_heights" if is_mixed else "tolerated_in_kept_heights"]
    for antenna in antennas:
        mast = antenna.value("t_hgt_agl", Decimal)
        kept = _kept(heights if antenna is antennas[0] else antenna.every(MAXIMUM))
        if mast is not None and kept:
            means = terrain.around(site).means
            calculated = {azimuth: float(altitude + mast) - mean for azimuth, mean in means.items()}
            _compare(notice, antenna, kept, calculated, tolerated)


def _kept(items: list[Item]) -> dict[Item, float]:
    return {i: float(i.value) for i in items if not i.supplied and isinstance(i.value, Decimal)}


def _compare(
    notice: Notice,
    antenna: Section,
    kept: dict[Item, float],
    calculated: dict[int, float],
    tolerated: float,
) -> None:
    expected = {item: _expected(item, calculated) for item in kept}
    known = {item: height for item, height in expected.items() if height is not None}
    differences = {item: abs(kept[item] - height) for item, height in known.items()}
    if not differences or median(differences.values()) <= tolerated:
        return
    worst = max(differences, key=differences.__getitem__)
    cells = MAXIMUM if worst.key == MAXIMUM else Message("all 36 heights and t_eff_hgtmax")
    message = Message(
        "{key} is kept at {kept} m, but the terrain gives {calculated} m; if the mast or the site "
        "changed, clear {cells} and run {complete}",
        key=worst.key,
        kept=worst.text,
        calculated=Figure(known[worst]),
        cells=cells,
        complete=Command("complete"),
    )
    notice.flag(Code.KEPT_HEIGHTS, message, antenna, MAXIMUM if worst.key == MAXIMUM else "ANT_HGT")


def _expected(item: Item, calculated: dict[int, float]) -> float | None:
    azimuth = split_azimuth(item.key)[1]
    if azimuth is not None:
        return calculated.get(azimuth)
    return max(calculated.values()) if len(calculated) == len(AZIMUTHS) else None
