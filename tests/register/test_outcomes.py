"""Entering what the Bureau did, by hand or from its records, and taking that back."""

from datetime import date, timedelta
from pathlib import Path

import pytest

import converter
from tests.importing.databases import tables_of, write_database
from tests.support.notices import BASE, BROADCAST, FIXED, RADAR, SUPPRESS, T12, TYPICAL
from tests.support.registers import OFFICE, codes, filed, listed, plain, records, send, start

A, B, C, D = (
    TYPICAL.set(t_adm_ref_id=f"SUI/{name}", t_freq_assgn=700 + 10 * index)
    for index, name in enumerate("ABCD")
)


def edited(notice, address="B"):
    return notice.set(t_addr_code=address)


def test_outcomes_may_be_entered_out_of_order():
    start()
    for address in "PQR":
        send(edited(A, address))
    OFFICE.recorded(3)
    OFFICE.returned(2, "SUI/A")
    with pytest.raises(converter.Ge06Error, match="MODIFY of submission 3 depends on it"):
        OFFICE.returned(1, "SUI/A")
    OFFICE.recorded(1)
    status = OFFICE.status()
    assert (status.recorded, status.pending, status.returned) == (1, (), ())
    assert OFFICE.reconcile(records(edited(A, "R"))).differences == ()


@pytest.mark.parametrize(
    ("recorded", "first", "along"),
    [([], A, True), ([A], edited(A).set(t_adm_ref_id="NEW"), True), ([A], edited(A), False)],
    ids=["ADD", "renaming", "other MODIFY"],
)
def test_a_return_takes_along_the_notices_that_rest_on_it(recorded, first, along):
    start(*recorded)
    send(first)
    send(edited(first, "Z"))
    event = OFFICE.returned(1, "SUI/A", why="No")
    assert [filing.submission for filing in event.filings] == ([1, 2] if along else [1])
    assert (len(OFFICE.status().pending), filed("t_addr_code")) == (0 if along else 1, ["Z"])


def test_a_returned_suppress_brings_the_station_back_until_adopt_gives_it_up():
    start(A, B)
    send(A, whole=True)
    OFFICE.returned(1, "SUI/B")
    assert (filed(), listed(OFFICE.status().returned)) == (["SUI/A", "SUI/B"], ["1 SUPPRESS SUI/B"])
    assert listed(OFFICE.reconcile(plain(A, B), adopt=True).forgotten) == ["1 SUPPRESS SUI/B"]
    assert OFFICE.status().returned == ()


@pytest.mark.parametrize(
    ("number", "names", "words"),
    [
        (9, [], r"no submission 9 \(did you mean submission 1 or submission 2\?\)"),
        (10**30, [], "no submission 1000"),
        (1, ["SUI/C", "sui/b"], r"no notice sui/b \(did you mean SUI/B\?\)"),
        (2, ["SUI/C"], r"no notice SUI/C \(did you mean submission 1\?\)"),
        (1, ["#7"], "no notice #7"),
        (1, ["SUI/C", "SUI/A"], "SUI/A of submission 1 is not pending, but recorded"),
        (1, ["SUI/B"], "SUI/B of submission 1 is not pending, but returned"),
        (3, [], "Submission 3 was undone"),
    ],
)
def test_a_wrong_outcome_changes_nothing(number, names, words):
    start()
    send(A, B, C)
    OFFICE.recorded(1, "SUI/A")
    OFFICE.returned(1, "SUI/B")
    send(D)
    send(edited(D))
    OFFICE.undo()
    before = Path(OFFICE).read_bytes()
    with pytest.raises(converter.Ge06Error, match=words):
        OFFICE.recorded(number, names)
    with pytest.raises(converter.Ge06Error, match=words):
        OFFICE.returned(number, names or ["#1"])
    assert Path(OFFICE).read_bytes() == before


def test_an_identifier_in_both_fragments_needs_its_place():
    start()
    send(A, A.set(t_fragment="GE06L", t_prov="GE06-4.2").drop("t_d_inuse"))
    with pytest.raises(converter.Ge06Error, match=r"#1 \(NTFD_RR\) or #2 \(GE06L\)"):
        OFFICE.recorded(1, "SUI/A")


