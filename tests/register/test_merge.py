"""`submit` with `merge`, with a workbook of a selection, and with very many notices."""

from dataclasses import replace
from pathlib import Path

import pytest

from tests.support.jobs import as_text, ge06, route
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, RECEIVER, TYPICAL, save
from tests.support.registers import (
    OFFICE,
    codes,
    filed,
    plain,
    send,
    sent,
    stamp,
    start,
    submit,
    workbook,
)
from tests.support.workbooks import cell, editing


def changes(result):
    return [(v.key, v.old, v.new) for filing in result.filings for v in filing.values]


def present(*keys):
    return [as_text(OFFICE).values(key) for key in keys]


def test_edits_of_different_keys_are_merged():
    start(BASE.add("t_op_agcy=002"))
    mine = workbook(BASE.set(t_addr_code="C", t_polar="H"))
    send(BASE.set(t_site_name="BULLE").add("t_remarks=Anna", "t_op_agcy=002"))
    OFFICE.recorded(1)
    refused = submit(mine)
    assert (codes(refused), refused.mergeable, refused.filings) == (["conflicting-edit"], 1, ())
    merged = submit(mine, merge=True)
    assert (merged.merged, sorted(key for key, *_ in changes(merged))) == (
        1,
        ["ANTENNA/t_polar", "t_addr_code", "t_op_agcy"],
    )
    assert present("t_site_name", "t_remarks", "t_polar") == [["BULLE"], ["Anna"], ["H"]]
    again = submit(mine)
    assert (codes(again), again.filings) == ([], ())


FIRST = FIXED.part("ANTENNA")
TURNED = FIRST.set(t_azm_max_e="10.0", t_polar="V")
TWO = FIXED.swap(FIRST, FIRST + TURNED.drop("ANT_HGT"))
SWAPPED = FIXED.swap(FIRST, TURNED + FIRST.drop("ANT_HGT"))


@pytest.mark.parametrize(
    ("theirs", "mine"),
    [
        (TWO.set(t_addr_code="X"), TWO.set(t_addr_code="C")),
        (TWO.set(t_hgt_agl=77), TWO.set(t_hgt_agl=78)),
        (FIXED, TWO.set(t_hgt_agl=78)),
        (SWAPPED.set(t_addr_code="X"), TWO.set(t_hgt_agl=78)),
        (TWO.set(t_addr_code="X"), None),
        (None, TWO.set(t_addr_code="C")),
    ],
    ids=["key", "antenna's key", "antenna removed", "antennas swapped", "deleted", "suppressed"],
)
def test_what_remains_a_conflict(theirs, mine):
    start(TWO, TYPICAL)
    book = workbook(*filter(None, [mine, TYPICAL]))
    assert submit(workbook(*filter(None, [theirs, TYPICAL]))).errors == ()
    result = submit(book, merge=True)
    assert (codes(result), result.filings) == (["conflicting-edit"], ())


def test_a_returned_notice_is_fixed_in_the_workbook_that_sent_it():
    start(BASE)
    made = stamp()
    submit(workbook(BASE.set(t_addr_code="C", t_polar="H"), TYPICAL, of=made))
    OFFICE.returned(1, ["#1", "#2"])
    fixed = workbook(BASE.set(t_addr_code="D"), TYPICAL.set(t_emi_cls="G7WDC"), of=made)
    result = submit(fixed, merge=True)
    assert (sent(result), codes(result)) == (["MODIFY SUI/FB/0003", "ADD SUI/FB/0007"], [])
    assert changes(result) == [("t_addr_code", "A", "D")]


def test_a_second_merge_keeps_the_colleagues_change():
    start(BASE)
    made = stamp()
    send(BASE.set(t_site_name="BULLE"))
    submit(workbook(BASE.set(t_addr_code="C"), of=made), merge=True)
    OFFICE.returned(2, "#1")
    submit(workbook(BASE.set(t_addr_code="D"), of=made), merge=True)
    assert present("t_site_name", "t_addr_code") == [["BULLE"], ["D"]]


@pytest.mark.parametrize(("user", "warnings"), [("anna", ["conflicting-edit"]), ("ben", [])])
def test_a_copy_of_a_workbook_never_undoes_the_other_copy(user, warnings, monkeypatch):
    monkeypatch.setattr("getpass.getuser", lambda: "anna")
    start(BASE)
    made = stamp()
    submit(workbook(BASE.set(t_addr_code="C"), TYPICAL, of=made))
    OFFICE.recorded(1)
    monkeypatch.setattr("getpass.getuser", lambda: user)
    result = submit(workbook(BASE.set(t_site_name="BULLE"), of=made), merge=True)
    assert changes(result) == [("t_site_name", "GRUYERES", "BULLE")]
    assert [f.code for f in result.findings if f.identifier == "SUI/FB/0003"] == warnings
    assert filed() == ["SUI/FB/0003", "SUI/FB/0007"]


def test_the_command_names_merge_and_a_merged_row_is_checked_at_its_cell():
    start(BASE)
    with editing(book := route(OFFICE, "xlsx")) as sheets:
        wrong = cell(sheets["G12"], "t_emi_cls")
        wrong.value = "?"
    send(BASE.set(t_site_name="BULLE"))
    assert "--merge" in ge06("register", "submit", "office.ge06", book, "o.txt").errors
    assert [error.cell for error in submit(book, merge=True).errors] == [wrong.coordinate]


