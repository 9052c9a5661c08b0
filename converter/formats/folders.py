"""Finds the files of notices in a folder, among whatever else an office keeps there."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from converter.errors import Ge06Error, describe_os_error
from converter.formats.recognition import has_notice_markup
from converter.formats.source import open_source
from converter.wording import Message


def files_in(folder: Path) -> list[Path]:
    """The files of a folder and its subfolders, in the order of their names."""

    def refuse(error: OSError) -> None:
        reason = describe_os_error(error)
        raise Ge06Error(
            Message("Cannot read {file}: {reason}.", file=error.filename, reason=reason)
        )

    def walk() -> Iterator[Path]:
        for parent, _, names in os.walk(folder, onerror=refuse):
            yield from (Path(parent, name) for name in names)

    return sorted(filter(Path.is_file, walk()), key=lambda path: name_order(path.as_posix()))


def holds_notices(path: Path) -> bool:
    """Whether a file is text or XML with notices, even a damaged one. A backup copy is not."""
    if path.suffix.lower() == ".bak":
        return False
    with open_source(path) as source:
        return has_notice_markup(source)


def name_order(name: str) -> list[tuple[str, int]]:
    """A sort key that ignores case and compares numbers as numbers, so that 2 comes before 10."""
    parts = re.findall(r"([^0-9]*)([0-9]{0,30})", name.casefold())
    return [(text, int(digits or -1)) for text, digits in parts]
