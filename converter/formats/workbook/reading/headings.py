"""Finds a sheet's row of keys, and what each of its columns means."""

import re
from collections.abc import Iterator

from converter.formats.workbook.layout import (
    AIDS,
    SECTION,
    STATUS,
    Column,
    Layout,
    standard_heading,
)
from converter.formats.workbook.own_content import LOOKS_LIKE_A_KEY, OWN_PREFIX, unused_name
from converter.formats.workbook.reading.grids import Grid
from converter.kinds.base import BLANKS, as_typed, is_blank
from converter.model import Cell, Fault, Raw, column_letters
from converter.names import nearest
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code

ROWS_SEARCHED = 100
# What the columns of the layout hold, where that tells them from a label or a title.
_STRUCTURE = {
    **dict.fromkeys(("no", "antenna", "station"), re.compile(r"[0-9]+$")),
    "category": re.compile(r"(primary|secondary)$"),
    "section": re.compile(r"(HEAD|NOTICE|TAIL)(/|$)"),
    "key": re.compile(r"t_"),
}


class Headings:
    def __init__(self, grid: Grid, layout: Layout) -> None:
        self.columns: dict[int, Column] = {}
        """The known columns by position, counted from 0."""
        self.faults: list[Fault] = []
        self.own: dict[int, str] = {}
        """The names of the engineer's own columns, no two alike."""
        self.own_labels: dict[str, str] = {}
        self.status: int | None = None
        """The own column that is ours instead, if this is a register's workbook."""
        self.aids: dict[str, int] = {}
        """The positions of our columns that hold no part of a notice, by key."""
        self._grid = grid
        self._known = {c.heading: c for c in layout.columns if c.key not in AIDS}
        self._orders = list(self._known.values()), list(layout.former_order)
        scores = []
        for row in grid.rows[:ROWS_SEARCHED]:
            scores.append(len(self._matches(row)))
            if scores[-1] >= len(self._known):
                break
        best = max(scores, default=0)
        self.row = scores.index(best) + 1 if best else 0
        """The row of keys, counted from 1."""
        if best:
            self.columns = self._matches(grid.rows[self.row - 1])
        if self._is_row_of_keys():
            self._give_up_namesakes()
            self._check_other_columns()
            self._check_rows_above()
        elif any(not is_blank(value) for row in grid.rows for value in row):
            self.columns = {}
            example = layout.columns[-1].heading
            message = Message(
                "the row of keys, such as {example}, is missing; put it back in row 2",
                example=example,
            )
            self._refuse(message, 1, 0)

    def _is_row_of_keys(self) -> bool:
        """Other has no keys of the form, and its data or its labels may read like its headings."""
        found = {column.key for column in self.columns.values()}
        return any(column.field for column in self.columns.values()) or {"no", "key"} <= found

    def _matches(self, row: list[Raw]) -> dict[int, Column]:
        headings = (
            (i, standard_heading(value))
            for i, value in enumerate(row)
            if isinstance(value, str) and value
        )
        return {i: self._known[heading] for i, heading in headings if heading in self._known}

    def _give_up_namesakes(self) -> None:
        """Treat one of two columns with a layout name, such as `no` and `No`, as the user's."""
        keys = self._grid.rows[self.row - 1]
        for column in dict.fromkeys(c for c in self.columns.values() if not c.field):
            places = [position for position, other in self.columns.items() if other is column]
            ours = next((at for at in places if keys[at] == column.key), places[0])
            for position in places:
                if position != ours:
                    del self.columns[position]
                    self._add_own(position, as_typed(keys[position]))

    def _check_other_columns(self) -> None:
        keys = list(map(as_typed, self._grid.rows[self.row - 1]))
        self.aids = {key: keys.index(key) for key in AIDS if key in keys}
        self.status = keys.index(STATUS.key) if STATUS.key in keys else None
        for position, typed in enumerate(keys):
            if position in self.columns or position in self.own or position in self.aids.values():
                continue
            if not (typed or any(self._filled(position))):
                continue
            if typed.lower().startswith(OWN_PREFIX):
                self._add_own(position, typed[len(OWN_PREFIX) :].strip(BLANKS))
                continue
            meant = self._misspelt(standard_heading(typed)) if typed else self._cleared(position)
            if meant or LOOKS_LIKE_A_KEY.search(typed):
                self._refuse(_not_a_column(typed, meant), self.row, position)
            else:
                self._add_own(position, typed)
            if meant and meant not in self.columns.values():
                self.columns[position] = meant  # So that its values are not all reported missing.

    def _add_own(self, position: int, heading: str) -> None:
        label = as_typed(self._grid.rows[self.row - 2][position]) if self.row > 1 else ""
        name = unused_name(heading or label or column_letters(position + 1), self.own_labels)
        self.own[position], self.own_labels[name] = name, label

    def _cleared(self, position: int) -> Column | None:
        """The absent column that a column with no key replaces, judging by its place and values.

        Its label is no guide, since that may be in any language.
        """
        found = (self._cleared_in(order, position) for order in self._orders if order)
        return next(filter(None, found), None)

    def _cleared_in(self, order: list[Column], position: int) -> Column | None:
        rows, others = self._grid.rows, {*self.aids.values(), self.status}
        left = max((at for at in self.columns if at < position), default=-1)
        right = min((at for at in self.columns if at > position), default=len(rows[0]))
        start = order.index(self.columns[left]) + 1 if left in self.columns else 0
        stop = order.index(self.columns[right]) if right in self.columns else len(order)
        absent = [column for column in order[start:stop] if column not in self.columns.values()]
        gap = [at for at in range(left + 1, right) if at not in others]
        if len(absent) != len(gap):
            return None
        column = absent[gap.index(position)]
        if column.field and (column.field.repeats or column.field.kind.free_text):
            return column
        return column if any(_fits(column, row[position]) for row in rows[self.row :]) else None

    def _misspelt(self, heading: str) -> Column | None:
        absent = {h: c for h, c in self._known.items() if c not in self.columns.values()}
        for column in absent.values():
            if heading == column.key:
                return column
        match = nearest(heading, absent) or nearest(heading, self._known, 0.85)
        return self._known[match] if match else None

    def _filled(self, position: int) -> Iterator[bool]:
        return (not is_blank(row[position]) for row in self._grid.rows[self.row :])

    def _check_rows_above(self) -> None:
        """Refuse data above the row of keys, as after a sort that took the headings along."""
        for number, row in enumerate(self._grid.rows[: self.row - 1], 1):
            if self._holds_data(row):
                message = Message("this row holds data above the row of keys; move it below")
                self._refuse(message, number, 0)

    def _holds_data(self, row: list[Raw]) -> bool:
        """Whether its cells fit their columns, which those of a title or a label do not."""
        fitting = [c for position, c in self.columns.items() if _fits(c, row[position])]
        return len(fitting) >= 2 or SECTION in fitting

    def _refuse(self, message: Wording, row: int, position: int) -> None:
        self.faults.append(
            Fault(Code.BAD_HEADING, message, Cell(self._grid.name, row, position + 1))
        )


def _fits(column: Column, value: Raw) -> bool:
    if column.field:
        return not column.field.kind.free_text and column.field.read(value).code is None
    pattern = _STRUCTURE.get(column.key)
    return bool(pattern and pattern.match(as_typed(value)))


def _not_a_column(typed: str, meant: Column | None) -> Message:
    if meant:
        return Message(
            '"{heading}" is not a column of this sheet; did you mean {meant}? If it is a column '
            "of your own, start its heading with {prefix}",
            heading=Typed(typed),
            meant=meant.heading,
            prefix=OWN_PREFIX,
        )
    return Message(
        '"{heading}" is not a column of this sheet; a key of your own goes on Other, and the '
        "heading of a column of your own starts with {prefix}",
        heading=Typed(typed),
        prefix=OWN_PREFIX,
    )