def test_recalculation_follows_the_edit_since_the_workbook_and_can_be_merged():
    start(FIXED)
    book = workbook(FIXED.set(t_hgt_agl=25))
    assert "stale-value" in codes(submit(book, dry_run=True))
    send(FIXED.set(t_addr_code="C"))
    assert submit(book, recalculate=True).ledger == ()
    result = submit(book, recalculate=True, merge=True, ledger="ledger.csv")
    assert "stale-value" not in codes(result)
    assert present("t_eff_hgtmax", "t_eff_hgt@azm000", "t_addr_code") == [["305"], ["210"], ["C"]]
    assert "t_eff_hgtmax" in Path("ledger.csv").read_text("utf-8-sig")


def test_two_copies_with_different_values_warn_and_recalculation_follows_the_merge():
    start(FIXED)
    made = stamp()
    submit(workbook(FIXED.set(t_hgt_agl=30), of=made), recalculate=True)
    OFFICE.recorded(1)
    assert codes(submit(workbook(FIXED.set(t_hgt_agl=30), of=made), recalculate=True)) == []
    result = submit(workbook(FIXED.set(t_hgt_agl=40), of=made), merge=True, recalculate=True)
    [warning] = [f.message for f in result.findings if f.code == "conflicting-edit"]
    assert "t_hgt_agl is 30 in the register and 40 here" in warning
    assert present("t_eff_hgtmax", "t_eff_hgt@azm000") == [["320"], ["225"]]


def test_the_density_follows_my_bandwidth_and_my_colleagues_power():
    start(BASE)
    book = workbook(BASE.set(t_bdwdth_cde="200K"))
    submit(workbook(BASE.set(t_pwr_ant=13)), recalculate=True)
    submit(book, merge=True, recalculate=True, pwr_dens="flat")
    assert present("t_pwr_dbw", "t_pwr_dens") == [["+16.0"], ["-37.0"]]  # 200 kHz is 53 dB(Hz).


def test_an_agreement_for_a_frequency_that_has_changed_since_is_stale():
    start(TYPICAL)
    book = workbook(TYPICAL.add("<COORD>", "t_adm=I", "</COORD>"))
    send(TYPICAL.set(t_freq_assgn=600)), OFFICE.recorded(1)
    assert codes(submit(book, merge=True)) == ["stale-agreement"]


def test_a_merge_that_fails_names_the_key():
    start(BASE)
    book = workbook(BASE.set(t_addr_code="C", t_polar="H"))
    send(BASE.set(t_addr_code="D"))
    assert "you both changed t_addr_code" in submit(book, merge=True).findings[0].message


def test_the_command_lists_what_it_recalculates():
    start(FIXED)
    command = "register", "submit", "office.ge06", save(FIXED.set(t_hgt_agl=25)), "o.txt", "--yes"
    assert ge06(*command, "--pwr-dens", "flat").returncode == 2
    done = ge06(*command, "--recalculate")
    assert (done.returncode, "300 -> 305" in done.errors.partition("Recalculated:")[2]) == (0, True)


@pytest.mark.parametrize("whole", [None, True])
def test_a_deleted_row_is_suppressed_and_one_outside_the_selection_never_is(whole):
    start(FIXED, BASE, RECEIVER, TYPICAL)
    submit(workbook(BASE, RECEIVER, TYPICAL))
    selection = replace(stamp(), selection=frozenset({1, 2}))
    submit(workbook(RECEIVER, TYPICAL, BASE, FIXED_IN_PLAN))
    result = submit(workbook(BASE.set(t_addr_code="C"), of=selection), whole=whole)
    assert sent(result) == ["SUPPRESS SUI/ML/0005", "MODIFY SUI/FB/0003"]


def test_a_part_of_a_submitted_workbook_suppresses_nothing_even_with_merge():
    start(BASE, TYPICAL)
    made = stamp()
    submit(workbook(BASE.set(t_addr_code="C"), TYPICAL, of=made))
    part = workbook(TYPICAL.set(t_addr_code="C"), of=replace(made, selection=frozenset()))
    result = submit(part, merge=True)
    assert (sent(result), codes(result)) == (["MODIFY SUI/FB/0007"], [])


def test_a_notification_beside_a_list_entry_outside_the_selection_is_a_plain_add():
    start(FIXED, BASE)
    notification = FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2")
    result = submit(workbook(notification, of=replace(stamp(), selection=frozenset())))
    assert "changed-fragment" not in codes(result)
    assert [filing.action for filing in result.filings] == ["ADD"]


@pytest.mark.parametrize("suffix", ["xlsx", "txt"])
def test_packed_notices_give_the_same_submission_and_findings(suffix, monkeypatch):
    start(FIXED_IN_PLAN, BASE, RECEIVER, TYPICAL)
    edited = plain(
        FIXED_IN_PLAN.set(t_hgt_agl=78), BASE.set(t_freq_assgn=185), TYPICAL.set(t_addr_code="C")
    )
    source = route(edited, suffix)
    expected = submit(source, dry_run=True, whole=True)
    calculated = submit(source, dry_run=True, recalculate=True)
    monkeypatch.setattr("converter.register.packing._LARGE_REGISTER", 0)
    monkeypatch.setattr("converter.register.packing._SECTIONS_UNPACKED", 1)
    assert submit(source, dry_run=True, whole=True) == expected
    assert submit(source, dry_run=True, recalculate=True) == calculated
    assert (len(expected.filings), "stale-value" in codes(expected)) == (4, True)
