"""The sheets Findings and Ledger, which are for reading and are never read back."""

from collections.abc import Mapping

from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from converter import limits
from converter.formats.workbook.writing import styles
from converter.formats.workbook.writing.row_stream import RowStream, cell_xml
from converter.model import Cell
from converter.wording import excerpt, printable

FINDING_COLUMNS = {
    "Cell": 16,
    "Severity": 10,
    "Notice": 9,
    "Identifier": 22,
    "Key": 20,
    "Code": 20,
    "Message": 140,
}
LEDGER_COLUMNS = {
    "Notice": 9,
    "Identifier": 22,
    "Key": 30,
    "Old value": 16,
    "New value": 24,
    "Origin": 11,
    "Reason": 100,
}

_MOST_LINKS = 65_000  # Excel allows 65,530 on a sheet.
_LINK_FONT = Font(name="Calibri", size=11, color="0563C1", underline="single")


class ReportSheet:
    def __init__(self, sheet: Worksheet, widths: Mapping[str, int]) -> None:
        self._sheet = sheet
        self._letters = [get_column_letter(number) for number in range(1, len(widths) + 1)]
        self._rows = 1
        for letter, width in zip(self._letters, widths.values(), strict=True):
            sheet.column_dimensions[letter].width = width
        sheet.freeze_panes = "A2"
        sheet.page_setup.orientation = "landscape"
        sheet.append([styles.label_cell(sheet, title, "structure") for title in widths])
        self._stream = RowStream(sheet)
        link, number = styles.text_cell(sheet, ""), styles.text_cell(sheet, "")
        link.font, number.alignment = _LINK_FONT, Alignment(horizontal="center")
        self._link_style, self._number_style = link.style_id, number.style_id

    def append(self, *values: Cell | str | int | None) -> None:
        if self._rows == limits.SHEET_ROWS:
            return
        self._rows += 1
        if self._rows == limits.SHEET_ROWS:
            values = ("The sheet is full; the rest is left out.",)
        filled = [pair for pair in zip(self._letters, values, strict=False) if pair[1]]
        self._stream.write(self._rows, [self._cell(*pair) for pair in filled])

    def finish(self) -> None:
        self._sheet.auto_filter.ref = f"A1:{self._letters[-1]}{self._rows}"

    def _cell(self, letter: str, value: Cell | str | int | None) -> str:
        reference = f"{letter}{self._rows}"
        if isinstance(value, Cell):
            if self._rows <= _MOST_LINKS:
                self._stream.add_link(reference, f"'{value.sheet}'!{value.reference}")
            return cell_xml(reference, self._link_style, f"{value.sheet}!{value.reference}")
        if isinstance(value, str):
            return cell_xml(reference, 0, printable(excerpt(value, 4000)))
        return cell_xml(reference, self._number_style, value)
