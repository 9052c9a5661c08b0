"""Finds the total row below a table."""

from collections.abc import Sequence
from typing import BinaryIO

from converter.formats.workbook.reading.parts import elements
from converter.formats.workbook.reading.xlsx_package import XlsxPackage
from converter.importing.maps.vocabulary import words_of
from converter.kinds.base import as_typed, is_blank
from converter.model import Raw


def declared_total_rows(file: BinaryIO, sheet: str) -> set[int]:
    """The numbers of the rows that Excel's tables on a sheet of an .xlsx file have for totals."""
    package = XlsxPackage(file)
    relations = package.relations(package.sheets[sheet]).values()
    parts = (part for kind, part in relations if kind == "table")
    return {
        int(table.get("ref", "").rpartition(":")[2].lstrip("$ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
        for part in parts
        for table in elements(package.archive, part, "table")
        if table.get("totalsRowCount", "0") != "0"
    }


def looks_like_total(cells: Sequence[Raw]) -> bool:
    """Whether a row is mostly empty, and has only the word Total and then numbers."""
    label, *sums = [as_typed(cell) for cell in cells if not is_blank(cell)] or [""]
    is_named = ["total_row" in word.meanings for word in words_of(label)] == [True]
    is_sparse = 2 * (1 + len(sums)) <= len(cells)
    return is_named and is_sparse and not any(map(str.isalpha, "".join(sums)))
