"""Reads the TOML that users write, which is profiles and maps."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, TypeVar

from converter import limits
from converter.errors import Ge06Error
from converter.formats.source import File, open_source
from converter.names import hint
from converter.wording.display import excerpt
from converter.wording.phrases import listing

T = TypeVar("T")

_CURLY = re.compile("[\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb]")


class SettingError(Exception):
    """What is wrong with an entry. `blaming` adds where it stands."""


@contextmanager
def blaming(place: str) -> Iterator[None]:
    try:
        yield
    except SettingError as error:
        raise Ge06Error(f"{place}: {error}.") from error


def read_document(file: File) -> dict[str, Any]:
    with open_source(file) as source:
        if source.size > limits.TOML_BYTES:
            remedy = "Check that this is the right file"
            raise limits.exceeded(source.name, "the size in bytes", limits.TOML_BYTES, remedy)
        content = source.peek(-1)
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeError as error:
        curly = _curly_quotes(content.decode("cp1252", "replace"))
        raise SettingError(f"save the file as UTF-8{curly and f'; also, {curly}'}") from error
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        line = re.search(r"at line (\d+)", str(error))
        curly = _curly_quotes(text, int(line[1])) if line else _curly_quotes(text)
        raise SettingError(curly or f"this is not TOML: {error}") from error


def refuse_other_keys(table: Mapping[str, object], *known: str) -> None:
    for key in table:
        if key not in known:
            raise SettingError(f"{excerpt(key)} is not known here{hint(key, known, 0.5)}")


def choice_in(table: Mapping[str, object], key: str, choices: Sequence[T]) -> T | None:
    """The value of an optional key that has only a few."""
    if key not in table:
        return None
    if table[key] not in choices:
        quoted = (f'"{choice}"' for choice in choices)
        raise SettingError(f"{key} must be {listing(quoted, 'or')}")
    return choices[choices.index(table[key])]


def _curly_quotes(text: str, only_line: int | None = None) -> str:
    for number, line in enumerate(text.split("\n"), 1):
        if only_line in (None, number) and _CURLY.search(line.partition("#")[0]):
            return f'line {number} has curly quotes; type straight ones (") in a plain text editor'
    return ""
