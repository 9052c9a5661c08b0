"""Keeping a register, without a browser."""

import pytest

from tests.app.office import RECORDED, edit, new_register, workbook_of
from tests.support.workbooks import editing

SION, BERN = "SUI/ML/0002", "SUI/ML/0003"


@pytest.fixture
def register(home):
    return new_register(home)


def submit(register, changes=(), **edits):
    name = f"round{register.status().revision}"
    book = edit(workbook_of(register, f"{name}.xlsx"), changes, **edits)
    assert register.submit(book, f"{name}.txt", yes=True).written


def enter(client, register, **event):
    return client.run("outcome", register="office", revision=register.status().revision, **event)


def test_reconciling_lists_apart_what_it_leaves_and_doubts_an_old_file(client, register):
    submit(register, {(SION, "t_hgt_agl"): 42}, delete=[BERN])
    register.recorded(1)
    submit(register, {(SION, "t_hgt_agl"): 43})
    trial = client.run("reconcile", RECORDED, register="office")
    listed = [[one["identifier"] for one in trial[part]] for part in ("differences", "leftAlone")]
    assert listed == [[BERN], [SION]]
    assert "an old file" in str(trial["causes"])
    order = {"register": "office", "adopt": True, "revision": trial["revision"]}
    assert not client.run("reconcile", RECORDED, **order)["valid"]
    assert register.status().revision == trial["revision"]
    assert client.run("reconcile", RECORDED, **order, accept=trial["toAccept"])["valid"]
    assert register.log()[-1].counts == {"ADD": 1}


def test_another_users_earlier_submission_is_taken_back_with_a_tick(client, register, monkeypatch):
    monkeypatch.setattr("getpass.getuser", lambda: "anna")
    submit(register, {(SION, "t_hgt_agl"): 42})
    monkeypatch.setattr("getpass.getuser", lambda: "ben")
    submit(register, {(BERN, "t_hgt_agl"): 42})
    log = client.run("register", register="office")["log"]
    shown = [(event["number"], event["user"], event["isAnothers"]) for event in log[:2]]
    assert shown == [(3, "ben", False), (2, "anna", True)]
    assert "not yours" in enter(client, register, outcome="undo", submission=1)["error"]
    enter(client, register, outcome="undo", submission=1, yes=True)
    assert [filing.identifier for filing in register.status().pending] == [BERN]


def test_a_wrong_outcome_is_corrected(client, register):
    submit(register, delete=[BERN])
    assert not client.run("register", register="office")["log"][0]["hasOutcomes"]
    register.recorded(1)
    assert client.run("register", register="office")["log"][1]["hasOutcomes"]
    enter(client, register, outcome="returned", submission=1, correct=BERN, why="No")
    assert [(one.identifier, one.reason) for one in register.status().returned] == [(BERN, "No")]


def test_own_columns_are_no_doubt_in_the_workbook_of_a_register(client, register):
    warnings = []
    for source, name in ((register, "kept.xlsx"), (RECORDED, "plain.xlsx")):
        with editing(workbook_of(source, name)) as book:
            sheet, column = book["G13"], book["G13"].max_column + 1
            sheet.cell(2, column, "Note")
            sheet.cell(3, column, "Ask Anna")
        warnings.append(client.run("check", name)["warnings"])
    assert warnings == [0, 1]
