"""Writes a workbook. openpyxl holds only its skeleton, so memory does not grow with the rows."""

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from itertools import count
from typing import IO, BinaryIO

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from converter.formats.fingerprint import Fingerprint
from converter.formats.options import WriteOptions
from converter.formats.source import temporary_file
from converter.formats.workbook import layout
from converter.formats.workbook.calculations import calculations_text
from converter.formats.workbook.packing import packed_json
from converter.formats.workbook.stamps import stamp_text
from converter.formats.workbook.writing.data_sheet import DataSheet
from converter.formats.workbook.writing.entry_checks import EntryChecks
from converter.formats.workbook.writing.guide import write_guide
from converter.formats.workbook.writing.keeping import Keeper
from converter.formats.workbook.writing.marks import Marks
from converter.formats.workbook.writing.package import write_package
from converter.formats.workbook.writing.placement import Line, Placement
from converter.formats.workbook.writing.report_sheet import (
    FINDING_COLUMNS,
    LEDGER_COLUMNS,
    ReportSheet,
)
from converter.model import Cell, Notice, Record, Stamp, in_batches
from converter.specification.forms import G_TYPES, form_of
from converter.wording import say
from converter.wording.catalogue import Code

_ORDER = (layout.GUIDE, layout.FINDINGS, *layout.DATA_SHEETS, layout.LEDGER, layout.LISTS)

# Excel becomes slow with many more. Every finding is still coloured, and listed in Findings.
_MOST_NOTES = 2000