def test_a_withdrawn_add_is_not_recorded_with_the_rest():
    start()
    send(A, B)
    send(A, whole=True)
    with pytest.raises(converter.Ge06Error, match="submission 2 withdraws it"):
        OFFICE.recorded(1, "SUI/B")
    assert listed(OFFICE.recorded(1).filings) == ["1 ADD SUI/A"]
    with pytest.raises(converter.Ge06Error, match="Nothing of submission 1 is pending"):
        OFFICE.recorded(1)


def test_undo_goes_back_event_by_event_and_only_adds_to_the_log():
    start(A)
    send(B)
    OFFICE.recorded(1)
    assert [OFFICE.undo().kind for _ in range(2)] == ["recorded", "submit"]
    with pytest.raises(converter.Ge06Error, match="nothing to undo"):
        OFFICE.undo()
    log = [(event.kind, event.undone, event.undoes) for event in OFFICE.log()]
    assert log == [
        ("create", False, None),
        ("submit", True, None),
        ("recorded", True, None),
        ("undo", False, 3),
        ("undo", False, 2),
    ]
    assert (filed(), b"SUI/B" in OFFICE.file(1)) == (["SUI/A"], True)


def test_the_log_of_a_station_follows_a_change_of_its_name():
    start(A, B)
    send(A.set(t_adm_ref_id="NEW"), edited(B))
    OFFICE.returned(1, "SUI/A", why="'); DROP TABLE events; --")
    story = [(f.action, f.outcome, f.reason) for event in OFFICE.log("NEW") for f in event.filings]
    assert story == [
        ("ADD", "recorded", ""),
        ("MODIFY", "pending", ""),
        ("MODIFY", "returned", "'); DROP TABLE events; --"),
    ]
    with pytest.raises(converter.Ge06Error, match=r"never had new \(did you mean NEW\?\)"):
        OFFICE.log("new")


def test_reconcile_records_what_the_bureau_has_as_sent_and_lists_the_rest():
    start(A, B, C, BASE)
    send(edited(A), C, BASE, D, RADAR, whole=True)
    bureau = [edited(A), edited(C), edited(D), FIXED]
    result = OFFICE.reconcile(plain(*bureau))
    assert listed(result.recorded) == ["1 SUPPRESS SUI/B", "1 MODIFY SUI/A"]
    expected = ["MODIFY SUI/C", "SUPPRESS SUI/FB/0003", "MODIFY SUI/D", "ADD SUI/FX/0001"]
    assert [f"{one.action} {one.identifier}" for one in result.differences] == expected
    assert OFFICE.reconcile(plain(*bureau)).written is False
    OFFICE.reconcile(plain(*bureau), adopt=True)
    left = OFFICE.reconcile(plain(*bureau))
    assert ([one.identifier for one in left.differences], left.pending) == (["SUI/D"], 2)


@pytest.mark.parametrize(
    ("notices", "adm", "code"),
    [([A], "F", "other-administration"), ([SUPPRESS], "SUI", "not-a-register")],
)
def test_only_the_bureaus_records_of_this_administration_are_adopted(notices, adm, code):
    start(B)
    result = OFFICE.reconcile(plain(*notices, adm=adm), adopt=True)
    assert (codes(result), result.differences, filed()) == ([code], (), ["SUI/B"])


def test_a_br_ific_starts_a_register_and_shows_only_what_it_can():
    far, farther = (T12.set(t_adm_ref_id=f"T{f}", t_freq_assgn=f) for f in (150, 160))
    created = OFFICE.create(write_database(tables_of([BASE, far])), adm="sui")
    assert (created.notices, codes(created)) == (1, ["doubtful-row"])
    assert "1 record is left out, as by ge06 import: outside" in created.findings[0].message
    send(A.add("t_is_resub=FALSE"), far, BROADCAST)
    OFFICE.recorded(1, ["T150", "#3"])
    later = write_database(tables_of([BASE, A, far, farther]), "later.db3")
    result = OFFICE.reconcile(later, adopt=True)
    assert (listed(result.recorded), result.differences) == (["1 ADD SUI/A"], ())


def test_the_status_lists_what_expires_and_what_should_migrate():
    soon, late = (date.today() + timedelta(days) for days in (175, 190))
    start(A.add(f"t_d_expiry={late}"), B.add(f"t_d_expiry={soon}"), T12, FIXED)
    status = OFFICE.status()
    expiring = [(one.identifier, day) for one, day in status.expiring]
    assert expiring == [("SUI/FX/0001", date(2010, 1, 1)), ("SUI/B", soon)]
    assert [one.identifier for one in status.to_migrate] == ["F/FB/0002"]
