"""A data sheet whose columns are known, and the items in its rows."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from converter.formats.cells import items_in_cell
from converter.formats.workbook.layout import NUMBER, STATUS, Column, Layout, Path
from converter.formats.workbook.reading.grids import Grid
from converter.formats.workbook.reading.headings import Headings
from converter.formats.workbook.values import FIX_MARKS, still_to_fix
from converter.kinds.base import BLANKS, as_typed, is_blank
from converter.kinds.coordinates import Angle
from converter.model import BadCell, Cell, Item, Raw, Record, Section, Stored
from converter.specification.forms import NOTICE_TYPES, Field

# Every value needs a Cell, and this takes half the time of its constructor.
_cell_of = partial(tuple.__new__, Cell)


class Sheet:
    def __init__(self, grid: Grid, layout: Layout, headings: Headings) -> None:
        self.name = grid.name
        self.layout = layout
        self.first_row = headings.row + 1
        self.structure = {c.key: i for i, c in headings.columns.items() if not c.field}
        self.structure |= headings.aids
        self.headings = {column.heading for column in headings.columns.values()} | {*headings.aids}
        self.fields: dict[Path, list[tuple[int, Field]]] = {path: [] for path in layout.positions}
        self.columns: dict[Path, dict[str, int]] = {
            (): {k: i + 1 for k, i in self.structure.items()}
        }
        for position, column in headings.columns.items():
            self._add_column(position, column)
        self._grid = grid
        self._content = [
            i
            for i, c in headings.columns.items()
            if c.field or c.key in ("section", "key", "value")
        ]
        self.faults = headings.faults + grid.guard(self.first_row, headings.columns)
        units = {i: c.field.entry.get("unit", "") for i, c in headings.columns.items() if c.field}
        grid.refuse_other_units(self.first_row, units)
        angles = [i for i, c in headings.columns.items() if c.field and type(c.field.kind) is Angle]
        grid.refuse_grouped_digits(self.first_row, angles)
        self.lacks_keys = bool(headings.faults) and not headings.columns
        self.own, self.own_labels = headings.own, headings.own_labels
        self.status = headings.status if layout.name in NOTICE_TYPES else None
        grid.spread_merges(self.first_row, self.own)

    def claim_status(self) -> None:
        """Take the column `status` as ours, as it is in a register's workbook."""
        if self.status is not None and self.status in self.own:
            del self.own_labels[self.own.pop(self.status)]
            self.structure[STATUS.key] = self.status

    def column(self, key: str) -> Iterator[Raw]:
        """The values in a column of the layout, whether or not their rows hold more."""
        return (row.get(key) for row in self._every_row())

    def first_row_with(self, key: str) -> "SheetRow | None":
        return next((row for row in self._every_row() if row.get(key)), None)

    def loose_rows(self) -> list[int]:
        """The numbers of the rows that have own cells and nothing of a notice, as totals have."""
        rows = self._every_row() if self.own else ()
        return [row.number for row in rows if not self._has_content(row) and row.own_cells()]

    def rows(self) -> Iterator["SheetRow"]:
        """The rows that hold more than their numbers."""
        return filter(self._has_content, self._every_row())

    def _every_row(self) -> Iterator["SheetRow"]:
        for number in range(self.first_row, len(self._grid.rows) + 1):
            yield SheetRow(self, number, self._grid.rows[number - 1])

    def _has_content(self, row: "SheetRow") -> bool:
        return any(not is_blank(row.values[position]) for position in self._content)

    def _add_column(self, position: int, column: Column) -> None:
        if column.field:
            self.fields[column.path].append((position, column.field))
            steps = (*column.path, column.key)
            for depth, name in enumerate(steps):
                self.columns.setdefault(steps[:depth], {}).setdefault(name, position + 1)


class SheetRow(NamedTuple):
    sheet: Sheet
    number: int
    values: list[Raw]

    def get(self, key: str) -> Raw:
        """The value in a column of the layout; empty if the column was deleted."""
        position = self.sheet.structure.get(key)
        return "" if position is None or is_blank(self.values[position]) else self.values[position]

    def text(self, key: str) -> str:
        """The value of a key of NOTICE, as typed."""
        column = self.sheet.columns[()].get(key)
        return as_typed(self.values[column - 1]) if column else ""

    def own_cells(self) -> dict[str, Stored]:
        """The engineer's own, by heading. They reach no notice, so none of them is at fault."""
        cells = ((name, self.values[position]) for position, name in self.sheet.own.items())
        return {
            name: value.held if isinstance(value, BadCell) else value
            for name, value in cells
            if not is_blank(value)
        }

    def cells_to_copy(self) -> dict[str, Raw]:
        """The row's filled cells by heading, without the notice's number and the user's own."""
        cells = {key: self.get(key) for key in self.sheet.structure if key != NUMBER.key}
        for path, fields in self.sheet.fields.items():
            cells |= {"/".join((*path, field.name)): self.values[at] for at, field in fields}
        known = self.sheet.layout.headings
        return {key: value for key, value in cells.items() if key in known and not is_blank(value)}

    def cell(self, key: str = "") -> Cell:
        return Cell(self.sheet.name, self.number, self.sheet.structure.get(key, 0) + 1)

    def link(self, key: str, default: float = math.inf) -> float | None:
        """The number in a link column; None if it holds something else."""
        typed = as_typed(self.get(key))
        try:
            number = float(typed.replace(",", ".")) if typed else default
        except ValueError:
            return None
        return number if not typed or math.isfinite(number) else None

    def fill(self, record: Record, sections: dict[Path, Section]) -> None:
        """Add the row's items to these sections, making any further ones that they need."""
        name, number, values = self.sheet.name, self.number, self.values
        for path, fields in self.sheet.fields.items():
            items = []
            for position, field in fields:
                value = values[position]
                if isinstance(value, str):
                    if not (value and value.strip(BLANKS)):
                        continue
                    if value[0] == "#" and value.startswith(FIX_MARKS):
                        value = still_to_fix(value)
                cell = _cell_of((name, number, position + 1))
                if field.repeats:
                    items += items_in_cell(record, field, value, cell)
                else:
                    items.append(Item(field.name, value, cell))
            if items:
                self._section(sections, path).items += items

    def _section(self, sections: dict[Path, Section], path: Path) -> Section:
        if path not in sections:
            columns = self.sheet.columns
            place = Cell(self.sheet.name, self.number, columns[path[:-1]][path[-1]])
            sections[path] = Section(path[-1], place, columns=columns[path])
            self._section(sections, path[:-1]).sections.append(sections[path])
        return sections[path]
