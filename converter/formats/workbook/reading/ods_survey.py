"""Surveys the sheets of an .ods file."""

import re
from datetime import timedelta
from itertools import product
from zipfile import ZipFile

from converter.formats.workbook.reading.number_formats import CellFormat
from converter.formats.workbook.reading.parts import PartElement, elements
from converter.formats.workbook.reading.survey import Survey

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STRIKES = (f"{_STYLE}text-line-through-style", f"{_STYLE}text-line-through-type")
_VALUE_TYPE = f"{_OFFICE}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DURATION = re.compile(r"PT([0-9]{1,6})H([0-9]{2})M([0-9.]{2,12})S")


def survey_ods(archive: ZipFile, file_name: str) -> dict[str, Survey]:
    """Every sheet, since calamine loads them all."""
    surveys: dict[str, Survey] = {}
    next_rows: dict[str, int] = {}
    struck: set[str] = set()
    for element in elements(archive, "content.xml", "style", "table-row"):
        if element.tag == f"{_STYLE}style":
            if any(part.get(name, "none") != "none" for part in element for name in _STRIKES):
                struck.add(element.get(f"{_STYLE}name", ""))
            continue
        name = next(
            (t.get(f"{_TABLE}name", "") for t in element.iterancestors(f"{_TABLE}table")), ""
        )
        survey = surveys.setdefault(name, Survey(file_name, name))
        first = next_rows.get(name, 1)
        next_rows[name] = first + _count(element, "rows-repeated")
        column = 1
        for cell in element:
            columns = range(column, column + _count(cell, "columns-repeated"))
            _survey_cell(cell, range(first, next_rows[name]), columns, survey)
            if look := _look(cell, struck):
                for place in product(range(first, next_rows[name]), columns):
                    survey.look(*place, look)
            column = columns.stop
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            survey.hidden.update(range(first, min(next_rows[name], survey.rows + 1)))
    for survey in surveys.values():
        survey.check_size()
    return surveys


def _survey_cell(cell: PartElement, rows: range, columns: range, survey: Survey) -> None:
    row, column, formula = rows.start, columns.start, cell.get(f"{_TABLE}formula")
    height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if height * width > 1:
        survey.merge((row, column), (row + height - 1, column + width - 1))
    if cell.get(_VALUE_TYPE) or formula:
        survey.use(rows.stop - 1, columns.stop - 1, len(rows) * len(columns))
    if "error" in (cell.get(_CALC_TYPE), cell.get(_VALUE_TYPE)):
        for place in product(rows, columns):
            survey.error(*place, cell.findtext("{*}p") or "#N/A")
    elif formula and not cell.get(_VALUE_TYPE) and cell.find("{*}p") is None:
        survey.uncalculated(row, column, formula)
    elif match := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
        hours, minutes, seconds = map(float, match.groups())
        for place in product(rows, columns):  # calamine gives 24:00 and more as raw text.
            survey.correct(*place, timedelta(hours=hours, minutes=minutes, seconds=seconds))


def _look(cell: PartElement, struck: set[str]) -> CellFormat | None:
    """The file has each cell's text as it was shown."""
    value_type = cell.get(_VALUE_TYPE)
    if value_type and struck:
        spans = (span.get(f"{_TEXT}style-name") for span in cell.iter(f"{_TEXT}span"))
        if not struck.isdisjoint((cell.get(f"{_TABLE}style-name"), *spans)):
            return CellFormat(struck=True)
    if value_type in ("float", "percentage", "currency"):
        paragraph = cell.find(f"{_TEXT}p")
        if paragraph is not None and paragraph.text != cell.get(f"{_OFFICE}value"):
            return CellFormat(shown="".join(map(str, paragraph.itertext())))
        if value_type == "percentage":
            return CellFormat("0%")
    return None


def _count(element: PartElement, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
