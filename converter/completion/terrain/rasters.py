"""Samples SRTM tiles and GeoTIFF files, reading only the window that a site needs."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from converter.completion.terrain.files import (
    FACTS,
    Raster,
    cell_size,
    find_rasters,
    metres_per_unit,
    open_dataset,
    refusing_damage,
    transformer,
)

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_OPEN_AT_ONCE = 32
_WIDEST_WINDOW = 2_000
_OVERVIEW_SIDE = 1_200


@dataclass
class Samples:
    heights: Floats
    """NaN where there is none."""
    covered: Flags
    """Some file covers the point, if only with a void."""
    files: list[str] = field(default_factory=list)
    """Those that gave a height, the finest first."""
    at_site: dict[str, float] = field(default_factory=dict)
    """The height of the first point in each file that has one, the finest first."""
    sea_beds: list[str] = field(default_factory=list)
    """The files whose ground below sea level was taken as 0 m."""


class Rasters:
    def __init__(self, path: Path) -> None:
        self._rasters, self.skipped = find_rasters(path)
        self._bounds = np.array([raster.bounds for raster in self._rasters]).T
        self._open: dict[Raster, _Dataset] = {}

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1].close()

    def sample(self, longitudes: Floats, latitudes: Floats) -> Samples:
        """The finest file wins. The first point is the site, and is sought in every file."""
        samples = Samples(np.full(longitudes.shape, np.nan), np.zeros(longitudes.shape, bool))
        for raster in self._near(longitudes, latitudes):
            lacking = np.isnan(samples.heights)
            wanted = lacking.copy()
            wanted.flat[0] = True
            found = np.full(longitudes.shape, np.nan)
            with refusing_damage(raster.path):
                dataset = self._dataset(raster)
                found[wanted], inside = dataset.sample(longitudes[wanted], latitudes[wanted])
                if (found < 0).any() and dataset.shows_sea_bed(found):
                    if (found[lacking] < 0).any():
                        samples.sea_beds.append(raster.name)
                    found = np.maximum(found, 0)
            samples.heights[lacking] = found[lacking]
            samples.covered[wanted] |= inside
            if not np.isnan(found[lacking]).all():
                samples.files.append(raster.name)
            if not np.isnan(found.flat[0]):
                samples.at_site[raster.name] = float(found.flat[0])
        return samples

    def _near(self, longitudes: Floats, latitudes: Floats) -> list[Raster]:
        west, south, east, north = self._bounds
        low, high = longitudes.min(), longitudes.max()
        is_near = ((west <= high) & (east >= low)) | ((west <= high + 360) & (east >= low + 360))
        is_near &= (south <= latitudes.max()) & (north >= latitudes.min())
        near = [self._rasters[index] for index in np.flatnonzero(is_near)]
        return sorted(near, key=lambda raster: self._dataset(raster).cell_size)

    def _dataset(self, raster: Raster) -> "_Dataset":
        if raster not in self._open:
            if len(self._open) == _OPEN_AT_ONCE:
                self._open.pop(next(iter(self._open))).close()
            with refusing_damage(raster.path):
                self._open[raster] = _Dataset(raster)
        return self._open[raster]


class _Dataset:
    def __init__(self, raster: Raster) -> None:
        self._file: Any = open_dataset(raster.path)
        self.cell_size = cell_size(self._file)
        self._west = raster.bounds[0]
        self._metres = metres_per_unit(self._file, raster.path)
        self._transformer = transformer(self._file.crs.to_wkt())
        self._has_depths: bool | None = None

    def close(self) -> None:
        self._file.close()

    def sample(self, longitudes: Floats, latitudes: Floats) -> tuple[Floats, Flags]:
        file = self._file
        if file.crs.is_geographic:
            longitudes = np.where(longitudes < self._west - 1, longitudes + 360, longitudes)
        xs, ys = self._transformer.transform(longitudes, latitudes)
        with np.errstate(invalid="ignore"):
            columns, rows = ~file.transform @ (np.asarray(xs), np.asarray(ys))
        inside = (columns >= 0) & (columns <= file.width) & (rows >= 0) & (rows <= file.height)
        heights = np.full(inside.shape, np.nan)
        if inside.any():
            # A cell's value belongs to its centre.
            columns = np.clip(columns[inside] - 0.5, 0, file.width - 1)
            rows = np.clip(rows[inside] - 0.5, 0, file.height - 1)
            heights[inside] = self._interpolate(columns, rows)
        return heights, inside

    def shows_sea_bed(self, found: Floats) -> bool:
        """The deep water may be far from the site, so the whole file is looked over, coarsely."""
        if self._has_depths is None:
            shape = tuple(min(side, _OVERVIEW_SIDE) for side in self._file.shape)
            overview = self._in_metres(self._file.read(1, out_shape=shape, masked=True))
            self._has_depths = bool((overview < FACTS["lowest_land"]).any())
        return self._has_depths or bool((found < FACTS["lowest_land"]).any())

    def _interpolate(self, columns: Floats, rows: Floats) -> Floats:
        """Bilinear; NaN beside a void. Fine data is read in pieces, to bound the memory."""
        left, top = np.floor(columns).astype(int), np.floor(rows).astype(int)
        right, bottom = np.ceil(columns).astype(int), np.ceil(rows).astype(int)
        west, north = left.min(), top.min()
        window = Window(west, north, right.max() - west + 1, bottom.max() - north + 1)
        if max(window.width, window.height) > _WIDEST_WINDOW:
            pieces = zip(np.array_split(columns, 2), np.array_split(rows, 2), strict=True)
            return np.concatenate([self._interpolate(*piece) for piece in pieces])
        cells = self._file.read(1, window=window, masked=True)
        corners = np.array([top, top, bottom, bottom]), np.array([left, right, left, right])
        nw, ne, sw, se = self._in_metres(cells[corners[0] - north, corners[1] - west])
        across, down = columns - left, rows - top
        upper, lower = nw * (1 - across) + ne * across, sw * (1 - across) + se * across
        heights: Floats = upper * (1 - down) + lower * down
        return heights

    def _in_metres(self, cells: Any) -> Floats:
        """NaN for a void, whether or not the file declares it."""
        stored = cells.astype(float).filled(np.nan)
        metres = (stored * self._file.scales[0] + self._file.offsets[0]) * self._metres
        is_ground = (metres >= FACTS["deepest_sea"]) & (metres <= FACTS["highest_ground"])
        return np.where(is_ground & ~np.isin(stored, FACTS["stand_ins"]), metres, np.nan)
