"""Edits a workbook as a user would, by the keys in row 2."""

from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from converter.operations.reading import ReadOptions, open_input
from tests.support.jobs import route
from tests.support.notices import file_of, save


def workbook_of(*notices):
    return route(save(file_of(*notices)), "xlsx")


def records_of(path):
    """The interpreted records, with what only a workbook holds."""
    with open_input(path, ReadOptions()) as opened:
        return list(opened.records)


def add_own(sheet, heading, *values, label=None):
    """Add a column at the right, as a user would."""
    column = sheet.max_column + 1
    for row, value in enumerate((label, heading, *values), 1):
        sheet.cell(row, column, value)


@contextmanager
def editing(path):
    book = load_workbook(path)
    yield book
    book.save(path)


def cell(sheet, heading, row=3):
    return sheet.cell(row, [key.value for key in sheet[2]].index(heading) + 1)


def delete_columns(sheet, *headings):
    for heading in headings:
        sheet.delete_cols(cell(sheet, heading).column)


def reverse_rows(path):
    """Sort every sheet with a filter the other way round, as far as its filter reaches."""
    with editing(path) as book:
        for sheet in book:
            if sheet["A2"].value == "no":
                width = range_boundaries(sheet.auto_filter.ref)[2]
                rows = list(sheet.iter_rows(min_row=3, max_col=min(width, sheet.max_column)))
                traits = [[(c.value, c.data_type, c.number_format) for c in row] for row in rows]
                for row, others in zip(rows, reversed(traits), strict=True):
                    for c, other in zip(row, others, strict=True):
                        c.value, c.data_type, c.number_format = other


def type_row(sheet, row, values):
    for heading, value in values.items():
        cell(sheet, heading, row).value = value


def put_rows(sheet, rows):
    """Replace the data rows."""
    sheet.delete_rows(3, sheet.max_row)
    for number, values in enumerate(rows, 3):
        for column, value in enumerate(values, 1):
            written = sheet.cell(number, column, value)
            if isinstance(value, str):
                written.data_type = "s"


def data_rows(sheet):
    return [list(row) for row in sheet.iter_rows(min_row=3, values_only=True)]


def rewrite_parts(path, change):
    """Pass the XML of every part through `change`."""
    with ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    changed = {name: change(text) for name, text in parts.items()}
    assert changed != parts
    with ZipFile(Path(path), "w") as archive:
        for name, text in changed.items():
            archive.writestr(name, text)
