"""What `submit` sends, and what it holds back."""

import shutil
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

import converter
from tests.support.notices import BASE, FIXED, SUPPRESS, T12, TYPICAL, file_of
from tests.support.registers import (
    OFFICE,
    codes,
    filed,
    listed,
    plain,
    send,
    sent,
    stamp,
    start,
    submit,
    workbook,
)


def station(name, megahertz):
    return TYPICAL.set(t_adm_ref_id=name, t_freq_assgn=megahertz)


def edited(notice, address="B"):
    return notice.set(t_addr_code=address)


def by_hand(action, notice):
    [name] = notice.values("t_adm_ref_id")
    if action == "MODIFY":
        return notice.set(t_action=action).add(f"t_trg_adm_ref_id={name}")
    return SUPPRESS.set(t_action=action, t_trg_adm_ref_id=name)


A, B, C = station("A", 700), station("B", 710), station("C", 720)


def reach(state):
    """Leave B in this state, with the address code P if anything was sent."""
    start(A, *([] if state.endswith("ADD") else [B]))
    if state != "recorded":
        send(edited(B, "P"))
    if state.startswith("returned"):
        OFFICE.returned(1, "B")


@pytest.mark.parametrize(
    ("state", "if_changed", "if_deleted"),
    [
        ("recorded", (["MODIFY B"], []), (["SUPPRESS B"], [])),
        ("pending ADD", (["MODIFY B"], ["still-in-process"]), (["WITHDRAW B"], [])),
        (
            "pending MODIFY",
            (["MODIFY B"], ["still-in-process"]),
            (["SUPPRESS B"], ["still-in-process"]),
        ),
        ("returned ADD", (["ADD B"], []), ([], [])),
        ("returned MODIFY", (["MODIFY B"], []), (["SUPPRESS B"], [])),
    ],
)
def test_an_edit_is_aimed_at_what_the_bureau_has(state, if_changed, if_deleted):
    reach(state)
    changed = submit(workbook(A, edited(B)), dry_run=True)
    assert (sent(changed), codes(changed)) == if_changed
    deleted = submit(workbook(A))
    assert (sent(deleted), codes(deleted)) == if_deleted
    assert (filed(), OFFICE.status().returned) == (["A"], ())


def test_a_fixed_modify_changes_what_is_recorded_or_is_given_up():
    reach("returned MODIFY")
    [filing] = submit(workbook(A, edited(B)), dry_run=True).filings
    assert filing.values == (converter.Change(key="t_addr_code", old="A", new="B"),)
    result = submit(workbook(A, B))
    assert (result.written, listed(result.forgotten)) == (False, ["1 MODIFY B"])
    assert (filed("t_addr_code"), OFFICE.status().returned) == (["A", "A"], ())


def test_a_returned_notice_that_is_not_edited_is_not_sent():
    reach("returned ADD")
    for file in (workbook(edited(A), edited(B, "P")), plain(edited(A), edited(B, "P"))):
        result = submit(file, dry_run=True)
        assert (sent(result), listed(result.still_returned)) == (["MODIFY A"], ["1 ADD B"])


def test_a_withdraw_also_ends_the_pending_modifys():
    reach("pending ADD")
    send(edited(B).set(t_adm_ref_id="B2"))
    assert sent(submit(workbook(A))) == ["WITHDRAW B2"]
    assert listed(OFFICE.status().pending) == ["3 WITHDRAW B2"]
    OFFICE.returned(3, "B2")
    assert (listed(OFFICE.status().pending), filed()) == (["1 ADD B", "2 MODIFY B2"], ["A", "B2"])


