"""What calamine does not tell of a sheet.

It reads error cells and formulas with no result as empty, knows nothing of how a cell looks, and
allocates the whole used range at once.
"""

from dataclasses import dataclass, field

from converter import limits
from converter.formats.workbook.reading.number_formats import CellFormat
from converter.model import BadCell, Cell, Raw
from converter.wording import Complaint, Message, Typed

_CELLS_FOR_EACH_VALUE = 50


def is_too_large(area: int, values: int) -> bool:
    is_sparse = area > max(limits.SPARSE_SHEET_CELLS, values * _CELLS_FOR_EACH_VALUE)
    return is_sparse or area > limits.SHEET_CELLS


@dataclass
class Survey:
    file_name: str
    sheet: str
    corrections: dict[Cell, Raw] = field(default_factory=dict)
    looks: dict[Cell, CellFormat] = field(default_factory=dict)
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)
    stale: list[Cell] = field(default_factory=list)
    """Formulas whose stored result the workbook itself does not vouch for."""
    hidden: set[int] = field(default_factory=set)
    units: dict[Cell, str] = field(default_factory=dict)
    """The words that formats show beside values. `apply_to` finds them."""
    grouped: list[Cell] = field(default_factory=list)
    rows: int = 0
    columns: int = 0
    values: int = 0
    _outlier: tuple[int, int, int] = (0, 1, 1)
    """The greatest growth of the range, and the row and column that caused it."""

    def use(self, row: int, column: int, values: int = 0) -> None:
        area = self.rows * self.columns
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        self.values += values
        self._outlier = max(self._outlier, (self.rows * self.columns - area, row, column))
        if self.rows * self.columns > limits.SHEET_CELLS:
            self.check_size()

    def check_size(self) -> None:
        area = self.rows * self.columns
        if is_too_large(area, self.values):
            where = (
                f"{self.file_name}:{self.sheet}!{Cell(self.sheet, *self._outlier[1:]).reference}"
            )
            limit = limits.SHEET_CELLS if area > limits.SHEET_CELLS else limits.SPARSE_SHEET_CELLS
            remedy = Message("Look for a stray value far below or to the right of the others")
            raise limits.exceeded(where, Message("the sheet's range in cells"), limit, remedy)

    def error(self, row: int, column: int, shown: str) -> None:
        complaint = Complaint(
            "{key} holds the error {error}; type its value, or empty it", error=Typed(shown)
        )
        self.correct(row, column, BadCell(complaint, held=shown))

    def uncalculated(self, row: int, column: int, formula: str) -> None:
        complaint = Complaint(
            "{key} holds a formula that was never calculated ({formula}); open the workbook in "
            "Excel and save it",
            formula=Typed(formula) if formula else Message("a shared formula"),
        )
        self.correct(row, column, BadCell(complaint, held=f"={formula.removeprefix('of:=')}"))

    def look(self, row: int, column: int, look: CellFormat) -> None:
        self.looks[Cell(self.sheet, row, column)] = look

    def merge(self, first: tuple[int, int], last: tuple[int, int]) -> None:
        self.merges.append((Cell(self.sheet, *first), Cell(self.sheet, *last)))

    def correct(self, row: int, column: int, value: Raw) -> None:
        self.use(row, column)
        self.corrections[Cell(self.sheet, row, column)] = value

    def apply_to(self, rows: list[list[Raw]]) -> None:
        """Put what was found into the rows that calamine gave."""
        if not (self.corrections or self.looks):
            return
        width = max(self.columns, len(rows[0]) if rows else 0)
        rows += [[] for _ in range(self.rows - len(rows))]
        for values in rows:
            values += [""] * (width - len(values))
        for (_, row, column), value in self.corrections.items():
            rows[row - 1][column - 1] = value
        for cell, look in self.looks.items():
            if cell.row <= len(rows) and cell.column <= width:
                values, position = rows[cell.row - 1], cell.column - 1
                if words := look.words_beside(values[position]):
                    self.units[cell] = words
                if look.groups_digits(values[position]):
                    self.grouped.append(cell)
                values[position] = look.applied_to(values[position])
