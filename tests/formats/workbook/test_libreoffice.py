"""Workbooks that a real spreadsheet program has opened, recalculated and saved."""

from datetime import datetime, time, timedelta

import pytest

import converter
from tests.formats.workbook.test_origin import OF_A_REGISTER, STATUS, given_out, stamp
from tests.formats.workbook.test_own_columns import OF_EVERY_TYPE, with_own_columns
from tests.formats.workbook.test_surveys import assert_units_and_hidden_rows, table_with_units
from tests.formats.workbook.test_writing import TRICKY_TEXTS
from tests.support.jobs import as_text, brief, route
from tests.support.notices import BASE, G_FILE, MIXED_FILE, T_FILE, save
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import cell, editing, records_of, type_row, workbook_of

pytestmark = pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])


def test_saved_again_it_gives_the_same_notices_stamp_own_columns_and_units(suffix):
    texts = [*TRICKY_TEXTS, "two  spaces", "a\tb", "<&>"]
    tricky = [
        BASE.set(t_adm_ref_id=text, t_site_name=text).add(f"t_remarks={text}") for text in texts
    ]
    books = [
        *(route(source, "xlsx") for source in (G_FILE, T_FILE, MIXED_FILE)),
        workbook_of(*tricky),
    ]
    others = with_own_columns(given_out()), table_with_units()
    *saved, of_a_register, table = save_in_libreoffice(suffix, *books, *others)
    assert list(map(as_text, saved)) == list(map(as_text, books))
    assert list(map(stamp, saved)) == list(map(stamp, books))
    head, notice, _ = records_of(of_a_register)
    # An .ods file has one type for times and durations.
    own = OF_EVERY_TYPE | ({"At": timedelta(hours=6.5)} if suffix == "ods" else {})
    assert (head.stamp, notice.status, notice.own) == (OF_A_REGISTER, STATUS, {"": own})
    assert_units_and_hidden_rows(table)


def test_formulas_give_their_results_and_typed_cells_their_values(suffix):
    path = workbook_of(BASE)
    values = {
        "t_freq_assgn": ("=184+0.1+0.2", "184.3"),
        "t_is_pub_req": ("=1=1", "TRUE"),
        "t_d_inuse": (datetime(2006, 9, 21), "2006-09-21"),
        "t_op_hh_fr": (time(6, 30), "0630"),
        "t_op_hh_to": (timedelta(days=1), "2400"),
    }
    if suffix != "xls":  # There LibreOffice 7.4 stores 0 as the result of a formula for text.
        values |= {"t_site_name": ('="LA "&"DOLE"', "LA DOLE"), "t_station_id": ('=""', None)}
    with editing(path) as book:
        for key, (typed, _) in values.items():
            cell(book["G12"], key).number_format = "General"
            cell(book["G12"], key).value = typed
    text = as_text(*save_in_libreoffice(suffix, path))
    assert {key: text.values(key) for key in values} == {
        key: [expected] if expected else [] for key, (_, expected) in values.items()
    }


def test_errors_and_merges_are_reported_at_their_cells(suffix):
    path = workbook_of(BASE)
    with editing(path) as book:
        sheet = book["G12"]
        type_row(sheet, 3, {"t_freq_carr": "=1/0", "t_d_expiry": "=NA()"})
        merged = cell(sheet, "t_call_sign").coordinate, cell(sheet, "t_station_id").coordinate
        sheet.merge_cells(":".join(merged))
        places = {*merged, *(cell(sheet, key).coordinate for key in ("t_freq_carr", "t_d_expiry"))}
    findings = converter.validate(*save_in_libreoffice(suffix, path)).findings
    assert {(f.code, f.sheet, f.cell) for f in findings} == {("bad-cell", "G12", p) for p in places}


def test_a_draft_keeps_its_faults_and_its_notes_are_not_data(suffix):
    path = route(save(BASE.set(t_hgt_agl="620").drop("t_polar")), "xlsx", draft=True)
    assert brief(converter.validate(*save_in_libreoffice(suffix, path))) == [
        "error out-of-range t_hgt_agl",
        "error missing t_polar",
    ]
