"""The layout of the Copernicus bucket: its names, its list, and what a sound tile is."""

import re
import warnings
from pathlib import PurePath
from typing import NamedTuple

import numpy as np
from rasterio.errors import RasterioError
from rasterio.io import MemoryFile

from converter.completion.squares import Square
from converter.completion.terrain.files import square_of
from converter.completion.terrain.gdal import bounds_in_degrees
from converter.specification.copernicus import BUCKET

LIST = "tileList.txt"

_TILE = re.compile(r"Copernicus_DSM_COG_30_([NS][0-9]{2})_00_([EW][0-9]{3})_00_DEM")
_MOST_CELLS = 3600 * 3600


class TileList(NamedTuple):
    land: frozenset[Square] = frozenset()

    @classmethod
    def parse(cls, content: bytes) -> "TileList":
        """The squares of the lines that name a tile. A web page has none."""
        names = map(_TILE.fullmatch, content.decode("utf-8-sig", "replace").split())
        return cls(frozenset(Square.named(name[1] + name[2]) for name in names if name))

    @property
    def is_whole(self) -> bool:
        return len(self.land) >= int(BUCKET["tiles_in_list"])

    def shows_sea(self, square: Square) -> bool:
        return self.is_whole and square not in self.land


def file_name(square: Square) -> str:
    return f"{_stem(square)}.tif"


def path_in_bucket(square: Square) -> str:
    return f"{_stem(square)}/{file_name(square)}"


def is_tile_name(name: str) -> bool:
    return bool(_TILE.match(PurePath(name).name))


def is_tile_of(square: Square, content: bytes) -> bool:
    """Whether this is a GeoTIFF of the heights of just that square, which reads to its end."""
    if not content:  # An empty MemoryFile would open for writing.
        return False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            MemoryFile(content) as file,
            file.open(driver="GTiff") as tile,
        ):
            return bool(
                tile.crs
                and tile.crs.is_geographic
                and tile.dtypes == ("float32",)
                and tile.width * tile.height <= _MOST_CELLS
                and square_of(bounds_in_degrees(tile)) == square
                and np.isfinite(tile.read(1)).any()
            )
    except (RasterioError, ValueError):
        return False


def _stem(square: Square) -> str:
    return f"Copernicus_DSM_COG_30_{square.name[:3]}_00_{square.name[3:]}_00_DEM"
