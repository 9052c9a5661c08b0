"""Finds the files of notices in a folder, among whatever else an office keeps there."""

import os
import re
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from typing import Protocol, TypeVar

from converter.errors import Ge06Error, describe_os_error
from converter.formats.recognition import WORKBOOK_SUFFIXES, has_notice_markup
from converter.formats.source import File, name_of, open_source
from converter.formats.workbook import is_own_table
from converter.wording import Message


class Dated(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def day(self) -> date | None: ...


D = TypeVar("D", bound=Dated)


def is_folder(file: object) -> bool:
    return isinstance(file, str | os.PathLike) and file != "-" and os.path.isdir(file)  # noqa: PTH112


def notice_files(folder: File, *, workbooks: bool = False) -> tuple[list[Path], list[Path]]:
    """The files of notices in a folder and its subfolders, and the other files, both by name."""
    name = name_of(folder)
    found = {path: holds_notices(path, workbooks=workbooks) for path in files_in(Path(name))}
    if not any(found.values()):
        raise Ge06Error(Message("{folder} has no file of notices in text or XML.", folder=name))
    return [p for p in found if found[p]], [p for p in found if not found[p]]


def files_in(folder: Path) -> list[Path]:
    """The files of a folder and its subfolders, in the order of their names.

    A link to a folder could lead in a circle, so it is listed like a file and not followed.
    """

    def refuse(error: OSError) -> None:
        reason = describe_os_error(error)
        raise Ge06Error(
            Message("Cannot read {file}: {reason}.", file=error.filename, reason=reason)
        )

    def walk() -> Iterator[Path]:
        for parent, folders, names in os.walk(folder, onerror=refuse):
            yield from (Path(parent, name) for name in names)
            yield from filter(Path.is_symlink, (Path(parent, name) for name in folders))

    return sorted(walk(), key=lambda path: (name_order(path.as_posix()), path.as_posix()))


def holds_notices(path: Path, *, workbooks: bool = False) -> bool:
    """Whether a file has notices, even a damaged one. A backup or temporary file does not count.

    A file that cannot be opened may have some, so it counts, and reading it gives the error.
    """
    suffix = path.suffix.lower()
    if suffix in (".bak", ".tmp") or path.name.startswith("~$") or not os.path.isfile(path):  # noqa: PTH113
        return False
    is_opened = False
    try:
        with open_source(path) as source:
            is_opened = True
            if has_notice_markup(source):
                return True
            return workbooks and suffix in WORKBOOK_SUFFIXES and not is_own_table(source)
    except Ge06Error:
        return not is_opened


def in_date_order(files: Iterable[D]) -> list[D]:
    """Sort by date, and then by name. A file with no date follows the one before it by name."""
    by_name = sorted(files, key=lambda file: name_order(file.name))
    days, day = [], date.min
    for file in by_name:
        days.append(day := file.day or day)
    return [file for _, file in sorted(zip(days, by_name, strict=True), key=lambda pair: pair[0])]


def name_order(name: str) -> list[tuple[str, int]]:
    """A sort key that ignores case and compares numbers as numbers, so that 2 comes before 10."""
    parts = re.findall(r"([^0-9]*)([0-9]{0,30})", name.casefold())
    return [(text, int(digits or -1)) for text, digits in parts]
