"""An office's table, from CSV or a workbook: its headings and its rows."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from converter.formats.toml import SettingError
from converter.formats.workbook.reading.grids import Grid
from converter.importing.maps.map_errors import quoted
from converter.importing.maps.matching import comparable
from converter.importing.table.totals import looks_like_total
from converter.kinds.base import as_typed, is_blank
from converter.model import Cell, Fault, Raw, column_letters
from converter.names import did_you_mean, nearest
from converter.wording import Listing, MapOption, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

SHARE_OF_A_FULL_ROW = 0.8


class TableRow(NamedTuple):
    number: int
    cells: list[Raw]


def filled(cells: list[Raw]) -> list[Raw]:
    return [cell for cell in cells if not is_blank(cell)]


@dataclass
class Table:
    file_name: str
    grid: Grid
    """The cells. A CSV file's rows may differ in length. Jobs share it, and never change it."""
    header_row: int
    """0 if there are no headings."""
    faults: list[Fault] = field(default_factory=list)
    separator: str | None = None
    """The separator of a CSV file; None for a workbook."""
    sheets: Sequence[str] = ()
    is_header_stated: bool = False
    declared_totals: Collection[int] = ()

    @cached_property
    def total_rows(self) -> set[int]:
        """The numbers of the rows that hold totals, and no station."""
        numbers = range(len(self.grid.rows), self.header_row, -1)
        last = next((n for n in numbers if filled(self.grid.rows[n - 1])), None)
        is_total = last and looks_like_total(self.grid.rows[last - 1])
        return {*self.declared_totals, *([last] if last and is_total else [])}

    @cached_property
    def usual_width(self) -> int:
        widths = Counter(len(cells) for cells in self.grid.rows[self.header_row :] if any(cells))
        return max(widths, key=widths.__getitem__, default=0)

    @cached_property
    def titles(self) -> list[str]:
        """The row of headings as it is written."""
        if not self.header_row:
            return [""] * self.usual_width
        return [" ".join(as_typed(cell).split()) for cell in self.grid.rows[self.header_row - 1]]

    @cached_property
    def headings(self) -> list[str]:
        """A column with no title goes by its letter."""
        return [title or column_letters(number) for number, title in enumerate(self.titles, 1)]

    def rows(self) -> Iterator[TableRow]:
        for number, cells in enumerate(self.grid.rows[self.header_row :], self.header_row + 1):
            if not all(map(is_blank, cells)):
                yield TableRow(number, cells)

    def cell(self, row: int, column: int = 0) -> Cell:
        """A place, in which column 0 is the whole row."""
        return Cell(self.grid.name, row, column)

    def guarded(
        self, positions: Collection[int], units: Mapping[int, str], packed: Collection[int]
    ) -> "Table":
        """A copy whose cells in these columns can be trusted or say why not, with its faults."""
        grid = self.grid
        if grid.merges or grid.units or grid.grouped:
            grid = grid._replace(rows=[list(cells) for cells in grid.rows])
        faults = self.faults + grid.guard(self.header_row + 1, positions)
        grid.refuse_other_units(self.header_row + 1, units)
        grid.refuse_grouped_digits(self.header_row + 1, packed)
        return replace(self, grid=grid, faults=[*faults, *self._rows_above()])

    def misalignment(self, row: TableRow) -> Fault | None:
        """The fault of a row whose cells do not line up with the headings."""
        count, width = len(row.cells), len(self.titles)
        if count == width:
            return None
        shape = Message(
            "the row has {cells} for {columns}",
            cells=Plural("{count} cell", "{count} cells", count),
            columns=Plural("{count} column", "{count} columns", width),
        )
        if count > max(width, self.usual_width) or filled(row.cells[width:]):
            message = Message(
                "{shape}, so its values may have shifted; put quotes around the cell that holds a "
                '"{separator}"',
                shape=shape,
                separator=self.separator or "",
            )
            return Fault(Code.BAD_ROW, message, self.cell(row.number))
        if any(self.titles[count:]) or (count < width and not any(self.titles)):
            message = Message(
                "{shape}; check that it was not cut short and has lost no separator", shape=shape
            )
            return Fault(Code.DOUBTFUL_ROW, message, self.cell(row.number))
        return None

    def _rows_above(self) -> Iterator[Fault]:
        """Warn of rows above the headings that are too full to be titles, as after a sort."""
        full = SHARE_OF_A_FULL_ROW * sum(map(bool, self.titles))
        above = self.grid.rows[: max(self.header_row - 1, 0)]
        numbers = [number for number, cells in enumerate(above, 1) if len(filled(cells)) >= full]
        if numbers and not self.is_header_stated:
            message = Plural(
                "the headings are in row {row}, so {count} full row above them gave no notice; "
                "move the headings up, or confirm it with {header_row}",
                "the headings are in row {row}, so {count} full rows above them gave no notice; "
                "move the headings up, or confirm it with {header_row}",
                len(numbers),
                row=self.header_row,
                header_row=MapOption("header_row"),
            )
            yield Fault(Code.DOUBTFUL_ROW, message, self.cell(numbers[0]))

    def position(self, name: str) -> int:
        """The position of the column of that name, from 0."""
        found = self._positions.get(comparable(name), [])
        found = [position for position in found if self.titles[position]] or found
        if len(found) > 1:
            letters = Listing(column_letters(position + 1) for position in found)
            raise SettingError(
                Message(
                    'columns {letters} are each headed "{name}"; rename one',
                    letters=letters,
                    name=Typed(name),
                )
            )
        if not found:
            raise SettingError(self._missing(name))
        return found[0]

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for position, heading in enumerate(self.headings):
            positions.setdefault(comparable(heading), []).append(position)
        return positions

    def _missing(self, name: str) -> Wording:
        problem = Message('the table has no column "{name}"', name=Typed(name))
        if meant := nearest(name, self.headings, 0.6):
            return did_you_mean(problem, quoted(meant))
        settings = ("separator", "encoding") if self.separator else ("sheet",)
        return Message(
            "{problem}; it has {headings}. If those are not its headings, set {settings}",
            problem=problem,
            headings=Listing((quoted(heading, 30) for heading in self.headings), most=8),
            settings=Listing(map(MapOption, ("header_row", *settings)), "or"),
        )
