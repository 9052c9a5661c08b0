"""A register remembers where the Bureau's records disagreed, and a table cannot erase unseen."""

import json
from datetime import date, timedelta

import pytest

from tests.importing.databases import tables_of, write_database
from tests.support.jobs import ge06
from tests.support.notices import BASE, TYPICAL
from tests.support.registers import OFFICE, codes, plain, records, send, start, submit, workbook

A, B, C, D = (
    TYPICAL.set(t_adm_ref_id=f"SUI/{name}", t_freq_assgn=700 + 10 * index)
    for index, name in enumerate("ABCD")
)


def tried(*notices, **options):
    return submit(plain(*notices), dry_run=True, yes=False, **options)


def discrepancies():
    return [f"{one.kind} {one.identifier}" for one in OFFICE.status().discrepancies]


def database(name, recorded, pending):
    tables = tables_of([*recorded, *pending])
    for row in tables["terra"][len(recorded) :]:
        row["intent"] = "ADD"
    return write_database(tables, name)


@pytest.mark.parametrize(
    ("notice", "words"),
    [
        (A.set(t_addr_code="C"), "has other values"),
        (B.set(t_addr_code="C"), "does not have this assignment"),
        (D, "has this assignment already"),
        (D.set(t_adm_ref_id="RENAMED"), "has this assignment already"),
    ],
)
def test_a_notice_about_a_difference_that_was_not_adopted_needs_confirming(notice, words):
    start(A, B, C)
    OFFICE.reconcile(records(A.set(t_addr_code="B"), C, D))
    assert discrepancies() == ["differs SUI/A", "only_register SUI/B", "only_bureau SUI/D"]
    result = tried(notice)
    assert (codes(result), result.unconfirmed) == (["discrepancy"], True)
    assert words in result.findings[0].message
    assert codes(tried(C.set(t_addr_code="C"))) == []


@pytest.mark.parametrize(
    "settle",
    [
        lambda: OFFICE.reconcile(records(A, B), adopt=True),
        lambda: OFFICE.reconcile(records(A)),
        lambda: send(B),
    ],
    ids=["adopted", "later records agree", "sent all the same"],
)
def test_a_discrepancy_ends_and_comes_back_with_an_undo(settle):
    start(A)
    OFFICE.reconcile(records(A, B))
    settle()
    assert discrepancies() == []
    OFFICE.undo()
    assert discrepancies() == ["only_bureau SUI/B"]
    OFFICE.undo()
    assert discrepancies() == []


@pytest.mark.parametrize("options", [{"dry_run": True, "yes": True}, {}])
def test_a_trial_or_a_doubtful_file_leaves_no_discrepancy(options):
    start(A, B, C)
    result = OFFICE.reconcile(records(D), **options)
    assert (codes(result), result.written, discrepancies()) == (["doubtful-records"], False, [])


def test_a_notice_that_the_br_ific_has_in_process_is_not_added_again():
    OFFICE.create(database("1.db3", [A], [BASE, B.set(t_freq_assgn=150)]), adm="SUI")
    assert discrepancies() == ["in_process SUI/FB/0003"]
    assert codes(tried(BASE.set(t_adm_ref_id="OURS"))) == ["discrepancy"]
    done = ge06("register", "status", "office.ge06", "--format", "json")
    [shown] = json.loads(done.stdout)["discrepancies"]
    assert (shown["kind"], shown["site"], shown["file"]) == ("in_process", "GRUYERES", "1.db3")
    assert (
        b"pending at the Bureau, and not sent" in ge06("register", "status", "office.ge06").stdout
    )

    OFFICE.reconcile(records(A))
    assert [(one.kind, one.file) for one in OFFICE.status().discrepancies] == [
        ("in_process", "1.db3")
    ]
    OFFICE.reconcile(records(A, BASE), adopt=True)
    assert discrepancies() == []


def test_the_registers_own_pending_notice_is_no_discrepancy():
    start(A)
    send(B)
    OFFICE.reconcile(database("2.db3", [A], [B, C]))
    assert discrepancies() == ["in_process SUI/C"]


def test_a_table_without_a_column_does_not_erase_its_values_unseen():
    start(BASE.add("<COORD>", "t_adm=F", "</COORD>"))
    lacking = BASE.drop("t_call_sign")
    [finding] = tried(lacking).findings
    assert finding.code == "lost-items"
    assert "values of t_call_sign and COORD/t_adm that this notice does not have" in finding.message
    assert codes(submit(workbook(lacking), yes=False)) == []


@pytest.mark.parametrize(
    ("values", "is_doubted"),
    [
        ({"t_long": "+0070612"}, True),
        ({"t_lat": "+463430"}, True),
        ({"t_bdwdth_cde": "12K5"}, True),
        ({"t_long": "+0070700"}, False),
        ({"t_lat": "+463535"}, False),
        ({"t_stn_cls": "FL"}, False),
        ({"t_freq_assgn": 184.025}, False),
    ],
)
def test_a_near_twin_of_an_assignment_that_a_table_does_not_have(values, is_doubted):
    start(BASE.drop("t_adm_ref_id"))
    assert ("moved-identifier" in codes(tried(BASE.set(**values)))) == is_doubted


@pytest.mark.parametrize(("days", "found"), [(27, []), (32, ["late-date"]), (400, ["late-date"])])
def test_a_date_of_sending_far_ahead_needs_confirming(days, found):
    start(A)
    assert codes(tried(B, sent=date.today() + timedelta(days))) == found
