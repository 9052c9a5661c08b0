"""What a tired office does: stale rows, tidied columns, the wrong file, the wrong undo."""

import csv
from io import BytesIO
from pathlib import Path

import pytest

import converter
from converter.summaries import register as summaries
from tests.support.jobs import route
from tests.support.notices import TYPICAL
from tests.support.registers import (
    OFFICE,
    codes,
    filed,
    listed,
    plain,
    records,
    send,
    sent,
    stamp,
    start,
    submit,
    workbook,
)
from tests.support.workbooks import cell, editing

A, B, C, D = (
    TYPICAL.set(t_adm_ref_id=name, t_freq_assgn=700 + 10 * index)
    for index, name in enumerate("ABCD")
)
A2, B2 = (notice.set(t_addr_code="B") for notice in (A, B))
any_file = pytest.mark.parametrize("file", [plain, workbook])


def settle(*rows):
    OFFICE.recorded(submit(workbook(*rows)).number)


# Going back


@any_file
@pytest.mark.parametrize(
    ("corrected", "words"),
    [
        (A2, "t_addr_code is B in the register and A here"),
        (A.add("t_remarks=agreed"), "t_remarks is agreed in the register and (absent) here"),
    ],
    ids=["changed", "added"],
)
def test_one_old_value_among_new_ones_is_named(file, corrected, words):
    start(A)
    settle(corrected)
    result = submit(file(A.set(t_freq_assgn=705)), yes=False)
    assert (codes(result), result.written) == (["outdated-file"], False)
    assert words in result.findings[0].message
    assert "t_freq_assgn" not in result.findings[0].message
    assert codes(submit(file(corrected.set(t_freq_assgn=705)))) == []


def test_a_value_that_was_adopted_is_not_given_up_in_silence():
    start(A)
    OFFICE.reconcile(records(A2), adopt=True)
    assert codes(submit(plain(A.set(t_freq_assgn=705)))) == ["outdated-file"]


@any_file
def test_a_removed_assignment_and_a_returned_notice_do_not_come_back_in_silence(file):
    start(A)
    send(B)
    OFFICE.returned(1, "B")
    settle(B2)
    result = submit(file(A, B), yes=False)
    assert (sent(result), codes(result)) == (["ADD A"], ["outdated-file", "conflicting-edit"])


def test_only_a_workbook_gives_up_a_returned_change_without_a_question():
    start(A)
    send(A2)
    OFFICE.returned(1, "A")
    for row in (A, A.set(t_freq_assgn=705)):
        assert submit(plain(row), yes=False).unconfirmed
        assert codes(submit(workbook(row), dry_run=True)) == []


@any_file
def test_a_former_identifier_is_known(file):
    start(A)
    renamed = A.set(t_adm_ref_id="X")
    settle(renamed)
    [warning] = submit(file(renamed, A.set(t_freq_assgn=705))).warnings
    assert "an earlier name of X" in warning.message


def test_a_removed_assignment_is_known_under_another_identifier():
    start(A, B)
    settle(A)
    [warning] = send(B.set(t_adm_ref_id="X")).warnings
    assert "the identifying items of B" in warning.message


def test_a_part_says_what_is_missing_and_warns_of_a_respelt_identifier():
    start(A.set(t_adm_ref_id="L1"), B)
    result = submit(plain(A.set(t_adm_ref_id="l-01", t_freq_assgn=705), B, C), yes=False)
    assert [(f.code, f.identifier) for f in result.findings] == [("moved-identifier", "l-01")]
    assert [note.message for note in result.notes] == [
        "1 assignment is not in this file, and stays: L1. "
        "--whole suppresses what is not in the file."
    ]


def test_a_numbered_row_of_a_filtered_workbook_is_no_new_assignment():
    start(A, B)
    book = workbook(A.set(t_adm_ref_id="X", t_freq_assgn=705)).saved()
    [warning] = submit(book, whole=False).warnings
    assert "the number or nearly the identifier of A" in warning.message


# Own columns


