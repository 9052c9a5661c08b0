"""The sheets Findings and Ledger, which are for reading and are never read back."""

from collections.abc import Mapping
from typing import IO

from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from converter import limits
from converter.formats.workbook.writing import styles
from converter.formats.workbook.writing.rows import Rows, content_xml
from converter.model import Cell
from converter.wording import Message, say
from converter.wording.display import excerpt, printable

FINDING_COLUMNS = {
    Message("Cell"): 16,
    Message("Severity"): 10,
    Message("Notice"): 9,
    Message("Identifier"): 22,
    Message("Key"): 20,
    Message("Code"): 20,
    Message("Message"): 90,
}
LEDGER_COLUMNS = {
    Message("Notice"): 9,
    Message("Identifier"): 22,
    Message("Key"): 30,
    Message("Old value"): 16,
    Message("New value"): 24,
    Message("Origin"): 11,
    Message("Reason"): 90,
}

_MOST_LINKS = 65_000  # Excel allows 65,530 on a sheet.
_LINK_FONT = Font(name="Calibri", size=11, color="0563C1", underline="single")


class ReportSheet:
    def __init__(self, sheet: Worksheet, widths: Mapping[Message, int], spool: IO[bytes]) -> None:
        self.rows = Rows(spool, headings=1, width=len(widths))
        self._sheet = sheet
        for number, width in enumerate(widths.values(), 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.freeze_panes = "A2"
        sheet.page_setup.orientation = "landscape"
        sheet.append([styles.label_cell(sheet, say(title), "structure") for title in widths])
        link, figure = styles.prose_cell(sheet, "", _LINK_FONT), styles.text_cell(sheet, "")
        figure.alignment = Alignment(horizontal="center", vertical="top")
        self._link_style, self._number_style = link.style_id, figure.style_id
        # Only the last column wraps. The 36 heights of a narrow one would cover the rows below.
        line = styles.text_cell(sheet, "")
        line.alignment = Alignment(vertical="top")
        self._text_styles = [line.style_id] * (len(widths) - 1)
        self._text_styles.append(styles.prose_cell(sheet, "").style_id)

    def append(self, *values: Cell | str | int | None) -> None:
        if self.rows.last == limits.SHEET_ROWS:
            return
        if self.rows.last == limits.SHEET_ROWS - 1:
            values = (say(Message("The sheet is full; the rest is left out.")),)
        self.rows.append({at: self._cell(at, value) for at, value in enumerate(values) if value})

    def finish(self) -> None:
        self._sheet.auto_filter.ref = f"A1:{self.rows.last_letter}{self.rows.last}"

    def _cell(self, position: int, value: Cell | str | int | None) -> str:
        if isinstance(value, Cell):
            if self.rows.last < _MOST_LINKS:
                link = Hyperlink("", location=f"'{value.sheet}'!{value.reference}")
                self._sheet.cell(self.rows.last + 1, position + 1).hyperlink = link
            return content_xml(self._link_style, f"{value.sheet}!{value.reference}")
        if isinstance(value, str):
            return content_xml(self._text_styles[position], printable(excerpt(value, 4000)))
        return content_xml(self._number_style, value)
