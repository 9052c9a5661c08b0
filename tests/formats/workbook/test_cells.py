"""What a cell can hold, and how a workbook can be stored."""

import re
from datetime import datetime, time, timedelta
from zipfile import ZipFile

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

import converter
from tests.support.jobs import as_text, brief, rewritten
from tests.support.notices import BASE, TYPICAL, save
from tests.support.workbooks import cell, editing, rewrite_parts, workbook_of


def with_cell(heading, value, epoch=CALENDAR_WINDOWS_1900):
    path = workbook_of(BASE)
    with editing(path) as book:
        book.epoch = epoch
        edited = cell(book["G12"], heading)
        edited.number_format = "General"
        edited.value = value
    return path, edited.coordinate


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("t_d_inuse", datetime(2006, 9, 21), "2006-09-21"),
        ("t_op_hh_fr", time(6, 30), "0630"),
        ("t_op_hh_fr", time(0, 0), "0000"),
        ("t_op_hh_to", timedelta(days=1), "2400"),
    ],
)
def test_dates_and_times_in_both_calendars(epoch, key, value, expected):
    assert as_text(with_cell(key, value, epoch)[0]).values(key) == [expected]


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_midnight_at_the_end_of_the_day_as_a_time_cell(epoch):
    path, address = with_cell("t_op_hh_to", 1, epoch)
    with editing(path) as book:
        book["G12"][address].number_format = "h:mm"
    assert as_text(path).values("t_op_hh_to") == ["2400"]


@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("t_op_hh_fr", 0, ["0000"]),
        ("t_op_hh_fr", 630, ["0630"]),
        ("t_long", -3445, ["-0003445", "+0070630"]),
        ("t_op_agcy", 2, ["002"]),
        ("t_is_pub_req", False, ["FALSE"]),
        ("t_is_pub_req", 1, ["TRUE"]),
        *[("t_nat_srv", f"CO{mark}CP", ["CO", "CP"]) for mark in (", ", ";", " ", "\n")],
        ("t_remarks", "one, two; three\nfour", ["one, two; three", "four"]),
        ("t_remarks", "one_x000D_\ntwo", ["one", "two"]),
        ("t_remarks", "  ", []),
    ],
)
def test_values_as_a_spreadsheet_stores_them(key, value, expected):
    path, _ = with_cell(key, value)
    assert brief(converter.validate(path, ignore=["outside-area"])) == []
    assert as_text(path).values(key) == expected


def test_a_number_as_an_identifier_gives_a_warning():
    path, _ = with_cell("t_adm_ref_id", 417)
    assert brief(converter.validate(path)) == ["warning converted t_adm_ref_id"]
    assert as_text(path).values("t_adm_ref_id") == ["417"]


@pytest.mark.parametrize(
    ("heading", "value", "code"),
    [
        ("t_freq_assgn", "=180+4", "bad-cell"),
        ("t_remarks", '="a"&"b"', "bad-cell"),
        ("t_trg_op_hh_to", "=Z1", "bad-cell"),
        ("t_freq_assgn", "#REF!", "bad-cell"),
        ("t_station_id", "#N/A", "bad-cell"),
        ("category", "#N/A", "bad-value"),
        ("no", "three", "bad-value"),
        ("t_site_name", "LA\nDOLE", "bad-character"),
        ("t_site_name", "A_x0007_", "bad-character"),
        ("ANTENNA/t_hgt_agl", 620, "out-of-range"),
        ("ANTENNA/t_polar", None, "missing"),
        ("ANTENNA/ANT_HGT/t_eff_hgt@azm120", None, "missing"),
    ],
)
def test_a_faulty_cell_is_reported_at_its_place(heading, value, code):
    path, address = with_cell(heading, value)
    [finding] = converter.validate(path).errors
    assert (finding.code, finding.sheet, finding.cell, finding.line) == (code, "G12", address, None)
    assert str(finding).startswith(f"{path}:G12!{address}: error[{code}] SUI/FB/0003")


def test_merged_cells_over_data_rows_are_errors():
    path = workbook_of(BASE, BASE.set(t_adm_ref_id="B", t_freq_assgn=185))
    with editing(path) as book:
        first, second = (cell(book["G12"], "t_call_sign", row).coordinate for row in (3, 4))
        book["G12"].merge_cells(f"{first}:{second}")
        book["G12"].merge_cells("D1:E1")
    found = [(f.code, f.cell) for f in converter.validate(path).findings]
    assert found == [("bad-cell", first), ("bad-cell", second)]


def as_strict(xml):
    xml = xml.replace(
        "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"
    )
    return xml.replace(
        "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
    )


def with_iso_dates(xml):
    return re.sub(r"><v>38980(\.0)?</v>", ' t="d"><v>2006-09-20T00:00:00</v>', xml)


def with_wrong_dimension(xml):
    return xml.replace("<sheetViews>", '<dimension ref="A1:B2"/><sheetViews>')


def with_huge_dimension(xml):
    return xml.replace("<sheetViews>", '<dimension ref="A1:XFD1048576"/><sheetViews>')


def with_macros(xml):
    plain = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main"
    return xml.replace(plain, "application/vnd.ms-excel.sheet.macroEnabled.main")


def with_stored_results(xml):
    return xml.replace("<v>796.5</v>", "<f>796+0.5</f><v>796.5</v>")


def with_rich_text(xml):
    return xml.replace('<t xml:space="preserve">G7WDT</t>', "<r><t>G7</t></r><r><t>WDT</t></r>")


@pytest.mark.parametrize(
    "change",
    [
        as_strict,
        with_iso_dates,
        with_wrong_dimension,
        with_huge_dimension,
        with_macros,
        with_stored_results,
        with_rich_text,
    ],
)
def test_other_ways_to_store_the_same_workbook(change):
    path = workbook_of(TYPICAL)
    rewrite_parts(path, change)
    assert as_text(path.rename("book.xlsm")) == rewritten(TYPICAL)


def test_what_is_not_a_workbook_is_one_sentence():
    with ZipFile("letter.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    cut = save(workbook_of(TYPICAL).read_bytes()[:5000], "cut.xlsx")
    old = save(b"\xd0\xcf\x11\xe0" + bytes(2000), "old.xls")
    for name in (
        "letter.xlsx",
        cut,
        old,
        save("a;b\n1;2\n", "table.xlsx"),
    ):
        with pytest.raises(converter.Ge06Error, match=f"^{name} is .*not a workbook"):
            converter.validate(name)
    with pytest.raises(converter.Ge06Error, match=r"^empty\.xlsx is empty"):
        converter.validate(save(b"", "empty.xlsx"))
