"""Writes the files of one job: all of them completely, or none."""

import errno
import io
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from converter.errors import Ge06Error, cannot_write, is_callers, is_closed_pipe
from converter.formats import backups
from converter.formats.overwriting import check_path, check_stream
from converter.formats.source import BUFFER, File, bytes_of, name_of, temporary_file
from converter.wording import Message

_NAME_KEPT = 50  # With four bytes for each character, the temporary name still fits in 255.

Vet = Callable[[str], None]
"""Given the name of an existing file, it raises if this output must not replace that."""


class _Move(NamedTuple):
    name: str
    temporary: Path
    path: Path
    check: Callable[[], None]

    @property
    def aside(self) -> Path:
        """Where the earlier file waits until every output has landed."""
        return self.temporary.with_suffix(".old")

    def take_back(self) -> None:
        """Remove an output that had no earlier file, if it has landed."""
        if not self.temporary.exists():
            _remove(self.path)

    def put_back(self) -> None:
        """Return the earlier file, if it was moved aside."""
        if self.aside.exists():
            self.aside.replace(self.path)


class Outputs:
    """The outputs of a job, each of which is written under a temporary name until `land`."""

    def __init__(self, inputs: Iterable[File], cleanup: ExitStack) -> None:
        self._inputs = list(inputs)
        self._cleanup = cleanup
        self._token = os.urandom(6).hex()
        self._moves: list[_Move] = []
        self._copies: list[tuple[str, BinaryIO, BinaryIO]] = []

    @contextmanager
    def open(
        self, target: File, *, replace: bool = True, vet: Vet | None = None
    ) -> Iterator[BinaryIO]:
        def check() -> None:
            check_target(target, self._inputs, replace=replace, vet=vet)

        check()
        name, stream = name_of(target), _stream_of(target)
        with _writing(name):
            if stream is not None:
                yield self._spool_for(name, stream)
                return
            with self._beside(name, check) as file:
                yield file
                file.flush()
                os.fsync(file.fileno())

    def land(self) -> None:
        """Give every output its name. If one step fails, those before it are undone."""
        for move in self._moves:
            move.check()  # A file may have appeared, or been opened, while the job ran.
        with ExitStack() as undo:
            for move in self._moves:
                with _writing(move.name):
                    self._make_room(move, undo)
                    move.temporary.replace(move.path)
            for name, spool, stream in self._copies:
                with _writing(name):
                    _copy_out(spool, stream, is_standard=name == "-")
            undo.pop_all()
        for folder in {move.path.parent for move in self._moves}:
            sync_folder(folder)
        for move in self._moves:
            _remove(move.aside)

    def _make_room(self, move: _Move, undo: ExitStack) -> None:
        """Move the earlier file away if it is to be kept, or if it may have to come back.

        Each undoing is arranged before its step, since Ctrl-C may arrive just as a step returns.
        """
        if not move.path.exists():
            undo.callback(move.take_back)
            return
        outputs = [other.path for other in self._moves]
        is_moved = backups.keep(move.name, move.path, move.temporary, outputs, undo)
        if not is_moved and len(self._moves) + len(self._copies) > 1:
            undo.callback(move.put_back)
            move.path.replace(move.aside)

    def _spool_for(self, name: str, stream: BinaryIO) -> BinaryIO:
        if any(stream is other for *_, other in self._copies):
            raise _named_twice(name)
        spool = self._cleanup.enter_context(temporary_file())
        self._copies.append((name, spool, stream))
        return spool

    def _beside(self, name: str, check: Callable[[], None]) -> BinaryIO:
        path = Path(os.path.realpath(name))
        # It holds the target's name, so the file system itself says if two outputs are one file.
        temporary = path.with_name(f".ge06-{self._token}-{path.name[-_NAME_KEPT:]}.tmp")
        try:
            file = temporary.open("xb", BUFFER)
        except FileExistsError:
            raise _named_twice(name) from None
        self._cleanup.callback(_remove, temporary)
        self._moves.append(_Move(name, temporary, path, check))
        with suppress(OSError):  # A new file has no mode to keep, and some drives have none.
            shutil.copymode(path, temporary)
        return file


@contextmanager
def staging(inputs: Iterable[File] = ()) -> Iterator[Outputs]:
    """The outputs of a job, which take their names only if the block ends without an exception."""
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


def check_target(
    target: File, inputs: Iterable[File] = (), *, replace: bool = True, vet: Vet | None = None
) -> None:
    """Raise what writing this output would be refused with. It creates nothing."""
    name, stream = name_of(target), _stream_of(target)
    with _writing(name):
        if stream is not None:
            check_stream(name, stream, inputs)
            return
        check_path(name, inputs, replace=replace)
        if vet and Path(name).exists():
            vet(name)


def make_folder(folder: Path) -> None:
    with _writing(str(folder)):
        folder.mkdir(parents=True, exist_ok=True)


def sync_folder(folder: Path) -> None:
    """Make a rename outlast a power cut. Windows and some drives offer no way to."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _stream_of(target: File) -> BinaryIO | None:
    if not isinstance(target, str | os.PathLike):
        return target
    return bytes_of(sys.stdout) if name_of(target) == "-" else None


def _copy_out(spool: BinaryIO, stream: BinaryIO, *, is_standard: bool) -> None:
    spool.seek(0)
    while chunk := spool.read(BUFFER):
        written = stream.write(chunk)
        if isinstance(stream, io.RawIOBase):  # With no buffer, it may take only a part.
            spool.seek((written or 0) - len(chunk), os.SEEK_CUR)
    stream.flush()
    # What was opened for reading too was not emptied, and its earlier content may be longer.
    with suppress(io.UnsupportedOperation, AttributeError):
        if not is_standard and stream.readable() and stream.seekable():
            stream.truncate()


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if is_callers(error):
            raise
        if name == "-" and is_closed_pipe(error):
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from error
        raise cannot_write(name, error) from error


def _named_twice(name: str) -> Ge06Error:
    return Ge06Error(Message("{file} is named as two of the outputs; use two names.", file=name))


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
