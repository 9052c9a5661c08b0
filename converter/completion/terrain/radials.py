"""The mean ground along each azimuth, as Rec. ITU-R P.1546 defines it."""

from pathlib import Path

import numpy as np
from pyproj import Geod

from converter.completion.results import TileProgress
from converter.completion.site_terrain import SiteTerrain
from converter.completion.squares import FARTHEST_KM, NEAREST_KM, Square, squares_around
from converter.completion.terrain import bucket
from converter.completion.terrain.datasets import Flags, Floats
from converter.completion.terrain.downloads import Downloader
from converter.completion.terrain.folder import Folder
from converter.completion.terrain.rasters import Rasters, Samples
from converter.geometry import Position
from converter.names import AZIMUTHS

_SAMPLES_PER_KM = 10  # About one for each cell of 3 arc-seconds.
_TOLERATED_VOID = 0.25
_KILOMETRES = (
    np.arange(NEAREST_KM * _SAMPLES_PER_KM, FARTHEST_KM * _SAMPLES_PER_KM + 1) / _SAMPLES_PER_KM
)
_WGS84 = Geod(ellps="WGS84")


def mean_ground(kilometres: Floats, heights: Floats) -> float:
    """The trapezoid rule over the samples from 3 to 15 km, which need not be evenly spaced."""
    inside = (kilometres >= NEAREST_KM) & (kilometres <= FARTHEST_KM)
    distances, ground = kilometres[inside], heights[inside]
    return float(np.trapezoid(ground, distances) / (distances[-1] - distances[0]))


class Terrain:
    def __init__(self, path: Path, *, missing_is_sea: bool, download: bool | TileProgress) -> None:
        self.missing_is_sea = missing_is_sea
        self.folder = Folder(path)
        self.downloader: Downloader | None = None
        if download:
            self.downloader = Downloader(self.folder, download if callable(download) else None)
        else:
            self.folder.check_has_heights()
        self.owes_credit = False
        """Whether a tile of Copernicus has given a value."""
        self._rasters = Rasters(self.folder)
        self._sites: dict[Position, SiteTerrain] = {}

    def close(self) -> None:
        self._rasters.close()

    def obtain(self, site: Position, kilometres: float) -> None:
        """If downloads were asked for, fetch the missing tiles in reach, then those for voids."""
        if self.downloader:
            for wanted in (self.folder.missing, self._for_voids):
                if self.downloader.obtain(wanted(site, kilometres)):
                    self._sites.clear()

    def missing(self, site: Position, kilometres: float) -> set[Square]:
        """The squares whose tiles would give ground this near to the site, where there is none."""
        return {*self.folder.missing(site, kilometres), *self._for_voids(site, kilometres)}

    def _for_voids(self, site: Position, kilometres: float) -> list[Square]:
        """The squares to fetch for voids that cannot be interpolated, as past a model's border."""
        found = self.around(site)
        is_hindered = found.ground is None or bool(kilometres and found.too_void)
        near = (square for square, _ in squares_around(site, kilometres) if is_hindered)
        return [s for s in near if s in found.void_squares and self.folder.could_add(s)]

    def around(self, site: Position) -> SiteTerrain:
        if site not in self._sites:
            self._sites[site] = self._survey(*site)
        return self._sites[site]

    def _unobtained_land(self, samples: Samples) -> dict[Square, Flags]:
        """The points that must never be taken as sea: their tile is listed, or failed to come."""
        failed = self.downloader.failed if self.downloader else set()
        listed = self.folder.tile_list.land
        land = {square: points for square, points in samples.voids.items() if square in failed}
        for square, points in samples.missing.items():
            if square in listed or square in failed:
                land[square] = points | land.get(square, points)
        return land

    def _survey(self, longitude: float, latitude: float) -> SiteTerrain:
        # One row for each azimuth. Its first sample is the site itself.
        metres, azimuths = np.meshgrid(np.append(0, _KILOMETRES * 1000), np.array(AZIMUTHS, float))
        origin = np.full(metres.shape, longitude), np.full(metres.shape, latitude)
        longitudes, latitudes, _ = _WGS84.fwd(*origin, azimuths, metres)
        samples = self._rasters.sample(longitudes, latitudes)
        heights, absent = samples.heights, ~samples.covered
        land = self._unobtained_land(samples)
        site = SiteTerrain(
            grounds=samples.at_site,
            is_covered=not absent[0, 0],
            is_at_sea=not samples.at_site and bool(heights[0, 0] == 0),
            has_open_sea=samples.has_open_sea,
            lowest=float(np.nan_to_num(heights).min()),
            files=samples.files,
            copernicus_files=set(filter(bucket.is_tile_name, samples.files)),
            sea_beds=samples.sea_beds,
            missing_tiles=sorted(square.name for square in samples.missing if square not in land),
            void_squares=set(samples.voids),
            missing_land=sorted(square.name for square in land),
        )
        for row, azimuth in enumerate(AZIMUTHS):
            if not any(points[row, 1:].any() for points in land.values()):
                _add_radial(site, azimuth, heights[row, 1:], absent[row, 1:])
        return site


def _add_radial(site: SiteTerrain, azimuth: int, profile: Floats, uncovered: Flags) -> None:
    void = np.isnan(profile) & ~uncovered
    is_too_void = void.mean() > _TOLERATED_VOID
    profile = np.where(uncovered | (void & is_too_void), 0, profile)
    if is_too_void:
        site.too_void.append(azimuth)
    elif void.any():
        site.interpolated.append(azimuth)
        profile = np.interp(_KILOMETRES, _KILOMETRES[~void], profile[~void])
    means = site.means_over_sea if is_too_void or uncovered.any() else site.means
    means[azimuth] = mean_ground(_KILOMETRES, profile)
