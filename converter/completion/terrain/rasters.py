"""Samples SRTM tiles and GeoTIFF files, reading only the window that a site needs."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import numpy as np
import rasterio
from numpy.typing import NDArray
from pyproj import Transformer
from pyproj.exceptions import ProjError
from rasterio.errors import RasterioError
from rasterio.windows import Window

from converter.errors import Ge06Error

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_TILE = re.compile(r"([NS])([0-9]{2})([EW])([0-9]{3}).*\.hgt(\.zip)?", re.IGNORECASE)
_SUFFIXES = (".hgt", ".hgt.zip", ".tif", ".tiff")
_OPEN_AT_ONCE = 32
_LOWEST_GROUND = -12_000  # Below this stands a mark for "no data" that the file does not declare.
_WIDEST_WINDOW = 2_000


def tile_name(west: int, south: int) -> str:
    return f"{'NS'[south < 0]}{abs(south):02}{'EW'[west < 0]}{abs(west):03}"


@dataclass(frozen=True)
class _Raster:
    path: Path
    bounds: tuple[float, float, float, float]
    """West, south, east and north, in degrees."""


class Rasters:
    def __init__(self, path: Path) -> None:
        if not path.exists():
            raise Ge06Error(f"Cannot read {path}: there is no such file or folder.")
        paths = sorted(path.rglob("*")) if path.is_dir() else [path]
        self._open: dict[Path, Any] = {}
        self._rasters = [
            self._describe(p)
            for p in paths
            if p.name.lower().endswith(_SUFFIXES) and p.name[0] != "."
        ]
        if not self._rasters:
            raise Ge06Error(f"{path} holds no terrain; give .hgt, .hgt.zip or GeoTIFF files.")
        self._bounds = np.array([raster.bounds for raster in self._rasters]).T

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1].close()

    def sample(self, longitudes: Floats, latitudes: Floats) -> tuple[Floats, Flags]:
        """The heights, with NaN where there is none, and whether any file covers each point."""
        heights, covered = np.full(longitudes.shape, np.nan), np.zeros(longitudes.shape, bool)
        west, south, east, north = self._bounds
        is_near = (west <= longitudes.max()) & (east >= longitudes.min())
        is_near &= (south <= latitudes.max()) & (north >= latitudes.min())
        for index in np.flatnonzero(is_near):
            path, wanted = self._rasters[index].path, np.isnan(heights)
            with _refusing_damage(path):
                found, inside = _sample(self._dataset(path), longitudes[wanted], latitudes[wanted])
            heights[wanted] = found
            covered[wanted] |= inside
        return heights, covered

    def _describe(self, path: Path) -> _Raster:
        if tile := _TILE.fullmatch(path.name):
            south = int(tile[2]) * (-1 if tile[1] in "Ss" else 1)
            west = int(tile[4]) * (-1 if tile[3] in "Ww" else 1)
            return _Raster(path, (west, south, west + 1, south + 1))
        if not path.suffix.lower().startswith(".tif"):
            raise Ge06Error(
                f"{path}: an SRTM tile is placed by its name; name it like N43E007.hgt."
            )
        with _refusing_damage(path):
            dataset = self._dataset(path)
            if dataset.crs is None:
                raise Ge06Error(f"{path} has no coordinate system; export it with one.")
            return _Raster(path, _bounds_in_degrees(dataset))

    def _dataset(self, path: Path) -> Any:
        if path not in self._open:
            if len(self._open) == _OPEN_AT_ONCE:
                self._open.pop(next(iter(self._open))).close()
            self._open[path] = _open_dataset(path)
        return self._open[path]


def _bounds_in_degrees(dataset: Any) -> tuple[float, float, float, float]:
    xs, ys = dataset.transform @ np.meshgrid([0, dataset.width], [0, dataset.height])
    west, south, east, north = _transformer(dataset.crs.to_wkt()).transform_bounds(
        xs.min(), ys.min(), xs.max(), ys.max(), direction="INVERSE"
    )
    return (west, south, east, north) if west < east else (-180, south, 180, north)


def _open_dataset(path: Path) -> Any:
    """The driver is named, since others that GDAL knows can refer to further files and hosts."""
    address = str(path.resolve())
    if path.suffix.lower() == ".zip":
        with ZipFile(path) as archive:
            [member, *_] = (name for name in archive.namelist() if _TILE.fullmatch(Path(name).name))
        address = f"/vsizip/{{{address}}}/{member}"
    with warnings.catch_warnings(action="ignore"):
        return rasterio.open(address, driver="SRTMHGT" if _TILE.fullmatch(path.name) else "GTiff")


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (RasterioError, ProjError, BadZipFile, OSError, ValueError) as error:
        raise Ge06Error(f"{path} cannot be read as terrain; replace or remove it.") from error


@lru_cache(maxsize=16)
def _transformer(wkt: str) -> Transformer:
    return Transformer.from_crs("EPSG:4326", wkt, always_xy=True)


def _sample(dataset: Any, longitudes: Floats, latitudes: Floats) -> tuple[Floats, Flags]:
    xs, ys = _transformer(dataset.crs.to_wkt()).transform(longitudes, latitudes)
    with np.errstate(invalid="ignore"):
        columns, rows = ~dataset.transform @ (np.asarray(xs), np.asarray(ys))
    inside = (columns >= 0) & (columns <= dataset.width) & (rows >= 0) & (rows <= dataset.height)
    heights = np.full(inside.shape, np.nan)
    if inside.any():
        # A cell's value belongs to its centre.
        columns = np.clip(columns[inside] - 0.5, 0, dataset.width - 1)
        rows = np.clip(rows[inside] - 0.5, 0, dataset.height - 1)
        heights[inside] = (
            _interpolate(dataset, columns, rows) * dataset.scales[0] + dataset.offsets[0]
        )
    return heights, inside


def _interpolate(dataset: Any, columns: Floats, rows: Floats) -> Floats:
    """Bilinear; NaN beside a void. Fine data is read in pieces, to bound the memory."""
    left, top = np.floor(columns).astype(int), np.floor(rows).astype(int)
    right, bottom = np.ceil(columns).astype(int), np.ceil(rows).astype(int)
    west, north = left.min(), top.min()
    window = Window(west, north, right.max() - west + 1, bottom.max() - north + 1)
    if max(window.width, window.height) > _WIDEST_WINDOW:
        pieces = zip(np.array_split(columns, 2), np.array_split(rows, 2), strict=True)
        return np.concatenate([_interpolate(dataset, *piece) for piece in pieces])
    cells = dataset.read(1, window=window, masked=True)

    def at(row: NDArray[np.int_], column: NDArray[np.int_]) -> Floats:
        values: Floats = cells[row - north, column - west].astype(float).filled(np.nan)
        return np.where((values < _LOWEST_GROUND) | np.isinf(values), np.nan, values)

    across, down = columns - left, rows - top
    upper = at(top, left) * (1 - across) + at(top, right) * across
    lower = at(bottom, left) * (1 - across) + at(bottom, right) * across
    heights: Floats = upper * (1 - down) + lower * down
    return heights
