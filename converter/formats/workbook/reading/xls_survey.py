"""Surveys the sheets of an .xls file."""

import io

import xlrd

from converter.formats.workbook.reading.survey import Survey


def survey_xls(content: bytes, file_name: str) -> dict[str, Survey]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    surveys = {}
    for sheet in book.sheets():
        survey = surveys[sheet.name] = Survey(file_name, sheet.name)
        for top, bottom, left, right in sheet.merged_cells:
            survey.merge((top + 1, left + 1), (bottom, right))
        for row in range(sheet.nrows):
            for column, cell_type in enumerate(sheet.row_types(row)):
                if cell_type == xlrd.XL_CELL_ERROR:
                    shown = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
                    survey.error(row + 1, column + 1, shown)
    return surveys
