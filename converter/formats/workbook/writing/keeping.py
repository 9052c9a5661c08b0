"""Decides which findings a workbook stores, and puts them in their rows."""

from collections.abc import Iterable, Sequence

from converter.formats.workbook.kept_findings import Entry, entries_text
from converter.formats.workbook.layout import CHECKED, KEPT, UNCONFIRMED
from converter.formats.workbook.values import cell_value
from converter.formats.workbook.writing.data_sheet import DataSheet
from converter.formats.workbook.writing.marks import Confirmation, Marks, is_written_as_typed
from converter.formats.workbook.writing.placement import Line
from converter.kinds.base import as_typed
from converter.model import Fault, Item, Notice, Record
from converter.wording.catalogue import Code


class Keeper:
    def __init__(self, *, is_draft: bool) -> None:
        self._is_draft = is_draft
        self._shared: set[tuple[str, str | None]] = set()
        """The code and key of each warning about a column of which a row has a share."""

    def stored_among(self, faults: Iterable[Fault]) -> list[Fault]:
        """A workbook that is not a draft only passes on what an earlier one would have shown."""
        return [
            fault
            for fault in faults
            if fault.severity in ("error", "warning")
            and (fault.is_kept or fault.code is Code.MISSING_COLUMN or self._is_lost(fault))
        ]

    def confirmation(self, line: Line, sheet: DataSheet) -> Confirmation:
        """Give a line, which is to be its sheet's next row, the cell that confirms its findings."""
        position = sheet.position_of(CHECKED)
        line.values[position] = UNCONFIRMED
        return Confirmation((line, position), sheet.next_cell(position))

    def store(self, records: Sequence[Record], line: Line, sheet: DataSheet, marks: Marks) -> None:
        """Store the findings of a notice, or of HEAD and TAIL, in the line of the first record."""

        def shown(item: Item) -> str:
            return as_typed(item.raw if item in marks.as_typed else cell_value(item))

        entries, first = [], records[0]
        is_notice = isinstance(first, Notice)
        for record in records:
            for fault in self.stored_among([*record.faults, *record.unreported]):
                is_share = is_notice and fault in record.unreported
                entry = Entry.of(fault, first, shown, is_share=is_share)
                if is_share:
                    self._shared.add((entry.code, entry.key))
                elif not is_notice and (entry.code, entry.key) in self._shared:
                    entry = entry._replace(is_shared=True)
                if entry not in entries:
                    entries.append(entry)
        line.values[sheet.position_of(KEPT)] = entries_text(entries)

    def _is_lost(self, fault: Fault) -> bool:
        return self._is_draft and not (fault.is_found_again or is_written_as_typed(fault))
