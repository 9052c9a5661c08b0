"""A notice as the rules see it."""

from collections.abc import Callable

from converter.catalogue import Code
from converter.model import Notice, Record, Section
from converter.tables.agreement import DESCRIBING_ACTIONS
from converter.tables.forms import Column, Field, Form, Row, Table


class Case:
    def __init__(self, notice: Notice, form: Form, head: Record) -> None:
        self.notice = notice
        self.form = form
        self.head = head
        self.parts = form.table.pair(notice)
        self.antennas = [part for part in self.parts if part[0].name == "ANTENNA"]
        action = notice.action
        self.describes = action in DESCRIBING_ACTIONS if action else bool(self.antennas)
        """It states an assignment in full, as ADD and MODIFY do."""
        self.columns = frozenset(Column)
        """The columns that may apply. There are several only when the notice leaves it open."""

    def require(self, section: Section, table: Table, name: str, because: str = "") -> None:
        if not section.has(name):
            flag_missing(self.notice, section, table.row(name), because)


Rule = Callable[[Case], None]


def flag_missing(record: Record, section: Section, row: Row, because: str = "") -> None:
    where = "" if section.name == "NOTICE" else f" from {section.name}"
    remedy = f"give {row.kind.allowed}" if isinstance(row, Field) else "give its items"
    reason = f", and {because} needs it" if because else ""
    message = f"{row.name} ({row.label.lower()}) is missing{where}{reason}; {remedy}"
    record.flag(Code.MISSING, message, section, row.name)
