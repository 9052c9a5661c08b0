from datetime import datetime
from io import BytesIO

import pytest
from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

import converter
from converter.formats import workbook
from converter.formats.options import WriteOptions
from converter.model import Item, Notice, Record
from converter.wording.catalogue import Code
from tests.support.jobs import as_text, brief, rewritten, route
from tests.support.notices import BASE, FIXED, G_FILE, MIXED_FILE, T_FILE, TYPICAL, save
from tests.support.workbooks import cell, data_rows, editing, type_row, workbook_of

TRICKY_TEXTS = [
    "=1+1",
    "+SUM(A1)",
    "-2",
    "@x",
    "#N/A",
    "_x000D_",
    "a_x005F_b",
    "_x0041",
    "007",
    "'a",
]


@pytest.fixture
def book():
    return load_workbook(route(G_FILE, "xlsx"))


def check_of(sheet, heading, row):
    address = cell(sheet, heading, row).coordinate
    [check] = (c for c in sheet.data_validations.dataValidation if address in c.sqref)
    return check


def listed(book, formula):
    sheet, _, span = formula.partition("!")
    return [row[0].value for row in book[sheet][span.replace("$", "")]]


def test_one_row_is_one_notice(book):
    numbers = {
        name: [row[0] for row in data_rows(book[name])] for name in ("G11", "G12", "G13", "G14")
    }
    assert numbers == {"G11": [1, 2, 8], "G12": [3, 4, 9], "G13": [5], "G14": [6, 7]}
    assert "T11" not in book.sheetnames
    assert cell(book["G12"], "category", 5).value == "secondary"
    assert (cell(book["Head"], "t_adm").value, cell(book["Head"], "layout").value) == ("SUI", 3)


def test_notices_are_numbered_as_they_are_written_whatever_number_they_bring():
    notices = [Notice(number=1, items=[Item("own", text, text=text)]) for text in "ab"]
    notices[1].flag_item(Code.UNKNOWN_CODE, "own is unknown", notices[1].items[0])
    workbook.write([Record("HEAD"), *notices], file := BytesIO(), WriteOptions(draft=True))
    book = load_workbook(file)
    assert [(row[0], row[4]) for row in data_rows(book["Other"]) if row[4]] == [(1, "a"), (2, "b")]
    assert book["Findings"]["C2"].value == 2


@pytest.mark.parametrize(
    ("heading", "value", "number_format"),
    [
        ("t_freq_assgn", 820, "General"),
        ("t_d_expiry", datetime(2010, 1, 1), "yyyy-mm-dd"),
        ("t_is_pub_req", True, "General"),
        ("t_long", "+0070600", "@"),
        ("t_op_hh_fr", "0000", "@"),
        ("t_op_agcy", "002", "@"),
        ("t_nat_srv", "CO, CP", "@"),
        ("COORD/t_adm", "D, I", "@"),
        ("ANTENNA/t_pwr_dbw", 25, "0.0"),
        ("ANTENNA/RX_STATION/t_long", "+0070630", "@"),
        ("ANTENNA/ANT_HGT/t_eff_hgt@azm000", 205, "General"),
    ],
)
def test_cells_have_real_types(book, heading, value, number_format):
    found = cell(book["G11"], heading)
    assert (found.value, type(found.value), found.number_format) == (
        value,
        type(value),
        number_format,
    )
    assert book["G11"].column_dimensions[found.column_letter].number_format == number_format


def test_a_sheet_is_ready_for_bulk_editing(book):
    sheet = book["G12"]
    assert (sheet.freeze_panes, sheet["B2"].value) == ("C3", "t_adm_ref_id")
    assert sheet.auto_filter.ref == f"A2:{get_column_letter(sheet.max_column + 30)}5"
    assert cell(sheet, "t_freq_assgn", 1).value == "Assigned frequency (MHz)\u00a0*"
    assert cell(sheet, "t_remarks", 1).value == "Remarks"
    grouped = [c.value for c in sheet[2] if sheet.column_dimensions[c.column_letter].outlineLevel]
    assert grouped == [f"ANTENNA/ANT_HGT/t_eff_hgt@azm{a:03}" for a in range(0, 360, 10)]


