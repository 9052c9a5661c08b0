"""A map's `[source]`: how its tables are read and joined, and which rows make notices."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from converter.formats.toml import SettingError, choice_in, refuse_other_keys
from converter.importing.maps.figures import DateOrder, DecimalMark
from converter.importing.maps.map_errors import locating_map_errors
from converter.importing.maps.matching import Bounds, ValueSet, comparable
from converter.importing.maps.toml_values import listed, number_of, text_of, with_texts
from converter.wording import ByInterface, Message

_JOIN_NAME = re.compile(r"\w[\w -]*")
_BARE_FILE_NAME = re.compile(r'[^\x00-\x1f/\\:*?"<>|]*[^\x00-\x1f/\\:*?"<>|. ]')

Parsers = Mapping[str, Callable[[Any], object]]


@dataclass(frozen=True)
class TableOptions:
    """Where the rows are in a file. What is None is found from the file."""

    sheet: str | None = None
    header_row: int | None = None
    encoding: str | None = None
    separator: str | None = None

    @property
    def part(self) -> str:
        """The table of the map in which these options are."""
        return "source"


@dataclass(frozen=True, kw_only=True)
class Join(TableOptions):
    name: str
    file: str | None = None
    on: Mapping[str, str]
    """Each of our columns, with the column of the other table that must equal it."""
    optional: bool = False
    """A row may well have no match."""

    @property
    def part(self) -> str:
        return f"source.join.{self.name}"

    @property
    def is_to_itself(self) -> bool:
        return self.file is None and self.sheet is None

    def has(self, column: str) -> bool:
        """Whether a column, such as `tx:Site`, is one of this join's."""
        prefix, colon, _ = column.partition(":")
        return bool(colon) and comparable(prefix) == comparable(self.name)


@dataclass(frozen=True, kw_only=True)
class SourceOptions(TableOptions):
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    empty: ValueSet = field(default_factory=ValueSet)
    only: Mapping[str, ValueSet] = field(default_factory=dict)
    group_by: tuple[str, ...] = ()
    distinct: bool = False
    joins: tuple[Join, ...] = ()

    @property
    def columns(self) -> list[str]:
        """The columns that choose, group and join the rows."""
        return [*self.only, *self.group_by, *(ours for join in self.joins for ours in join.on)]


def parse_source(name: str, written: Mapping[str, Any]) -> SourceOptions:
    """The `[source]` of the map `name`."""
    parsers: Parsers = {
        **_OF_A_TABLE,
        "decimal": lambda _: choice_in(written, "decimal", get_args(DecimalMark)),
        "dates": lambda _: choice_in(written, "dates", get_args(DateOrder)),
        "empty": parse_empty,
        "only": _only,
        "group_by": lambda names: tuple(_column(name) for name in listed(names)),
        "distinct": _switch,
        "join": _tables_of_joins,
    }
    settings = _parsed(name, "source", written, parsers)
    joins = [_join(name, *entry) for entry in settings.pop("join", {}).items()]
    return SourceOptions(**settings, joins=tuple(joins))


def source_data(written: Mapping[str, Any]) -> dict[str, Any]:
    """A valid `[source]` or join, with a list wherever one is allowed, and values as texts."""
    data = dict(written)
    for key, value in written.items():
        if key in ("empty", "group_by"):
            data[key] = with_texts(listed(value))
        elif key == "only":
            data[key] = {column: with_texts(listed(kept)) for column, kept in value.items()}
        elif key == "join":
            data[key] = {name: source_data(join) for name, join in value.items()}
        elif key not in ("header_row", "distinct", "optional"):
            data[key] = with_texts(value)
    return data


def parse_empty(written: object) -> ValueSet:
    return ValueSet(map(text_of, listed(written)))


def _parsed(name: str, part: str, written: Mapping[str, Any], parsers: Parsers) -> dict[str, Any]:
    with locating_map_errors(name, part):
        refuse_other_keys(written, *parsers)
    settings = {}
    for key, value in written.items():
        with locating_map_errors(name, part, key):
            settings[key] = parsers[key](value)
    return settings


def _join(map_name: str, name: str, written: Mapping[str, Any]) -> Join:
    parsers = {**_OF_A_TABLE, "file": _file_name, "on": _on, "optional": _switch}
    settings = _parsed(map_name, f"source.join.{name}", {"on": None, **written}, parsers)
    return Join(name=name, **settings)


def _tables_of_joins(written: object) -> object:
    if not (isinstance(written, dict) and all(isinstance(one, dict) for one in written.values())):
        raise SettingError(Message("give each join a name, as in [source.join.sites]"))
    if not all(map(_JOIN_NAME.fullmatch, written)):
        raise SettingError(Message("the name of a join has only letters, digits and hyphens"))
    if len(set(map(comparable, written))) < len(written):
        raise SettingError(Message("two joins have the same name; rename one"))
    return written


def _file_name(written: object) -> str:
    if not _BARE_FILE_NAME.fullmatch(name := text_of(written)):
        raise SettingError(
            Message("give a file's name with no folder, and put that file beside the main table")
        )
    return name


def _on(written: object) -> dict[str, str]:
    if not (isinstance(written, dict) and written):
        raise SettingError(
            ByInterface(
                command=Message(
                    'write on = {{ "Site" = "id" }}, with the column of the main table first'
                ),
                page=Message("choose the columns that must be equal in the two tables"),
            )
        )
    return {_column(ours): _column(theirs) for ours, theirs in written.items()}


def _column(written: object) -> str:
    return text_of(written).strip("{}")


def _header_row(written: object) -> int:
    if type(written) is not int or written < 0:
        raise SettingError(Message("it must be the number of a row, or 0 if there are no headings"))
    return written


def _separator(written: object) -> str:
    separator = "\t" if written in ("tab", "\\t") else written
    if not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n\0':
        raise SettingError(Message('it must be one character, such as ";", or "tab"'))
    return separator


def _switch(written: object) -> bool:
    if not isinstance(written, bool):
        raise SettingError(Message("it must be true or false, with no quotes"))
    return written


def _only(written: object) -> dict[str, ValueSet]:
    if not isinstance(written, dict):
        raise SettingError(
            Message('write only = {{ "Column" = "value" }}, or give a list of values')
        )
    return {
        column: ValueSet(
            (text_of(value) for value in listed(kept) if not isinstance(value, dict)),
            (_bounds(value) for value in listed(kept) if isinstance(value, dict)),
        )
        for column, kept in written.items()
    }


def _bounds(written: Mapping[str, object]) -> Bounds:
    refuse_other_keys(written, "min", "max")
    low, high = (number_of(end, written[end]) if end in written else None for end in ("min", "max"))
    if not written or (low is not None and high is not None and low > high):
        raise SettingError(
            Message("write a range as {{ min = 470, max = 862 }}, the lower end first")
        )
    return Bounds(low, high)


_OF_A_TABLE: Parsers = {
    "sheet": text_of,
    "header_row": _header_row,
    "encoding": text_of,
    "separator": _separator,
}
