"""Surveys the sheets of an .xls file."""

import io

import xlrd
from python_calamine import PasswordError

from converter.formats.workbook.reading.survey import Survey

# An .xlsx with a password is a stream of this name, in the same container as an .xls.
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


def survey_xls(content: bytes, file_name: str) -> dict[str, Survey]:
    surveys = {}
    for sheet in _open(content).sheets():
        survey = surveys[sheet.name] = Survey(file_name, sheet.name)
        for top, bottom, left, right in sheet.merged_cells:
            survey.merge((top + 1, left + 1), (bottom, right))
        for row in range(sheet.nrows):
            for column, cell_type in enumerate(sheet.row_types(row)):
                if cell_type == xlrd.XL_CELL_ERROR:
                    shown = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
                    survey.error(row + 1, column + 1, shown)
    return surveys


def _open(content: bytes) -> xlrd.Book:
    """calamine, given an open file, reports one with a password as of no known format."""
    try:
        return xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
            raise PasswordError from error
        raise
