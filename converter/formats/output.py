"""Writes a file completely or not at all."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from converter.errors import Ge06Error, describe_os_error


@contextmanager
def staged(name: str, inputs: Iterable[str] = (), *, replace: bool = True) -> Iterator[BinaryIO]:
    """A temporary file that takes the name only if the block ends without an exception."""
    try:
        if name == "-":
            with _for_standard_output() as file:
                yield file
        else:
            path = Path(os.path.realpath(name))
            if path.exists():
                _check_replaceable(name, path, inputs, replace=replace)
            with _beside(path) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Ge06Error(f"Cannot write {name}: {describe_os_error(error)}.") from error


def _check_replaceable(name: str, path: Path, inputs: Iterable[str], *, replace: bool) -> None:
    if not path.is_file():
        raise Ge06Error(f"Cannot write {name}: it is a folder or a device; name a file.")
    if any(Path(source).exists() and path.samefile(source) for source in inputs):
        raise Ge06Error(
            f"{name} is also an input, which is never overwritten; choose another name."
        )
    # Only Windows stops a program from replacing an open file; elsewhere Excel's next save wins.
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.lexists(path.with_name(lock)):
            raise Ge06Error(f"{name} is open in Excel or LibreOffice; close it, or delete {lock}.")
    if not replace:
        raise Ge06Error(f"{name} exists and may hold your edits; give --force to replace it.")
    if not path.stat().st_mode & 0o222:
        raise Ge06Error(f"Cannot write {name}: it is read-only; choose another name.")


@contextmanager
def _beside(path: Path) -> Iterator[BinaryIO]:
    temporary = path.with_name(f".ge06-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            with suppress(OSError):  # A new file has no mode to keep, and some drives have none.
                shutil.copymode(path, temporary)
            yield file
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def _for_standard_output() -> Iterator[BinaryIO]:
    with tempfile.TemporaryFile() as file:
        yield file
        file.seek(0)
        shutil.copyfileobj(file, sys.stdout.buffer)
        sys.stdout.buffer.flush()
