"""Reads heights from one open file, and only the window that a site needs."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from converter.completion.terrain.files import Raster
from converter.completion.terrain.gdal import (
    FACTS,
    cell_size,
    check_mask,
    in_degrees,
    metres_per_unit,
    open_dataset,
    transformer,
)
from converter.errors import Ge06Error
from converter.wording import Message

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.int_]
Ground = Callable[[Floats, Floats], Floats]
"""The heights at longitudes and latitudes, with NaN where there is none."""

_WIDEST_WINDOW = 2_000
_OVERVIEW_SIDE = 1_200
_ROWS_LOOKED_AT = 60


class Dataset:
    def __init__(self, raster: Raster) -> None:
        check_mask(raster.path.resolve())
        self._file: Any = open_dataset(raster.path)
        self._is_srtm = self._file.driver == "SRTMHGT"
        self.cell_size = cell_size(self._file)
        self._west = raster.bounds.west
        self._metres = metres_per_unit(self._file, raster.path)
        self._transformer = transformer(self._file.crs.to_wkt())
        self._has_depths: bool | None = None
        if self._is_srtm and self._is_little_endian():
            self.close()
            message = Message(
                "{path} has its bytes in the wrong order (little-endian); download it again, or "
                "export it as GeoTIFF.",
                path=raster.path,
            )
            raise Ge06Error(message)

    def close(self) -> None:
        self._file.close()

    def sample(self, longitudes: Floats, latitudes: Floats, beyond: Ground) -> tuple[Floats, Flags]:
        """The heights, and which points the file covers. `beyond` gives what is past its edge."""
        file = self._file
        if file.crs.is_geographic:
            longitudes = np.where(longitudes < self._west - 1, longitudes + 360, longitudes)
        xs, ys = self._transformer.transform(longitudes, latitudes)
        with np.errstate(invalid="ignore"):
            columns, rows = np.round(~file.transform @ (np.asarray(xs), np.asarray(ys)), 7)
        inside = (columns >= 0) & (columns <= file.width) & (rows >= 0) & (rows <= file.height)
        heights = np.full(inside.shape, np.nan)
        if inside.any():
            # A cell's value belongs to its centre.
            heights[inside] = self._interpolate(columns[inside] - 0.5, rows[inside] - 0.5, beyond)
        return heights, inside

    def shows_sea_bed(self, found: Floats) -> bool:
        """Whether the file has depths. They may be far from the site, so all of it is skimmed."""
        if self._has_depths is None:
            shape = tuple(min(side, _OVERVIEW_SIDE) for side in self._file.shape)
            overview = self._in_metres(self._read(out_shape=shape))
            self._has_depths = bool((overview < FACTS["lowest_land"]).any())
        return self._has_depths or bool((found < FACTS["lowest_land"]).any())

    def _interpolate(self, columns: Floats, rows: Floats, beyond: Ground) -> Floats:
        """Bilinear; NaN beside a void. Fine data is read in pieces, to bound the memory."""
        if max(np.ptp(columns), np.ptp(rows)) > _WIDEST_WINDOW:
            pieces = zip(np.array_split(columns, 2), np.array_split(rows, 2), strict=True)
            return np.concatenate([self._interpolate(*piece, beyond) for piece in pieces])
        left, top = np.floor(columns).astype(int), np.floor(rows).astype(int)
        right, bottom = np.ceil(columns).astype(int), np.ceil(rows).astype(int)
        corners = np.array([left, right, left, right]), np.array([top, top, bottom, bottom])
        nw, ne, sw, se = self._cells(*corners, beyond)
        across, down = columns - left, rows - top
        upper, lower = nw * (1 - across) + ne * across, sw * (1 - across) + se * across
        heights: Floats = upper * (1 - down) + lower * down
        return heights

    def _cells(self, columns: Indices, rows: Indices, beyond: Ground) -> Floats:
        """The heights of cells. One past the edge is the neighbour's, or else the edge's own."""
        file = self._file
        xs, ys = np.clip(columns, 0, file.width - 1), np.clip(rows, 0, file.height - 1)
        west, north = xs.min(), ys.min()
        window = Window(west, north, xs.max() - west + 1, ys.max() - north + 1)
        heights = self._in_metres(self._read(window=window)[ys - north, xs - west])
        if (outside := (xs != columns) | (ys != rows)).any():
            found = beyond(*in_degrees(file, columns[outside] + 0.5, rows[outside] + 0.5))
            heights[outside] = np.where(np.isnan(found), heights[outside], found)
        return heights

    def _read(self, **part: object) -> Any:
        """An SRTM tile has no mask, and asking for it would have GDAL open a side-car file."""
        return np.ma.asarray(self._file.read(1, masked=not self._is_srtm, **part))

    def _in_metres(self, cells: Any) -> Floats:
        """The heights, with NaN for a void, whether or not the file declares it."""
        stored = cells.astype(float).filled(np.nan)
        metres = (stored * self._file.scales[0] + self._file.offsets[0]) * self._metres
        is_ground = (metres >= FACTS["deepest_sea"]) & (metres <= FACTS["highest_ground"])
        return np.where(is_ground & ~np.isin(stored, FACTS["stand_ins"]), metres, np.nan)

    def _is_little_endian(self) -> bool:
        """Whether the ground is far smoother, or at all possible, only with its bytes swapped."""
        cells = self._file.read(1, out_shape=(_ROWS_LOOKED_AT, self._file.width))
        as_read, swapped = (self._in_metres(np.ma.asarray(c)) for c in (cells, cells.byteswap()))
        is_stated = ~np.isin(cells, FACTS["stand_ins"])
        if not is_stated.any():
            return False
        if np.isnan(as_read[is_stated]).mean() > 0.5 and (swapped[is_stated] >= 0).all():
            return True
        steps = [np.abs(np.diff(ground)) for ground in (as_read, swapped)]
        changes = (steps[0] > 0) & (steps[1] > 0)
        return bool(changes.any() and np.median(steps[0][changes] / steps[1][changes]) > 100)
