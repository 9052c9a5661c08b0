"""The habits of tables that regulators publish, and of those that Excel saves."""

from datetime import date

import pytest
from openpyxl.worksheet.table import Table

import converter
from converter import Ge06Error
from converter.operations.map_preview import describe_table
from tests.importing.registers import column, entry, imported, only_error, run, saved, workbook

SITE = 't_site_name = "{Site}"'
DATE = 't_d_inuse = "{A}"'


@pytest.mark.parametrize("name", ['"Le Fort" north mast', '"Fort, Le" north', '"A" and "B"'])
def test_a_cell_that_only_starts_with_a_quoted_word_keeps_its_quotes(name):
    table = f'Id,Site,Note\n1,{name},"a, ""b"""\n2,Bern,c\n'
    written = imported(table, SITE, 't_remarks = "{Note}"')
    assert written.values("t_site_name") == [name, "Bern"]
    assert written.values("t_remarks") == ['a, "b"', "c"]


def test_a_stray_quote_that_changes_the_number_of_cells_is_still_refused():
    with pytest.raises(Ge06Error, match=r"in\.csv:2: a cell opens with a quote"):
        run('Id,Site,Lat\n1,"Fort,46°57\'00"N\n', SITE)


def test_degrees_with_an_exponent():
    cells = column("7.3142E+00", "-1,25E+01", "5e-02")
    written = imported(cells, entry("t_long", 'unit = "degrees"'))
    assert written.values("t_long") == ["+0071851", "-0123000", "+0000300"]


def test_the_names_of_months():
    april = ["3 Apr 2019", "03-APR-2019", "April 3, 2019", "3 avr. 2019", "3 de abril de 2019"]
    others = ["1er août 2020", "1 juil. 2020", "1 ene 2020", "2020-Dec-01"]
    assert imported(column(*april, *others), DATE).values("t_d_inuse") == [
        *["2019-04-03"] * 5,
        *(f"2020-{month}-01" for month in ("08", "07", "01", "12")),
    ]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("3 jui 2019", "must be a date"),
        ("31 Apr 2019", "no such day"),
        ("03-Apr-19", "only two digits"),
        ("Apr 2019", "must be a date"),
        ("43558", 'number for 2019-04-03, give the key unit = "serial"'),
    ],
)
def test_a_date_that_is_not_certain_is_refused(cell, words):
    assert words in only_error(column(cell), DATE).message


@pytest.mark.parametrize(("unit", "day"), [("serial", "2019-04-03"), ("serial-1904", "2023-04-04")])
def test_serial_dates(unit, day):
    book = saved(workbook(S=[["A"], [43558], ["43558"], [date(2020, 1, 2)]]))
    written = imported(book, entry("t_d_inuse", f'unit = "{unit}"'))
    assert written.values("t_d_inuse") == [day, day, "2020-01-02"]


ROWS = [["Site", "B", "C", "D"], ["Bern", 1, 2, 3], ["Total", 4, 5, 6]]


def test_the_total_row_of_an_excel_table_is_skipped_and_counted():
    book = workbook(S=[*ROWS, ["Both", 5, 7, 9]])
    book["S"].add_table(Table(displayName="T", ref="A1:D4", totalsRowCount=1))
    result = run(saved(book), SITE)
    assert (result.rows_read, result.notices) == (3, 2)
    assert result.left_out == {"the table's total row": 1}


@pytest.mark.parametrize(
    ("last", "count"),
    [
        ("Total;;5;", 1),
        ("Total: 20 licenças;;5;", 1),
        ("Total 20 stations;;;", 1),
        ("Total de licenças: 20;;;", 1),
        ("Summe Leistung:;;5;", 1),
        ("Grand Total;;5;", 1),
        ("Total général;;5;", 1),
        ("Gesamtsumme;;5;", 1),
        ("Total;4;5;6", 2),
        ("Total;x;;", 2),
        ("Total Refinery;;5;", 2),
        ("Total Station 12;;5;", 2),
        ("Somme 2 Nord;;5;", 2),
        ("Total: 20 licenças;4;5;6", 2),
    ],
)
def test_a_last_row_is_a_total_only_if_it_has_little_else(last, count):
    assert run(f"Site;B;C;D\nBern;1;2;3\n{last}\n", SITE).notices == count


@pytest.mark.parametrize(
    ("heading", "more", "count"),
    [
        ("Gain (dBi)", "", 1),
        ("Gain (dBi)", '"ANTENNA/t_gain_type" = "I"', 0),
        ("Gain (dBd)", '"ANTENNA/t_gain_type" = "I"', 1),
        ("Gain (dBd)", "", 0),
        ("Gain", "", 0),
    ],
)
def test_a_gain_whose_heading_names_another_reference_gives_a_warning(heading, more, count):
    result = run(f"Id;{heading}\n1;6\n2;9\n", f'"ANTENNA/t_gain_max" = "{{{heading}}}"', more)
    assert [one.key for one in result.warnings if one.code == "doubtful-column"] == [
        "t_gain_max"
    ] * count


# Helsinki, Stockholm, Berlin and Bergen, each to the nearest few kilometres.
@pytest.mark.parametrize(
    ("crs", "east", "north", "degrees"),
    [
        (2393, 3386000, 6675000, ("+024", "+60")),
        (3021, 1629000, 6581000, ("+018", "+59")),
        (25832, 799000, 5828000, ("+013", "+52")),
        (25833, -32000, 6734000, ("+005", "+60")),
    ],
)
def test_one_zone_serves_a_whole_country_and_swapped_axes_are_caught(crs, east, north, degrees):
    pytest.importorskip("pyproj")
    axes = [
        f't_{a} = {{ from = "{{{c}}}", crs = {crs} }}' for a, c in (("long", "E"), ("lat", "N"))
    ]
    written = imported(f"E;N\n{east};{north}\n", *axes)
    assert (written.values("t_long")[0][:4], written.values("t_lat")[0][:3]) == degrees
    [first, _] = run(f"E;N\n{north};{east}\n", *axes, target="swapped.txt").errors
    assert "not swapped" in first.message


def test_every_value_of_a_shifted_row_has_a_warning():
    table = "Id,Site,Sign\n1,Bern,HB1\n2,Fort, north,HB2\n"
    result = run(table, SITE, 't_call_sign = "{Sign}"', 't_adm_ref_id = "{Id}"')
    shifted = {(one.line, one.key) for one in result.warnings if one.code == "shifted-row"}
    assert shifted == {(3, "t_adm_ref_id"), (3, "t_site_name"), (3, "t_call_sign")}


def test_a_warning_about_a_column_is_given_once_and_stays_in_the_worklist():
    power = '"ANTENNA/t_pwr_dbw" = { from = "{EIRP}", unit = "W" }'
    first = run("Id;EIRP\n1;20\n2;30\n", power, 't_adm_ref_id = "{Id}"', target="out.xlsx")
    assert [one.code for one in first.warnings].count("doubtful-column") == 1
    assert "doubtful-column" in {one.code for one in converter.validate("out.xlsx").warnings}


@pytest.mark.parametrize("total", [3, "=SUM(D2:D2)", "#DIV/0!"])
def test_a_total_row_is_no_row_of_the_description(total):
    book = saved(workbook(S=[*ROWS[:2], ["Total", None, None, total]]))
    assert describe_table(book).row_count == 1


def test_a_coordinate_whose_point_excel_took_for_a_thousands_mark_is_refused():
    book = workbook(S=[["A"], [70512]])
    book["S"]["A2"].number_format = "#,##0"
    assert only_error(saved(book), 't_long = "{A}"').key == "t_long"
