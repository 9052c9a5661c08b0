"""Surveys the sheets of an .xls file."""

import io

import xlrd
from python_calamine import PasswordError

from converter.formats.workbook.reading.number_formats import CellFormat
from converter.formats.workbook.reading.survey import Survey

# An .xlsx with a password is a stream of this name, in the same container as an .xls.
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def survey_xls(content: bytes, file_name: str) -> dict[str, Survey] | None:
    """Survey the sheets. Return None if xlrd, which is stricter than calamine, cannot read them."""
    for with_styles in (True, False):
        try:
            book = xlrd.open_workbook(
                file_contents=content,
                formatting_info=with_styles,
                ragged_rows=True,
                logfile=io.StringIO(),
                ignore_workbook_corruption=True,
                encoding_override="latin-1",  # It reads no values, so any code page will do.
            )
            looks = _unusual_styles(book) if with_styles else {}
        except Exception as error:
            # calamine, given an open file, reports one with a password as of no known format.
            if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
                raise PasswordError from error
        else:
            return {sheet.name: _survey(sheet, looks, file_name) for sheet in book.sheets()}
    return None


def _unusual_styles(book: xlrd.Book) -> dict[int, CellFormat]:
    looks = (
        CellFormat(
            book.format_map[style.format_key].format_str or "General",
            bool(book.font_list[style.font_index].struck_out),
        )
        for style in book.xf_list
    )
    return {index: look for index, look in enumerate(looks) if not look.is_plain}


def _survey(sheet: xlrd.sheet.Sheet, looks: dict[int, CellFormat], file_name: str) -> Survey:
    survey = Survey(file_name, sheet.name)
    for top, bottom, left, right in sheet.merged_cells:
        survey.merge((top + 1, left + 1), (bottom, right))
    survey.hidden = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    for row in range(sheet.nrows):
        for column, cell_type in enumerate(sheet.row_types(row)):
            if cell_type in _EMPTY:
                continue
            survey.use(row + 1, column + 1, 1)
            if cell_type == xlrd.XL_CELL_ERROR:
                shown = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
                survey.error(row + 1, column + 1, shown)
            elif looks and (look := looks.get(sheet.cell_xf_index(row, column))):
                survey.look(row + 1, column + 1, look)
    struck = {index for index, font in enumerate(sheet.book.font_list) if font.struck_out}
    for (row, column), runs in sheet.rich_text_runlist_map.items():
        if any(font in struck for _, font in runs):
            survey.look(row + 1, column + 1, CellFormat(struck=True))
    survey.check_size()
    return survey
