"""The sheets Findings and Ledger, which are for reading and are never read back."""

from collections.abc import Mapping

from openpyxl.cell import Cell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from converter import limits, model
from converter.formats.workbook.writing import styles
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
        self._width = len(widths)
        self._rows = 1
        for number, width in enumerate(widths.values(), 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.freeze_panes = "A2"
        sheet.page_setup.orientation = "landscape"
        sheet.append([styles.label_cell(sheet, title, "structure") for title in widths])

    def append(self, *values: model.Cell | str | int | None) -> None:
        self._rows += 1
        if self._rows < limits.SHEET_ROWS:
            self._sheet.append([self._cell(value) for value in values])
        elif self._rows == limits.SHEET_ROWS:
            self._sheet.append(["The sheet is full; the rest is left out."])

    def finish(self) -> None:
        corner = f"{get_column_letter(self._width)}{min(self._rows, limits.SHEET_ROWS)}"
        self._sheet.auto_filter.ref = f"A1:{corner}"

    def _cell(self, value: model.Cell | str | int | None) -> Cell | str | int | None:
        if isinstance(value, model.Cell):
            cell = styles.text_cell(self._sheet, f"{value.sheet}!{value.reference}")
            if self._rows <= _MOST_LINKS:
                cell.hyperlink = Hyperlink("", location=f"'{value.sheet}'!{value.reference}")
                cell.font = _LINK_FONT
            return cell
        if not isinstance(value, str) or not value:
            return value or None
        text = printable(excerpt(value, 4000))
        return (
            text
            if text[0].isalnum() and "_x" not in text.lower()
            else styles.text_cell(self._sheet, text)
        )
