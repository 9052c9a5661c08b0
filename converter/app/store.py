"""The files that the page has given, and those made for it.

Each is a temporary file that the system itself deletes, even if the app is killed. What the person
calls a file is only ever a label, never a path.
"""

import io
import re
import secrets
import tempfile
from threading import Lock
from typing import Any, BinaryIO, Self

from converter.errors import Ge06Error
from converter.wording.display import printable

_FILES_KEPT = 200
_NAME_LENGTH = 200


class Stored:
    def __init__(self, name: str) -> None:
        self.id = secrets.token_hex(8)
        self.name = printable(re.split(r"[/\\]", name)[-1])[-_NAME_LENGTH:] or "file"
        self.size = 0
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._lock = Lock()

    def open(self) -> BinaryIO:
        """With a position of its own, since two jobs may read the file at once."""
        return io.BufferedRandom(_Cursor(self), buffer_size=1 << 16)

    def read_at(self, position: int, count: int) -> bytes:
        with self._lock:
            self._file.seek(position)
            return self._file.read(count)

    def write_at(self, position: int, content: bytes) -> None:
        with self._lock:
            self._file.seek(position)
            self._file.write(content)
            self.size = max(self.size, position + len(content))

    def delete(self) -> None:
        with self._lock:
            self._file.close()


class Store:
    def __init__(self) -> None:
        self._files: dict[str, Stored] = {}
        self._lock = Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            while self._files:
                self._files.popitem()[1].delete()

    def keep(self, file: Stored) -> None:
        """The file that has been unused for longest makes room."""
        with self._lock:
            self._files.pop(file.id, None)
            self._files[file.id] = file
            if len(self._files) > _FILES_KEPT:
                self._files.pop(next(iter(self._files))).delete()

    def discard_unless_kept(self, file: Stored) -> None:
        if file.id not in self._files:
            file.delete()

    def find(self, identifier: str) -> Stored:
        file = self._files.get(identifier)
        if file is None:
            raise Ge06Error("The app no longer has that file; drop it again.")
        self.keep(file)
        return file


class _Cursor(io.RawIOBase):
    def __init__(self, stored: Stored) -> None:
        self.name = stored.name
        self._stored = stored
        self._position = 0

    def readable(self) -> bool:
        return True

    writable = seekable = readable

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._stored.size)[whence]
        if position < 0:
            raise OSError("the file is too short")
        self._position = position
        return position

    def readinto(self, buffer: Any) -> int:
        content = self._stored.read_at(self._position, len(buffer))
        buffer[: len(content)] = content
        self._position += len(content)
        return len(content)

    def write(self, content: Any) -> int:
        self._stored.write_at(self._position, bytes(content))
        self._position += len(content)
        return len(content)
