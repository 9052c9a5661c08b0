"""A long sheet is read in slices, which must give what reading it whole does."""

import re
from datetime import datetime

import pytest
from openpyxl import Workbook

from converter.formats.source import open_source
from converter.formats.workbook.reading import xlsx_slices
from converter.formats.workbook.reading.grids import Grids
from tests.support.jobs import route
from tests.support.notices import G_FILE
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import rewrite_parts

CELLS = {
    "C3": 1,
    "D3": True,
    "B5": "1",
    "F5": 1.5,
    "C9": datetime(2006, 9, 1),
    "D9": 0,
    "D12": False,
}


def typed_rows(path, name):
    with open_source(path) as source:
        return [[(type(value), value) for value in row] for row in Grids(source).load(name).rows]


@pytest.fixture
def both_ways(monkeypatch):
    """Asserts that the rows are the same, and says whether slices gave them."""

    def compare(path, name):
        whole, results, read = typed_rows(path, name), [], xlsx_slices.read_in_slices
        monkeypatch.setattr("converter.formats.workbook.reading.parts._CHUNK", 100)
        monkeypatch.setattr(xlsx_slices, "LONG_SHEET_BYTES", 0)
        monkeypatch.setattr(xlsx_slices, "_slice_size", lambda _: 1)
        monkeypatch.setattr(
            xlsx_slices, "read_in_slices", lambda *given: results.append(read(*given)) or results[0]
        )
        assert typed_rows(path, name) == whole
        return any(results)

    return compare


@pytest.fixture
def scattered():
    book = Workbook()
    for reference, value in CELLS.items():
        book.active[reference] = value
    book.active["H7"].number_format = book.active["A20"].number_format = "0.0"
    book.save("scattered.xlsx")
    return "scattered.xlsx"


def test_our_own_workbook(both_ways):
    assert both_ways(route(G_FILE, "xlsx"), "G11")


def test_one_with_shared_strings(both_ways):
    assert both_ways(*save_in_libreoffice("xlsx", route(G_FILE, "xlsx")), "G11")


def test_gaps_keep_their_place_and_equal_values_their_type(both_ways, scattered):
    assert both_ways(scattered, "Sheet")


@pytest.mark.parametrize(
    ("old", "new", "is_sliced"),
    [
        ('<c r="[A-Z]+[0-9]+"', "<c", True),
        ('<c r="[A-Z]+[0-9]+"|(?<=<row) r="[59]"', lambda m: m[0][:2].replace(" r", ""), True),
        ("<v>1.5</v>", "<f>1/0</f>", True),
        ('r="D12"', 'r="E3"', False),
        ('(?=<row r="9")', "<!--" + '<row r="8">' * 50 + "-->", False),
        ("<sheetData>", "<sheetData >", False),
    ],
    ids=["bare cells", "bare rows", "a formula", "out of order", "a comment", "a space"],
)
def test_unusual_sheets(both_ways, scattered, old, new, is_sliced):
    rewrite_parts(scattered, lambda text: re.sub(old, new, text))
    assert both_ways(scattered, "Sheet") == is_sliced