def test_an_older_workbook_leaves_what_a_colleague_did():
    start(A, B)
    older = stamp()
    send(edited(A), C)
    result = submit(workbook(A, edited(B), of=older), yes=False)
    assert (sent(result), codes(result), result.behind) == (["MODIFY B"], [], 2)
    assert filed("t_addr_code") == ["B", "B", "A"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([edited(A, "Z"), B], "t_addr_code is B in the register and Z here"),
        ([B], "the deletion of its row is left out"),
        ([A, B, edited(C, "Z")], "t_addr_code is A in the register and Z here"),
    ],
)
def test_what_both_changed_is_left_out(rows, words, monkeypatch):
    start(A, B)
    older = stamp()
    monkeypatch.setattr("getpass.getuser", lambda: "anna")
    send(edited(A), C)
    result = submit(workbook(*rows, of=older), yes=False)
    assert (result.filings, codes(result), result.valid) == ((), ["conflicting-edit"], False)
    assert words in result.findings[0].message
    assert "submission 1 by anna" in result.findings[0].message


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ([edited(A), C], []),
        ([edited(A, "Z"), C], ["A"]),
        ([A, C], ["A"]),
        ([edited(A)], ["C"]),
        ([edited(A), B, C], ["B"]),
        ([edited(A), C.set(t_adm_ref_id="C2")], ["C2"]),
    ],
    ids=["as it was", "edited on", "reverted", "added row deleted", "row is back", "renamed"],
)
def test_a_workbook_or_its_copy_is_submitted_again(rows, warned):
    start(A, B)
    origin = stamp()
    submit(workbook(edited(A), C, of=origin))
    result = submit(workbook(*rows, of=origin))
    assert (result.filings, [f.identifier for f in result.warnings]) == ((), warned)


def test_a_workbook_does_not_add_again_what_a_colleague_withdrew():
    start(A)
    book = workbook(A, B)
    submit(book)
    submit(workbook(A))
    OFFICE.recorded(2)
    assert (codes(submit(book)), filed()) == (["conflicting-edit"], ["A"])


def test_a_deletion_is_not_lost_on_a_station_that_was_removed_and_added_again():
    start(A, B)
    older = stamp()
    submit(workbook(A))
    OFFICE.recorded(1)
    send(edited(B))
    assert codes(submit(workbook(A, of=older))) == ["conflicting-edit"]


def test_after_an_undo_the_same_workbook_is_sent_again_and_a_later_one_is_not():
    start(A)
    book = workbook(edited(A), B)
    submit(book)
    later = stamp()
    assert OFFICE.undo().submission == 1
    result = submit(workbook(edited(A), edited(B), of=later))
    assert (result.filings, result.behind) == ((), 2)
    assert codes(result) == ["outdated-file", "conflicting-edit"]
    result = submit(book, yes=False)
    assert (sent(result), result.number) == (["MODIFY A", "ADD B"], 2)


def test_a_workbook_must_come_from_this_very_history():
    start(A)
    shutil.copy(OFFICE, "backup.ge06")
    shared = stamp()
    send(B)
    later = stamp()
    converter.Register("other.ge06").create(plain(A))
    shutil.copy("backup.ge06", OFFICE)
    strangers = {
        "another register": stamp("other.ge06"),
        "a copy or a backup": later,
    }
    for words, origin in strangers.items():
        with pytest.raises(converter.Ge06Error, match=words):
            submit(workbook(A, of=origin))
    send(C)  # The numbers of the revisions agree again.
    with pytest.raises(converter.Ge06Error, match="a copy or a backup"):
        submit(workbook(A, B, of=later))
    assert sent(submit(workbook(edited(A), of=shared))) == ["MODIFY A"]


def test_a_join_of_two_workbooks_is_refused():
    start(A, B)
    converter.convert([workbook(A).saved(), workbook(B).saved()], "both.xlsx")
    with pytest.raises(converter.Ge06Error, match="stamp is damaged or was joined"):
        submit("both.xlsx")


def test_a_file_with_no_stamp_suppresses_only_if_it_is_whole():
    start(A, B)
    assert sent(submit(plain(edited(A), C), dry_run=True)) == ["MODIFY A", "ADD C"]
    assert sent(submit(plain(edited(A), C), whole=True)) == ["SUPPRESS B", "MODIFY A", "ADD C"]


def test_a_filtered_copy_gives_a_warning_and_can_be_sent_as_a_part():
    start(A, *(station(f"S{number}", 500 + 10 * number) for number in range(11)))
    part = workbook(edited(A))
    result = submit(part, yes=False)
    assert (codes(result), result.suppressed, result.written) == (["many-suppressions"], 11, False)
    assert sent(submit(part, yes=False, whole=False)) == ["MODIFY A"]


