"""Writes the rows below a sheet's headings, each as one piece of XML.

openpyxl's `append` opens two or three elements for every cell, which took as long as all the rest
of a conversion. This is the only module that knows its internals, and the reason for its pin.
"""

from contextlib import suppress
from html import escape as escape_markup
from typing import Any

from lxml import etree
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.comments.comment_sheet import CommentRecord
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.hyperlink import Hyperlink

from converter.formats.workbook.values import escape
from converter.model import BadCell, Raw


def cell_xml(reference: str, style: int, value: Raw | None) -> str:
    """Text is always an inline string, so it cannot become a formula."""
    start = f'<c r="{reference}" s="{style}"'
    match value:
        case str():
            text = escape_markup(escape(value), quote=False)
            return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        case bool():
            return f'{start} t="b"><v>{value:d}</v></c>'
        case float() | int():
            return f"{start}><v>{value:.16g}</v></c>"
        case BadCell():  # It stays an error, so that a draft cannot pass until it is mended.
            return f'{start} t="e"><v>#N/A</v></c>'
        case None:
            return f"{start}/>"
    return f"{start}><v>{to_excel(value)}</v></c>"  # type: ignore[no-untyped-call]


class RowStream:
    """Continues a write-only sheet after the rows that `append` has written."""

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        stream = self._sheet._writer.xf
        stream.send(None)
        self._file = stream.send(True)

    def write(self, number: int, cells: list[str]) -> None:
        self._file.write(etree.fromstring(f'<row r="{number}">{"".join(cells)}</row>'))

    def add_link(self, reference: str, location: str) -> None:
        self._sheet._hyperlinks.append(Hyperlink(reference, location=location))

    def add_note(self, row: int, column: int, note: Comment) -> None:
        cell = WriteOnlyCell(self._sheet)
        cell.row, cell.column, cell.comment = row, column, note
        self._sheet._comments.append(CommentRecord.from_cell(cell))


def discard_unsaved(workbook: Workbook) -> None:
    """Each sheet streams to a temporary file, which openpyxl removes only when it is saved."""
    sheet: Any
    for sheet in workbook.worksheets:
        with suppress(Exception):
            sheet.close()
        with suppress(Exception):
            sheet._writer.cleanup()
