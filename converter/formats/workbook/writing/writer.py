"""Writes a workbook in openpyxl's write-only mode, so that memory does not grow with it."""

from collections.abc import Iterable
from typing import BinaryIO

from lxml import etree
from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from converter.formats.options import WriteOptions
from converter.formats.workbook import layout
from converter.formats.workbook.writing.data_sheet import DataSheet
from converter.formats.workbook.writing.entry_checks import EntryChecks
from converter.formats.workbook.writing.guide import write_guide
from converter.formats.workbook.writing.marks import Marks
from converter.formats.workbook.writing.placement import Line, Placement
from converter.formats.workbook.writing.report_sheet import (
    FINDING_COLUMNS,
    LEDGER_COLUMNS,
    ReportSheet,
)
from converter.formats.workbook.writing.row_stream import discard_unsaved
from converter.model import Cell, Notice, Record

_ORDER = (layout.GUIDE, layout.FINDINGS, *layout.DATA_SHEETS, layout.LEDGER, layout.LISTS)

# Excel becomes slow with many more. Every finding is still coloured, and listed in Findings.
_MOST_NOTES = 2000


def write_workbook(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "ge06"
    try:
        _Book(workbook, options).write(records)
        workbook.save(file)
    except etree.SerialisationError as error:
        raise OSError("the folder for temporary files is full") from error
    finally:
        discard_unsaved(workbook)


class _Book:
    def __init__(self, workbook: Workbook, options: WriteOptions) -> None:
        self._workbook = workbook
        self._options = options
        self._checks = EntryChecks(workbook)
        self._sheets: dict[str, DataSheet] = {}
        self._reports: dict[str, ReportSheet] = {}
        self._notes_left = _MOST_NOTES

    def write(self, records: Iterable[Record]) -> None:
        write_guide(self._new_sheet(layout.GUIDE), draft=self._options.draft)
        for name in (*self._options.empty_sheets, *layout.LINKED_SHEETS, layout.OTHER):
            self._data_sheet(name)
        if self._options.draft:
            self._report(layout.FINDINGS)
        frame: list[Record] = []
        for record in records:
            if isinstance(record, Notice):
                self._write_records(record)
            else:
                frame.append(record)
        self._write_records(*frame)  # Only TAIL brings the last faults of HEAD.
        for decision in self._options.ledger:
            self._report(layout.LEDGER).append(*decision)
        for sheet in self._sheets.values():
            sheet.finish()
        for report in self._reports.values():
            report.finish()
        self._checks.write_lists(self._new_sheet(layout.LISTS))

    def _write_records(self, *records: Record) -> None:
        placements, marks = [Placement(record) for record in records], Marks()
        if self._options.draft:
            for record, placement in zip(records, placements, strict=True):
                marks.add_origins(placement)
                marks.add_faults(record, *placements)
        rows = {line: self._append(line, marks) for p in placements for line in p.lines}
        for record, fault, spot in marks.faults:
            cell = spot and Cell(spot[0].layout.name, rows[spot[0]], spot[1] + 1)
            who = (record.number, record.identifier) if isinstance(record, Notice) else (None, None)
            self._report(layout.FINDINGS).append(
                cell, fault.severity, *who, fault.key, fault.code.slug, fault.message
            )

    def _append(self, line: Line, marks: Marks) -> int:
        marked = marks.by_line.get(line, {})
        for mark in marked.values():
            self._notes_left -= bool(mark.notes)
            if self._notes_left < 0:
                mark.notes.clear()
        return self._data_sheet(line.layout.name).append(line, marked)

    def _data_sheet(self, name: str) -> DataSheet:
        if name not in self._sheets:
            sheet = self._sheets[name] = DataSheet(self._new_sheet(name), layout.layout_of(name))
            self._checks.add_to(sheet.sheet, sheet.layout)
        return self._sheets[name]

    def _report(self, name: str) -> ReportSheet:
        if name not in self._reports:
            columns = FINDING_COLUMNS if name == layout.FINDINGS else LEDGER_COLUMNS
            self._reports[name] = ReportSheet(self._new_sheet(name), columns)
        return self._reports[name]

    def _new_sheet(self, name: str) -> Worksheet:
        earlier = sum(
            _ORDER.index(other) < _ORDER.index(name) for other in self._workbook.sheetnames
        )
        sheet: Worksheet = self._workbook.create_sheet(name, earlier)
        return sheet
