"""A sheet of notice data, written row by row."""

from collections import Counter, defaultdict
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import IO

from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from converter import limits
from converter.formats.workbook.layout import (
    ANTENNA_COUNT,
    CATEGORY,
    DESCRIPTION,
    HEAD,
    HIDDEN,
    KEPT,
    KEY,
    REMINDER,
    SECTION,
    STAMP,
    STATUS,
    VALUE,
    Column,
    Layout,
    Need,
)
from converter.formats.workbook.own_content import heading_to_write
from converter.formats.workbook.values import cell_value, own_value
from converter.formats.workbook.writing import styles
from converter.formats.workbook.writing.marks import Mark
from converter.formats.workbook.writing.placement import Line
from converter.formats.workbook.writing.rows import Rows, content_xml
from converter.formats.workbook.writing.styles import Shade
from converter.model import Cell, Item, Raw
from converter.wording import Message, Wording, say
from converter.wording.display import excerpt, printable

HEADING_ROWS = 2
_TEXT_COLUMNS = {CATEGORY: 11, REMINDER: 22, SECTION: 30, KEY: 24, VALUE: 50, STATUS: 24, STAMP: 40}
_TEXT_COLUMNS[DESCRIPTION] = 52
# The filter covers these empty columns too, so that a new own column is sorted with its rows.
_SPARE_COLUMNS = 30
_WIDEST, _NARROWEST, _OWN_WIDTH = 40, 11, 20
_DATE_WIDTH = 13
_NOTE_LINE = 55  # In characters, each of which takes up to 8 by 20 pixels.
_LONGEST_AS_TEXT = 255  # Under the Text format, some versions of Excel show more as ####.
_MOST_REMEMBERED, _LONGEST_REMEMBERED = 2000, 40
_NUMBERS = Alignment(horizontal="center")  # At the right, they would touch the next cell's text.

# Only its format makes a cell a date or a time, so these win over the format of the column.
_FORMAT_BY_TYPE = {
    str: styles.TEXT_FORMAT,
    date: "yyyy-mm-dd",
    datetime: "yyyy-mm-dd hh:mm:ss",
    time: "hh:mm:ss",
    timedelta: "[hh]:mm:ss",
}


