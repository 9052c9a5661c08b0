"""Writes the files of one job: all of them completely, or none."""

import errno
import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from converter.errors import Ge06Error, describe_os_error, is_closed_pipe
from converter.formats.source import BUFFER, File, name_of

_NAME_KEPT = 50  # With four bytes for each character, the temporary name still fits in 255.


class _Move(NamedTuple):
    name: str
    temporary: Path
    path: Path


class Outputs:
    """Each is written under a temporary name until `land`."""

    def __init__(self, inputs: Iterable[File], cleanup: ExitStack) -> None:
        self._inputs = [Path(file) for file in inputs if isinstance(file, str | os.PathLike)]
        self._cleanup = cleanup
        self._token = os.urandom(6).hex()
        self._moves: list[_Move] = []
        self._copies: list[tuple[str, BinaryIO, BinaryIO]] = []

    @contextmanager
    def open(self, target: File, *, replace: bool = True) -> Iterator[BinaryIO]:
        name = name_of(target)
        with _blaming(name):
            if isinstance(target, str | os.PathLike) and name != "-":
                with self._beside(name, replace=replace) as file:
                    yield file
                    file.flush()
                    os.fsync(file.fileno())
            else:
                stream = sys.stdout.buffer if isinstance(target, str | os.PathLike) else target
                if any(stream is other for *_, other in self._copies):
                    raise _named_twice(name)
                spool = self._cleanup.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
                self._copies.append((name, spool, stream))
                yield spool

    def land(self) -> None:
        """Each step but the last can be undone, so a locked file leaves the others as they were."""
        with ExitStack() as undo:
            for move in self._moves:
                with _blaming(move.name):
                    if self._copies or move is not self._moves[-1]:
                        self._make_reversible(move, undo)
                    move.temporary.replace(move.path)
            for name, spool, stream in self._copies:
                with _blaming(name):
                    spool.seek(0)
                    shutil.copyfileobj(spool, stream)
                    stream.flush()
            undo.pop_all()
        for move in self._moves:
            _remove(_backup(move))

    def _make_reversible(self, move: _Move, undo: ExitStack) -> None:
        if move.path.exists():
            undo.callback(move.path.replace(_backup(move)).replace, move.path)
        else:
            undo.callback(_remove, move.path)

    def _beside(self, name: str, *, replace: bool) -> BinaryIO:
        _check_name(name)
        path = Path(os.path.realpath(name))
        if path.exists():
            _check_replaceable(name, path, self._inputs, replace=replace)
        # It holds the target's name, so the file system itself says if two outputs are one file.
        temporary = path.with_name(f".ge06-{self._token}-{path.name[-_NAME_KEPT:]}.tmp")
        try:
            file = temporary.open("xb", BUFFER)
        except FileExistsError:
            raise _named_twice(name) from None
        self._cleanup.callback(_remove, temporary)
        self._moves.append(_Move(name, temporary, path))
        with suppress(OSError):  # A new file has no mode to keep, and some drives have none.
            shutil.copymode(path, temporary)
        return file


@contextmanager
def staging(inputs: Iterable[File] = ()) -> Iterator[Outputs]:
    """The outputs take their names only if the block ends without an exception."""
    with ExitStack() as cleanup:
        outputs = Outputs(inputs, cleanup)
        yield outputs
        outputs.land()


@contextmanager
def staged(
    target: File, inputs: Iterable[File] = (), *, replace: bool = True
) -> Iterator[BinaryIO]:
    """The only output of a job."""
    with staging(inputs) as outputs, outputs.open(target, replace=replace) as file:
        yield file


def is_same_file(first: Path, second: Path) -> bool:
    """Some network drives give every file one number (cpython#74665), so that is not enough."""
    if not (first.exists() and second.exists()):
        return False
    if len({os.path.normcase(os.path.realpath(path)) for path in (first, second)}) == 1:
        return True
    one, other = first.stat(), second.stat()
    looks_the_same = (one.st_size, one.st_mtime_ns) == (other.st_size, other.st_mtime_ns)
    return looks_the_same and first.samefile(second)


def _check_name(name: str) -> None:
    """Windows drops a final dot or space, and takes a colon for a hidden stream of another file."""
    last = Path(name).name
    if sys.platform == "win32" and (":" in last or last.endswith((".", " "))):
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL), name)


def _check_replaceable(name: str, path: Path, inputs: Iterable[Path], *, replace: bool) -> None:
    if not path.is_file():
        raise Ge06Error(f"Cannot write {name}: it is a folder or a device; name a file.")
    if any(is_same_file(path, source) for source in inputs):
        raise Ge06Error(
            f"{name} is also an input, which is never overwritten; choose another name."
        )
    # Only Windows stops a program from replacing an open file; elsewhere Excel's next save wins.
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.lexists(path.with_name(lock)):
            raise Ge06Error(f"{name} is open in Excel or LibreOffice; close it, or delete {lock}.")
    if not replace:
        raise Ge06Error(f"{name} exists and may hold your work; give --force to replace it.")
    if not path.stat().st_mode & 0o222:
        raise Ge06Error(f"Cannot write {name}: it is read-only; choose another name.")


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if name == "-" and is_closed_pipe(error):
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from error
        raise Ge06Error(f"Cannot write {name}: {describe_os_error(error)}.") from error


def _named_twice(name: str) -> Ge06Error:
    return Ge06Error(f"{name} is named as two of the outputs; use two names.")


def _backup(move: _Move) -> Path:
    return move.temporary.with_suffix(".old")


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
