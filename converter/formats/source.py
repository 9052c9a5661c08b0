"""An input, opened for reading."""

import io
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from converter.errors import Ge06Error, describe_os_error
from converter.wording import Message

FilePath = str | os.PathLike[str]
File = FilePath | BinaryIO
"""A path, `-` for a standard stream, or an open binary file, which is left open."""

Progress = Callable[[float], None]

BUFFER = 1 << 18  # With the usual 8 KB, every few notices cost a call of the system.


@dataclass(frozen=True)
class Source:
    name: str
    file: BinaryIO
    """Always seekable."""
    size: int
    encoding: str | None
    progress: Progress
    """To be told the share of the input that has been read, from 0 to 1."""

    def peek(self, count: int) -> bytes:
        self.file.seek(0)
        return self.file.read(count)


def name_of(file: File) -> str:
    if isinstance(file, str | os.PathLike):
        return os.fspath(file)
    if isinstance(file, io.TextIOBase) or not (hasattr(file, "read") or hasattr(file, "write")):
        raise Ge06Error(
            Message(
                "Give a path or a file opened in binary mode, not a {type}.",
                type=type(file).__name__,
            )
        )
    name = getattr(file, "name", None)
    return name if isinstance(name, str) else "<stream>"


@contextmanager
def open_source(
    given: File, encoding: str | None = None, progress: Progress | None = None
) -> Iterator[Source]:
    name = name_of(given)
    with ExitStack() as stack:
        try:
            if not isinstance(given, str | os.PathLike):
                file = given
            else:
                file = sys.stdin.buffer if name == "-" else stack.enter_context(_open(Path(name)))
            if name == "-" or not file.seekable() or file.tell():
                stream, file = file, stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, file)
            size = file.seek(0, os.SEEK_END)
            yield Source(
                "<stdin>" if name == "-" else name, file, size, encoding, progress or _ignore
            )
        except BrokenPipeError:
            raise
        except OSError as error:
            message = Message(
                "Cannot read {file}: {reason}.", file=name, reason=describe_os_error(error)
            )
            raise Ge06Error(message) from error


def _open(path: Path) -> BinaryIO:
    if {"*", "?"} & set(path.name) and not os.path.lexists(path):
        raise OSError(Message("no file matches that name; check it"))
    if path.is_dir():
        raise IsADirectoryError  # Windows would call it a lack of permission.
    return path.open("rb", BUFFER)


def _ignore(_share: float) -> None:
    pass
