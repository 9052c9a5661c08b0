"""A folder of terrain apart from any job: its missing tiles, and its downloads."""

from collections.abc import Iterable
from pathlib import Path

from converter.completion.heights import needing_extra
from converter.completion.squares import Square, squares_around
from converter.errors import Ge06Error
from converter.formats.source import FilePath, Progress
from converter.geometry import Position
from converter.wording import Message, Typed, Wording


def has_terrain(folder: FilePath) -> bool:
    """Whether the folder has anything to give to a job as its terrain."""
    if not Path(folder).exists():
        return False
    with needing_extra():
        from converter.completion.terrain.folder import Folder
    return bool(Folder(Path(folder)).rasters)


def check_terrain(file: FilePath) -> None:
    """Raise `Ge06Error` unless the file holds heights. An SRTM tile needs its own name."""
    with needing_extra():
        from converter.completion.terrain.datasets import Dataset
        from converter.completion.terrain.folder import Folder
        from converter.completion.terrain.gdal import refusing_damage
    folder = Folder(Path(file))
    folder.check_has_heights()
    for raster in folder.rasters:
        with refusing_damage(raster.path):
            Dataset(raster).close()


def missing_tiles(folder: FilePath, sites: Iterable[Position]) -> list[str]:
    """The squares that the heights of these sites need, and that are neither there nor sea."""
    if not Path(folder).exists():
        return sorted({square.name for site in set(sites) for square, _ in squares_around(site)})
    with needing_extra():
        from converter.completion.terrain.folder import Folder
    terrain = Folder(Path(folder))
    return sorted({square.name for site in set(sites) for square in terrain.missing(site)})


def download_tiles(
    folder: FilePath, names: Iterable[str], progress: Progress | None = None
) -> dict[str, Wording]:
    """Fetch the tiles of squares such as N43E007, and return the reason for each failed address."""
    with needing_extra():
        from converter.completion.terrain.downloads import Downloader
        from converter.completion.terrain.folder import Folder
    squares = {square.name: square for square in map(_square, names)}
    order = list(squares)

    def report(name: str, share: float) -> None:
        if progress:
            progress((order.index(name) + share) / len(order))

    downloader = Downloader(Folder(Path(folder)), report)
    downloader.obtain(squares.values())
    return downloader.failures


def _square(name: str) -> Square:
    try:
        return Square.named(name)
    except ValueError:
        message = Message("{name} is not the name of a tile, such as N43E007.", name=Typed(name))
        raise Ge06Error(message) from None
