"""Finds the files of heights in a folder, and passes over what ships beside them."""

import math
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

from converter.errors import Ge06Error
from converter.specification.files import read_toml
from converter.wording import (
    Listing,
    Message,
    Typed,
    Wording,
)

FACTS = read_toml("calculations")["terrain"]

_TILE = re.compile(
    r"(?:NASADEM_HGT_(?=.*\.zip$)|(?=.*\.hgt(?:\.zip)?$))([NS])([0-9]{2})([EW])([0-9]{3}).*",
    re.IGNORECASE,
)
_TIFF, _SRTM = (".tif", ".tiff"), (".hgt", ".hgt.zip")
_PICTURES = (".png", ".jpg", ".jpeg", ".bmp", ".gif", ".jp2")
_LAYERS = (".num", ".swb", ".num.zip")
_COLOURS = {"red", "green", "blue", "palette"}


@dataclass(frozen=True, eq=False)
class Raster:
    path: Path
    name: str
    """Its path from the folder that was given."""
    bounds: tuple[float, float, float, float]
    """West, south, east and north, in degrees."""


def find_rasters(path: Path) -> tuple[list[Raster], list[Wording]]:
    """The files of heights, and the others that might be taken for them, each with its reason."""
    if not path.exists():
        raise Ge06Error(Message("Cannot read {path}: there is no such file or folder.", path=path))
    rasters: list[Raster] = []
    skipped: list[Wording] = []
    for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
        if not file.is_file() or file.name.startswith("."):
            continue
        name = file.name if file == path else file.relative_to(path).as_posix()
        with refusing_damage(file):
            if reason := _reason_to_skip(file):
                skipped.append(Message("{file} ({reason})", file=name, reason=reason))
            elif bounds := _bounds(file):
                rasters.append(Raster(file, name, bounds))
    if skipped and not rasters:
        raise Ge06Error(
            Message(
                "{path} holds no file of heights, only {others}; give .hgt, .hgt.zip or GeoTIFF.",
                path=path,
                others=Listing(skipped, most=5),
            )
        )
    if not rasters:
        raise Ge06Error(
            Message("{path} holds no file of heights; give .hgt, .hgt.zip or GeoTIFF.", path=path)
        )
    return rasters, skipped


def open_dataset(path: Path) -> Any:
    """Open a file with a named driver, since others of GDAL's can refer to files and hosts."""
    address = str(path.resolve())
    if path.suffix.lower() == ".zip":
        with ZipFile(path) as archive:
            [member, *_] = (name for name in archive.namelist() if _TILE.fullmatch(Path(name).name))
        address = f"/vsizip/{{{address}}}/{member}"
    with warnings.catch_warnings(action="ignore"):
        return rasterio.open(address, driver="SRTMHGT" if _TILE.fullmatch(path.name) else "GTiff")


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
    """The side of a square with a cell's area, in degrees."""
    west, south, east, north = _bounds_in_degrees(dataset)
    return math.sqrt((east - west) * (north - south) / (dataset.width * dataset.height))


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


def _bounds(path: Path) -> tuple[float, float, float, float] | None:
    """West, south, east and north, or None for a file that is not terrain at all."""
    if path.name.lower().endswith(_TIFF):
        with open_dataset(path) as dataset:
            if dataset.crs is None:
                raise Ge06Error(
                    Message("{path} has no coordinate system; export it with one.", path=path)
                )
            metres_per_unit(dataset, path)  # An unknown unit is refused before any work.
            return _bounds_in_degrees(dataset)
    if tile := _TILE.fullmatch(path.name):
        south = int(tile[2]) * (-1 if tile[1] in "Ss" else 1)
        west = int(tile[4]) * (-1 if tile[3] in "Ww" else 1)
        return west, south, west + 1, south + 1
    if path.name.lower().endswith(_SRTM):
        raise Ge06Error(
            Message(
                "{path}: an SRTM tile is placed by its name; name it like N43E007.hgt.", path=path
            )
        )
    return None


def _bounds_in_degrees(dataset: Any) -> tuple[float, float, float, float]:
    """West, south, east and north. East passes 180 in a file that crosses that meridian."""
    xs, ys = dataset.transform @ np.meshgrid([0, dataset.width], [0, dataset.height])
    west, south, east, north = transformer(dataset.crs.to_wkt()).transform_bounds(
        xs.min(), ys.min(), xs.max(), ys.max(), direction="INVERSE"
    )
    return west, south, east if west < east else east + 360, north
