"""Opens a file of heights through GDAL, and tells where its grid lies and in what unit."""

import math
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import numpy as np
import rasterio
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from rasterio.env import PROJDataFinder, set_proj_data_search_path
from rasterio.errors import RasterioError

from converter.completion.squares import Box
from converter.errors import Ge06Error
from converter.specification.files import read_toml
from converter.wording import Message, Typed

# QGIS and PostGIS point PROJ_LIB or PROJ_DATA at their own proj.db. rasterio obeys, although the
# PROJ in its wheel can read only the database that came with it. pyproj prefers its own already.
if _own_proj_data := PROJDataFinder().search_wheel():
    set_proj_data_search_path(_own_proj_data)

FACTS = read_toml("calculations")["terrain"]

SRTM_TILE = re.compile(
    r"(?:NASADEM_HGT_(?=.*\.zip$)|(?=.*\.hgt(?:\.zip)?$))([NS][0-9]{2}[EW][0-9]{3}).*",
    re.IGNORECASE,
)


def open_dataset(path: Path) -> Any:
    """Open a file with a named driver and no overviews: others could lead to files and hosts."""
    address = str(path.resolve())
    if path.suffix.lower() == ".zip":
        with ZipFile(path) as archive:
            [member, *_] = (
                name for name in archive.namelist() if SRTM_TILE.fullmatch(Path(name).name)
            )
        address = f"/vsizip/{{{address}}}/{member}"
    driver = "SRTMHGT" if SRTM_TILE.fullmatch(path.name) else "GTiff"
    with warnings.catch_warnings(action="ignore"):
        return rasterio.open(address, driver=driver, OVERVIEW_LEVEL="NONE")


def check_mask(path: Path) -> None:
    """Refuse a mask beside a GeoTIFF unless it is a TIFF: GDAL would open it with any driver."""
    if SRTM_TILE.fullmatch(path.name):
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


def bounds_in_degrees(dataset: Any) -> Box:
    xs, ys = dataset.transform @ np.meshgrid([0, dataset.width], [0, dataset.height])
    west, south, east, north = transformer(dataset.crs.to_wkt()).transform_bounds(
        xs.min(), ys.min(), xs.max(), ys.max(), direction="INVERSE"
    )
    return Box(west, south, east if west < east else east + 360, north)
