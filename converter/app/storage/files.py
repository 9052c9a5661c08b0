"""The files that the page has given, and those made for it.

Each is a temporary file that the system itself deletes, even if the app is killed. What the user
calls a file is only ever a label, never a path.
"""

import hashlib
import io
import re
import secrets
import tempfile
import weakref
from pathlib import Path
from threading import Lock
from typing import Any

from converter.app.storage.cache import RecentCache
from converter.errors import Ge06Error
from converter.wording import Message
from converter.wording.display import printable

_FILES_KEPT = 200
_NAME_LENGTH = 200


class StoredFile:
    def __init__(self, name: str, content: bytes = b"", *, is_sample: bool = False) -> None:
        self.id = secrets.token_hex(8)
        self.name = printable(re.split(r"[/\\]", name)[-1])[-_NAME_LENGTH:] or "file"
        self.size = 0
        self.is_sample = is_sample
        self.path: Path | None = None
        """The path of a copy on disk, if one was needed."""
        self.made_by: list[str] = []
        """The commands that write this file, if the app made it."""
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._lock = Lock()
        weakref.finalize(self, self._file.close)
        self.write_at(0, content)

    def open(self) -> io.BufferedRandom:
        """Open the file with a position of its own, since two jobs may read it at once."""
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

    def digest(self) -> str:
        with self.open() as file:
            return hashlib.file_digest(file, "sha256").hexdigest()


class FileStore:
    def __init__(self) -> None:
        self._files: RecentCache[StoredFile] = RecentCache(_FILES_KEPT)

    def keep(self, file: StoredFile) -> StoredFile:
        return self._files.keep(file.id, file)

    def find(self, identifier: str) -> StoredFile:
        if file := self._files.get(identifier):
            return file
        raise Ge06Error(Message("The app no longer has that file; drop it again."))


class _Cursor(io.RawIOBase):
    def __init__(self, stored: StoredFile) -> None:
        self.name = stored.name
        self._stored = stored
        self._position = 0

    def readable(self) -> bool:
        return True

    writable = seekable = readable

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._stored.size)[whence]
        if position < 0:
            raise OSError(Message("the file is too short"))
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
