"""An input, opened for reading."""

import io
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, TextIO
from urllib.parse import quote

from converter.errors import Ge06Error, cannot_read, describe_os_error, in_callers_code, is_callers
from converter.wording import Message
from converter.wording.display import printable

FilePath = str | os.PathLike[str]
File = FilePath | BinaryIO
"""A path, `-` for a standard stream, or an open binary file, which is left open."""

Progress = Callable[[float], None]

BUFFER = 1 << 18  # With the usual 8 KB, every few notices cost a call of the system.

SQLITE_SIGNATURE = b"SQLite format 3"
REGISTER_MARK = b"GE06"
"""The application id in the header of a register, which is an SQLite file."""
APPLICATION_ID = int.from_bytes(REGISTER_MARK)
HEADER_BYTES = 100
_MARK_OFFSET, _SMALLEST_PAGE = 68, 512
_REGISTER_HEADER = SQLITE_SIGNATURE.ljust(_MARK_OFFSET, b"\0") + REGISTER_MARK


@dataclass(frozen=True)
class Source:
    name: str
    file: BinaryIO
    """The open file, which is always seekable. For a register's path, it has only a header."""
    size: int
    encoding: str | None
    progress: Progress
    """To be told the share of the input that has been read, from 0 to 1."""
    shares_encoding: bool = False
    """The job has another text or XML input, for which `encoding` may have been meant."""

    def peek(self, count: int) -> bytes:
        self.file.seek(0)
        return self.file.read(count)


def name_of(file: File) -> str:
    """What messages call a file. Whatever can be no file at all is refused here."""
    if isinstance(file, str | os.PathLike):
        if "\0" in (path := os.fspath(file)):
            raise Ge06Error(Message("{file} is not a possible name.", file=printable(path)))
        return path
    if isinstance(file, io.TextIOBase) or not (hasattr(file, "read") or hasattr(file, "write")):
        raise Ge06Error(
            Message(
                "Give a path or a file opened in binary mode, not a {type}.",
                type=type(file).__name__,
            )
        )
    name = getattr(file, "name", None)
    name = name if isinstance(name, str) else "<stream>"
    if getattr(file, "closed", False):
        raise Ge06Error(Message("{file} is closed; give an open file, or a path.", file=name))
    return name


def bytes_of(standard_stream: TextIO | None) -> BinaryIO:
    """What lies under standard input or output, which a scheduled task may not have."""
    if standard_stream is None or not hasattr(standard_stream, "buffer"):
        raise Ge06Error(Message("There is no standard input or output to use for -; name a file."))
    return standard_stream.buffer


def lock_file_of(name: str) -> str | None:
    """The name of the file by which Excel or LibreOffice shows that it has this one open."""
    with suppress(OSError, ValueError):  # The name may be only the label of a stream.
        path = Path(os.path.realpath(name))
        for lock in (f"~${path.name}", f".~lock.{path.name}#"):
            if os.path.lexists(path.parent / lock):
                return lock
    return None


@contextmanager
def open_source(
    given: File, encoding: str | None = None, progress: Progress | None = None
) -> Iterator[Source]:
    name = name_of(given)
    with ExitStack() as stack, reading(name):
        if not isinstance(given, str | os.PathLike):
            file = _readable(given)
        elif name == "-":
            file = bytes_of(sys.stdin)
        else:
            file = stack.enter_context(open_path(Path(name)))
        if name == "-" or not file.seekable() or file.tell():
            stream, file = file, stack.enter_context(temporary_file())
            shutil.copyfileobj(stream, file)
        size = file.seek(0, os.SEEK_END)
        report = partial(_report, progress)
        yield Source("<stdin>" if name == "-" else name, file, size, encoding, report)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Reports an `OSError` of this block as a failure to read that file."""
    try:
        yield
    except OSError as error:
        if isinstance(error, BrokenPipeError) or is_callers(error):
            raise
        raise cannot_read(name, error) from error


def _readable(stream: BinaryIO) -> BinaryIO:
    if not hasattr(stream, "read") or not getattr(stream, "readable", lambda: True)():
        raise OSError(Message('it is not open for reading; open it with "rb"'))
    return stream


def open_path(path: Path) -> BinaryIO:
    """Open a file for reading. Of a register, give only a header by which it is recognised.

    Only SQLite may open a register: on POSIX, closing any other handle of a file drops the locks
    that the whole process has on it.
    """
    if {"*", "?"} & set(path.name) and not os.path.lexists(path):
        raise OSError(Message("no file matches that name; check it"))
    if path.is_dir():
        raise IsADirectoryError  # Windows would report that access is denied.
    size = path.stat().st_size
    if size and size % _SMALLEST_PAGE == 0 and _application_id(path) == APPLICATION_ID:
        return io.BytesIO(_REGISTER_HEADER)
    return path.open("rb", BUFFER)


def is_register(header: bytes) -> bool:
    return header.startswith(SQLITE_SIGNATURE) and header.startswith(REGISTER_MARK, _MARK_OFFSET)


def sqlite_address(path: FilePath, options: str) -> str:
    """`Path.as_uri` would turn the server of a Windows share into a host, which SQLite refuses."""
    return f"file:{quote(bytes(Path(path).resolve()))}?{options}"


def _application_id(path: Path) -> int | None:
    """Read it without waiting for a lock, even from a file that is half written."""
    import sqlite3

    address = sqlite_address(path, "immutable=1&mode=ro")
    with suppress(sqlite3.Error), closing(sqlite3.connect(address, uri=True)) as sql:
        sql.execute("PRAGMA writable_schema = ON")  # This tolerates pages that are missing.
        return int(sql.execute("PRAGMA application_id").fetchone()[0])
    return None


@contextmanager
def using_temporary_folder() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = Message(
            "Cannot write in the temporary folder: {reason}. Free some space there, or name "
            "another folder in the environment variable {variable}.",
            reason=describe_os_error(error),
            variable="TEMP" if sys.platform == "win32" else "TMPDIR",
        )
        raise Ge06Error(message) from error


class _TemporaryFile(io.FileIO):
    def write(self, content: Any) -> int:
        with using_temporary_folder():
            return super().write(content)


def temporary_file() -> BinaryIO:
    """A file that is deleted when it is closed. A full folder gives a `Ge06Error` that says so."""
    with using_temporary_folder(), tempfile.TemporaryFile(buffering=0) as file:
        return io.BufferedRandom(_TemporaryFile(os.dup(file.fileno()), "r+"), BUFFER)


def _report(progress: Progress | None, share: float) -> None:
    if progress:
        with in_callers_code():
            progress(share)
