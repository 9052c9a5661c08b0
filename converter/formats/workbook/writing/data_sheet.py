"""A sheet of notice data, written row by row."""

from datetime import date

from openpyxl.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from converter import limits
from converter.formats.workbook.layout import (
    CATEGORY,
    HEAD,
    KEY,
    REMINDER,
    SECTION,
    VALUE,
    Column,
    Layout,
)
from converter.formats.workbook.writing import styles
from converter.formats.workbook.writing.marks import Mark
from converter.formats.workbook.writing.placement import Line
from converter.model import Raw
from converter.wording import excerpt, printable

HEADING_ROWS = 2
_TEXT_COLUMNS = {CATEGORY: 11, REMINDER: 22, SECTION: 30, KEY: 24, VALUE: 50}
_WIDEST, _NARROWEST = 40, 11


class DataSheet:
    def __init__(self, sheet: Worksheet, layout: Layout) -> None:
        self.sheet = sheet
        self.layout = layout
        self.rows = HEADING_ROWS
        self._formats = [_number_format(column, layout) for column in layout.columns]
        self._reusable: dict[tuple[int, type], Cell] = {}
        self._set_out_columns()
        self._write_headings()

    def append(self, line: Line, marks: dict[int, Mark]) -> int:
        """Write a row, and return its number."""
        if self.rows == limits.SHEET_ROWS:
            where, remedy = f"Sheet {self.layout.name}", "Divide the file"
            raise limits.exceeded(where, "the number of rows", limits.SHEET_ROWS, remedy)
        row: list[Raw | Cell | None] = [None] * len(self._formats)
        for position, value in line.cells.items():
            is_plain = type(value) is float and self._formats[position] == "General"
            row[position] = value if is_plain else self._cell(position, value)
        for position, mark in marks.items():
            row[position] = self._marked_cell(position, line.cells.get(position), mark)
        self.sheet.append(row)
        self.rows += 1
        return self.rows

    def finish(self) -> None:
        if self.layout.name != HEAD:
            corner = f"{get_column_letter(len(self._formats))}{max(self.rows, HEADING_ROWS + 1)}"
            self.sheet.auto_filter.ref = f"A{HEADING_ROWS}:{corner}"

    def _cell(self, position: int, value: Raw) -> Cell:
        """Styling a cell costs more than writing it, so each column reuses one."""
        cell = self._reusable.get((position, type(value)))
        if isinstance(value, str) and cell and "\n" not in value and len(value) < 256:
            styles.set_text(cell, value)
        elif isinstance(value, float | int | date) and cell:
            cell.value = value
        else:
            cell = self._new_cell(position, value)
            if not cell.alignment.wrap_text:
                self._reusable[position, type(value)] = cell
        return cell

    def _new_cell(self, position: int, value: Raw | None) -> Cell:
        if isinstance(value, str) and ("\n" in value or len(value) > 255):
            return styles.prose_cell(self.sheet, value)
        cell = styles.new_cell(self.sheet, value, self._formats[position])
        if not position and self.layout.name != HEAD:
            cell.alignment = Alignment(horizontal="center")
        return cell

    def _marked_cell(self, position: int, value: Raw | None, mark: Mark) -> Cell:
        cell = styles.shade(self._new_cell(position, value), mark.shade)
        if mark.notes:
            note = excerpt("\n".join(map(printable, mark.notes)), 2000)
            cell.comment = Comment(note, "ge06", height=60 + len(note) // 2, width=340)
        return cell

    def _set_out_columns(self) -> None:
        for position, column in enumerate(self.layout.columns):
            dimension = self.sheet.column_dimensions[get_column_letter(position + 1)]
            dimension.width = _width(column)
            dimension.number_format = self._formats[position]
            if column.field and column.field.entry.get("by_azimuth"):
                dimension.outlineLevel = 1
        self.sheet.row_dimensions[1].height = 54
        self.sheet.row_dimensions[2].height = 46
        self.sheet.freeze_panes = f"{get_column_letter(self.layout.frozen_columns + 1)}3"
        self.sheet.print_title_rows = "1:2"
        self.sheet.page_setup.orientation = "landscape"

    def _write_headings(self) -> None:
        columns = self.layout.columns
        labels = [column.label + " *" * (column.need == "required") for column in columns]
        needs = [column.need for column in columns]
        self.sheet.append(
            [styles.label_cell(self.sheet, *pair) for pair in zip(labels, needs, strict=True)]
        )
        self.sheet.append([styles.key_cell(self.sheet, column.heading) for column in columns])


def _number_format(column: Column, layout: Layout) -> str:
    if column.field is None:
        return styles.TEXT_FORMAT if column in _TEXT_COLUMNS else "General"
    number_format = column.field.kind.cell_format
    # A fixed number of decimals would hide those of a T notice, which is not rounded.
    return "General" if number_format.startswith("0.") and not layout.is_strict else number_format


def _width(column: Column) -> int:
    if column.field is None:
        return _TEXT_COLUMNS.get(column, 9)
    content = _NARROWEST
    if column.field.kind.free_text:
        content = column.field.entry.get("length", _WIDEST if column.field.is_prose else 22) + 2
    longest_word = max(map(len, column.label.split()))
    return min(
        max(content, longest_word + 2, len(column.key.partition("@")[0]) * 3 // 4 + 2), _WIDEST
    )
