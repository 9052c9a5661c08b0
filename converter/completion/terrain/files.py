"""Finds the files of heights in a folder, and passes over what ships beside them."""

import math
import os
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
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from rasterio.errors import RasterioError

from converter.completion.squares import Box, Square
from converter.errors import Ge06Error
from converter.specification.files import read_toml
from converter.wording import Listing, Message, Typed, Wording

FACTS = read_toml("calculations")["terrain"]

_TILE = re.compile(
    r"(?:NASADEM_HGT_(?=.*\.zip$)|(?=.*\.hgt(?:\.zip)?$))([NS][0-9]{2}[EW][0-9]{3}).*",
    re.IGNORECASE,
)
_TIFF, _SRTM = (".tif", ".tiff"), (".hgt", ".hgt.zip")
_PICTURES = (".png", ".jpg", ".jpeg", ".bmp", ".gif", ".jp2")
_LAYERS = (".num", ".swb", ".num.zip")
_WIDEST_HALF_CELL = 0.005  # In degrees. Copernicus has 15 arc-seconds near the poles.
_COLOURS = {"red", "green", "blue", "palette"}


@dataclass(frozen=True, eq=False)
class Raster:
    path: Path
    name: str
    """Its path from the folder that was given."""
    bounds: Box


def find_rasters(path: Path) -> tuple[list[Raster], list[Wording]]:
    """The files of heights, and the others that might be taken for them, each with its reason."""
    rasters: list[Raster] = []
    skipped: list[Wording] = []
    for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
        if not file.is_file() or file.name.startswith("."):
            continue
        name = file.name if file == path else file.relative_to(path).as_posix()
        with refusing_damage(file):
            reason = _reason_to_skip(file)
        if reason:
            skipped.append(Message("{file} ({reason})", file=name, reason=reason))
        elif raster := raster_of(file, name):
            rasters.append(raster)
    return rasters, skipped


def raster_of(path: Path, name: str) -> Raster | None:
    """None for a file that is not terrain at all."""
    with refusing_damage(path):
        bounds = _bounds(path)
    return Raster(path, name, bounds) if bounds else None


def square_of(bounds: Box) -> Square | None:
    """The square of a tile that is one degree each way, and at most half a cell off it."""
    west, south, east, north = bounds
    is_a_degree = math.isclose(east - west, 1, abs_tol=1e-6) and math.isclose(
        north - south, 1, abs_tol=1e-6
    )
    shifts = round(west) - west, south - round(south)
    if is_a_degree and all(-1e-6 < shift < _WIDEST_HALF_CELL for shift in shifts):
        return Square(round(west), round(south))
    return None


def open_dataset(path: Path) -> Any:
    """Open a file with a named driver and no overviews: others could lead to files and hosts."""
    address = str(path.resolve())
    if path.suffix.lower() == ".zip":
        with ZipFile(path) as archive:
            [member, *_] = (name for name in archive.namelist() if _TILE.fullmatch(Path(name).name))
        address = f"/vsizip/{{{address}}}/{member}"
    driver = "SRTMHGT" if _TILE.fullmatch(path.name) else "GTiff"
    with warnings.catch_warnings(action="ignore"):
        return rasterio.open(address, driver=driver, OVERVIEW_LEVEL="NONE")


def check_mask(path: Path) -> None:
    """Refuse a mask beside a GeoTIFF unless it is a TIFF: GDAL would open it with any driver."""
    if _TILE.fullmatch(path.name):
        return
    wanted = f"{path.name}.msk".lower()
    for name in os.listdir(path.parent):  # noqa: PTH208
        if name.lower() == wanted:
            with refusing_damage(path.with_name(name)), warnings.catch_warnings(action="ignore"):
                rasterio.open(path.with_name(name), driver="GTiff").close()


def metres_per_unit(dataset: Any, path: Path) -> float:
    """The unit of the heights, from the band, its tags or the vertical axis; else metres."""
    tags = {key.lower(): text for key, text in (dataset.tags() | dataset.tags(1)).items()}
    vertical = [axis.unit_name for axis in CRS(dataset.crs).axis_info if axis.direction == "up"]
    declared = next(filter(None, (dataset.units[0], tags.get("units"), *vertical)), "m")
    for unit in FACTS["unit"]:
        if declared.strip().lower() in unit["names"]:
            return float(unit["metres"])
    raise Ge06Error(
        Message(
            "{path} has heights in {unit}; export it in metres, or remove it.",
            path=path,
            unit=Typed(declared),
        )
    )


def cell_size(dataset: Any) -> float:
    """The side of a square with the area of the middle cell, in degrees."""
    column, row = dataset.width // 2, dataset.height // 2
    columns, rows = column + np.array([0, 1, 0]), row + np.array([0, 0, 1])
    xs, ys = in_degrees(dataset, columns, rows)
    area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0])
    return round(math.sqrt(abs(area)), 9)


def in_degrees(dataset: Any, columns: Any, rows: Any) -> tuple[Any, Any]:
    """The longitudes and latitudes of places on the grid."""
    xs, ys = dataset.transform @ (columns, rows)
    return transformer(dataset.crs.to_wkt()).transform(xs, ys, direction="INVERSE")


@lru_cache(maxsize=16)
def transformer(wkt: str) -> Transformer:
    return Transformer.from_crs("EPSG:4326", wkt, always_xy=True)


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (RasterioError, ProjError, BadZipFile, OSError, ValueError) as error:
        message = Message("{path} cannot be read as terrain; replace or remove it.", path=path)
        raise Ge06Error(message) from error


def _reason_to_skip(path: Path) -> Message | None:
    name = path.name.lower()
    if name.endswith(_PICTURES):
        return Message("a picture")
    if name.endswith(_LAYERS):
        return Message("a quality layer")
    if not name.endswith(_TIFF):
        return None
    for layers in FACTS["companions"]:
        if path.stem.upper().endswith(tuple(layers["endings"])):
            products = Listing(layers["products"], "or")
            return Message("a mask, quality layer or preview of {product}", product=products)
    with open_dataset(path) as dataset:
        if _COLOURS & {meaning.name for meaning in dataset.colorinterp}:
            return Message("a picture")
        if dataset.dtypes[0].endswith("int8"):
            return Message("8 bits are too few for heights")
    return None


def _bounds(path: Path) -> Box | None:
    if path.name.lower().endswith(_TIFF):
        with open_dataset(path) as dataset:
            if dataset.crs is None:
                raise Ge06Error(
                    Message("{path} has no coordinate system; export it with one.", path=path)
                )
            metres_per_unit(dataset, path)  # An unknown unit is refused before any work.
            return bounds_in_degrees(dataset)
    if tile := _TILE.fullmatch(path.name):
        west, south = Square.named(tile[1])
        return Box(west, south, west + 1, south + 1)
    if path.name.lower().endswith(_SRTM):
        raise Ge06Error(
            Message(
                "{path}: an SRTM tile is placed by its name; name it like N43E007.hgt.", path=path
            )
        )
    return None


def bounds_in_degrees(dataset: Any) -> Box:
    xs, ys = dataset.transform @ np.meshgrid([0, dataset.width], [0, dataset.height])
    west, south, east, north = transformer(dataset.crs.to_wkt()).transform_bounds(
        xs.min(), ys.min(), xs.max(), ys.max(), direction="INVERSE"
    )
    return Box(west, south, east if west < east else east + 360, north)
