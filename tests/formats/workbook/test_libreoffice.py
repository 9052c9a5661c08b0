"""Workbooks that a real spreadsheet program has opened, recalculated and saved."""

from contextlib import chdir
from datetime import datetime, time, timedelta

import pytest
from openpyxl import load_workbook

import converter
from tests.formats.workbook.test_origin import STATUS, given_out, stamp
from tests.formats.workbook.test_own_columns import OF_EVERY_TYPE, with_own_columns
from tests.formats.workbook.test_surveys import assert_units_and_hidden_rows, table_with_units
from tests.formats.workbook.test_writing import TRICKY_TEXTS
from tests.support.jobs import as_text, brief, route
from tests.support.notices import BASE, G_FILE, MIXED_FILE, T_FILE, save
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import cell, editing, records_of, type_row, workbook_of

pytestmark = pytest.mark.slow

TYPED = {
    "t_freq_assgn": ("=184+0.1+0.2", "184.3"),
    "t_is_pub_req": ("=1=1", "TRUE"),
    "t_d_inuse": (datetime(2006, 9, 21), "2006-09-21"),
    "t_op_hh_fr": (time(6, 30), "0630"),
    "t_op_hh_to": (timedelta(days=1), "2400"),
}
TEXT_FORMULAS = {"t_site_name": ('="LA "&"DOLE"', "LA DOLE"), "t_station_id": ('=""', None)}
FAILING = {"t_freq_carr": "=1/0", "t_d_expiry": "=NA()"}
MERGED = ("t_call_sign", "t_station_id")


def typed_for(suffix):
    """In an .xls file, LibreOffice 7.4 stores 0 as the result of a formula for text."""
    return TYPED if suffix == "xls" else TYPED | TEXT_FORMULAS


def with_tricky_texts():
    texts = [*TRICKY_TEXTS, "two  spaces", "a\tb", "<&>"]
    return workbook_of(
        *(BASE.set(t_adm_ref_id=text, t_site_name=text).add(f"t_remarks={text}") for text in texts)
    )


def with_typed_cells(suffix):
    path = workbook_of(BASE)
    with editing(path) as book:
        for key, (typed, _) in typed_for(suffix).items():
            cell(book["G12"], key).number_format = "General"
            cell(book["G12"], key).value = typed
    return path


def with_errors_and_a_merge():
    path = workbook_of(BASE)
    with editing(path) as book:
        type_row(book["G12"], 3, FAILING)
        book["G12"].merge_cells(":".join(cell(book["G12"], key).coordinate for key in MERGED))
    return path


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def suffix(request):
    return request.param


@pytest.fixture(scope="module")
def books(suffix, tmp_path_factory):
    """Each workbook before and after. They share a run, since LibreOffice is slow to start."""
    folder = tmp_path_factory.mktemp(suffix)
    with chdir(folder):
        made = {
            **{source: route(source, "xlsx") for source in (G_FILE, T_FILE, MIXED_FILE)},
            "tricky": with_tricky_texts(),
            "register": with_own_columns(given_out()),
            "units": table_with_units(),
            "typed": with_typed_cells(suffix),
            "errors": with_errors_and_a_merge(),
            "draft": route(save(BASE.set(t_hgt_agl="620").drop("t_polar")), "xlsx", draft=True),
        }
        saved = save_in_libreoffice(suffix, *made.values())
    return {
        name: (folder / made[name], folder / path) for name, path in zip(made, saved, strict=True)
    }


def test_saved_again_it_gives_the_same_notices_stamp_own_columns_and_units(books, suffix):
    for name in (G_FILE, T_FILE, MIXED_FILE, "tricky"):
        made, saved = books[name]
        assert (as_text(saved), stamp(saved)) == (as_text(made), stamp(made))
    head, notice, _ = records_of(books["register"][1])
    # An .ods file has one type for times and durations.
    own = OF_EVERY_TYPE | ({"At": timedelta(hours=6.5)} if suffix == "ods" else {})
    assert (head.stamp, notice.status) == (stamp(books["register"][0]), STATUS)
    assert notice.own == {"": own}
    assert_units_and_hidden_rows(books["units"][1])


def test_formulas_give_their_results_and_typed_cells_their_values(books, suffix):
    text, values = as_text(books["typed"][1]), typed_for(suffix)
    assert {key: text.values(key) for key in values} == {
        key: [expected] if expected else [] for key, (_, expected) in values.items()
    }


def test_errors_and_merges_are_reported_at_their_cells(books):
    made, saved = books["errors"]
    sheet = load_workbook(made)["G12"]
    places = {cell(sheet, key).coordinate for key in (*MERGED, *FAILING)}
    findings = converter.validate(saved).findings
    assert {(f.code, f.sheet, f.cell) for f in findings} == {("bad-cell", "G12", p) for p in places}


def test_a_draft_keeps_its_faults_and_its_notes_are_not_data(books):
    assert brief(converter.validate(books["draft"][1])) == [
        "error out-of-range t_hgt_agl",
        "error missing t_polar",
    ]
