"""The files that the page has given, and those made for it.

Each is a temporary file that the system itself deletes, even if the app is killed. What the user
calls a file is only ever a label, never a path.
"""

import hashlib
import io
import re
import secrets
import shutil
import tempfile
import weakref
from collections.abc import Iterable, Sequence
from copy import copy
from pathlib import Path, PurePosixPath
from threading import Lock
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from converter.app.storage.cache import RecentCache
from converter.errors import Ge06Error
from converter.wording import Message
from converter.wording.display import printable

_FILES_KEPT = 200
_NAME_LENGTH = 200
_SEPARATORS = re.compile(r"[/\\]")


class StoredFile:
    def __init__(self, name: str, content: bytes = b"", *, is_sample: bool = False) -> None:
        self.id = secrets.token_hex(8)
        self.place = _place(name)
        """Its path within a dropped folder, as the page gave it."""
        self.name = self.place.name
        self.size = 0
        self.is_sample = is_sample
        self.path: Path | None = None
        """The path of a copy on disk, if one was needed."""
        self.parts: dict[str, StoredFile] = {}
        """The files that came together in this one upload."""
        self._start = 0
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._lock = Lock()
        # The parts of an upload share its lock, so the file is open while any of them is in use.
        weakref.finalize(self._lock, self._file.close)
        self.write_at(0, content)

    def open(self) -> io.BufferedRandom:
        """Open the file with a position of its own, since two jobs may read it at once."""
        return io.BufferedRandom(_Cursor(self), buffer_size=1 << 16)

    def divide(self, places: Sequence[str], sizes: Sequence[int]) -> list["StoredFile"]:
        """Split an upload into its files. They share its handle, so there may be thousands."""
        if len(places) != len(sizes) or sum(sizes) != self.size or min(sizes, default=-1) < 0:
            raise Ge06Error(Message("The files changed while they were read. Drop them again."))
        parts, start = {}, 0
        for number, (place, size) in enumerate(zip(places, sizes, strict=True)):
            part = copy(self)
            part.id, part.place, part.parts = f"{self.id}.{number}", _place(place), {}
            part.name, part.size, part._start = part.place.name, size, start
            parts[part.id], start = part, start + size
        self.parts = parts
        return list(parts.values())

    def read(self) -> bytes:
        return self.read_at(0, self.size)

    def read_at(self, position: int, count: int) -> bytes:
        with self._lock:
            self._file.seek(self._start + position)
            return self._file.read(max(0, min(count, self.size - position)))

    def copy_to(self, path: Path) -> Path:
        path.parent.mkdir(parents=True, exist_ok=True)
        with self.open() as content, path.open("xb") as file:
            shutil.copyfileobj(content, file)
        return path

    def write_zip(self, paths: Iterable[Path], folder: Path) -> None:
        """Fill this file with a ZIP of the files, named from inside the folder."""
        with self.open() as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
            for path in paths:
                archive.write(path, path.relative_to(folder))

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
        upload = self._files.get(identifier.partition(".")[0])
        if file := upload and (upload.parts.get(identifier) if "." in identifier else upload):
            return file
        raise Ge06Error(Message("The app no longer has that file; drop it again."))


def _place(name: str) -> PurePosixPath:
    names = [printable(one)[-_NAME_LENGTH:] for one in _SEPARATORS.split(name) if one.strip(".")]
    return PurePosixPath(*names or ["file"])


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
