"""Sheets are read in a second thread, which must not show."""

import threading

import pytest
from openpyxl import Workbook

from converter import Ge06Error
from converter.formats.source import open_source
from converter.formats.workbook.reading import xlsx_slices
from converter.formats.workbook.reading.grids import Grids

ROWS = {"short": [["a"]], "long": [[float(n)] for n in range(200)], "last": [["z", True]]}


@pytest.fixture
def grids():
    book = Workbook()
    for name, rows in ROWS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")
    threads = set(threading.enumerate())
    with open_source("book.xlsx") as source:
        yield Grids(source)
    assert set(threading.enumerate()) <= threads


def test_sheets_come_in_the_order_asked_whether_whole_or_in_slices(grids, monkeypatch):
    monkeypatch.setattr(xlsx_slices, "LONG_SHEET_BYTES", 5000)
    assert [(grid.name, grid.rows) for grid in grids.load_all(ROWS)] == list(ROWS.items())


def test_a_failure_in_the_other_thread_is_a_damaged_file(grids, monkeypatch):
    def panic(_name):
        raise BaseException  # As calamine does.

    monkeypatch.setattr(grids, "_read_whole", panic)
    with pytest.raises(Ge06Error, match=r"book\.xlsx is damaged"):
        grids.load_all(ROWS)


@pytest.mark.parametrize("stop", [KeyboardInterrupt, RuntimeError])
def test_a_caller_that_stops_between_sheets_gets_its_own_exception(grids, stop):
    def names():
        yield "long"
        raise stop

    with pytest.raises(stop):
        grids.load_all(names())
