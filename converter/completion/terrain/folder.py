"""What a folder of terrain has, what it lacks, and which squares are sea."""

from pathlib import Path

import numpy as np

from converter.completion.squares import FARTHEST_KM, Box, Square, squares_around
from converter.completion.terrain import bucket
from converter.completion.terrain.files import Raster, find_rasters, raster_of, square_of
from converter.errors import Ge06Error, describe_os_error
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
        self._tiles = {square: r for r in self.rasters if (square := square_of(r.bounds))}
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

    def lacking(self, site: Position, kilometres: float = FARTHEST_KM) -> list[Square]:
        """The squares near the site that no file covers and that are not known to be sea."""
        return [
            square
            for square, part in squares_around(site, kilometres)
            if not (self.tile_list.shows_sea(square) or self._covers(square, part))
        ]

    def square_for(self, longitude: float, latitude: float) -> Square:
        """The square whose tile would hold a point that no file does.

        A tile that shares no edge stops half a cell short of its square's south and east.
        """
        square = Square.at(longitude, latitude)
        if (tile := self._tiles.get(square)) and latitude < tile.bounds.south:
            square = Square.at(square.west, square.south - 1)
        if (tile := self._tiles.get(square)) and longitude > tile.bounds.east:
            square = Square.at(square.west + 1, square.south)
        return square

    def _covers(self, square: Square, part: Box) -> bool:
        return square in self._tiles or any(raster.bounds.holds(part) for raster in self._others)

    def _read_list(self) -> bucket.TileList:
        path = self.path / bucket.LIST
        if not path.is_file():
            return bucket.TileList()
        try:
            with path.open("rb") as file:
                return bucket.TileList.parse(file.read(BUCKET["largest_file_bytes"]))
        except OSError as error:
            message = Message(
                "Cannot read {path}: {reason}.", path=path, reason=describe_os_error(error)
            )
            raise Ge06Error(message) from error