class DataSheet:
    def __init__(self, sheet: Worksheet, layout: Layout, spool: IO[bytes]) -> None:
        self.sheet = sheet
        self.layout = layout
        self.rows = Rows(spool, headings=HEADING_ROWS, width=len(layout.columns))
        self._formats = [_number_format(column, layout) for column in layout.columns]
        self._letters = [get_column_letter(n) for n in range(1, len(layout.columns) + 1)]
        self._style_ids: dict[tuple[object, ...], int] = {}
        # Most values come again and again, so each key remembers the XML of its texts.
        by_key: defaultdict[str, dict[str, str]] = defaultdict(dict)
        self._remembered = [by_key[column.heading.partition("@")[0]] for column in layout.columns]
        self._remembered_content = lru_cache(_MOST_REMEMBERED, typed=True)(self._content)
        self._own: dict[str, int] = {}
        self.added: dict[Column, int] = {}
        """The positions of our columns that a sheet gets only when a row needs them."""
        # Wrapped text would make the row tall.
        self._unstyled = {layout.headings.get(STAMP.key)}
        self._filled = Counter[int]()
        self._marked: set[int] = set()
        self._set_out_columns()
        self._write_headings()

    def own_position(self, name: str, label: str = "") -> int:
        """The place of one of the engineer's own columns. A new one goes to the right of all."""
        if name not in self._own:
            heading = heading_to_write(name, self.layout)
            self._own[name] = self._add_column(heading, label or name, "own")
        return self._own[name]

    def position_of(self, column: Column) -> int:
        if column not in self.added:
            self.added[column] = self._add_column(column.key, _label(column), "structure")
            if column in HIDDEN:
                self.sheet.column_dimensions[self.rows.last_letter].hidden = True
                self._unstyled.add(self.added[column])
        return self.added[column]

    def next_cell(self, position: int) -> Cell:
        return Cell(self.layout.name, self.rows.last + 1, position + 1)

    def filled_headings(self, line: Line | None = None) -> dict[str, int]:
        """The columns whose deletion would lose something, with their numbers of values.

        `line` is one that is still to be written.
        """
        filled = self._filled + Counter([*line.items, *line.values] if line else ())
        return {
            column.heading: filled[at]
            for at, column in (*enumerate(self.layout.columns), (self.added.get(KEPT, -1), KEPT))
            # The sheet's name gives the type, and Other has no keys of its own.
            if filled[at]
            and column.key != "t_notice_type"
            and (column.field or column in (SECTION, KEPT))
        }

    def hide_actions(self) -> None:
        """A register chooses the action and the target. A column with a finding stays visible."""
        for at, column in enumerate(self.layout.columns):
            is_unused_target = column.key.startswith("t_trg_") and at not in self._filled
            if (is_unused_target or column.key == "t_action") and at not in self._marked:
                self.sheet.column_dimensions[self._letters[at]].hidden = True

    def _add_column(self, heading: str, label: str, need: Need) -> int:
        position = len(self._formats)
        self._formats.append("General")
        self.rows.add_column()
        self.sheet.column_dimensions[self.rows.last_letter].width = _OWN_WIDTH
        key = styles.like(styles.key_cell(self.sheet), heading)
        styles.put(styles.label_cell(self.sheet, label, need), self.sheet.cell(1, position + 1))
        styles.put(key, self.sheet.cell(HEADING_ROWS, position + 1))
        return position

    def append(self, line: Line, marks: dict[int, Mark]) -> int:
        """Write a row, and return its number."""
        if self.rows.last == limits.SHEET_ROWS:
            where = Message("Sheet {name}", name=self.layout.name)
            what, remedy = Message("the number of rows"), Message("Divide the file")
            raise limits.exceeded(where, what, limits.SHEET_ROWS, remedy)
        own = {self.own_position(name): own_value(value) for name, value in line.own.items()}
        remembered = self._remembered
        cells = {
            position: remembered[position].get(item.text) or self._remember(position, item)
            for position, item in line.items.items()
        }
        for position, value in (line.values | own).items():
            cells[position] = self._remembered_content(position, value)
        self._filled.update(iter(cells))
        self._marked.update(marks)
        for position, mark in marks.items():
            shown = line.value_at(position) if mark.typed is None else mark.typed
            cells[position] = self._content(position, shown, mark.shade)
            if mark.notes:
                self.sheet.cell(self.rows.last + 1, position + 1).comment = _comment(mark.notes)
        self.rows.append(cells)
        return self.rows.last

    def finish(self) -> None:
        if self.layout.name != HEAD:
            letter = get_column_letter(len(self._formats) + _SPARE_COLUMNS)
            corner = f"{letter}{max(self.rows.last, HEADING_ROWS + 1)}"
            self.sheet.auto_filter.ref = f"A{HEADING_ROWS}:{corner}"

    def _remember(self, position: int, item: Item) -> str:
        content, known = self._content(position, cell_value(item)), self._remembered[position]
        if len(known) < _MOST_REMEMBERED and len(item.text) <= _LONGEST_REMEMBERED:
            known[item.text] = content
        return content

    def _content(self, position: int, value: Raw | None, shade: Shade | None = None) -> str:
        is_prose = isinstance(value, str) and ("\n" in value or len(value) > _LONGEST_AS_TEXT)
        look = position, type(value), is_prose, shade
        if (style := self._style_ids.get(look)) is None:
            style = self._style_ids[look] = self._style_id(*look)
        return content_xml(style, value)

    def _style_id(self, position: int, kind: type, is_prose: bool, shade: Shade | None) -> int:
        if position in self._unstyled:
            return 0
        cell = styles.prose_cell(self.sheet, "") if is_prose else styles.text_cell(self.sheet, "")
        if not is_prose:
            cell.number_format = _FORMAT_BY_TYPE.get(kind) or self._formats[position]
        if kind in (float, int) and cell.number_format == _FORMAT_BY_TYPE[date]:
            cell.number_format = "General"  # A draft must not turn a stray number into a date.
        if kind is not str:
            cell.alignment = _NUMBERS
        return int((styles.shade(cell, shade) if shade else cell).style_id)

    def _set_out_columns(self) -> None:
        for position, column in enumerate(self.layout.columns):
            dimension = self.sheet.column_dimensions[self._letters[position]]
            dimension.width = _width(column)
            dimension.number_format = self._formats[position]
            if column.field and self._formats[position] != styles.TEXT_FORMAT:
                dimension.alignment = _NUMBERS
            if column.field and column.field.entry.get("by_azimuth"):
                dimension.outlineLevel = 1
        self.sheet.row_dimensions[1].height = 54
        self.sheet.row_dimensions[2].height = 46
        self.sheet.freeze_panes = f"{self._letters[self.layout.frozen_columns]}3"
        self.sheet.print_title_rows = "1:2"
        self.sheet.page_setup.orientation = "landscape"

    def _write_headings(self) -> None:
        columns, key = self.layout.columns, styles.key_cell(self.sheet)
        needs = dict.fromkeys(column.need for column in columns)
        labels = {need: styles.label_cell(self.sheet, "", need) for need in needs}
        self.sheet.append([styles.like(labels[column.need], _label(column)) for column in columns])
        self.sheet.append([styles.like(key, column.heading) for column in columns])


def _label(column: Column) -> str:
    label = say(column.label)
    return f"{label}\u00a0*" if column.need == "required" else label


def _comment(messages: list[Wording]) -> Comment:
    text = excerpt("\n".join(printable(say(message)) for message in messages), 2000)
    lines = sum(len(line) // _NOTE_LINE + 1 for line in text.splitlines())
    return Comment(text, "ge06", height=40 + 20 * lines, width=8 * _NOTE_LINE)


def _number_format(column: Column, layout: Layout) -> str:
    if column.field is None:
        return styles.TEXT_FORMAT if column in _TEXT_COLUMNS else "General"
    number_format = column.field.kind.cell_format
    # A fixed number of decimals would hide those of a T notice, which is not rounded.
    return "General" if number_format.startswith("0.") and not layout.is_strict else number_format


def _width(column: Column) -> int:
    if column.field is None:
        return _TEXT_COLUMNS.get(column, 12 if column is ANTENNA_COUNT else 9)
    is_date = column.field.kind.cell_format == _FORMAT_BY_TYPE[date]
    content = _DATE_WIDTH if is_date else _NARROWEST
    if column.field.kind.free_text:
        content = column.field.entry.get("length", _WIDEST if column.field.is_prose else 22) + 2
    longest_word = max(map(len, say(column.label).split()))
    key_in_small_type = len(column.key.partition("@")[0]) * 3 // 4
    return min(max(content, longest_word + 2, key_in_small_type + 4), _WIDEST)
