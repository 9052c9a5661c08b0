"""Reads a condition such as `t_freq_assgn=694..790`, and tests notices with it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from fnmatch import translate
from functools import lru_cache
from typing import Any, NamedTuple

from converter.errors import UsageError
from converter.formats.toml import SettingError
from converter.kinds.base import Kind
from converter.kinds.choices import Choice
from converter.kinds.coordinates import Angle
from converter.kinds.numbers import Number
from converter.kinds.text import Symbol
from converter.kinds.times import Date, Hours
from converter.model import Coordinate, Item, Notice, Value
from converter.selection.columns import NUMBER, SITE_KEYS, Column, parse_column
from converter.selection.places import PLACE_TESTS
from converter.specification.dictionary import entries, kind_of
from converter.wording import Message, Option, Typed
from converter.wording.catalogue import Code

Where = str | Iterable[str]
"""One condition or several, as the user typed them."""

_CONDITION = re.compile(r"([^=!<>]+)(!?)=([^=<>].*|)", re.DOTALL)
_TEXT_SEPARATOR = re.compile(r"[,;](?!\s)")  # In "BERN, OST" the comma is part of the name.
_WITH_DASH = re.compile(r"([0-9.]+) *[-\u2013] *([0-9.]+)")
_NEXT_CONDITION = re.compile(r";(?=[^;]*[=<>])")
_RANGE = ".."


class Condition(NamedTuple):
    text: str
    holds: Callable[[Notice], bool]
    keys: tuple[str, ...] = ()
    """The keys or paths that it reads."""
    column: Column | None = None
    names: tuple[str, ...] = ()
    """The exact texts that it lists, where a mistyped one would still leave notices selected."""


def parse_conditions(where: Where) -> tuple[Condition, ...]:
    """Raises `UsageError` for the first condition that is wrong."""
    conditions = []
    for typed in as_texts(where):
        try:
            conditions.append(parse_condition(typed))
        except SettingError as error:
            raise wrong_option("where", typed, error) from None
    return tuple(conditions)


def split_conditions(line: str) -> list[str]:
    """The conditions on one line. A semicolon between the values of one key stays."""
    return [part for part in (one.strip(" ;") for one in _NEXT_CONDITION.split(line)) if part]


def keys_of(conditions: Iterable[Condition]) -> set[str]:
    return {key for condition in conditions for key in condition.keys}


def as_texts(given: str | Iterable[str]) -> list[str]:
    """One text or several. Command Prompt passes single quotes on, so they are removed here."""
    texts = [str(one).strip() for one in ([given] if isinstance(given, str) else given)]
    return [text[1:-1] if text[:1] == text[-1:] == "'" else text for text in texts]


def wrong_option(name: str, typed: str, error: SettingError) -> UsageError:
    option = Option(name, Typed(typed))
    return UsageError(Message("{option}: {reason}.", option=option, reason=error.reason))


def parse_condition(typed: str) -> Condition:
    match = _CONDITION.fullmatch(typed)
    if not match:
        raise SettingError(
            Message(
                "write a key, = or != and a value, as in {value}, or a range, as in {range}",
                value="t_polar=V",
                range="t_freq_assgn=694..790",
            )
        )
    name, is_negated, values = match[1].strip(), bool(match[2]), match[3].strip()
    if place_test := PLACE_TESTS.get(name.lower()):
        test = place_test(values)
        return Condition(typed, lambda n: test(n) == (not is_negated), SITE_KEYS)
    column = parse_column(name, list(PLACE_TESTS))
    holds = _test_of(column, values) if values else lambda notice: not column.items(notice)
    texts = _alternatives(column, values) if values and column.kind.free_text else []
    names = [one for one in texts if (is_negated or len(texts) > 1) and not _has_wildcard(one)]
    test = (lambda notice: not holds(notice)) if is_negated else holds
    return Condition(typed, test, column.keys, column, tuple(names))


def has_value(column: Column, wanted: Collection[Value | None]) -> Callable[[Notice], bool]:
    return lambda notice: any(item.value in wanted for item in column.items(notice))


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """A text without case and accents, for comparing."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _test_of(column: Column, typed: str) -> Callable[[Notice], bool]:
    kind = column.kind
    values: set[Value] = set()
    ranges, patterns = [], []
    for one in _alternatives(column, typed):
        if kind.free_text or one == "*" or (_has_wildcard(one) and not isinstance(kind, Number)):
            patterns.append(translate(folded(one).replace("[", "[[]")))
        elif _RANGE in one and isinstance(kind, Number | Angle | Date | Hours | Symbol):
            ranges.append(_range(column, one))
        else:
            values.add(_value(column, one))
    pattern = re.compile("|".join(patterns)) if patterns else None

    def matches(item: Item, notice: Notice) -> bool:
        if pattern and pattern.match(folded(item.text)):
            return True
        value = item.value if notice.form_name else kind.read(item.text).value
        if value is None or value in values:
            return value is not None
        return any(is_inside(_ordered(value)) for is_inside in ranges)

    return lambda notice: any(matches(item, notice) for item in column.items(notice))


def _has_wildcard(text: str) -> bool:
    return "*" in text or "?" in text


def _alternatives(column: Column, typed: str) -> list[str]:
    if column.kind.free_text:
        pieces = _TEXT_SEPARATOR.split(typed)
    elif "," in typed and isinstance(column.kind, Number | Angle) and column.name != NUMBER:
        raise SettingError(
            Message(
                "a comma in a number is ambiguous; write a decimal point, as in {decimal}, or "
                "put ; between several numbers",
                decimal="651.675",
            )
        )
    else:
        pieces = re.split("[,;]", typed)
    if not all(piece.strip() for piece in pieces):
        raise SettingError(Message("one of the values is empty; remove the extra separator"))
    return [piece.strip() for piece in pieces]


def _value(column: Column, typed: str) -> Value:
    if isinstance(column.kind, Number) and (match := _WITH_DASH.fullmatch(typed)):
        raise SettingError(
            Message("write a range as {example}", example=_RANGE.join(match.groups()))
        )
    reading = column.kind.read(typed)
    if reading.code is Code.UNKNOWN_CODE and column.name != "t_notice_type":
        reading = _strict_kind(column).read(typed)
    if reading.value is None or (reading.code and column.name == NUMBER):
        raise SettingError(reading.about(column.name))
    return reading.value


def _strict_kind(column: Column) -> Kind:
    """A mistyped code would select nothing or, with `!=`, everything. So it is refused."""
    key = column.name.rpartition("/")[2]
    return kind_of(key) if key in entries() and isinstance(column.kind, Choice) else column.kind


def _range(column: Column, typed: str) -> Callable[[Any], bool]:
    start, _, end = typed.partition(_RANGE)
    if not (start.strip() or end.strip()) or end.startswith("."):
        raise SettingError(Message("write a range as {example}", example="694..790"))
    low, high = (_ordered(_value(column, one)) if one.strip() else None for one in (start, end))
    if low is not None and high is not None and low > high:
        raise SettingError(Message("write the lower end of the range first"))
    return lambda value: (low is None or low <= value) and (high is None or value <= high)


def _ordered(value: Value) -> Any:
    """A value in a form that can be compared with others of its kind."""
    return value.seconds if isinstance(value, Coordinate) else value
