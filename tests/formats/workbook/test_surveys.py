"""What the reading layer finds beyond the values, however a program has spelt the file."""

from zipfile import ZipFile

import pytest
from openpyxl import Workbook

import converter
from converter.formats.source import open_source
from converter.formats.workbook.reading.grids import Grids
from converter.formats.workbook.reading.xlsx_shortcut import hidden_rows_if_plain
from converter.specification.units import other_unit
from tests.formats.workbook.test_disguises import formatted, replaced
from tests.support.jobs import as_text, brief, rewritten, route
from tests.support.notices import BASE, MIXED_FILE, TYPICAL
from tests.support.workbooks import editing, put_rows, workbook_of


def table_with_units():
    book = Workbook()
    sheet = book.active
    formats = ['0 "mW"', "0.0\\ \\W", "0.00", 'General" dBm"', "0.00E+00", "[$kW-409] 0"]
    for row, number_format in enumerate(formats, 1):
        sheet.cell(row, 1, -25).number_format = number_format
    sheet.row_dimensions[3].hidden = True
    book.save("units.xlsx")
    return "units.xlsx"


def assert_units_and_hidden_rows(path):
    with open_source(path) as source:
        grid = Grids(source).load("Sheet")
    units = {cell.row: words.strip("- ") for cell, words in grid.units.items()}
    assert (units, set(grid.hidden)) == ({1: "mW", 2: "W", 4: "dBm", 6: "kW"}, {3})


def test_a_grid_has_the_units_of_its_formats_and_its_hidden_rows():
    assert_units_and_hidden_rows(table_with_units())


@pytest.mark.parametrize(
    ("text", "unit", "other"),
    [
        ("W", "dBW", "W"),
        ("Watts ERP", "dBW", "Watts"),
        ("mW", "W", "mW"),
        ("dBW/MHz", "dBW/Hz", "dBW/MHz"),
        ("dBm/Hz", "dBW/Hz", "dBm/Hz"),
        ("ft", "m", "ft"),
        ("dBW / Hz", "dBW/Hz", None),
        ("DBW", "dBW", None),
        ("metres a.s.l.", "m", None),
        ("W", "±DDDMMSS", None),
    ],
)
def test_a_unit_contradicts_another_of_its_quantity(text, unit, other):
    assert other_unit(text, unit) == other


def test_a_format_with_another_unit_is_an_error_at_its_cell():
    wrong = {"ANTENNA/t_pwr_ant": (10, '0.0 "W"'), "ANTENNA/t_hgt_agl": ("20", '@" ft"')}
    right = {"t_site_alt": (372, '0 "m"'), "ANTENNA/t_pwr_dens": (-23, '0.0 "dBW/Hz"')}
    result = converter.validate(formatted(wrong | right))
    assert sorted(brief(result)) == ["error bad-cell t_hgt_agl", "error bad-cell t_pwr_ant"]
    assert any("shows 10 W, but its column is in dBW" in f.message for f in result.errors)


@pytest.mark.parametrize(
    "cell",
    [
        " t = 'e'><v>#REF!</v>",
        "><f\n>10+15</f>",
        '><y:f xmlns:y="http://schemas.openxmlformats.org/spreadsheetml/2006/main">10+15</y:f>',
    ],
)
def test_no_spelling_hides_an_error_or_a_formula(cell):
    path = replaced(workbook_of(TYPICAL), "><v>25</v>", cell)
    assert brief(converter.validate(path)) == ["error bad-cell t_pwr_dbw"]


def test_the_shortcut_knows_the_bytes_of_excel():
    chunks = [
        b'<worksheet><sheetData><row r="1" spans="1:2" x14ac:dyDescent="0.25"><c r="A1" s="1"/>',
        b'</row><row r="2" hidden="1"><c r="B2" t="s"><v>0</v></c></row>',
        b"</sheetData></worksheet>",
    ]
    assert hidden_rows_if_plain(chunks, ["2"]) == {2}
    assert hidden_rows_if_plain(chunks, ["1"]) is None
    assert hidden_rows_if_plain([*chunks, b"<y:mergeCells>"], []) is None


@pytest.mark.parametrize(
    ("old", "new"),
    [("workbook.xml", "workbook2.xml"), ("xl/", "book/"), ("styles.xml", "looks.xml"), ("/", "\\")],
)
def test_a_package_is_read_by_its_relationships(old, new):
    with ZipFile(workbook_of(BASE)) as archive, ZipFile("odd.xlsx", "w") as odd:
        for name in archive.namelist():
            content = archive.read(name)
            if name.endswith(".rels") and old != "/":
                content = content.replace(old.encode(), new.encode())
            odd.writestr(name.replace(old, new), content)
    assert as_text("odd.xlsx") == rewritten(BASE)


@pytest.mark.parametrize("keys_at", [1, -1, None], ids=["second", "last", "deleted"])
def test_other_sorted_with_its_row_of_keys_is_an_error(keys_at):
    path = route(MIXED_FILE, "xlsx")
    with editing(path) as book:
        _, keys, *rows = book["Other"].values
        if keys_at:
            rows.insert(keys_at % (len(rows) + 1), keys)
        put_rows(book["Other"], rows)
        book["Other"].delete_rows(2)
    assert ("bad-heading", "Other") in {(f.code, f.sheet) for f in converter.validate(path).errors}