def note(path, *values):
    with editing(path) as book:
        sheet = book["G14"]
        column = sheet.max_column + (sheet.cell(2, sheet.max_column).value != "Note")
        for row, value in enumerate(["Note", *values], 2):
            sheet.cell(row, column).value = value
    return path


def notes():
    paths = OFFICE.export(f"export{OFFICE.status().revision}")
    return [row[-1] for row in csv.reader(paths[-1].read_text("utf-8").splitlines()[1:])]


def test_a_deleted_column_keeps_its_cells_and_an_emptied_one_does_not():
    start(A, B)
    submit(note(route(OFFICE, "xlsx"), "one", "two"))
    for address in "BC":
        with editing(tidied := route(OFFICE, "xlsx")) as book:
            book["G14"].delete_cols(cell(book["G14"], "Note").column)
            cell(book["G14"], "t_addr_code").value = address
        assert (submit(tidied).kept_columns, notes()) == (("Note",), ["one", "two"])
    submit(note(route(OFFICE, "xlsx"), None, "two"))
    assert notes() == ["two"]


def test_a_note_that_is_cleared_in_a_submitted_workbook_does_not_stay_in_silence():
    start(A)
    submit(book := note(route(OFFICE, "xlsx"), "hold"))
    [warning] = submit(note(book, None)).warnings
    assert "Note is hold in the register and (absent) here" in warning.message


def test_notes_outlast_the_undoing_of_a_submission_but_not_that_of_their_own_edit():
    start(A, B)
    send(C)
    OFFICE.recorded(1)
    with editing(book := note(route(OFFICE, "xlsx"), "one", "two", "three")) as opened:
        cell(opened["G14"], "t_addr_code").value = "B"
    submit(book)
    submit(note(route(OFFICE, "xlsx"), "wrong"))
    assert [OFFICE.undo().kind for _ in range(3)] == ["edit", "submit", "recorded"]
    assert (notes(), filed("t_addr_code")) == (["one", "two", "three"], ["A"] * 3)
    assert (sent(result := submit(book)), codes(result)) == (["MODIFY A"], [])


# Undoing and correcting


def test_a_workbook_that_shows_an_undone_submission_says_so_and_its_file_sends_it():
    start(A)
    first = submit(workbook(A2, B))
    later = stamp()
    OFFICE.undo()
    result = submit(workbook(A2, B, of=later), yes=False)
    assert (codes(result), result.valid) == (["outdated-file"], False)
    assert "submission 1, which was undone" in result.findings[0].message
    assert sent(submit(BytesIO(first.content), yes=False)) == ["MODIFY A", "ADD B"]
    assert codes(submit(workbook(A2, B, of=later))) == []


def test_undo_takes_ones_own_submission_by_its_number_and_asks_about_anothers(monkeypatch):
    start(A)
    for user, notice in (("anna", A2), ("ben", B), ("ben", B2)):
        monkeypatch.setattr("getpass.getuser", lambda user=user: user)
        send(notice)
    monkeypatch.setattr("getpass.getuser", lambda: "anna")
    with pytest.raises(converter.Ge06Error, match=r"submission 3 by ben .* is not yours"):
        OFFICE.undo()
    with pytest.raises(converter.Ge06Error, match="submission 3 by ben is also about B"):
        OFFICE.undo(2, yes=True)
    OFFICE.undo(1)
    assert listed(OFFICE.status().pending) == ["2 ADD B", "3 MODIFY B"]
    OFFICE.undo(yes=True)
    assert (listed(OFFICE.status().pending), filed("t_addr_code")) == (["2 ADD B"], ["A", "A"])


def test_a_hasty_outcome_is_corrected_unless_a_later_notice_rests_on_it():
    start()
    settle(A, B)
    send(A2)
    with pytest.raises(converter.Ge06Error, match="by mistake, give --correct"):
        OFFICE.returned(1, "B")
    OFFICE.returned(1, "B", correct=True)
    assert (listed(OFFICE.status().returned), OFFICE.status().recorded) == (["1 ADD B"], 1)
    OFFICE.recorded(1, "B", correct=True)
    assert (OFFICE.status().returned, OFFICE.status().recorded) == ((), 2)
    with pytest.raises(converter.Ge06Error, match=r"submission 2 by .* is also about A"):
        OFFICE.returned(1, "A", correct=True)


