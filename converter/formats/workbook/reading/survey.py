"""What calamine does not tell: error cells, formulas with no result, merges and the used range.

It reads the first two as empty, and allocates the whole used range at once.
"""

from dataclasses import dataclass, field

from converter import limits
from converter.model import BadCell, Cell, Raw
from converter.wording import excerpt


@dataclass
class Survey:
    file_name: str
    sheet: str
    corrections: dict[Cell, Raw] = field(default_factory=dict)
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)
    rows: int = 0
    columns: int = 0

    def use(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        if self.rows * self.columns > limits.SHEET_CELLS:
            where = f"{self.file_name}:{self.sheet}!{Cell(self.sheet, row, column).reference}"
            remedy = "Look for a stray value far below or to the right of the notices"
            raise limits.exceeded(where, "the sheet's range in cells", limits.SHEET_CELLS, remedy)

    def error(self, row: int, column: int, shown: str) -> None:
        complaint = f"holds the error {excerpt(shown)}; type its value, or empty it"
        self.correct(row, column, BadCell(complaint))

    def uncalculated(self, row: int, column: int, formula: str) -> None:
        complaint = f"holds a formula with no stored result ({excerpt(formula) or 'shared'})"
        self.correct(row, column, BadCell(f"{complaint}; open the workbook in Excel and save it"))

    def merge(self, first: tuple[int, int], last: tuple[int, int]) -> None:
        self.merges.append((Cell(self.sheet, *first), Cell(self.sheet, *last)))

    def correct(self, row: int, column: int, value: Raw) -> None:
        self.use(row, column)
        self.corrections[Cell(self.sheet, row, column)] = value
