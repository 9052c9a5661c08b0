"""Finds a sheet's row of keys, and what each of its columns means."""

import re
from collections.abc import Iterator

from converter.formats.workbook.layout import DATA_SHEETS, LINKED_SHEETS, Column, Layout, layout_of
from converter.formats.workbook.reading.grids import Grid
from converter.kinds.base import BLANKS, as_typed, is_blank
from converter.model import Cell, Fault, Raw, column_letters
from converter.names import canonical_key, nearest
from converter.specification.dictionary import standard_spellings
from converter.specification.forms import NOTICE_TYPES
from converter.wording.catalogue import Code
from converter.wording.display import excerpt

_ROWS_SEARCHED = 100
_KEYS_OF_A_COPY = 10  # A table of your own may well borrow a few keys as its headings.
_OWN_KEYS = "a key of your own goes on Other"
_LOOKS_LIKE_A_KEY = re.compile(r"(^|/)t_")


def misspelt_sheet(name: str) -> str | None:
    bare = re.sub(r"[\W_]", "", name)
    return nearest(bare, DATA_SHEETS) or (
        nearest(bare, NOTICE_TYPES, 0.6) if len(bare) == 3 else None
    )


def sheet_copied(grid: Grid) -> str | None:
    """The data sheet whose row of keys this one has, with something below it."""
    for number, row in enumerate(grid.rows[:_ROWS_SEARCHED], 1):
        keys = {_normal(value) for value in row if isinstance(value, str) and "t_" in value}
        if len(keys) < 2 or all(is_blank(v) for below in grid.rows[number:] for v in below):
            continue
        layouts = map(layout_of, (*NOTICE_TYPES, *LINKED_SHEETS))
        fields = {one.name: {c.heading for c in one.columns if c.field} for one in layouts}
        name = min(fields, key=lambda name: (len(keys - fields[name]), len(fields[name])))
        if len(keys & fields[name]) >= min(_KEYS_OF_A_COPY, len(fields[name])):
            return name
    return None


class Headings:
    def __init__(self, grid: Grid, layout: Layout) -> None:
        self.columns: dict[int, Column] = {}
        """By position, counted from 0."""
        self.faults: list[Fault] = []
        self.ignored: list[str] = []
        self._grid = grid
        self._known = {column.heading: column for column in layout.columns}
        scores = [len(self._matches(row)) for row in grid.rows[:_ROWS_SEARCHED]]
        best = max(scores, default=0)
        self.row = scores.index(best) + 1 if best else 0
        """The row of keys, counted from 1."""
        if best:
            self.columns = self._matches(grid.rows[self.row - 1])
        if any(column.field or not layout.positions for column in self.columns.values()):
            self._check_other_columns()
            self._check_rows_above()
        elif any(not is_blank(value) for row in grid.rows for value in row):
            self.columns = {}
            example = layout.columns[-1].heading
            message = f"the row of keys, such as {example}, is missing; put it back in row 2"
            self._refuse(message, 1, 0)

    def _matches(self, row: list[Raw]) -> dict[int, Column]:
        headings = (
            (i, _normal(value)) for i, value in enumerate(row) if isinstance(value, str) and value
        )
        return {i: self._known[heading] for i, heading in headings if heading in self._known}

    def _check_other_columns(self) -> None:
        rows = self._grid.rows
        for position, value in enumerate(rows[self.row - 1]):
            typed = as_typed(value)
            if position in self.columns or (not typed and not any(self._filled(position))):
                continue
            label = as_typed(rows[self.row - 2][position]) if self.row > 1 else ""
            meant = self._meant(_normal(typed), label.rstrip(BLANKS + "*"))
            if meant or _LOOKS_LIKE_A_KEY.search(typed.lower()):
                remedy = f"did you mean {meant.heading}?" if meant else _OWN_KEYS
                message = f'"{excerpt(typed)}" is not a column of this sheet; {remedy}'
                self._refuse(message, self.row, position)
            else:
                name = typed or label or column_letters(position + 1)
                self.ignored.append(f"column {excerpt(name)} of {self._grid.name}")
            if meant and meant not in self.columns.values():
                self.columns[position] = meant  # So that its values are not all reported missing.

    def _meant(self, heading: str, label: str) -> Column | None:
        absent = {h: c for h, c in self._known.items() if c not in self.columns.values()}
        for column in absent.values():
            if heading == column.key or (not heading and label == column.label):
                return column
        match = nearest(heading, absent) or nearest(heading, self._known, 0.85)
        return self._known[match] if match else None

    def _filled(self, position: int) -> Iterator[bool]:
        return (not is_blank(row[position]) for row in self._grid.rows[self.row :])

    def _check_rows_above(self) -> None:
        """Titles may stand there. So may notices, after a sort that took the headings along."""
        for number, row in enumerate(self._grid.rows[: self.row - 1], 1):
            values = sum(
                column.field.read(row[position]).code is None
                for position, column in self.columns.items()
                if column.field and not column.field.kind.free_text
            )
            if values >= 2:
                self._refuse("this row holds data above the row of keys; move it below", number, 0)

    def _refuse(self, message: str, row: int, position: int) -> None:
        self.faults.append(
            Fault(Code.BAD_HEADING, message, Cell(self._grid.name, row, position + 1))
        )


def _normal(heading: str) -> str:
    *path, key = (part.strip(BLANKS) for part in heading[:200].split("/"))
    names = [*(name.upper() for name in path), canonical_key(key)]
    return "/".join(standard_spellings().get(name, name) for name in names)
