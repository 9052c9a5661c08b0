"""Raises again the findings that a draft has stored, while their values are unchanged."""

from collections.abc import Iterator

from converter.formats.workbook.kept_findings import Entry, entries_in
from converter.formats.workbook.layout import CHECKED, CONFIRMATION, KEPT
from converter.formats.workbook.reading.sheet import SheetRow
from converter.kinds.base import as_typed
from converter.kinds.text import Boolean
from converter.model import Fault, Notice, Place, Record


class EarlierFindings:
    def __init__(self, head: Record, row: SheetRow | None) -> None:
        """`row` is that of Head, which also holds the findings about the whole file."""
        self._of_file: list[Fault] = []
        self._of_columns: list[Fault] = []
        self._first_share: dict[tuple[str, str | None], Place] = {}
        for entry, fault in kept_in(row, head) if row else ():
            if entry.is_shared:
                self._of_columns.append(fault)
            else:
                (head.faults if entry.evidence else self._of_file).append(fault)
        self._columns = {(fault.code.slug, fault.key) for fault in self._of_columns}

    def add_to(self, notice: Notice, row: SheetRow) -> None:
        """Give a notice the findings of its row, once it has its linked rows too."""
        for entry, fault in kept_in(row, notice):
            if entry.message:
                notice.faults.append(fault)
            elif (entry.code, entry.key) in self._columns:
                notice.unreported = [*notice.unreported, fault]
                self._first_share.setdefault((entry.code, entry.key), fault.place)

    def of_the_file(self) -> Iterator[Fault]:
        """The faults for TAIL. One about a column is shown at the first value that is unchanged."""
        yield from self._of_file
        for fault in self._of_columns:
            if place := self._first_share.get((fault.code.slug, fault.key)):
                fault.place = place
                yield fault


def kept_in(row: SheetRow, record: Record) -> Iterator[tuple[Entry, Fault]]:
    """The findings that a row has stored and that still apply, each with its fault."""
    if not (text := row.get(KEPT.key)):
        return
    answer = row.get(CHECKED.key)
    is_checked = as_typed(answer).lower() == CONFIRMATION or Boolean().read(answer).value is True
    for entry in entries_in(as_typed(text)):
        # A share is confirmed on Head, for the whole column.
        if is_checked and entry.message:
            continue
        if fault := entry.fault_in(record, row.cell(CHECKED.key)):
            yield entry, fault
