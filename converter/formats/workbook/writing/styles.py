"""Colours, and cells that keep text as text."""

from copy import copy
from typing import Literal

from openpyxl.cell import Cell, MergedCell, WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.worksheet import Worksheet

from converter.formats.workbook.layout import Need
from converter.formats.workbook.values import escape

Shade = Literal["error", "warning", "filled", "estimated", "changed"]

TEXT_FORMAT = "@"
INK = "1F3864"
_SHADES: dict[Shade, str] = {
    "error": "FFB3B3",
    "warning": "FFE699",
    "filled": "C6E7C1",
    "estimated": "D5C9F0",
    "changed": "BDE3FA",
}
_HEADINGS: dict[Need, tuple[str, str]] = {
    "required": (INK, "FFFFFF"),
    "conditional": ("9DC3E6", "000000"),
    "optional": ("EDEDED", "000000"),
    "structure": ("595959", "FFFFFF"),
    "own": ("E2EFDA", "000000"),
}
_RULE = Side(style="thin", color="BFBFBF")


def font(size: int = 11, colour: str = "000000", *, bold: bool = False) -> Font:
    return Font(name="Calibri", size=size, color=colour, bold=bold)


def text_cell(sheet: Worksheet, text: str) -> Cell:
    """openpyxl takes `=x` for a formula and `#N/A` for an error unless it is told otherwise."""
    cell = WriteOnlyCell(sheet, escape(text))
    cell.data_type = "s"
    return cell


def like(model: Cell, text: str) -> Cell:
    """Far quicker than styling another cell. The two then share one style, so leave it as it is."""
    cell = copy(model)
    cell.value, cell.data_type = escape(text), "s"
    return cell


def put(model: Cell, cell: Cell | MergedCell) -> None:
    """Give a cell that is already on its sheet the text and the looks of another."""
    cell.value, cell.data_type = model.value, "s"
    for trait in ("font", "fill", "border", "alignment"):
        setattr(cell, trait, copy(getattr(model, trait)))


def prose_cell(sheet: Worksheet, text: str, style: Font | None = None) -> Cell:
    cell = text_cell(sheet, text)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    cell.font = style or font()
    return cell


def shade(cell: Cell, name: Shade) -> Cell:
    cell.fill = PatternFill("solid", fgColor=_SHADES[name])
    return cell


def label_cell(sheet: Worksheet, text: str, need: Need) -> Cell:
    background, ink = _HEADINGS[need]
    cell = prose_cell(sheet, text, font(10, ink, bold=True))
    cell.fill = PatternFill("solid", fgColor=background)
    cell.border = Border(right=_RULE)
    return cell


def key_cell(sheet: Worksheet) -> Cell:
    cell = prose_cell(sheet, "", font(8, "595959"))
    cell.border = Border(right=_RULE, bottom=Side(style="medium", color=INK))
    return cell