def test_checks_come_from_the_tables_and_reach_far_below_the_last_row(book):
    sheet = book["G13"]
    classes, height = check_of(sheet, "t_stn_cls", 50_000), check_of(sheet, "t_hgt_agl", 50_000)
    assert listed(book, classes.formula1) == ["AM", "MA", "ML", "MO", "MR", "MS", "NR", "RM"]
    assert (height.type, height.formula1, height.formula2) == ("whole", "-100", "500")
    assert len(listed(book, check_of(sheet, "t_ctry", 3).formula1)) > 200


def test_system_types_are_offered_for_the_class_and_band(book):
    offered = {name: listed(book, span.attr_text) for name, span in book.defined_names.items()}
    assert offered["types_AL_470"] == ["AA2", "AA8", "AB", "BA", "BC", "BD", "XG"]
    assert "NB, RA1" in offered["types_FB_174"]
    assert "NB, RA1" not in offered["types_FX_174"]


@pytest.mark.parametrize("source", [G_FILE, T_FILE])
def test_every_column_has_a_tip_within_excel_s_limits(source):
    for sheet in load_workbook(route(source, "xlsx")):
        if sheet.title not in ("Guide", "Lists"):
            for key in sheet[2]:
                check = check_of(sheet, key.value, 3)
                assert 0 < len(check.prompt) <= 255
                assert 0 < len(check.promptTitle) <= 32
                assert len(check.error or "") <= 225
                assert len(check.formula1 or "") <= 255


@pytest.mark.parametrize("text", TRICKY_TEXTS)
def test_text_stays_text_both_ways(text):
    notice = BASE.set(t_site_name=text, t_adm_ref_id=text).add(f"t_remarks={text}", f"own={text}")
    path = workbook_of(notice)
    types = {c.data_type for sheet in load_workbook(path) for row in sheet.rows for c in row}
    assert not types & {"f", "e"}
    assert as_text(path) == rewritten(notice)


def test_a_cell_is_never_cut():
    fits = BASE.add("t_remarks=" + "x" * 32_767, "t_remarks=y")
    assert as_text(workbook_of(fits)) == rewritten(fits)
    result = converter.convert(save(BASE.add("t_remarks=" + "x" * 32_768)), "long.xlsx")
    assert (brief(result), result.written) == (["error unwritable t_remarks"], False)


@pytest.mark.parametrize(
    "notice",
    [
        BASE.add("t_call_sign=HB 1", "t_call_sign=A,B"),
        FIXED.set(t_d_adm_ntc="1899-12-31"),
        FIXED.add("t_elev=1.2345678901234567", into="ANTENNA"),
    ],
)
def test_values_that_a_plain_cell_would_change_are_kept(notice):
    assert as_text(workbook_of(notice)) == rewritten(notice)


def test_carried_content_goes_on_one_sheet():
    rows = [row[2:] for row in data_rows(load_workbook(route(MIXED_FILE, "xlsx"))["Other"])]
    assert ["NOTICE", "t_freq_assgn", "98.10"] in rows
    assert ["NOTICE", "licence_no", "000417"] in rows


def test_a_new_notice_can_be_typed_into_the_template():
    converter.template("new.xlsx")
    notice, antenna = TYPICAL.drop("ANTENNA", "t_notice_type"), TYPICAL.part("ANTENNA")
    with editing("new.xlsx") as book:
        assert {"Guide", "Head", "G11", "G12", "G13", "G14", "Antennas"} <= set(book.sheetnames)
        type_row(book["Head"], 3, {"t_adm": "SUI", "t_d_sent": datetime(2006, 9, 1)})
        for prefix, section in (("", notice), ("ANTENNA/", antenna)):
            type_row(book["G14"], 3, dict(f"{prefix}{i}".split("=") for i in section.split()[1:-1]))
    assert as_text("new.xlsx") == rewritten(TYPICAL)


def test_an_untouched_template_says_what_it_does_not_have():
    converter.template("new.xlsx")
    assert set(brief(converter.validate("new.xlsx"))) == {
        "error missing t_adm",
        "error file-structure NOTICE",
    }
