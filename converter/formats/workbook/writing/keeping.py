"""Decides which findings a workbook stores, and puts them in their rows."""

from collections.abc import Iterable, Mapping

from converter.formats.workbook.kept_findings import Entry, entries_text
from converter.formats.workbook.layout import CHECKED, OTHER, UNCONFIRMED
from converter.formats.workbook.values import cell_value
from converter.formats.workbook.writing.data_sheet import DataSheet
from converter.formats.workbook.writing.marks import Confirmation, Marks, is_written_as_typed
from converter.formats.workbook.writing.placement import Line, Placement
from converter.kinds.base import as_typed
from converter.model import Fault, Item, Notice, Record
from converter.wording.catalogue import Code


class Keeper:
    def __init__(self, *, is_draft: bool) -> None:
        self._is_draft = is_draft
        self._shared: set[tuple[str, str | None]] = set()
        """The code and key of each warning about a column of which a row has a share."""

    def to_store(self, placements: Mapping[Record, Placement]) -> dict[Fault, None]:
        """A workbook that is not a draft only passes on what an earlier one would have shown."""
        return {
            fault: None
            for record, placement in placements.items()
            for fault in (*record.faults, *record.unreported)
            if fault.severity in ("error", "warning")
            and (
                fault.is_kept
                or fault.code is Code.MISSING_COLUMN
                or (self._is_draft and _would_be_lost(fault, placement))
            )
        }

    def confirmation(self, line: Line, sheet: DataSheet) -> Confirmation:
        """Give a line, which is to be its sheet's next row, the cell that confirms its findings."""
        position = sheet.position_of(CHECKED)
        line.values[position] = UNCONFIRMED
        return Confirmation((line, position), sheet.next_cell(position))

    def stored_text(self, faults: Iterable[Fault], record: Record, marks: Marks) -> str:
        """The hidden cell of a notice, or of HEAD, which also has the faults of TAIL."""

        def shown(item: Item) -> str:
            return as_typed(item.raw if item in marks.as_typed else cell_value(item))

        entries, is_notice = [], isinstance(record, Notice)
        for fault in faults:
            is_share = is_notice and fault in record.unreported
            entry = Entry.of(fault, record, shown, is_share=is_share)
            if is_share:
                self._shared.add((entry.code, entry.key))
            elif not is_notice and (entry.code, entry.key) in self._shared:
                entry = entry._replace(is_shared=True)
            if entry not in entries:
                entries.append(entry)
        return entries_text(entries)


def _would_be_lost(fault: Fault, placement: Placement) -> bool:
    if fault.code is Code.EMPTY_VALUE and isinstance(fault.subject, Item):
        # Only on the sheet Other can a key be present with no value.
        spot = placement.spots.get(fault.subject)
        return spot is not None and spot[0].layout.name != OTHER
    return not (fault.is_found_again or is_written_as_typed(fault))
