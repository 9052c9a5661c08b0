"""Finds the total row below a table."""

import re
from collections.abc import Sequence
from typing import BinaryIO

from converter.formats.workbook.reading.parts import elements
from converter.formats.workbook.reading.xlsx_package import XlsxPackage
from converter.importing.maps.vocabulary import words_of
from converter.kinds.base import as_typed, is_blank
from converter.model import BadCell, Raw

_COUNT = re.compile(r"(\D*:|\w+) *\d[\d.,' ]*[^\d:]*|\D*:")
_COUNTED = {"licence", "station", "site", "assigned", "frequency"}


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
    """Whether a row is mostly empty, and has only a label such as Total and then numbers."""
    label, *sums = [cell for cell in cells if not is_blank(cell)] or [""]
    is_sparse = 2 * (1 + len(sums)) <= len(cells)
    # The formula of a sum may give an error, or have no saved result.
    figures = "".join(as_typed(cell) for cell in sums if not isinstance(cell, BadCell))
    return is_sparse and _names_a_total(as_typed(label)) and not any(map(str.isalpha, figures))


def _names_a_total(label: str) -> bool:
    """Grand total and Total: 20 licences do, but Total Refinery may be the name of a site."""
    meanings = [word.meanings for word in words_of(label)]
    if not any("total_row" in one for one in meanings):
        return False
    if "total_row" in meanings[0] and _COUNT.fullmatch(label.strip()):
        return ":" in label or all(one & {"total_row", *_COUNTED} for one in meanings)
    return all(one & {"total_row", "overall"} for one in meanings)