def write_workbook(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    try:
        with ExitStack() as spools:
            records = iter(records)
            _Book(next(records), options, spools).write(records, file)
    except TypeError as error:
        # openpyxl makes a TypeError of whatever stops it while it converts a value, even Ctrl-C.
        cause: BaseException | None = error
        while isinstance(cause, TypeError):
            cause = cause.__context__
        if isinstance(cause, KeyboardInterrupt | SystemExit):
            raise cause from None
        raise


class _Book:
    def __init__(self, head: Record, options: WriteOptions, spools: ExitStack) -> None:
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.worksheets[0])
        self._workbook.properties.creator = "ge06"
        self._head = head
        self._spools = spools
        self._options = options
        self._checks = EntryChecks(self._workbook)
        self._sheets: dict[str, DataSheet] = {}
        self._reports: dict[str, ReportSheet] = {}
        self._notes_left = _MOST_NOTES
        self._is_of_a_register = options.stamped and head.stamp.is_of_a_register
        self._is_marked = options.draft or self._is_of_a_register
        self._keeper = Keeper(is_draft=options.draft)

    def write(self, records: Iterable[Record], file: BinaryIO) -> None:
        """Write the records that follow HEAD."""
        types = G_TYPES if self._is_of_a_register else self._options.empty_sheets
        for name in (*types, *layout.LINKED_SHEETS, layout.OTHER):
            self._data_sheet(name)
        if self._options.draft:
            self._report(layout.FINDINGS)
        frame = [self._head]
        numbers = count(1)  # Joined inputs repeat the numbers that the notices bring.
        fingerprint = Fingerprint()
        for record in in_batches(fingerprint.taking(records)):
            if isinstance(record, Notice):
                self._write_notice(record, 0 if record.stray else next(numbers))
            else:
                frame.append(record)
        inherited = self._head.stamp if self._options.stamped else Stamp()
        stamp = stamp_text(fingerprint.added_to(inherited))
        self._write_frame(frame, stamp)  # Only TAIL brings the last faults of HEAD.
        write_guide(
            self._new_sheet(layout.GUIDE),
            stamp,
            draft=self._is_marked or layout.FINDINGS in self._reports,
            of_a_register=inherited.is_of_a_register,
        )
        for decision in self._options.ledger:
            self._report(layout.LEDGER).append(*decision[:-1], say(decision.wording))
        for data in self._sheets.values():
            self._checks.add_to(data.sheet, data.layout, data.added)
            if self._is_of_a_register:
                data.hide_actions()
        sheets = self._sheets | self._reports
        for sheet in sheets.values():
            sheet.finish()
        self._checks.write_lists(self._new_sheet(layout.LISTS))
        write_package(self._workbook, {name: sheet.rows for name, sheet in sheets.items()}, file)

    def _write_notice(self, notice: Notice, number: int) -> None:
        placement = Placement(notice, number, with_status=self._is_of_a_register)
        if notice.calculations and placement.lines:
            self._put(placement.lines[0], layout.CALCULATED, calculations_text(notice.calculations))
        placements: dict[Record, Placement] = {notice: placement}
        if self._is_marked or notice.faults or notice.unreported:
            self._write_placed(placements, self._marks(placements), number, notice.identifier)
        else:
            for line in placement.lines:
                self._data_sheet(line.layout.name).append(line, {})
        if notice.damaged and self._options.draft and not notice.stray:
            code = Code.PARTIAL_CHECK
            row = None, code.severity, number, notice.identifier, None, code.slug
            self._report(layout.FINDINGS).append(*row, say(code.explanation))

    def _write_frame(self, records: list[Record], stamp: str) -> None:
        placements = {record: Placement(record, stamp=stamp) for record in records}
        marks, line = self._marks(placements), placements[self._head].lines[0]
        filled = {name: sheet.filled_headings() for name, sheet in self._sheets.items()}
        filled[layout.HEAD] = self._data_sheet(layout.HEAD).filled_headings(line)
        self._put(line, layout.CONTENTS, packed_json({k: v for k, v in filled.items() if v}))
        self._write_placed(placements, marks)

    def _put(self, line: Line, column: layout.Column, text: str) -> None:
        line.values[self._data_sheet(line.layout.name).position_of(column)] = text

    def _marks(self, placements: dict[Record, Placement]) -> Marks:
        """Mark a notice, or HEAD and TAIL, and store the findings that must stay with them."""
        first, keeper = next(iter(placements)), self._keeper
        stored = keeper.to_store(placements)
        if not (stored or self._is_marked):
            return Marks((), None)
        line = placements[first].lines[0]
        sheet = self._data_sheet(line.layout.name)
        shares = first.unreported if isinstance(first, Notice) else ()
        needs_answer = any(fault not in shares for fault in stored)
        marks = Marks(stored, keeper.confirmation(line, sheet) if needs_answer else None)
        marks.add_shares(shares, first, placements[first])
        for record, placement in placements.items():
            faults = [*record.faults, *(() if shares else record.unreported)]
            if self._is_marked:
                marks.add_origins(placement)
            marked = faults if self._is_marked else [f for f in faults if f in stored]
            marks.add_faults(marked, record, *placements.values())
        if stored:
            self._put(line, layout.KEPT, keeper.stored_text(stored, first, marks))
        return marks

    def _write_placed(
        self,
        placements: dict[Record, Placement],
        marks: Marks,
        number: int = 0,
        identifier: str = "",
    ) -> None:
        rows = {line: self._append(line, marks) for p in placements.values() for line in p.lines}
        for fault, message, spot in marks.faults:
            cell = spot and Cell(spot[0].layout.name, rows[spot[0]], spot[1] + 1)
            self._report(layout.FINDINGS).append(
                cell, fault.severity, number, identifier, fault.key, fault.code.slug, say(message)
            )

    def _append(self, line: Line, marks: Marks) -> int:
        marked = marks.by_line.get(line, {})
        for mark in marked.values():
            if mark.notes:
                self._notes_left -= 1
            if self._notes_left < 0:
                mark.notes.clear()
        return self._data_sheet(line.layout.name).append(line, marked)

    def _data_sheet(self, name: str) -> DataSheet:
        if name not in self._sheets:
            columns = layout.layout_of(name, with_status=self._is_of_a_register)
            sheet = self._sheets[name] = DataSheet(
                self._new_sheet(name), columns, self._new_spool()
            )
            for heading, label in self._own_headings(name).items():
                sheet.own_position(heading, label)
        return self._sheets[name]

    def _own_headings(self, name: str) -> Mapping[str, str]:
        """The own columns that a sheet had or, if none, the sheet that its rows migrate from."""
        had = self._head.own_headings or {}
        return had.get(name) or had.get(form_of(name).twin if name in G_TYPES else name, {})

    def _report(self, name: str) -> ReportSheet:
        if name not in self._reports:
            columns = FINDING_COLUMNS if name == layout.FINDINGS else LEDGER_COLUMNS
            self._reports[name] = ReportSheet(self._new_sheet(name), columns, self._new_spool())
        return self._reports[name]

    def _new_spool(self) -> IO[bytes]:
        return self._spools.enter_context(temporary_file())

    def _new_sheet(self, name: str) -> Worksheet:
        earlier = sum(
            _ORDER.index(other) < _ORDER.index(name) for other in self._workbook.sheetnames
        )
        sheet: Worksheet = self._workbook.create_sheet(name, earlier)
        return sheet
