"""The table of each notice type: its sections, its keys, and when each is required."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from typing import Any

from converter.kinds.base import Kind, Reading, Readings
from converter.model import Item, Notice, Place, Raw, Record, Section, Supply
from converter.names import AZIMUTHS, azimuth_key
from converter.specification.dictionary import Entry, entries, kind_of
from converter.specification.files import MAPPINGS, read_toml
from converter.wording import Message

G_TYPES = tuple(sorted(path.stem for path in (MAPPINGS / "notices").glob("*.toml")))
T_TYPES = tuple(name for name, table in read_toml("t_notices").items() if "twin" in table)
NOTICE_TYPES = G_TYPES + T_TYPES


class AnnexColumn(IntEnum):
    """The position of a mark in a row of a table."""

    ARTICLE_4 = 0
    ARTICLE_5 = 1
    SECONDARY = 2

    @property
    def phrase(self) -> Message:
        return {
            AnnexColumn.ARTICLE_4: Message("under article 4"),
            AnnexColumn.ARTICLE_5: Message("under article 5"),
            AnnexColumn.SECONDARY: Message("for a secondary service"),
        }[self]


@dataclass(slots=True, eq=False)
class AnnexRow:
    """A key or section as one notice type uses it."""

    name: str
    entry: Entry
    marks: tuple[str, ...]
    rank: int
    """The row's position in the canonical order of its section."""
    repeats: bool

    @property
    def label(self) -> str:
        return str(self.entry["label"])

    @property
    def condition(self) -> str:
        return str(self.entry["condition"])

    @property
    def in_circular(self) -> bool:
        return bool(self.entry.get("in_circular", True))

    def is_marked(self, mark: str, columns: frozenset[AnnexColumn]) -> bool:
        return _all_are(self.marks, mark, columns)


@cache
def _all_are(marks: tuple[str, ...], mark: str, columns: frozenset[AnnexColumn]) -> bool:
    return all(marks[column] == mark for column in columns)


@dataclass(slots=True, eq=False)
class Field(AnnexRow):
    kind: Kind
    read: Callable[[Raw], Reading]

    @property
    def is_prose(self) -> bool:
        return bool(self.entry.get("prose"))

    def new_item(self, raw: Raw, place: Place, supplied: Supply | None = None) -> Item:
        reading = self.read(raw)
        return Item(self.name, raw, place, reading.value, reading.text, supplied)


@dataclass(slots=True, eq=False)
class SectionTable(AnnexRow):
    fields: dict[str, Field] = field(default_factory=dict)
    tables: dict[str, SectionTable] = field(default_factory=dict)

    @property
    def is_by_azimuth(self) -> bool:
        return bool(next(iter(self.fields.values())).entry.get("by_azimuth"))

    def row(self, name: str) -> AnnexRow:
        return self.fields.get(name) or self.tables[name]

    def rows(self) -> list[AnnexRow]:
        return [*self.fields.values(), *self.tables.values()]

    def walk(self, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], SectionTable]]:
        """This table and those in it, each with the names of the sections that lead to it."""
        yield path, self
        for table in self.tables.values():
            yield from table.walk((*path, table.name))

    def pair(self, section: Section) -> list[tuple[Section, SectionTable]]:
        """A section and those in it, each with its table. Carried sections are left out."""
        pairs = [(section, self)]
        for child in section.sections:
            if table := self.tables.get(child.name):
                pairs += table.pair(child)
        return pairs

    def rank_of(self, name: str) -> int:
        """A key's or section's place in canonical order. What is carried comes last."""
        row = self.fields.get(name) or self.tables.get(name)
        return row.rank if row else len(self.fields) + len(self.tables)

    def arrange(self, section: Section) -> None:
        """Put a section in canonical order. Repeated and carried items keep theirs."""
        section.items.sort(key=lambda item: self.rank_of(item.key))
        section.sections.sort(key=lambda child: self.rank_of(child.name))


@dataclass(frozen=True, slots=True, eq=False)
class Form:
    name: str
    title: str
    table: SectionTable
    annex: int | None
    """The annex that specifies the form; None for T11-T14, which CR/261 does not specify."""
    twin: str
    provision: str
    """The type's provision of Article 11 of the Radio Regulations."""
    own_lists: frozenset[str]
    """The keys whose codes this type lists itself."""

    @property
    def is_ge06(self) -> bool:
        return self.annex is not None


