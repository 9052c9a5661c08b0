"""Fills the site altitude and the effective heights from terrain."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import TYPE_CHECKING

from converter.completion.filler import Filler
from converter.completion.site_terrain import SiteTerrain
from converter.completion.squares import FARTHEST_KM, Square, squares_around
from converter.errors import Ge06Error
from converter.kinds.numbers import round_half_away
from converter.model import Notice, Section
from converter.names import AZIMUTHS, azimuth_key
from converter.specification.forms import SectionTable
from converter.specification.identity import position
from converter.wording import Listing, Message, Option, Wording
from converter.wording.catalogue import Code

if TYPE_CHECKING:
    from converter.completion.terrain.radials import Terrain

ALTITUDE, MAXIMUM = "t_site_alt", "t_eff_hgtmax"
FROM_TERRAIN = (ALTITUDE, MAXIMUM, "ANT_HGT", "t_eff_hgt")

_INSTALL = 'pip install rasterio pyproj numpy "affine>=3"'


@contextmanager
def needing_extra() -> Iterator[None]:
    """Wraps the imports from the package `terrain`, and says what to install if they fail."""
    try:
        yield
    except ImportError as error:
        message = Message(
            "{terrain} needs the extra terrain: run {command}.",
            terrain=Option("terrain"),
            command=_INSTALL,
        )
        raise Ge06Error(message) from error


def tiles_for(gaps: set[str], notice: Notice, terrain: Terrain | None) -> set[Square]:
    """The missing squares of terrain that these keys of the notice need."""
    heights = gaps.intersection(FROM_TERRAIN)
    if not (heights and (site := position(notice))):
        return set()
    reach = 0 if heights == {ALTITUDE} else FARTHEST_KM
    if terrain:
        return terrain.missing(site, reach)
    return {square for square, _ in squares_around(site, reach)}


def fill_heights(filler: Filler, terrain: Terrain) -> None:
    notice, table = filler.notice, filler.form.table
    place = position(notice)
    if ALTITUDE not in table.fields or place is None:
        return
    antennas = notice.children("ANTENNA")
    heights = table.tables["ANTENNA"].tables.get("ANT_HGT")
    needs_heights = heights and heights.marks[filler.column] == "X" and _needs_heights(antennas)
    if notice.has(ALTITUDE) and not needs_heights:
        return
    terrain.obtain(place, FARTHEST_KM if needs_heights else 0)
    site = terrain.around(place)
    terrain.owes_credit |= bool(site.copernicus_files)
    altitude = _site_altitude(filler, site)
    warnings = list(site.ground_warnings())
    if not notice.has(ALTITUDE):
        warnings += site.site_warnings()
    elif needs_heights and altitude is not None:
        over_sea = terrain.missing_is_sea and site.may_be_coastal(altitude)
        warnings += site.radial_warnings(sea_is_asked=terrain.missing_is_sea, sea_is_used=over_sea)
        means = site.means | site.means_over_sea if over_sea else site.means
        for antenna in antennas:
            _fill_antenna(filler, antenna, altitude, dict(sorted(means.items())), site)
    for code, message in warnings:
        notice.flag(code, message, notice, "ANT_HGT")


def _fill_antenna(
    filler: Filler, antenna: Section, altitude: Decimal, means: dict[int, float], site: SiteTerrain
) -> None:
    table, mast = filler.form.table.tables["ANTENNA"], antenna.value("t_hgt_agl", Decimal)
    if mast is None:
        return
    above = {azimuth: _whole(float(altitude + mast) - mean) for azimuth, mean in means.items()}
    if site.files:
        sources = [site.source(file) for file in site.files]
        if site.has_open_sea:
            sources.append(Message("the open sea"))
        reason = Message(
            "site at {altitude} m and mast of {mast} m, above the mean ground in {files}",
            altitude=altitude,
            mast=mast,
            files=Listing(sources),
        )
    else:
        reason = Message(
            "site at {altitude} m and mast of {mast} m, above the sea", altitude=altitude, mast=mast
        )
    if antenna is filler.notice.children(table.name)[0]:
        above = _fill_azimuths(filler, antenna, table.tables["ANT_HGT"], above, reason)
    if len(above) == len(AZIMUTHS) and not antenna.has(MAXIMUM):
        filler.add_noted(antenna, table, MAXIMUM, [str(max(above.values()))], "terrain", reason)


def _needs_heights(antennas: list[Section]) -> bool:
    given = sum(
        len(section.items) for antenna in antennas[:1] for section in antenna.children("ANT_HGT")
    )
    return given < len(AZIMUTHS) or not all(antenna.has(MAXIMUM) for antenna in antennas)


def _site_altitude(filler: Filler, site: SiteTerrain) -> Decimal | None:
    notice, filed = filler.notice, filler.notice.value(ALTITUDE, Decimal)
    if site.ground is None:
        return filed
    ground = _whole(site.ground)
    if not notice.has(ALTITUDE):
        reason = Message(
            "the ground at the site in {file}", file=site.source(next(iter(site.grounds)))
        )
        filler.add_noted(notice, filler.form.table, ALTITUDE, [str(ground)], "terrain", reason)
    elif filed is not None and site.contradicts(float(filed)):
        message = Message(
            "t_site_alt is {filed} m, but the terrain has {ground} m; check it and the coordinates",
            filed=filed,
            ground=ground,
        )
        notice.flag(Code.SITE_ALTITUDE, message, notice, ALTITUDE)
    return notice.value(ALTITUDE, Decimal)


def _fill_azimuths(
    filler: Filler,
    antenna: Section,
    table: SectionTable,
    computed: dict[int, Decimal],
    reason: Wording,
) -> dict[int, Decimal]:
    """Fill the heights that are absent, and return those that the antenna now has."""
    if not computed:
        return {}
    section = filler.sections_in(antenna, table)[0]
    keys = {azimuth: azimuth_key("t_eff_hgt", azimuth) for azimuth in AZIMUTHS}
    filed = section.names()
    added = {azimuth: height for azimuth, height in computed.items() if keys[azimuth] not in filed}
    for azimuth, height in added.items():
        filler.add(section, table, keys[azimuth], str(height), "terrain")
    if added:
        values = ", ".join(f"{azimuth}°: {height}" for azimuth, height in added.items())
        filler.ledger.note(filler.notice, table.name, "", values, "terrain", reason, antenna)
    present = {item.key: item.value for item in section.items if isinstance(item.value, Decimal)}
    return {azimuth: present[key] for azimuth, key in keys.items() if key in present}


def _whole(metres: float) -> Decimal:
    return round_half_away(Decimal(f"{metres:.6f}"), 0) + 0
