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
from converter.names import suggesting
from converter.wording import Argument, Listing, Message, Typed, Wording

T = TypeVar("T")

_CURLY = re.compile("[\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb]")

# What tomllib says about the common mistakes, and what we say instead.
_COMMON_FAULTS = {
    "Cannot overwrite a value|Duplicate inline table key": Message(
        "a key is given twice; remove one of them"
    ),
    "Cannot declare .* twice": Message("a [heading] is given twice; join the two parts"),
    "Unescaped|Invalid hex value": Message(
        "a backslash cannot be inside double quotes; use single quotes, as in 'C:\\data'"
    ),
    r"Illegal character '\\n'|Unterminated string|Expected \"'\"|invalid character '\\n'": Message(
        "a closing quote is missing; add it"
    ),
    "Invalid value|Expected newline or end|Invalid date": Message(
        'a value cannot be read; put text in quotes, as in "SUI", and write a number as 1.5'
    ),
    "Expected '=' after a key": Message(
        'a line must be key = value; put a key with / or a space in quotes, as in "ANTENNA/t_polar"'
    ),
    "Unclosed array|Unclosed inline table|Expected '\\]": Message(
        "a closing bracket or a comma is missing; add it"
    ),
    "Invalid statement|Invalid initial character": Message(
        "a key is missing; write key = value, or start a comment with #"
    ),
}


class SettingError(Exception):
    """What is wrong with an entry. `locating_errors` adds its place."""

    def __init__(self, reason: Argument) -> None:
        super().__init__(str(reason))
        self.reason = reason


class PlacedError(Ge06Error):
    """A wrong entry of a profile or a map. The `reason` is complete without the `place`."""

    def __init__(self, place: Argument, reason: Argument) -> None:
        super().__init__(Message("{place}: {reason}.", place=place, reason=reason))
        self.place = place
        self.reason = reason

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.place, self.reason)


@contextmanager
def locating_errors(place: Argument) -> Iterator[None]:
    try:
        yield
    except SettingError as error:
        raise PlacedError(place, error.reason) from error


def read_document(file: File) -> dict[str, Any]:
    with open_source(file) as source:
        if source.size > limits.TOML_BYTES:
            what = Message("the size in bytes")
            remedy = Message("Check that this is the right file")
            raise limits.exceeded(source.name, what, limits.TOML_BYTES, remedy)
        content = source.peek(-1)
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeError as error:
        reason = Message("save the file as UTF-8")
        if curly := _curly_quotes(content.decode("cp1252", "replace")):
            reason = Message("save the file as UTF-8; also, {fault}", fault=curly)
        raise SettingError(reason) from error
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        line = re.search(r"at line (\d+)", str(error))
        curly = _curly_quotes(text, int(line[1])) if line else _curly_quotes(text)
        number = int(line[1]) if line else text.rstrip().count("\n") + 1
        raise SettingError(curly or _explained(str(error), number)) from error


def refuse_other_keys(table: Mapping[str, object], *known: str) -> None:
    for key in table:
        if key not in known:
            unknown = Message("{key} is not known here", key=Typed(key))
            raise SettingError(suggesting(unknown, key, known, 0.5))


def choice_in(table: Mapping[str, object], key: str, choices: Sequence[T]) -> T | None:
    """The value of an optional key that has only a few."""
    if key not in table:
        return None
    if table[key] not in choices:
        quoted = Listing((f'"{choice}"' for choice in choices), "or")
        raise SettingError(Message("{key} must be {choices}", key=key, choices=quoted))
    return choices[choices.index(table[key])]


def _explained(reason: str, line: int) -> Wording:
    for pattern, fault in _COMMON_FAULTS.items():
        if re.search(pattern, reason):
            return Message("this is not TOML: in line {line}, {fault}", line=line, fault=fault)
    return Message("this is not TOML: {reason}", reason=reason)


def _curly_quotes(text: str, only_line: int | None = None) -> Wording | None:
    for number, line in enumerate(text.split("\n"), 1):
        if only_line in (None, number) and _CURLY.search(line.partition("#")[0]):
            return Message(
                'line {number} has curly quotes; type straight ones (") in a plain text editor',
                number=number,
            )
    return None
