"""The intermediate model: a stream of records, each a tree of sections and items.

Readers give each item its key, raw value and place. Validation adds the typed value and the
canonical text, which is all that writers look at.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import ClassVar, Literal, NamedTuple, Self, TypeVar

from converter.wording import Argument, Complaint, Wording
from converter.wording.catalogue import Code, Severity

Category = Literal["primary", "secondary"]
Supply = Literal["filled", "estimated", "changed"]
T = TypeVar("T")

NOTICES_IN_BATCH = 64


class Cell(NamedTuple):
    """A place in a workbook. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int

    @property
    def reference(self) -> str:
        return f"{column_letters(self.column)}{self.row}"


def column_letters(number: int) -> str:
    """A column's name, such as AB. Importing openpyxl's would double the start-up time."""
    letters = ""
    while number:
        number, digit = divmod(number - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * 26**place for place, c in enumerate(reversed(letters)))


@dataclass(frozen=True, slots=True)
class BadCell:
    """A cell that has content but no value that can be trusted."""

    complaint: Complaint
    code: Code = Code.BAD_CELL
    held: Stored = "#N/A"
    """What it holds all the same, which is good enough for a column of the engineer's own."""


@dataclass(frozen=True, slots=True)
class Coordinate:
    """A longitude or latitude in seconds of arc; east and north are positive."""

    seconds: int

    @property
    def degrees(self) -> float:
        return self.seconds / 3600


Place = int | Cell | None
"""A line, a cell, or the file as a whole."""

Stored = str | float | bool | date | time | timedelta
"""What a cell can hold."""

Raw = Stored | BadCell
Value = str | Decimal | bool | date | Coordinate

OwnColumns = Mapping[str, Mapping[str, Stored]]
"""The engineer's own cells: by the section that their row holds, and then by heading.

A record's own row is `""`. A linked row is a path such as `ANTENNA[2]/RX_STATION`.
"""


@dataclass(frozen=True, slots=True)
class Stamp:
    """Where a workbook came from. It passes from workbook to workbook."""

    sources: tuple[str, ...] = ()
    """The fingerprints of the files that it was made from, the earliest first."""
    register: str = ""
    """The id of the register that gave it out, if one did."""
    revision: int = 0
    workbook: str = ""
    """The id that the register gave it, which its copies share."""
    lost: bool = False
    """The workbook came from a register, but its stamp was damaged or joined with another."""
    selection: frozenset[int] | None = None
    """The numbers of the register's notices, at that revision, that the workbook was given.

    None if it was given all of them.
    """

    @property
    def is_of_a_register(self) -> bool:
        return bool(self.register) or self.lost


class Calculation(NamedTuple):
    """What ge06 calculated for a key or section, and from which inputs, all as text."""

    key: str
    values: Mapping[str, str]
    inputs: Mapping[str, str]


@dataclass(slots=True, eq=False)
class Item:
    """One key and its value. `value` stays None for an invalid or a carried item."""

    key: str
    raw: Raw
    place: Place = None
    value: Value | None = None
    text: str = ""
    supplied: Supply | None = None
    """How ge06 gave the item its value, which a workbook shows. None for a value of the input."""

    def spelt(self, respelt: Mapping[str, str]) -> str:
        """The key in another spelling. A carried key stays as it was typed."""
        return self.key if self.value is None else respelt.get(self.key, self.key)


