"""The terrain of the home folder, or of one that the person names. Only the first is written."""

import shutil
from pathlib import Path

from converter.app.home import plain_name
from converter.app.orders import Order, expect
from converter.app.store import Stored
from converter.errors import Ge06Error
from converter.formats.output import staged
from converter.operations.tiles import check_terrain
from converter.wording import Message


def folder_of(order: Order) -> Path:
    typed = expect(order.part("filling", dict).get("terrain") or "", str)
    folder = Path(typed.strip().strip('"'))  # Explorer's "Copy as path" adds the quotes.
    if not typed:
        return order.desk.home.terrain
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
    """It changes when a tile is added or replaced."""
    top = Path(folder)
    paths = sorted([top, *top.rglob("*")]) if top.exists() else []
    return [(str(path), path.lstat().st_mtime_ns) for path in paths]


def keep_tile(order: Order, tile: Stored) -> None:
    """Put a dropped tile with the others, if it holds heights."""
    name = plain_name(tile.name)
    trial = order.desk.scratch.new_folder() / name
    with tile.open() as content, trial.open("wb") as copy:
        shutil.copyfileobj(content, copy)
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
    folder = order.desk.home.terrain
    folder.mkdir(parents=True, exist_ok=True)
    with tile.open() as content, staged(folder / name) as copy:
        shutil.copyfileobj(content, copy)
