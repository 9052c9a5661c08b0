"""Samples the files of a folder, and the open sea between them, as one surface."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from converter.completion.squares import Square
from converter.completion.terrain.datasets import Dataset, Flags, Floats
from converter.completion.terrain.files import Raster
from converter.completion.terrain.folder import Folder
from converter.completion.terrain.gdal import refusing_damage

_OPEN_AT_ONCE = 32


@dataclass
class Samples:
    heights: Floats
    """NaN where there is none."""
    covered: Flags
    """Some file covers the point, if only with a void, or it lies in the open sea."""
    files: list[str] = field(default_factory=list)
    """The files that gave a height, the finest first."""
    at_site: dict[str, float] = field(default_factory=dict)
    """The height of the first point in each file that has one, the finest first."""
    sea_beds: list[str] = field(default_factory=list)
    """The files whose ground below sea level was taken as 0 m."""
    missing: dict[Square, Flags] = field(default_factory=dict)
    """The points that are not covered, by the square whose tile would hold them."""
    voids: dict[Square, Flags] = field(default_factory=dict)
    has_open_sea: bool = False


class Rasters:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._open: dict[Raster, Dataset] = {}

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1].close()

    def sample(
        self, longitudes: Floats, latitudes: Floats, without: tuple[Raster, ...] = ()
    ) -> Samples:
        """The finest file wins. The first point is the site, and is sought in every file."""
        samples = Samples(np.full(longitudes.shape, np.nan), np.zeros(longitudes.shape, bool))
        for raster in self._near(longitudes, latitudes, without):
            missing = np.isnan(samples.heights)
            wanted = missing.copy()
            wanted.flat[0] = True
            found = np.full(longitudes.shape, np.nan)
            with refusing_damage(raster.path):
                dataset, beyond = (
                    self._dataset(raster, without),
                    partial(self._beyond, (*without, raster)),
                )
                found[wanted], inside = dataset.sample(
                    longitudes[wanted], latitudes[wanted], beyond
                )
                if (found < 0).any() and dataset.shows_sea_bed(found):
                    if (found[missing] < 0).any():
                        samples.sea_beds.append(raster.name)
                    found = np.maximum(found, 0)
            samples.heights[missing] = found[missing]
            samples.covered[wanted] |= inside
            if not np.isnan(found[missing]).all():
                samples.files.append(raster.name)
            if not np.isnan(found.flat[0]):
                samples.at_site[raster.name] = float(found.flat[0])
        self._settle_unknown(samples, longitudes, latitudes)
        return samples

    def _beyond(self, without: tuple[Raster, ...], longitudes: Floats, latitudes: Floats) -> Floats:
        """The ground just past the edge of a file, which gives the heights along a seam."""
        return self.sample((longitudes + 180) % 360 - 180, latitudes, without).heights

    def _settle_unknown(self, samples: Samples, longitudes: Floats, latitudes: Floats) -> None:
        """What has no height is open sea if the bucket's list says so, or else void or missing."""
        unknown = np.isnan(samples.heights)
        squares = self._folder.squares_for(longitudes, latitudes) if unknown.any() else {}
        for square, inside in squares.items():
            points = inside & unknown
            if self._folder.tile_list.shows_sea(square):
                samples.heights[points], samples.covered[points] = 0, True
                samples.has_open_sea |= bool(points.any())
                continue
            if (missing := points & ~samples.covered).any():
                samples.missing[square] = missing
            if (voids := points & samples.covered).any():
                samples.voids[square] = voids

    def _near(
        self, longitudes: Floats, latitudes: Floats, without: tuple[Raster, ...]
    ) -> list[Raster]:
        """The files that may hold some of the points, the finest first."""
        rasters = self._folder.rasters
        west, south, east, north = self._folder.extents
        low, high = longitudes.min(), longitudes.max()
        is_near = ((west <= high) & (east >= low)) | ((west <= high + 360) & (east >= low + 360))
        is_near &= (south <= latitudes.max()) & (north >= latitudes.min())
        near = [
            rasters[index] for index in np.flatnonzero(is_near) if rasters[index] not in without
        ]
        return sorted(near, key=lambda raster: self._dataset(raster, without).cell_size)

    def _dataset(self, raster: Raster, in_use: tuple[Raster, ...]) -> Dataset:
        if raster not in self._open:
            idle = [other for other in self._open if other not in in_use]
            if len(idle) >= _OPEN_AT_ONCE:
                self._open.pop(idle[0]).close()
            with refusing_damage(raster.path):
                self._open[raster] = Dataset(raster)
        return self._open[raster]