@dataclass(slots=True, eq=False)
class Section:
    name: str
    place: Place = None
    items: list[Item] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    columns: Mapping[str, int] | None = None
    """The workbook column of each key in this section's row, whether it is filled or not."""

    def item(self, key: str) -> Item | None:
        for item in self.items:
            if item.key == key:
                return item
        return None

    def every(self, key: str) -> list[Item]:
        return [item for item in self.items if item.key == key]

    def value(self, key: str, kind: type[T]) -> T | None:
        """The value of a key, if it is present and valid."""
        for item in self.items:
            if item.key == key:
                return item.value if isinstance(item.value, kind) else None
        return None

    def code(self, key: str) -> str | None:
        return self.value(key, str)

    def text(self, key: str) -> str:
        """The value of a key as it would be written, valid or not; empty if it is absent."""
        item = self.item(key)
        return item.text if item else ""

    def known_text(self, key: str) -> str:
        """As `text`, but empty for a cell that cannot be trusted."""
        item = self.item(key)
        return item.text if item and not isinstance(item.raw, BadCell) else ""

    def children(self, name: str) -> list[Section]:
        return [section for section in self.sections if section.name == name]

    def names(self) -> set[str]:
        """The keys and sections that are directly in this one."""
        names = {item.key for item in self.items}
        for section in self.sections:
            names.add(section.name)
        return names

    def has(self, name: str) -> bool:
        return self.item(name) is not None or bool(self.sections and self.children(name))

    def walk(self) -> list[Section]:
        """This section and all that are in it, in the order of the file."""
        sections = [self]
        for section in self.sections:
            sections += section.walk()
        return sections

    def place_of(self, name: str) -> Place:
        """Where a key or section is or, if it is absent, where it should be."""
        if item := self.item(name):
            return item.place
        if children := self.children(name):
            return children[0].place
        if self.columns and name in self.columns and isinstance(self.place, Cell):
            return self.place._replace(column=self.columns[name])
        return self.place


@dataclass(slots=True, eq=False)
class Fault:
    """A finding that is still tied to the model, so that a draft can mark its cell."""

    code: Code
    message: Wording
    place: Place = None
    key: str | None = None
    subject: Item | Section | None = None
    """The item at fault, or the section that has or should have `key`."""
    override: Severity | None = None
    is_found_again: bool = False
    """Reading a draft finds this fault again in its cells, so the draft need not store it."""

    is_kept: ClassVar[bool] = False
    """A workbook had stored this fault from an earlier run."""

    @property
    def severity(self) -> Severity:
        return self.override or self.code.severity

    def applies_to(self, record: Record) -> bool:
        """False if the value that a kept fault is about has changed since it was read."""
        return True

    def explains(self, other: Fault) -> bool:
        """Whether this fault says all that another says about the same value."""
        if not self.subject or self.subject is not other.subject:
            return False
        if self.code is other.code and self.key == other.key:
            return self.severity in ("error", other.severity)
        if self.code is Code.EMPTY_VALUE:
            return other.code is Code.MISSING and self.key == other.key
        return self.severity == "error" and other.code in (Code.BAD_CELL, Code.BAD_NAME)