@cache
def form_of(name: str) -> Form:
    if name in G_TYPES:
        written = read_toml(f"notices/{name}")
        twin = next(old for old in T_TYPES if read_toml("t_notices")[old]["twin"] == name)
    else:
        twin = read_toml("t_notices")[name]["twin"]
        written = _derive_t_tables(name, read_toml(f"notices/{twin}"))
    codes = written["codes"] | {"t_notice_type": [name]}
    table = SectionTable("NOTICE", entries()["NOTICE"], ("X",) * len(AnnexColumn), 0, repeats=False)
    _fill(table, written, codes, lenient=name in T_TYPES)
    title, annex, provision = written["title"], written["annex"], written["provision"]
    return Form(name, title, table, annex, twin, provision, frozenset(codes))


def form_for(record: Record) -> Form | None:
    """A record's form; None for HEAD, TAIL and a notice that is carried unchecked."""
    return form_of(record.form_name) if isinstance(record, Notice) and record.form_name else None


@cache
def file_table(name: str) -> SectionTable:
    """The table of HEAD or TAIL."""
    table = SectionTable(name, entries()[name], ("X",) * len(AnnexColumn), 0, repeats=False)
    _fill(table, read_toml("file"), {}, lenient=False)
    return table


@cache
def marked(table: SectionTable, columns: frozenset[AnnexColumn], mark: str) -> frozenset[str]:
    """The names that have this mark in every one of the columns."""
    return frozenset(row.name for row in table.rows() if row.is_marked(mark, columns))


def t_only(name: str) -> dict[str, list[str]]:
    """The items of a T type that its twin does not have, by section."""
    return dict(read_toml("t_notices")[name].get("dropped", {}))


def t_only_codes(name: str) -> dict[str, list[str]]:
    """The codes of a T type that its twin does not have, by key."""
    tables = read_toml("t_notices")
    return dict(tables["all"]["codes"] | tables[name].get("codes", {}))


def _derive_t_tables(name: str, twin: Mapping[str, Any]) -> dict[str, Any]:
    common, own = read_toml("t_notices")["all"], read_toml("t_notices")[name]
    new = {*common["new"], *own.get("new", ())}
    tables: dict[str, Any] = {**twin, "annex": None}
    for section in filter(str.isupper, {*twin, *t_only(name)}):
        rows = dict.fromkeys(t_only(name).get(section, ()))
        tables[section] = {
            key: (row if isinstance(row, dict) else {})
            | {"use": "X X X" if key in common["required"] else "O O O", "in_circular": False}
            for key, row in (twin.get(section, {}) | rows).items()
            if f"{section}/{key}" not in new
        }
    more = t_only_codes(name)
    tables["codes"] = {
        key: [code for code in (*codes, *more.get(key, ())) if code not in common["without_codes"]]
        for key, codes in twin["codes"].items()
        if key != "t_nat_srv"  # The short list of G11 is for the GE06 bands only.
    }
    return tables


def _fill(
    table: SectionTable,
    written: Mapping[str, Any],
    codes: Mapping[str, list[str]],
    *,
    lenient: bool,
) -> None:
    for name, row in written[table.name].items():
        overrides = row if isinstance(row, dict) else {"use": row}
        entry = {**entries()[name], **overrides}
        marks, repeats = tuple(entry["use"].split()), entry.get("repeats", False)
        if name.isupper():
            table.tables[name] = SectionTable(name, entry, marks, len(table.tables), repeats)
            _fill(table.tables[name], written, codes, lenient=lenient)
            continue
        allowed = codes.get(name) or codes.get(entry.get("like", ""))
        is_lenient = lenient and name != "t_notice_type"
        kind, read = _reader(name, tuple(allowed) if allowed else None, lenient=is_lenient)
        by_azimuth = [azimuth_key(name, azimuth) for azimuth in AZIMUTHS]
        for key in by_azimuth if entry.get("by_azimuth") else [name]:
            table.fields[key] = Field(key, entry, marks, len(table.fields), repeats, kind, read)


@cache
def _reader(
    key: str, codes: tuple[str, ...] | None, *, lenient: bool
) -> tuple[Kind, Callable[[Raw], Reading]]:
    kind = kind_of(key, codes, lenient=lenient)
    return kind, Readings(kind).__getitem__
