"""Surveys the sheets of an .ods file."""

from zipfile import ZipFile

from converter.formats.workbook.reading.survey import Survey
from converter.formats.workbook.reading.xlsx_survey import Element, elements

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def survey_ods(archive: ZipFile, file_name: str) -> dict[str, Survey]:
    """Every sheet, since calamine loads them all."""
    surveys: dict[str, Survey] = {}
    next_rows: dict[str, int] = {}
    for element in elements(archive, "content.xml", "table-row"):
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
            column = columns.stop
    return surveys


def _survey_cell(cell: Element, rows: range, columns: range, survey: Survey) -> None:
    row, column, formula = rows.start, columns.start, cell.get(f"{_TABLE}formula")
    height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if height * width > 1:
        survey.merge((row, column), (row + height - 1, column + width - 1))
    if cell.get(_VALUE_TYPE) or formula:
        survey.use(rows.stop - 1, columns.stop - 1)
    if cell.get(_CALC_TYPE) == "error":
        for place in ((row, column) for row in rows for column in columns):
            survey.error(*place, cell.findtext("{*}p") or "#N/A")
    elif formula and not cell.get(_VALUE_TYPE) and cell.find("{*}p") is None:
        survey.uncalculated(row, column, formula)


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
