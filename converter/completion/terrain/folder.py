"""What a folder of terrain has, what is missing, and which squares are sea."""

from pathlib import Path

import numpy as np

from converter.completion.squares import FARTHEST_KM, Box, Square, squares_around
from converter.completion.terrain import bucket
from converter.completion.terrain.datasets import Flags, Floats
from converter.completion.terrain.files import Raster, find_rasters, raster_of, square_of
from converter.errors import Ge06Error
from converter.formats.source import reading
from converter.geometry import Position
from converter.specification.copernicus import BUCKET
from converter.wording import Listing, Message, Option, Wording


class Folder:
    """A single file of terrain is a folder with one raster. An absent folder is empty."""

    def __init__(self, path: Path) -> None:
        self.path = path
        rasters, self.skipped = find_rasters(path)
        self.tile_list = self._read_list()
        self._hold(rasters)

    def _hold(self, rasters: list[Raster]) -> None:
        self.rasters = sorted(rasters, key=lambda raster: raster.path)
        self.extents = np.array([raster.bounds for raster in self.rasters]).reshape(-1, 4).T
        """The wests, souths, easts and norths of the rasters."""
        # Of several for one square, the bucket's is held, since its seams decide what is sea.
        in_order = sorted(self.rasters, key=lambda raster: bucket.is_tile_name(raster.name))
        self._tiles = {square: r for r in in_order if (square := square_of(r.bounds))}
        self._others = [raster for raster in self.rasters if not square_of(raster.bounds)]

    def check_has_heights(self) -> None:
        if self.rasters:
            return
        path, problem = self.path, Message("{path} holds no file of heights", path=self.path)
        if not path.exists():
            problem = Message("Cannot read {path}: there is no such file or folder", path=path)
        elif self.skipped:
            others = Listing(self.skipped, most=5)
            problem = Message("{problem}, only {others}", problem=problem, others=others)
        remedy: Wording = Message("give .hgt, .hgt.zip or GeoTIFF")
        if not path.is_file():
            remedy = Message(
                "{remedy}, or use {download}", remedy=remedy, download=Option("download")
            )
        raise Ge06Error(Message("{problem}; {remedy}.", problem=problem, remedy=remedy))

    def add(self, file: Path) -> None:
        """Take in a file that has come since the folder was read."""
        if raster := raster_of(file, file.name):
            self._hold([*self.rasters, raster])

    def missing(self, site: Position, kilometres: float = FARTHEST_KM) -> list[Square]:
        """The squares near the site that no file covers and that are not known to be sea."""
        return [
            square
            for square, part in squares_around(site, kilometres)
            if not (self.tile_list.shows_sea(square) or self._covers(square, part))
        ]

    def could_add(self, square: Square) -> bool:
        """Whether the bucket may have a tile for the square that the folder does not have."""
        name = bucket.file_name(square)
        is_here = any(raster.path.name == name for raster in self.rasters)
        return not (is_here or self.tile_list.shows_sea(square))

    def squares_for(self, longitudes: Floats, latitudes: Floats) -> dict[Square, Flags]:
        """The points by the square whose tile would hold them.

        A tile that shares no edge stops half a cell short of its square's south and east.
        """
        wests, souths = np.floor(longitudes), np.floor(latitudes)
        for square, points in _by_square(wests, souths).items():
            if tile := self._tiles.get(square):
                souths[points & (latitudes < tile.bounds.south)] -= 1
        for square, points in _by_square(wests, souths).items():
            if tile := self._tiles.get(square):
                wests[points & (longitudes > tile.bounds.east)] += 1
        return _by_square(wests, souths)

    def _covers(self, square: Square, part: Box) -> bool:
        return square in self._tiles or any(raster.bounds.holds(part) for raster in self._others)

    def _read_list(self) -> bucket.TileList:
        path = self.path / bucket.LIST
        if not path.is_file():
            return bucket.TileList()
        with reading(str(path)), path.open("rb") as file:
            return bucket.TileList.parse(file.read(BUCKET["largest_file_bytes"]))


def _by_square(wests: Floats, souths: Floats) -> dict[Square, Flags]:
    return {
        Square.at(west, south): points
        for west in np.unique(wests)
        for south in np.unique(souths)
        if (points := (wests == west) & (souths == south)).any()
    }
