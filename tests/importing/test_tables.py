"""CSV files and workbooks as people save them."""

import io
from datetime import date
from pathlib import Path

import pytest

from converter import Ge06Error, import_register, limits
from tests.importing.registers import imported, map_of, only_error, run, saved, workbook
from tests.support.jobs import brief
from tests.support.notices import read

ENTRIES = 't_site_name = "{Site name}"', 't_site_alt = "{Altitude}"'
PLAIN = "Site name;Altitude;Note\nGenève;375;a\nSion;512;b\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace(";", ", "),
        PLAIN.replace("\n", "\r"),
        "sep=!\n" + PLAIN.replace(";", "!"),
        "Sites, as of 2024\n\n;;\n" + PLAIN.replace("Sion", "\n ; ;\nSion"),
        PLAIN.replace("Site name;Altitude", '" SITE\nname ";altitude\u00a0'),
        PLAIN.replace(";a", ';"a;\n""b"""').replace("375", "375,0"),
        PLAIN.replace(";a", ";a;").replace(";b", ";b;"),
        PLAIN.replace("Note", "Note;Note").replace(";a", ";a;a").replace(";b", ";b;b") + "\x1a",
    ],
)
def test_forms_of_one_file(content):
    assert run(content, *ENTRIES).findings == ()
    assert read("out.txt").values(r"t_site_\w+") == ["Genève", "375", "Sion", "512"]


def test_a_code_page_gives_a_warning_until_the_map_names_it():
    [warning] = run(PLAIN.encode("cp1252"), *ENTRIES).findings
    assert (warning.code, 'encoding = "cp1252"' in warning.message) == ("encoding", True)
    table = PLAIN.replace("Genève", "Łódź").encode("cp1250")
    assert run(table, *ENTRIES, source='encoding = "cp1250"', target="out.xml").findings == ()
    assert "Łódź" in Path("out.xml").read_text("utf-8")


def test_a_code_page_that_next_months_export_contradicts():
    warning = run(PLAIN, *ENTRIES, source='encoding = "cp1252"').findings[0]
    assert (warning.code, "appears to be UTF-8" in warning.message) == ("encoding", True)


def test_a_table_without_headings():
    written = imported("Sion,512\nChur,593\n", 't_site_name = "{A}"', source="header_row = 0")
    assert written.values("t_site_name") == ["Sion", "Chur"]


def test_a_finding_has_the_row_that_excel_shows():
    error = only_error('sep=;\nSite name;Altitude;N\nA;1;"x\ny"\n\nB;high;\n', *ENTRIES)
    assert (error.place, error.message[-22:]) == ("in.csv:4", '(column B, "Altitude")')


@pytest.mark.parametrize("row", ["Chur;GR;593;c", "Chur;593;c;"])
def test_a_row_with_too_many_cells_is_an_error_even_if_only_would_leave_it_out(row):
    result = run(f"{PLAIN}{row}\n", ENTRIES[0], source='only = { Note = ["a", "b"] }')
    assert [(error.code, error.line) for error in result.errors] == [("bad-row", 4)]


def test_a_short_row_and_rows_above_the_headings_give_a_warning():
    assert brief(run(PLAIN + "Chur;5", *ENTRIES)) == ["warning doubtful-row"]
    assert brief(run("Chur;593;c\n" + PLAIN, *ENTRIES)) == ["warning doubtful-row"]
    assert brief(run("Chur;593;c\n" + PLAIN, *ENTRIES, source="header_row = 2")) == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PLAIN.replace("Genève", '"Genève'), "in.csv:2: a cell opens with a quote"),
        (PLAIN.replace(";a", ';"a').replace(";b", ';13"'), "in.csv:2: a cell opens with a quote"),
        (PLAIN.replace("Note", "altitude"), "columns B and C are each headed"),
        (PLAIN.replace("Altitude", "Altitud"), 'did you mean "Altitud"'),
        ("Site name;Altitude\n", "no rows below row 1"),
        ("", "no rows"),
        ("<HEAD>\n", "ge06 convert"),
        (PLAIN + ";" * limits.TABLE_COLUMNS, "number of columns"),
        (PLAIN + "x" * (limits.CELL_LENGTH + 1), "length of a cell"),
        (PLAIN + '"' + "x\n" * 100_000, "length of a cell"),
        (PLAIN + "x" * 2 * limits.LINE_LENGTH, "length of a line"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(content, message):
    with pytest.raises(Ge06Error, match=message):
        run(content, *ENTRIES)


def test_a_workbook_with_typed_cells_on_its_second_sheet():
    rows = [["Sites"], [], ["Altitude", "Since", "East"], [1.234, date(2020, 2, 1), 0.00001]]
    entries = 't_d_inuse = "{Since}"', 't_long = { from = "{East}", unit = "degrees" }'
    book = saved(workbook(Notes=[["Read me", "first"], [1, 2]], Empty=[], Sites=rows))
    written = imported(book, ENTRIES[1], *entries, source='decimal = ","')
    assert written.values("t_(?:long|site_alt|d_inuse)") == ["+0000000", "1.234", "2020-02-01"]


def test_two_sheets_that_fit_need_a_choice():
    book = saved(workbook(North=[["Altitude"], [1]], South=[["Altitude"], [2]]))
    with pytest.raises(Ge06Error, match="North and South; name one with sheet"):
        run(book, ENTRIES[1])
    assert imported(book, ENTRIES[1], source='sheet = "south"').values("t_site_alt") == ["2"]
    with pytest.raises(Ge06Error, match='no sheet "East"; it has North and South'):
        run(book, ENTRIES[1], source='sheet = "East"')


def test_cells_that_cannot_be_trusted_are_errors_at_their_place():
    rows = [["Site name", "Altitude", "Unused"], ["A", "#DIV/0!", "#N/A"], ["B", 1], [None, 2]]
    book = workbook(Sites=rows)
    book["Sites"].merge_cells("A3:A4")
    result = run(saved(book), *ENTRIES)
    assert [(error.code, error.sheet, error.cell) for error in result.errors] == [
        ("bad-cell", "Sites", cell) for cell in ("B2", "A3", "A4")
    ]


def test_file_objects():
    target, table_map = io.BytesIO(), io.BytesIO(Path(map_of(*ENTRIES)).read_bytes())
    import_register(io.BytesIO(PLAIN.encode()), target, map=table_map, target_format="text")
    assert b"t_site_name=Sion" in target.getvalue()
