"""An input, opened for reading."""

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

Progress = Callable[[float], None]


@dataclass(frozen=True)
class Source:
    name: str
    file: BinaryIO
    """Always seekable."""
    encoding: str | None
    progress: Progress
    """To be told the share of the input that has been read, from 0 to 1."""

    @property
    def size(self) -> int:
        return os.fstat(self.file.fileno()).st_size

    def peek(self, count: int) -> bytes:
        self.file.seek(0)
        return self.file.read(count)


@contextmanager
def open_source(name: str, encoding: str | None, progress: Progress | None) -> Iterator[Source]:
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if name == "-" else stack.enter_context(Path(name).open("rb"))
            if name == "-" or not file.seekable():
                stream, file = file, stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, file)
                file.flush()
            yield Source("<stdin>" if name == "-" else name, file, encoding, progress or _ignore)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise Ge06Error(f"Cannot read {name}: {describe_os_error(error)}.") from error


def _ignore(_share: float) -> None:
    pass
