"""Cells that show one thing and store another, and sheets and rows that are not what they seem."""

import re
from zipfile import ZipFile

import pytest
import xlrd
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

import converter
from tests.support.jobs import as_text, brief, rewritten
from tests.support.notices import BASE, RADAR, RECEIVER, TYPICAL
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import cell, editing, rewrite_parts, type_row, workbook_of

PARTLY_STRUCK = CellRichText("HBA", TextBlock(InlineFont(strike=True), "21"), "22")
DISGUISES = {
    "ANTENNA/t_gain_max": (0.03, "0%"),
    "t_long": (70600, "\\-0000000"),
    "t_lat": (463500, '000000"S"'),
    "ANTENNA/t_pwr_ant": (-10, "0.0;0.0"),
    "ANTENNA/t_pwr_dens": (23, '"-"0.0'),
    "t_site_alt": (3721, "0,"),
    "ANTENNA/t_hgt_agl": (20, ";;;"),
    "t_call_sign": (PARTLY_STRUCK, "@"),
}
HONEST = {
    "t_freq_assgn": (184.0125, '0.0 "MHz"'),
    "t_long": (70600, "+000\\°00\\'00;-000\\°00\\'00"),
    "ANTENNA/t_pwr_ant": (10, "+0.0;-0.0"),
    "ANTENNA/t_pwr_dens": (-23, "#,##0.00_);[Red]\\(#,##0.00\\)"),
    "t_site_alt": (372, "0.00E+00"),
    "t_op_hh_fr": (0, "0000"),
}


def formatted(cells, struck=()):
    path = workbook_of(BASE)
    with editing(path) as book:
        for heading, (value, number_format) in cells.items():
            cell(book["G12"], heading).value = value
            cell(book["G12"], heading).number_format = number_format
        for heading in struck:
            cell(book["G12"], heading).font = Font(strike=True)
    return path


def replaced(path, old, new):
    rewrite_parts(path, lambda xml: re.sub(old, new, xml))
    return path


@pytest.mark.parametrize("suffix", [None, "xlsx", "xls", "ods"])
@pytest.mark.slow
def test_a_look_that_contradicts_the_value_is_an_error_and_no_other(suffix):
    paths = [formatted(DISGUISES, struck=["t_site_name"]), formatted(HONEST)]
    disguised, honest = save_in_libreoffice(suffix, *paths) if suffix else paths
    keys = {heading.rpartition("/")[2] for heading in DISGUISES} | {"t_site_name"}
    assert {(f.code, f.key) for f in converter.validate(disguised).findings} == {
        ("bad-cell", key) for key in keys
    }
    assert as_text(honest) == rewritten(BASE)


def test_the_zeros_that_a_format_adds_are_read():
    path = formatted({"t_adm_ref_id": (417, "00000")})
    assert (as_text(path).values("t_adm_ref_id"), brief(converter.validate(path))) == (
        ["00417"],
        [],
    )


@pytest.mark.parametrize(
    ("result", "settings", "found"),
    [
        ("0", 'fullCalcOnLoad="1"', ["error bad-cell t_pwr_dbw"]),
        ("25", 'fullCalcOnLoad="1"', ["warning unchecked-cells"]),
        ("25", 'calcMode="manual" calcOnSave="0"', ["warning unchecked-cells"]),
        ("25", 'calcMode="auto"', []),
    ],
)
def test_a_result_that_was_never_calculated(result, settings, found):
    path = replaced(workbook_of(TYPICAL), "<v>25</v>", f"<f>10+15</f><v>{result}</v>")
    replaced(path, "<calcPr[^>]*>", f"<calcPr {settings}/>")
    assert brief(converter.validate(path)) == found


