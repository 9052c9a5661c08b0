"""Brings tiles of Copernicus GLO-90 into a folder, each at most once in a run."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from converter.completion.results import TileProgress
from converter.completion.squares import Square
from converter.completion.terrain import bucket
from converter.completion.terrain.folder import Folder
from converter.completion.terrain.server import AbsentError, BucketServer, FetchError
from converter.errors import Ge06Error, UsageError
from converter.formats.output import make_folder, staged
from converter.specification.copernicus import BUCKET
from converter.wording import Message, Option, Plural, Wording


class Downloader:
    """A failure ends no job: it is kept, so that the summary can give all addresses at once."""

    def __init__(self, folder: Folder, progress: TileProgress | None = None) -> None:
        if folder.path.is_file():
            message = Message(
                "{path} is a file, and {download} needs a folder.",
                path=folder.path,
                download=Option("download"),
            )
            raise UsageError(message)
        self.fetched: list[Square] = []
        self.failures: dict[str, Wording] = {}
        """The reason for each failed download, by address."""
        self.failed: set[Square] = set()
        """The squares that may be land, and whose tile did not come."""
        self._folder = folder
        self._progress = progress or _ignore
        self._server = BucketServer()
        self._tried: set[Square] = set()

    def obtain(self, squares: Iterable[Square]) -> bool:
        """Fetch the tiles of those that are not sea. False if all had been tried before."""
        untried = [square for square in squares if square not in self._tried]
        if untried and not (self._tried or self._folder.tile_list.is_whole):
            self._obtain_list()
        self._tried.update(untried)
        for square in untried:
            if not self._folder.tile_list.shows_sea(square):
                self._obtain_tile(square)
        return bool(untried)

    def _obtain_list(self) -> None:
        """A list that is not whole is not kept. Each tile is then simply asked for."""
        try:
            content = self._server.fetch(bucket.LIST, self._take_list, _ignore)
        except FetchError as error:
            self._note(bucket.LIST, error)
        else:
            self._keep(self._folder.path / bucket.LIST, content)

    def _take_list(self, content: bytes) -> None:
        tiles = bucket.TileList.parse(content)
        self._folder.tile_list = bucket.TileList(tiles.land | self._folder.tile_list.land)
        if not tiles.is_whole:
            raise FetchError(
                Message("the list of tiles is not complete, so it cannot show what is sea")
            )

    def _obtain_tile(self, square: Square) -> None:
        path = self._folder.path / bucket.file_name(square)
        try:
            if not path.exists():  # Another run may have brought it since.
                self._keep(path, self._fetch_tile(square))
                self.fetched.append(square)
        except FetchError as error:
            self._note(bucket.path_in_bucket(square), error)
            if square in self._folder.tile_list.land or not isinstance(error, AbsentError):
                self.failed.add(square)
        else:
            self._folder.add(path)

    def _fetch_tile(self, square: Square) -> bytes:
        if len(self.fetched) >= BUCKET["most_tiles_in_a_run"]:
            raise FetchError(
                Plural(
                    "one run fetches at most {count} tile, so run it again for the rest",
                    "one run fetches at most {count} tiles, so run it again for the rest",
                    len(self.fetched),
                )
            )
        check, progress = partial(_check_tile, square), partial(self._progress, square.name)
        return self._server.fetch(bucket.path_in_bucket(square), check, progress)

    def _note(self, path: str, error: FetchError) -> None:
        self.failures[f"{self._server.address}/{path}"] = error.reason

    def _keep(self, path: Path, content: bytes) -> None:
        make_folder(path.parent)
        try:
            with staged(path) as file:
                file.write(content)
        except Ge06Error:
            # Windows cannot replace the copy that another run has just brought and opened.
            if not (path.is_file() and path.read_bytes() == content):
                raise


def _check_tile(square: Square, content: bytes) -> None:
    if not bucket.is_tile_of(square, content):
        raise FetchError(
            Message("the download is not a complete tile; it may be a page from a proxy")
        )


def _ignore(*_: object) -> None:
    """The progress callback, when the caller gave none."""
