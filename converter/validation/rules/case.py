"""A notice as the rules see it."""

from collections.abc import Callable
from typing import Any

from converter.model import Notice, Record, Section
from converter.specification.annex_columns import (
    ANY_COLUMN,
    by_procedure,
    category_of,
    describes,
    narrowed,
)
from converter.specification.forms import AnnexRow, Field, Form, SectionTable
from converter.wording import Argument, Message, Term, Typed, Uncapitalised, Wording
from converter.wording.catalogue import Code


class Case:
    def __init__(self, notice: Notice, form: Form, head: Record) -> None:
        self.notice = notice
        self.form = form
        self.head = head
        self.parts = form.table.pair(notice)
        self.values: dict[Section, dict[str, Any]] = {
            section: {item.key: item.value for item in reversed(section.items)}
            for section, _ in self.parts
        }
        """Looked up once for all rules: the first value of each key, or None if it is invalid."""
        self.get: Callable[[str], Any] = self.values[notice].get
        self.antennas = [part for part in self.parts if part[0].name == "ANTENNA"]
        self.describes = describes(notice)
        self.category = category_of(notice)
        self.columns = narrowed(by_procedure(notice), self.category) if form.is_ge06 else ANY_COLUMN
        """The columns that may apply. There are several only when the notice leaves it open."""

    def is_missing(self, section: Section, name: str) -> bool:
        return name not in self.values[section] and not section.children(name)

    def require(self, section: Section, table: SectionTable, name: str) -> None:
        if self.is_missing(section, name):
            flag_missing(self.notice, section, table.row(name))


Check = Callable[[Case], None]


def flag_missing(
    record: Record, section: Section, row: AnnexRow, needed_by: Argument | None = None
) -> None:
    label = Uncapitalised(Term(row.label))
    if section.name == "NOTICE":
        fault = Message("{name} ({label}) is missing", name=row.name, label=label)
    else:
        fault = Message(
            "{name} ({label}) is missing from {section}",
            name=row.name,
            label=label,
            section=section.name,
        )
    if needed_by:
        fault = Message("{fault}, and {cause} needs it", fault=fault, cause=needed_by)
    if isinstance(row, Field):
        message = Message("{fault}; give {allowed}", fault=fault, allowed=row.kind.allowed)
    else:
        message = Message("{fault}; give its items", fault=fault)
    record.flag(Code.MISSING, message, section, row.name)


def placeholder_message(key: str, text: str) -> Wording:
    return Message(
        "{key} is {value}, which usually means no value; give the true value, or remove it",
        key=key,
        value=Typed(text),
    )