@pytest.mark.slow
def test_an_error_cell_as_excel_marks_it_in_ods():
    path = workbook_of(BASE)
    with editing(path) as book:
        cell(book["G12"], "t_call_sign").number_format = "General"
        cell(book["G12"], "t_call_sign").value = "=NA()"
    [saved] = save_in_libreoffice("ods", path)
    with ZipFile(saved) as archive, ZipFile("excel.ods", "w") as changed:
        for name in archive.namelist():
            ours = rb'office:value-type="string" office:string-value="" calcext:value-type="error"'
            changed.writestr(name, archive.read(name).replace(ours, b'office:value-type="error"'))
        assert b'office:value-type="error"' in changed.read("content.xml")
    assert brief(converter.validate("excel.ods")) == ["error bad-cell t_call_sign"]


@pytest.mark.parametrize("failing", [(True,), (True, False)])
@pytest.mark.slow
def test_an_xls_that_only_calamine_reads(monkeypatch, failing):
    [path], original = save_in_libreoffice("xls", workbook_of(BASE)), xlrd.open_workbook

    def stricter(**options):
        assert options["formatting_info"] not in failing
        return original(**options)

    monkeypatch.setattr(xlrd, "open_workbook", stricter)
    assert brief(converter.validate(path)) == ["warning unchecked-cells"] * (len(failing) - 1)
    assert as_text(path) == rewritten(BASE)


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_a_year_in_a_date_column(epoch):
    path = formatted({"t_d_inuse": (2027, "yyyy-mm-dd")})
    if epoch is CALENDAR_MAC_1904:
        replaced(path, r"<workbookPr\b", '<workbookPr date1904="1"')
    assert (
        "only the year 2027"
        in next(f for f in converter.validate(path).errors if f.key == "t_d_inuse").message
    )


def test_an_iso_date_cell_with_a_zone():
    path = replaced(
        workbook_of(BASE), r"><v>38980(\.0)?</v>", ' t="d"><v>2006-09-20T00:00:00.000Z</v>'
    )
    assert as_text(path) == rewritten(BASE)


@pytest.mark.parametrize(("typed", "warns"), [("HBA 220", True), ("HBA, 220", False)])
def test_a_call_sign_with_a_space_shows_its_reading(typed, warns):
    findings = converter.validate(formatted({"t_call_sign": (typed, "@")})).findings
    assert ["2 values, HBA and 220" in finding.message for finding in findings] == [True] * warns


def test_a_renamed_sheet_of_notices_is_an_error_and_suppresses_nothing():
    path = workbook_of(BASE, RECEIVER)
    with editing(path) as book:
        book["G13"].title = "Receivers of May"
        book.create_sheet("Owners").append(["t_adm_ref_id", "t_site_name", "owner"])
        book["Owners"].append(["SUI/FB/0003", "GRUYERES", "Police"])
    result = converter.amend("in.txt", path, "out.txt")
    assert [(f.code, f.sheet) for f in result.errors] == [("bad-heading", "Receivers of May")]
    assert not result.written


def test_a_lost_row_of_keys_is_one_finding():
    path = workbook_of(RADAR)
    with editing(path) as book:
        book["G12"].delete_rows(2)
    [finding] = converter.validate(path).findings
    assert "row of keys" in finding.message


@pytest.mark.parametrize(
    "rows",
    [
        [{"t_adm_ref_id": "Total", "t_freq_assgn": 184, "ANTENNA/t_hgt_agl": 2000}],
        [{"ANTENNA/t_pwr_dbw": 0}] * 30,
    ],
    ids=["totals", "filled down"],
)
def test_rows_that_are_no_notice_are_one_finding(rows):
    path = workbook_of(BASE)
    with editing(path) as book:
        for number, values in enumerate(rows, 4):
            type_row(book["G12"], number, values)
    result = converter.convert(path, "draft.xlsx", draft=True)
    assert (brief(result), result.notices) == (["error not-a-notice"], 1)
    assert not converter.validate("draft.xlsx").valid


def test_a_stray_cell_far_away_is_refused_by_name():
    path = workbook_of(BASE)
    with editing(path) as book:
        book["G12"]["DP150000"] = "x"
    with pytest.raises(converter.Ge06Error, match="G12!DP150000"):
        converter.validate(path)
