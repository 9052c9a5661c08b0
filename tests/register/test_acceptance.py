"""What a submission waits for, and that planning it changes nothing."""

from copy import deepcopy
from datetime import date

import pytest

import converter
from converter.changes.file_baseline import FileBaseline
from converter.changes.plan import plan
from converter.changes.row_status import open_notice
from converter.operations.reading import ReadOptions, open_input
from converter.register.baseline import RegisterBaseline
from converter.register.database import opened
from converter.register.journal import Journal
from converter.wording.languages import language_codes, language_for, speaking
from tests.app.office import edit, workbook_of
from tests.support.jobs import ge06
from tests.support.notices import BASE, RECEIVER, TYPICAL
from tests.support.registers import OFFICE, codes, plain, send, start, submit, workbook

NEW = RECEIVER.values("t_adm_ref_id")[0]


def test_each_cause_needs_its_own_code():
    start(BASE, TYPICAL)
    send(RECEIVER)
    edited = workbook(BASE)
    assert submit(edited, yes=False).unaccepted == {"suppression": 1, "withdrawal": 1}
    result = submit(edited, yes=False, accept=["suppression"])
    assert (result.unconfirmed, result.unaccepted, result.written) == (
        True,
        {"withdrawal": 1},
        False,
    )
    assert submit(edited, yes=False, accept=["Suppression", "withdrawal"]).written


def test_a_withdrawal_alone_waits_and_is_not_counted_as_a_warning():
    start(BASE)
    send(RECEIVER)
    result = submit(workbook(BASE), yes=False)
    assert (result.withdrawn, result.unconfirmed, result.findings) == (1, True, ())


def test_a_misspelt_code_is_refused():
    start(BASE)
    with pytest.raises(converter.Ge06Error, match="did you mean suppression"):
        submit(workbook(BASE), accept=["supression"])


@pytest.mark.parametrize(("day", "is_expired"), [("2026-03-01", False), ("2026-03-02", True)])
def test_an_assignment_has_expired_on_the_day_after_its_expiry(day, is_expired):
    start()
    result = submit(plain(TYPICAL.add("t_d_expiry=2026-03-01")), sent=day, dry_run=True)
    assert ("expired" in codes(result)) == is_expired


@pytest.mark.parametrize("kind", ["file", "register"])
def test_planning_does_not_change_its_input(kind):
    def spelt(records):
        return [(r.faults, [[(i.key, i.raw) for i in s.items] for s in r.walk()]) for r in records]

    start(BASE, TYPICAL)
    new = plain(BASE.set(t_hgt_agl=99), RECEIVER)
    with open_input(new, ReadOptions()) as edited, opened("office.ge06") as session:
        records = list(edited.records)
        before, outcomes = spelt(deepcopy(records)), []
        for _ in range(2):
            with open_input(plain(BASE, TYPICAL), ReadOptions()) as old:
                baseline = FileBaseline(old.records, (), whole=True)
                if kind == "register":
                    baseline = RegisterBaseline(Journal(session), date(2006, 9, 1), whole=True)
                planned = plan(records, baseline, is_redated=False)
            outcomes += [(planned.findings, spelt(planned.records())) for _ in range(2)]
    assert [notice.action for notice in planned.notices] == ["SUPPRESS", "MODIFY", "ADD"]
    assert "stale-value" in [finding.code for finding in planned.findings]
    assert (spelt(records), outcomes) == (before, outcomes[:1] * 4)


@pytest.mark.parametrize("language", language_codes())
def test_amend_refuses_to_modify_a_row_whose_add_was_returned(language):
    start(BASE)
    send(RECEIVER)
    OFFICE.returned(1, NEW, why="Send a MODIFY")
    with speaking(language_for(language)):
        old = workbook_of(OFFICE)
    new = edit(old, {(NEW, "t_addr_code"): "C"}, name="new.xlsx")
    done = ge06("amend", old, new, "out.txt")
    assert (done.returncode, "error[cannot-amend]" in done.errors) == (1, True)
    assert "ge06 register submit" in done.errors.splitlines()[-1]


@pytest.mark.parametrize("language", language_codes())
def test_amend_neither_suppresses_nor_repeats_a_pending_add(language):
    start(BASE)
    earlier = workbook_of(OFFICE, "earlier.xlsx")
    send(RECEIVER)
    with speaking(language_for(language)):
        book = workbook_of(OFFICE)
    assert codes(converter.amend(earlier, book, "out.txt")) == ["cannot-amend"]
    assert [f.code for f in converter.amend(book, plain(BASE), "o.txt").errors] == ["cannot-amend"]
    result = converter.amend(
        book, edit(book, {(NEW, "t_addr_code"): "C"}, name="b.xlsx"), "o.txt", strict=True
    )
    assert (result.modified, result.valid, result.notes[0].code) == (1, True, "from-register")


def test_a_recorded_row_has_no_open_notice():
    assert open_notice("recorded") is None
    assert open_notice("returned: no ADD (SUPPRESS in submission 2)") == ("returned", "SUPPRESS")