def test_a_files_own_actions_go_as_they_are():
    start(A, B, station("D", 730))
    send(C)
    notices = by_hand("MODIFY", edited(A)), by_hand("SUPPRESS", B), by_hand("WITHDRAW", C)
    result = send(*notices)
    assert sent(result) == ["SUPPRESS B", "WITHDRAW C", "MODIFY A"]
    assert (filed(), filed("t_addr_code")) == (["A", "D"], ["B", "A"])
    assert codes(submit(plain(*notices))) == ["absent-target"] * 2
    send(by_hand("WITHDRAW", A), by_hand("WITHDRAW", B))
    assert (filed(), filed("t_addr_code")) == (["A", "B", "D"], ["A"] * 3)


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: workbook(by_hand("MODIFY", edited(A)), B), "cannot-amend"),
        (lambda: plain(by_hand("SUPPRESS", A), A), "duplicate-target"),
        (lambda: plain(by_hand("WITHDRAW", A)), "absent-target"),
        (lambda: workbook(A, B, C.set(t_adm_ref_id="B")), "duplicate-id"),
        (lambda: workbook(A.drop("t_emi_cls"), B), "missing"),
        (lambda: plain(C, adm="F"), "other-administration"),
        (lambda: plain(C.add("t_remarks=Ж")), "unwritable"),
    ],
    ids=range(7),
)
def test_an_error_changes_nothing(make, code):
    start(A, B)
    before = Path(OFFICE).read_bytes()
    result = submit(make())
    assert ([error.code for error in result.errors], result.written) == ([code], False)
    assert (Path(OFFICE).read_bytes(), list(Path().glob("sent*"))) == (before, [])


def test_a_row_that_cannot_be_read_is_no_deleted_row():
    start(A, B)
    Path("cut.txt").write_text(file_of(A, B)[:-200])
    result = submit("cut.txt", whole=True)
    assert (result.valid, result.filings) == (False, ())


def test_a_suppression_or_a_warning_waits_for_yes_and_the_log_keeps_it():
    start(A, B)
    for rows in ([A], [A.add("t_d_expiry=2010-01-01"), B]):
        result = submit(plain(*rows), whole=True, yes=False)
        assert (result.valid, result.unconfirmed, len(result.filings)) == (False, True, 1)
    assert (OFFICE.status().revision, list(Path().glob("sent*"))) == (1, [])
    send(*rows)
    [accepted] = OFFICE.log()[-1].accepted
    assert "warning[expired] A: t_d_expiry is 2010-01-01" in accepted


@pytest.mark.parametrize(("days", "found"), [(175, []), (185, ["long-pending"])])
def test_a_reliance_on_a_notice_pending_for_six_months(days, found):
    start()
    send(A, sent=date.today() - timedelta(days))
    assert codes(send(edited(A))) == ["still-in-process", *found]


def test_a_modify_that_repeats_a_resubmission():
    resubmitted = A.add("t_is_resub=TRUE", "t_signed_commitment=TRUE")
    start(A)
    assert codes(send(resubmitted)) == []
    OFFICE.recorded(1)
    assert codes(send(edited(resubmitted))) == ["repeated-resubmission"]


def test_the_guards_of_amend_apply_also_to_a_returned_add_and_a_part():
    start(BASE)
    moved = BASE.set(t_lat="+464000")
    assert codes(submit(plain(moved), dry_run=True)) == ["stale-value"]
    copy = moved.set(t_adm_ref_id="COPY")
    assert codes(send(copy)) == ["copied-heights"]
    OFFICE.returned(1, "COPY")
    assert "stale-value" in codes(send(copy.set(t_lat="+464500")))


def test_a_changed_fragment_is_an_add_and_the_old_entry_stays_however_often_it_is_submitted():
    listed_entry = A.set(t_fragment="GE06L", t_prov="GE06-4.2").drop("t_d_inuse")
    start(listed_entry)
    book = workbook(A)
    result = submit(book)
    assert (sent(result), codes(result)) == (["ADD A"], ["changed-fragment"])
    assert (submit(book).filings, filed("t_fragment")) == ((), ["GE06L", "NTFD_RR"])


def test_a_name_stays_taken_until_its_change_is_recorded():
    start(A)
    assert sent(submit(workbook(A.set(t_adm_ref_id="A2")))) == ["MODIFY A"]
    [error] = submit(plain(B.set(t_adm_ref_id="A"))).errors
    assert "until the Bureau has recorded submission 1" in error.message
    submit(workbook(C))  # If the renaming were returned, A would stay beside a new A2.
    assert codes(submit(plain(B.set(t_adm_ref_id="A2")))) == ["duplicate-id"]
    OFFICE.recorded(1)
    assert sent(send(B.set(t_adm_ref_id="A"))) == ["ADD A"]


def test_a_notice_with_no_identifier_is_named_by_its_place_and_aimed_by_its_items():
    nameless = T12.drop("t_adm_ref_id").set(t_freq_assgn=400)
    start(A)
    send(B, nameless)
    assert listed(OFFICE.recorded(1, "#2").filings) == ["1 ADD #2"]
    assert b"t_trg_freq_assgn=400\r\n" in send(edited(nameless)).content
    assert [event.kind for event in OFFICE.log("1#2")] == ["submit", "recorded", "submit"]


def test_a_table_that_was_not_told_of_a_change_gives_a_warning():
    start(A, B)
    submit(workbook(edited(A), C))
    OFFICE.returned(1, "C")
    OFFICE.recorded(1)
    send(edited(C))
    OFFICE.recorded(2)
    result = submit(plain(A, B, C), yes=False)
    assert codes(result) == ["outdated-file", "outdated-file", "conflicting-edit"]
    assert (sent(result), result.written) == (["MODIFY A", "ADD B"], False)


def test_a_change_of_the_category_alone_does_not_vanish_in_silence():
    start(A)
    result = submit(workbook(A), category="secondary", yes=False)
    assert (result.filings, codes(result), result.valid) == ((), ["cannot-amend"], False)


def test_a_part_does_not_rename_in_silence():
    start(A)
    assert codes(submit(plain(A.set(t_adm_ref_id="A2")))) == ["moved-identifier"]


def test_the_date_of_sending_is_today_unless_it_is_given():
    start(A)
    assert f"t_d_sent={date.today()}".encode() in send(B).content
    assert b"t_d_sent=2020-02-03" in send(C, sent="2020-02-03").content


@pytest.mark.parametrize(("days", "found"), [(0, []), (1, ["other-header"])])
def test_a_date_before_that_of_the_last_submission_needs_confirming(days, found):
    start(A)
    send(B)
    result = submit(plain(C), sent=date.today() - timedelta(days), yes=False)
    assert (codes(result), result.unconfirmed) == (found, bool(found))


def test_an_older_workbook_is_sent_with_the_newer_header():
    start(A)
    older = stamp()
    Path("b.txt").write_text(file_of(B).add("t_email_addr=new@example.org", into="HEAD"))
    submit("b.txt")
    assert b"t_email_addr=new@example.org" in submit(workbook(edited(A), of=older)).content


def test_a_dry_run_writes_only_the_report_and_its_revision_binds_the_real_one():
    start(FIXED.drop("t_d_expiry"))
    changed = FIXED.drop("t_d_expiry").set(t_polar="V")
    trial = OFFICE.submit(plain(changed), "out.txt", dry_run=True, report="page.html")
    assert sorted(path.name for path in Path().iterdir()) == ["office.ge06", "page.html"]
    assert '"old":"H","new":"V"' in Path("page.html").read_text("utf-8")
    done = OFFICE.submit(plain(changed), "out.txt", revision=trial.revision)
    assert done == replace(trial, written=True, number=1)
    assert Path("out.txt").read_bytes() == OFFICE.file(1) == trial.content
    with pytest.raises(converter.Ge06Error, match="has changed since"):
        submit(plain(A), revision=trial.revision)


@pytest.mark.parametrize(
    ("target", "options", "words"),
    [
        ("old.txt", {}, "give --force"),
        ("old.txt", {"dry_run": True}, "give --force"),
        ("out.xlsx", {}, "the Bureau takes text or XML"),
        ("office.ge06", {"force": True, "target_format": "text"}, "never overwritten"),
        ("out.txt", {"report": "absent/page.html"}, "no such file or folder"),
    ],
)
def test_an_output_that_cannot_be_written_leaves_no_entry(target, options, words):
    start(A)
    Path("old.txt").touch()
    with pytest.raises(converter.Ge06Error, match=words):
        OFFICE.submit(plain(B), target, **options)
    assert (OFFICE.status().revision, Path("out.txt").exists()) == (1, False)