def test_a_correction_does_not_give_one_name_to_two_assignments():
    start(A)
    settle(A.set(t_adm_ref_id="X"))
    send(B.set(t_adm_ref_id="A"))
    with pytest.raises(converter.Ge06Error, match="has taken the name"):
        OFFICE.returned(1, "X", correct=True)


@pytest.mark.parametrize(("name", "advises_deleting"), [("A", False), ("B", True)])
def test_deleting_a_row_is_advised_only_for_a_returned_add(name, advises_deleting):
    start(A)
    send(A2, B)
    *_, advice = map(str, summaries.returned(OFFICE.returned(1, name), "R"))
    assert ("delete its row" in advice) == advises_deleting
    assert ("put back the old values" in advice) != advises_deleting


# Reconciling with the wrong file


def test_the_offices_own_files_are_not_the_bureaus_word():
    start(A)
    first = send(A, B)
    for own in (BytesIO(first.content), plain(A, B)):
        with pytest.raises(converter.Ge06Error, match="is your own submission 1"):
            OFFICE.reconcile(own, yes=True)
    result = OFFICE.reconcile(route(OFFICE, "xml"))
    assert (codes(result), result.valid) == (["doubtful-records"], False)
    assert listed(OFFICE.status().pending) == ["1 ADD B"]


@pytest.mark.parametrize("adopt", [False, True])
def test_a_file_that_does_not_have_most_of_the_register_waits_for_yes(adopt):
    start(A, B, C, D)
    submit(workbook(A, B, C))
    before = Path(OFFICE).read_bytes()
    assert OFFICE.reconcile(records(A), adopt=adopt).unconfirmed
    assert Path(OFFICE).read_bytes() == before
    assert listed(OFFICE.reconcile(records(A), adopt=adopt, yes=True).recorded) == ["1 SUPPRESS D"]
    assert "does not have 2 of the 3" in OFFICE.log()[-1].accepted[0]


@pytest.mark.parametrize("rows", [(A2, B), (A,), (A, B, C)], ids=["MODIFY", "SUPPRESS", "ADD"])
def test_records_from_before_a_recorded_change_wait_for_yes(rows):
    start(A, B)
    submit(workbook(*rows))
    assert codes(OFFICE.reconcile(records(A, B))) == []
    OFFICE.recorded(1)
    result = OFFICE.reconcile(records(A, B), adopt=True)
    assert (codes(result), result.written) == (["doubtful-records"], False)
    assert "an old file" in result.findings[0].message


@pytest.mark.parametrize("rows", [(A2, B), (B,), (A, B, C)], ids=["MODIFY", "SUPPRESS", "ADD"])
def test_a_row_that_only_another_copy_edited_needs_nothing(rows):
    start(A, B)
    given = stamp()
    submit(workbook(*rows, of=given))
    result = submit(workbook(A, B2, of=given))
    [warning] = result.warnings
    assert (sent(result), warning.code) == (["MODIFY B"], "conflicting-edit")
    assert "do nothing if another copy" in warning.message
    assert "make it again" not in warning.message


def test_a_returned_notice_whose_edit_is_left_out_is_not_said_to_have_none():
    start(A)
    older = stamp()
    send(A2)
    OFFICE.returned(1, "A")
    result = submit(workbook(A.set(t_addr_code="C"), of=older))
    assert "make it again" in result.warnings[0].message
    assert "no edit that can be sent: A" in " ".join(note.message for note in result.notes)


def test_a_restored_backup_learns_a_lost_submission_from_its_file():
    start(A)
    book, backup = workbook(A2, B), Path(OFFICE).read_bytes()
    lost = submit(book)
    Path(OFFICE).write_bytes(backup)
    submit(BytesIO(lost.content))
    assert (submit(book).filings, len(OFFICE.status().pending)) == ((), 2)
