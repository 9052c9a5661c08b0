"""Decides whether an output may take the place of a file."""

import errno
import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from converter.errors import Ge06Error
from converter.formats.source import (
    HEADER_BYTES,
    File,
    bytes_of,
    is_register,
    lock_file_of,
    name_of,
    open_path,
)
from converter.wording import ByInterface, Message, Option


def check_path(name: str, inputs: Iterable[File], *, replace: bool) -> None:
    """Refuse a name that cannot be written, or whose file must stay."""
    _check_name(name)
    path = Path(os.path.realpath(name))
    if not path.exists():
        path.parent.stat()  # It raises if the folder is absent too.
        return
    if not path.is_file():
        raise Ge06Error(
            Message("Cannot write {file}: it is a folder or a device; name a file.", file=name)
        )
    _refuse_an_input(name, path, inputs)
    if _holds_a_register(path):
        raise Ge06Error(
            Message(
                "{file} is a register, which is never overwritten; choose another name.", file=name
            )
        )
    # Only Windows stops a program from replacing an open file; elsewhere Excel's next save wins.
    if lock := lock_file_of(name):
        raise Ge06Error(
            Message(
                "{file} is open in Excel or LibreOffice; close it, or delete {lock}.",
                file=name,
                lock=lock,
            )
        )
    if not replace:
        raise _needs_force(name)
    if not path.stat().st_mode & 0o222:
        raise Ge06Error(
            Message("Cannot write {file}: it is read-only; choose another name.", file=name)
        )


def check_stream(name: str, stream: BinaryIO, inputs: Iterable[File]) -> None:
    """Refuse an open file that takes no writing, or that is also being read."""
    if not hasattr(stream, "write") or not getattr(stream, "writable", lambda: True)():
        raise OSError(Message('it is not open for writing; open it with "wb"'))
    _refuse_an_input(name, stream, inputs)


def _holds_a_register(path: Path) -> bool:
    with suppress(PermissionError), open_path(path) as file:
        return is_register(file.read(HEADER_BYTES))
    return False


def _check_name(name: str) -> None:
    """Refuse a final dot or space, which Windows drops, and a colon, which hides a stream."""
    last = Path(name).name
    if sys.platform == "win32" and (":" in last or last.endswith((".", " "))):
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL), name)


def _needs_force(name: str) -> Ge06Error:
    command = Message(
        "{file} exists and may hold your work; give {force} to replace it.",
        file=name,
        force=Option("force"),
    )
    page = Message("{file} exists and may hold your work; choose another name.", file=name)
    return Ge06Error(ByInterface(command=command, page=page))


def _refuse_an_input(name: str, target: File, inputs: Iterable[File]) -> None:
    if any(_is_same_file(target, source) for source in inputs):
        raise Ge06Error(
            Message(
                "{file} is also an input, which is never overwritten; choose another name.",
                file=name,
            )
        )


def _is_same_file(target: File, source: File) -> bool:
    if not isinstance(source, str | os.PathLike):
        if source is target:
            return source.seekable()  # A connection may well carry both.
    elif name_of(source) == "-":
        source = bytes_of(sys.stdin)
    elif isinstance(target, Path) and _spelt_out(source) == _spelt_out(target):
        return True
    identity = _identity(target)
    return identity is not None and identity == _identity(source)


def _spelt_out(path: str | os.PathLike[str]) -> str:
    return os.path.normcase(os.path.realpath(path))


def _identity(file: File) -> tuple[int, ...] | None:
    """What tells an ordinary file from others, whether it is named or open.

    Some network drives give every file one number (cpython#74665), so that is not enough.
    """
    try:
        status = os.stat(file if isinstance(file, str | os.PathLike) else file.fileno())  # noqa: PTH116
    except (OSError, ValueError, AttributeError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns
