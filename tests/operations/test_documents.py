"""`read` and `write`, and open files in place of paths."""

import io
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import converter
from tests.support.jobs import as_text, brief, route
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    MIXED_FILE,
    PROFILE,
    T14,
    T_FILE,
    TYPICAL,
    file_of,
    read,
    save,
)
from tests.support.workbooks import cell, editing, workbook_of

HEAD = {"t_adm": "SUI", "t_d_sent": date(2006, 9, 1)}


def notice(sample=BASE, **changes):
    return converter.read(save(sample)).notices[0] | changes


@pytest.mark.parametrize("source", [G_FILE, T_FILE, MIXED_FILE])
@pytest.mark.parametrize("suffix", ["txt", "xlsx"])
def test_what_is_read_is_written_back_the_same(source, suffix):
    document = converter.read(route(source, suffix))
    assert converter.write(document.head, iter(document.notices), "out.txt").written
    assert read("out.txt") == as_text(source)


def test_the_shape_of_a_notice():
    values = notice(FIXED_IN_PLAN)
    first = values["ANTENNA"][0]
    assert (values["t_freq_assgn"], values["t_long"], values["t_is_resub"]) == (
        202.928,
        "+0060558",
        True,
    )
    assert (values["t_d_inuse"], values["t_nat_srv"]) == (date(2006, 9, 20), ["CV"])
    assert list(first["ANT_HGT"]) == list(first["ANT_DIAGR_H"]) == list(range(0, 360, 10))
    assert (first["t_hgt_agl"], type(first["t_hgt_agl"])) == (35, int)
    assert first["RX_STATION"][1]["POINT"][0] == {"t_long": "+0062000", "t_lat": "+462000"}
    assert notice(FIXED)["COORD"] == {"t_adm": ["D", "I"]}


@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("t_freq_assgn", Decimal("184.0250"), ["184.025"]),
        ("t_freq_assgn", "184,5", ["184.5"]),
        ("t_site_alt", np.int64(380), ["380"]),
        ("t_op_hh_fr", time(6, 30), ["0630"]),
        ("t_d_inuse", datetime(2006, 9, 21), ["2006-09-21"]),
        ("t_call_sign", "HBA1, HBA2", ["HBA1", "HBA2"]),
        ("t_call_sign", ["HBA 1"], ["HBA 1"]),
        ("t_call_sign", None, []),
        ("t_station_id", " ", []),
        ("t_station_id", 12345678901234567890, ["12345678901234567890"]),
    ],
)
def test_the_forms_of_a_value(key, value, expected):
    assert brief(converter.write(HEAD, [notice(**{key: value})], "out.txt")) == []
    assert read("out.txt").values(key) == expected


@pytest.mark.parametrize(
    "value", [float("nan"), float("inf"), Decimal("NaN"), b"a", {"a": 1}, {"a"}]
)
def test_what_is_no_value_is_never_written_as_text(value):
    result = converter.write(HEAD, [notice(), notice(TYPICAL, t_remarks=[value])], "out.txt")
    assert [(f.notice, f.key) for f in result.errors] == [(2, "t_remarks")]
    assert not Path("out.txt").exists()


def test_a_primary_notice_that_loses_its_system_type_does_not_pass_as_secondary():
    result = converter.write(HEAD, [notice(TYPICAL, t_system_type=None)], "out.txt")
    assert brief(result) == ["error missing t_system_type"]


def test_a_file_that_was_read_in_part_cannot_be_written_back():
    document = converter.read(save(file_of(BASE).set(t_num_notices=2)))
    assert (document.valid, len(document.notices)) == (False, 1)
    assert not converter.write(document.head, document.notices, "out.txt").written


def test_an_error_cell_stays_an_error():
    path = workbook_of(BASE)
    with editing(path) as book:
        cell(book["G12"], "t_station_id").value = "#N/A"
    document = converter.read(path)
    assert brief(converter.write(document.head, document.notices, "out.txt")) == [
        "error bad-value t_station_id"
    ]


def test_wrong_usage():
    looped = notice()
    looped["ANTENNA"][0]["LOOP"] = looped
    for notices, reason in (([looped], "nesting"), (notice(), "notice 1 is a str")):
        with pytest.raises(converter.Ge06Error, match=reason):
            converter.write(HEAD, notices, "out.txt")
    with pytest.raises(converter.Ge06Error, match="binary mode"):
        converter.validate(io.StringIO(BASE))


@pytest.mark.parametrize(("suffix", "name"), [("txt", "text"), ("xml", "xml"), ("xlsx", "xlsx")])
def test_open_files_as_source_and_target(suffix, name):
    source, target = io.BytesIO(route(G_FILE, suffix).read_bytes()), io.BytesIO()
    assert converter.convert(source, target, target_format=name).written
    assert as_text(save(target.getvalue())) == as_text(G_FILE)
    assert not source.closed


def test_an_open_file_gets_nothing_from_invalid_notices():
    target = io.BytesIO()
    [finding] = converter.convert(
        io.BytesIO(file_of(BASE.drop("t_polar")).encode()), target, target_format="xml"
    ).findings
    assert (finding.file, target.getvalue()) == ("<stream>", b"")


def test_a_profile_and_a_ledger_as_open_files():
    ledger = io.BytesIO()
    with PROFILE.open("rb") as profile, Path("out.txt").open("wb") as target:
        converter.migrate(save(T14), target, profile=profile, pwr_dens="flat", ledger=ledger)
    assert read("out.txt").values("t_system_type") == ["NB"]
    assert b"rule 3 of profile.toml" in ledger.getvalue()
