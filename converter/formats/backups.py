"""Keeps a file that an output replaces, as `plan.txt.bak`, `plan.txt.2.bak` and so on.

A copy loses its own suffix so that `*.txt` never picks it up, to be joined or sent.
"""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from itertools import count
from pathlib import Path
from typing import NamedTuple

from converter.formats.source import BUFFER

_NAME_BYTES = 240  # The suffix must still fit in 255.


class Backup(NamedTuple):
    name: str
    """The name of the output."""
    copy: Path


_kept = ContextVar[list[Backup] | None]("kept", default=None)


@contextmanager
def keeping(kept: list[Backup]) -> Iterator[None]:
    """Keep the files that are replaced in this block, and list them in `kept`."""
    token = _kept.set(kept)
    try:
        yield
    finally:
        _kept.reset(token)


def stop_keeping() -> None:
    """Keep no file for the rest of the block."""
    _kept.set(None)


def keep(name: str, path: Path, successor: Path, taken: Collection[Path], undo: ExitStack) -> bool:
    """Keep the file at `path`, if that is asked for and something would be lost with it.

    True if it was moved for that, which `undo` reverses. A copy has none of the names `taken`.
    """
    kept = _kept.get()
    if kept is None or not path.stat().st_size or _have_same_bytes(path, successor):
        return False
    for copy in _names_for_a_copy(path):
        if copy in taken:
            continue
        is_moved = _claim(copy)
        if is_moved:
            undo.callback(_put_back, copy, path)
            path.replace(copy)
        if is_moved or (not copy.is_symlink() and _have_same_bytes(path, copy)):
            given = Path(name)
            kept.append(Backup(name, copy if given.is_symlink() else given.with_name(copy.name)))
            undo.callback(kept.pop)
            break
    return is_moved


def _names_for_a_copy(path: Path) -> Iterator[Path]:
    stem = path.name.encode(errors="replace")[:_NAME_BYTES].decode(errors="ignore")
    yield path.with_name(f"{stem}.bak")
    for number in count(2):
        yield path.with_name(f"{stem}.{number}.bak")


def _claim(copy: Path) -> bool:
    """Take a name if it is free, since a rename would replace what another command put there."""
    if copy.is_symlink() or copy.exists():
        return False
    try:
        copy.touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def _put_back(copy: Path, path: Path) -> None:
    """Return a kept file. An empty one is only the claim to its name."""
    if copy.stat().st_size:
        copy.replace(path)
    else:
        copy.unlink()


def _have_same_bytes(one: Path, other: Path) -> bool:
    # filecmp would answer from its cache for a file that changed within the clock's resolution.
    try:
        if not other.is_file() or one.stat().st_size != other.stat().st_size:
            return False
        with one.open("rb") as first, other.open("rb") as second:
            chunks = iter(lambda: first.read(BUFFER), b"")
            return all(chunk == second.read(BUFFER) for chunk in chunks)
    except OSError:
        return False
