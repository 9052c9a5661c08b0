"""Finds the files of heights in a folder, and skips the other files that come with them."""

import math
from dataclasses import dataclass
from pathlib import Path

from converter.completion.squares import Box, Square
from converter.completion.terrain.gdal import (
    FACTS,
    SRTM_TILE,
    bounds_in_degrees,
    metres_per_unit,
    open_dataset,
    refusing_damage,
)
from converter.errors import Ge06Error
from converter.wording import Listing, Message, Wording

_TIFF, _SRTM = (".tif", ".tiff"), (".hgt", ".hgt.zip")
_PICTURES = (".png", ".jpg", ".jpeg", ".bmp", ".gif", ".jp2")
_LAYERS = (".num", ".swb", ".num.zip")
_WIDEST_HALF_CELL = 0.005  # In degrees. Copernicus has 15 arc-seconds near the poles.
_COLOURS = {"red", "green", "blue", "palette"}


@dataclass(frozen=True, eq=False)
class Raster:
    path: Path
    name: str
    """The file's path from the folder that was given."""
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
    """The raster that a file holds; None if it is not terrain."""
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
    if tile := SRTM_TILE.fullmatch(path.name):
        west, south = Square.named(tile[1])
        return Box(west, south, west + 1, south + 1)
    if path.name.lower().endswith(_SRTM):
        raise Ge06Error(
            Message(
                "{path}: an SRTM tile is placed by its name; name it like N43E007.hgt.", path=path
            )
        )
    return None
