"""The terrain of the home folder, or of one that the user names. Only the first is written."""

import shutil
from pathlib import Path

from converter.app.jobs.request import JobRequest, expect
from converter.app.storage.files import StoredFile
from converter.app.storage.home import plain_name
from converter.errors import Ge06Error
from converter.operations.hosting import staged
from converter.operations.tiles import check_terrain
from converter.wording import Message


def folder_of(request: JobRequest) -> Path:
    typed = expect(request.part("filling", dict).get("terrain") or "", str)
    folder = Path(typed.strip().strip('"'))  # Explorer's "Copy as path" adds the quotes.
    if not typed:
        return request.state.home.terrain
    if not (folder.is_absolute() and folder.exists()):
        raise Ge06Error(
            Message(
                "There is no folder {folder}. Give the whole path, such as {example}.",
                folder=folder,
                example=Path.home() / "srtm",
            )
        )
    return folder


def contents_of(folder: str | Path) -> list[tuple[str, int]]:
    """A listing of the folder, which changes when a tile is added or replaced."""
    top = Path(folder)
    paths = sorted([top, *top.rglob("*")]) if top.exists() else []
    return [(str(path), path.lstat().st_mtime_ns) for path in paths]


def keep_tile(request: JobRequest, tile: StoredFile) -> None:
    """Put a dropped tile with the others, if it holds heights."""
    name = plain_name(tile.name)
    trial = tile.copy_to(request.state.scratch.new_folder() / name)
    try:
        check_terrain(trial)
    except Ge06Error as error:
        if isinstance(error.__cause__, ImportError):
            raise
        message = Message(
            "{name} holds no heights that the app can read. Terrain is a GeoTIFF file, or an SRTM "
            "tile under its own name, such as N43E007.hgt.",
            name=name,
        )
        raise Ge06Error(message) from error
    finally:
        trial.unlink()
    folder = request.state.home.terrain
    folder.mkdir(parents=True, exist_ok=True)
    with tile.open() as content, staged(folder / name) as copy:
        shutil.copyfileobj(content, copy)