@dataclass(slots=True, eq=False)
class Record(Section):
    """A section at the top of a file: HEAD, a NOTICE or TAIL."""

    faults: list[Fault] = field(default_factory=list)
    unreported: Sequence[Fault] = ()
    """Faults that another record reports, and that a draft stores with this one.

    A notice has its share of each warning that TAIL gives about a whole column of a table: one
    fault for each of its items from that column, with the code and key of that warning. TAIL has
    the faults of the other HEADs and TAILs of a join.
    """
    damaged: bool = False
    """Part of it could not be read, so an absent item proves nothing."""
    carries: bool = False
    """The record holds a key, section or code that the tables do not know."""
    file: str = ""
    """The name of the input that it came from."""
    cut_short: bool = False
    """Reading had to stop here, so not even a draft would hold the whole file."""
    own: OwnColumns | None = None
    """Only a workbook shows these. They are no part of a notice."""
    own_headings: Mapping[str, Mapping[str, str]] | None = None
    """HEAD has each sheet's own columns in order, empty ones too, with the label above each."""
    own_sheets: Sequence[Wording] = ()
    """TAIL has the own sheets that no fault names. Only a workbook written from it loses them."""
    stamp: Stamp = Stamp()
    """The stamp of the workbook, which only HEAD has."""

    def copy(self) -> Self:
        """A copy that can be given faults of its own. It shares its items and sections."""
        return replace(self, faults=list(self.faults))

    def without_faults(self) -> Self:
        return replace(self, faults=[])

    def current_faults(self) -> list[Fault]:
        """The faults, without kept ones that no longer apply, and with no cause given twice."""
        if not any(fault.is_kept for fault in self.faults):
            return self.faults
        new = [fault for fault in self.faults if not fault.is_kept]
        kept = [fault for fault in self.faults if fault.is_kept and fault.applies_to(self)]
        kept = [fault for fault in kept if not any(other.explains(fault) for other in new)]
        return kept + [fault for fault in new if not any(other.explains(fault) for other in kept)]

    def flag(
        self,
        code: Code,
        message: Wording,
        section: Section,
        name: str,
        severity: Severity | None = None,
    ) -> None:
        """Record a fault of the key or section `name` in `section`, present or not."""
        subject = section.item(name) or section
        self.faults.append(Fault(code, message, section.place_of(name), name, subject, severity))

    def flag_item(
        self, code: Code, message: Wording, item: Item, severity: Severity | None = None
    ) -> None:
        self.faults.append(Fault(code, message, item.place, item.key, item, severity))

    def flag_section(self, code: Code, message: Wording, section: Section) -> None:
        self.faults.append(Fault(code, message, section.place, section.name, section))

    def damage(
        self,
        code: Code,
        message: Wording,
        place: Place,
        key: str | None = None,
        unreadable: Item | None = None,
    ) -> None:
        self.faults.append(Fault(code, message, place, key, unreadable))
        self.damaged = True


@dataclass(slots=True, eq=False)
class Notice(Record):
    name: str = "NOTICE"
    number: int = 0
    """The notice's position in its own input, from 1."""
    form_name: str = ""
    """The type whose table it follows; empty for one that is carried unchecked."""
    category: Category | None = None
    """The category as a workbook or the caller states it. Text and XML do not state one."""
    bad_category: str = ""
    """What was stated in place of one, so that a draft can keep it."""
    stray: bool = False
    """This is not a notice. It holds content that belongs to none, so that a draft can keep it."""
    row_number: float | None = None
    """What its row has in a workbook's column `no`."""
    status: Argument = ""
    """The text of the column `status` in a register's workbook."""
    calculations: tuple[Calculation, ...] = ()
    """Only a workbook keeps these, by which a later edit of their inputs shows."""

    @property
    def identifier(self) -> str:
        return self.known_text("t_adm_ref_id") or self.known_text("t_trg_adm_ref_id")

    @property
    def action(self) -> str | None:
        return self.code("t_action")


def new_record(name: str, place: Place) -> Record:
    return Notice(place=place) if name == "NOTICE" else Record(name, place)


def file_fault(code: Code, message: Wording, place: Place = None, *, fatal: bool = False) -> Record:
    """How a reader reports what belongs to no section: as a record with no name."""
    return Record("", faults=[Fault(code, message, place)], cut_short=fatal)


def in_batches(records: Iterable[Record]) -> Iterator[Record]:
    """The same records, of which several notices are fetched before the first is passed on.

    A step that handles many notices in a row keeps its code and tables in the processor's cache,
    which saves over a tenth of a job. Nothing is fetched beyond HEAD until it is asked for.
    """
    batch: list[Record] = []
    for record in records:
        batch.append(record)
        if len(batch) == NOTICES_IN_BATCH or not isinstance(record, Notice):
            yield from batch
            batch.clear()
    yield from batch


def notices_of(records: Iterable[Record], tails: list[Record]) -> Iterator[Notice]:
    """The rest of a stream whose HEAD has been taken."""
    for record in records:
        if isinstance(record, Notice):
            yield record
        else:
            tails.append(record)


def each_notice(
    records: Iterable[Record], act: Callable[[Notice, Record], None]
) -> Iterator[Record]:
    """A framed stream, with `act` called on each notice and the HEAD."""
    records = iter(records)
    head = next(records)
    yield head
    for record in records:
        if isinstance(record, Notice) and not record.stray:
            act(record, head)
        yield record
