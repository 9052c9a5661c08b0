"""Surveys a sheet of an .xlsx or .xlsm file, transitional or strict."""

import re

from lxml import etree

from converter.formats.workbook.reading import xlsx_slices
from converter.formats.workbook.reading.number_formats import CellFormat
from converter.formats.workbook.reading.parts import PartElement, chunks, elements
from converter.formats.workbook.reading.survey import Survey
from converter.formats.workbook.reading.xlsx_package import XlsxPackage
from converter.formats.workbook.reading.xlsx_shortcut import hidden_rows_if_plain
from converter.formats.workbook.reading.xlsx_styles import is_struck, struck_strings, unusual_styles
from converter.model import Cell, Raw, column_number

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")
_ERROR_CELLS = etree.XPath("*[@t='e']")
_FILLED_CELLS = etree.XPath("*[*]")

_TRUE, _FALSE = ("1", "true"), ("0", "false")


class XlsxSurveyor:
    def __init__(self, package: XlsxPackage) -> None:
        self.package = package
        self._archive = package.archive
        self._looks = unusual_styles(self._archive, package.styles) if package.styles else {}
        self._struck = struck_strings(self._archive, package.strings) if package.strings else set()
        found = elements(self._archive, package.workbook, "calcPr")
        settings = dict(next((element.items() for element in found), []))
        self._was_never_calculated = settings.get("fullCalcOnLoad") in _TRUE
        self._may_be_stale = (
            self._was_never_calculated
            or settings.get("calcCompleted") in _FALSE
            or (settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE)
        )

    def survey(self, survey: Survey) -> None:
        part, row = self.package.sheets[survey.sheet], 0
        if not (self._struck or "0" in self._looks):
            hidden = hidden_rows_if_plain(chunks(self._archive, part), self._looks)
            if hidden is not None:
                survey.hidden = hidden
                return
        for element in elements(self._archive, part, "row", "mergeCell"):
            if span := element.get("ref"):
                first, _, last = span.partition(":")
                survey.merge(_position(first), _position(last or first))
            else:
                row = int(element.get("r") or row + 1)
                if element.get("hidden") in _TRUE:
                    survey.hidden.add(row)
                self._survey_row(element, row, survey)
        survey.check_size()

    def rows_in_slices(self, sheet: str) -> list[list[Raw]] | None:
        """The rows of a sheet, if it is long enough for that to save memory."""
        part = self.package.sheets[sheet]
        if self._archive.getinfo(part).file_size < xlsx_slices.LONG_SHEET_BYTES:
            return None
        sheet_parts = set(self.package.sheets.values())
        return xlsx_slices.read_in_slices(self._archive, sheet, part, sheet_parts)

    def _survey_row(self, element: PartElement, row: int, survey: Survey) -> None:
        filled = _FILLED_CELLS(element)
        if not filled:
            return
        survey.use(*_cell_position(filled[-1], row), len(filled))
        for cell in _ERROR_CELLS(element):
            survey.error(*_cell_position(cell, row), cell.findtext("{*}v") or "#N/A")
        for formula in element.iter("{*}f"):
            self._survey_formula(formula, row, survey)
        if self._looks or self._struck or is_struck(element):
            for cell in filled:
                is_shared = cell.get("t") == "s" and cell.findtext("{*}v") in self._struck
                struck = CellFormat(struck=True) if is_shared or is_struck(cell) else None
                if look := struck or self._looks.get(cell.get("s", "0")):
                    survey.look(*_cell_position(cell, row), look)

    def _survey_formula(self, formula: PartElement, row: int, survey: Survey) -> None:
        """A library that cannot calculate stores nothing, or 0, and asks Excel to do it."""
        cell = next(formula.iterancestors())
        result = cell.findtext("{*}v")
        has_result = result or (result == "" and cell.get("t") == "str")
        is_placeholder = self._was_never_calculated and result in ("", "0", "0.0")
        if is_placeholder or not (has_result or cell.find("{*}is") is not None):
            survey.uncalculated(*_cell_position(cell, row), formula.text or "")
        elif self._may_be_stale:
            survey.stale.append(Cell(survey.sheet, *_cell_position(cell, row)))


def _cell_position(cell: PartElement, row: int) -> tuple[int, int]:
    """A cell with no reference follows the one before it."""
    steps = 0
    for known in (cell, *(() if cell.get("r") else cell.itersiblings(preceding=True))):
        if reference := known.get("r"):
            row, column = _position(reference)
            return row, column + steps
        steps += 1
    return row, steps


def _position(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match:
        raise ValueError(reference)
    return int(match[2]), column_number(match[1].upper())
