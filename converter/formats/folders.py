"""Finds the files of notices in a folder, among whatever else an office keeps there."""

import os
import re
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path, PurePath
from typing import Literal, NamedTuple

from converter.errors import Ge06Error, cannot_read
from converter.formats.recognition import WORKBOOK_SUFFIXES, has_notice_markup
from converter.formats.source import File, Source, name_of, open_source
from converter.formats.workbook import is_own_table
from converter.wording import Message

Content = Literal["markup", "workbook", "other"]
"""Whether a file has notices as text or XML, or as a workbook."""


class DatedFile(NamedTuple):
    file: File
    """A path, or a copy in memory. Either can be read again."""
    name: str
    day: date | None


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
        raise cannot_read(error.filename, error)

    def walk() -> Iterator[Path]:
        for parent, folders, names in os.walk(folder, onerror=refuse):
            yield from (Path(parent, name) for name in names)
            yield from filter(Path.is_symlink, (Path(parent, name) for name in folders))

    return sorted(walk(), key=lambda path: (name_order(path.as_posix()), path.as_posix()))


def holds_notices(path: Path, *, workbooks: bool = False) -> bool:
    """Whether a file has notices, even a damaged one. A backup or temporary file does not count.

    A file that cannot be opened may have some, so it counts, and reading it gives the error.
    """
    if _is_a_leftover(path.name) or not os.path.isfile(path):  # noqa: PTH113
        return False
    is_opened = False
    try:
        with open_source(path) as source:
            is_opened = True
            return content_of(source) != "other" if workbooks else has_notice_markup(source)
    except Ge06Error:
        return not is_opened


def content_of(source: Source) -> Content:
    """What a file holds, judged by its start."""
    name = PurePath(source.name).name
    if _is_a_leftover(name):
        return "other"
    if has_notice_markup(source):
        return "markup"
    is_workbook = name.lower().endswith(WORKBOOK_SUFFIXES) and not is_own_table(source)
    return "workbook" if is_workbook else "other"


def _is_a_leftover(name: str) -> bool:
    return name.lower().endswith((".bak", ".tmp")) or name.startswith("~$")


def in_date_order(files: Iterable[DatedFile]) -> list[DatedFile]:
    """Sort by date, and then by name. A file with no date follows the one before it by name."""
    by_name = sorted(files, key=lambda file: name_order(file.name))
    days, day = [], date.min
    for file in by_name:
        days.append(day := file.day or day)
    return [file for _, file in sorted(zip(days, by_name, strict=True), key=lambda pair: pair[0])]


def undated(previous: DatedFile | None) -> Message:
    """Says where a file with no date comes in the order."""
    if previous is None:
        return Message("this file has no valid t_d_sent; it is entered first")
    return Message(
        "this file has no valid t_d_sent; it is entered after {previous}", previous=previous.name
    )


def name_order(name: str) -> list[tuple[str, int]]:
    """A sort key that ignores case and compares numbers as numbers, so that 2 comes before 10."""
    parts = re.findall(r"([^0-9]*)([0-9]{0,30})", name.casefold())
    return [(text, int(digits or -1)) for text, digits in parts]
