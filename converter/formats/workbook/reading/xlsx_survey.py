"""Surveys a sheet of an .xlsx or .xlsm file, transitional or strict."""

import posixpath
import re
from functools import lru_cache
from zipfile import ZipFile

from lxml import etree

from converter.formats.workbook.reading import xlsx_slices
from converter.formats.workbook.reading.looks import Look
from converter.formats.workbook.reading.parts import PartElement, chunks, elements
from converter.formats.workbook.reading.survey import Survey, is_too_large
from converter.formats.workbook.reading.xlsx_styles import is_struck, struck_strings, unusual_styles
from converter.model import Cell, Raw

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")
_ERROR_CELLS = etree.XPath("*[@t='e']")
_FILLED_CELLS = etree.XPath("*[*]")

# What the full survey looks for, or could hide from a search of the bytes, shows as one of these.
_SIGNS = (b"<f>", b"<f ", b"<f/", b'"e"', b"<mergeCell", b"strike", b"='", b"<c>")
_ROWS = re.compile(rb'<row r="([0-9]{1,9})"')
_STYLES = re.compile(rb' s="([0-9]+)"')
_TRUE, _FALSE = ("1", "true"), ("0", "false")


class XlsxSurveyor:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {name.lower(): name for name in archive.namelist()}
        self._sheets = self._sheet_parts()
        styles, strings = map(self._parts.get, ("xl/styles.xml", "xl/sharedstrings.xml"))
        self._looks = unusual_styles(archive, styles) if styles else {}
        self._struck = struck_strings(archive, strings) if strings else set()
        found = elements(archive, self._parts["xl/workbook.xml"], "calcPr")
        settings = dict(next((element.items() for element in found), []))
        self._was_never_calculated = settings.get("fullCalcOnLoad") in _TRUE
        self._may_be_stale = (
            self._was_never_calculated
            or settings.get("calcCompleted") in _FALSE
            or (settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE)
        )

    def survey(self, survey: Survey) -> None:
        part, row = self._parts[self._sheets[survey.sheet]], 0
        if self._is_plain(part):
            return
        for element in elements(self._archive, part, "row", "mergeCell"):
            if span := element.get("ref"):
                first, _, last = span.partition(":")
                survey.merge(_position(first), _position(last or first))
            else:
                row = int(element.get("r") or row + 1)
                self._survey_row(element, row, survey)
        survey.check_size()

    def rows_in_slices(self, sheet: str) -> list[list[Raw]] | None:
        """The rows of a sheet, if it is long enough for that to save memory."""
        part = self._parts[self._sheets[sheet]]
        if self._archive.getinfo(part).file_size < xlsx_slices.LONG_SHEET_BYTES:
            return None
        sheet_parts = {self._parts.get(name, name) for name in self._sheets.values()}
        return xlsx_slices.read_in_slices(self._archive, sheet, part, sheet_parts)

    def _is_plain(self, part: str) -> bool:
        """Most sheets hold nothing to find, which their bytes show far sooner than a parser."""
        if self._struck or "0" in self._looks:
            return False
        letters, last_row, values, has_data = {b"A"}, 0, 0, False
        unusual = {index.encode() for index in self._looks}
        for chunk in chunks(self._archive, part):
            last_row = max([last_row, *map(int, _ROWS.findall(chunk))])
            digits = len(str(last_row))
            columns = re.findall(rb'<c r="([A-Z]+)[0-9]{1,%d}"' % digits, chunk)
            if any(sign in chunk for sign in _SIGNS) or len(columns) != chunk.count(b"<c "):
                return False
            if unusual and not unusual.isdisjoint(_STYLES.findall(chunk)):
                return False
            has_data |= b"<sheetData>" in chunk
            letters.update(columns)
            values += chunk.count(b"</c>")
        width = max(_column(name.decode()) for name in letters)
        # Only the digits of each cell's row were counted, so it may lie this far down.
        return has_data and not is_too_large(10 ** len(str(last_row)) * width, values)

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
                struck = Look(struck=True) if is_shared or is_struck(cell) else None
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

    def _sheet_parts(self) -> dict[str, str]:
        relations = elements(
            self._archive, self._parts["xl/_rels/workbook.xml.rels"], "Relationship"
        )
        targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
        return {
            sheet.get("name", ""): posixpath.normpath(posixpath.join("/xl", targets[value]))[
                1:
            ].lower()
            for sheet in elements(self._archive, self._parts["xl/workbook.xml"], "sheet")
            for name, value in sheet.items()
            if name.endswith("}id") and value in targets
        }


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
    return int(match[2]), _column(match[1].upper())


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * 26**place for place, c in enumerate(reversed(letters)))
