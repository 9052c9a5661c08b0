"""Keeping a register, without a browser."""

import pytest

from tests.app.office import RECORDED, edit, new_register, workbook_of
from tests.support.notices import BASE, file_of, save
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


def test_reconciling_lists_apart_what_it_leaves_and_warns_of_an_old_file(client, register):
    submit(register, {(SION, "t_hgt_agl"): 42}, delete=[BERN])
    register.recorded(1)
    submit(register, {(SION, "t_hgt_agl"): 43})
    trial = client.run("reconcile", RECORDED, register="office")
    listed = [
        [one["identifier"] for one in trial[part]["first"]] for part in ("differences", "leftAlone")
    ]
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


def test_own_columns_give_no_warning_in_the_workbook_of_a_register(client, register):
    warnings = []
    for source, name in ((register, "kept.xlsx"), (RECORDED, "plain.xlsx")):
        with editing(workbook_of(source, name)) as book:
            sheet, column = book["G13"], book["G13"].max_column + 1
            sheet.cell(2, column, "Note")
            sheet.cell(3, column, "Ask Anna")
        warnings.append(client.run("check", name)["warnings"])
    assert warnings == [0, 1]


def test_never_sent_is_offered_only_where_it_can_work(client, register):
    submit(register, {(SION, "t_hgt_agl"): 42})
    submit(register, {(SION, "t_hgt_agl"): 43})
    submissions = client.run("register", register="office")["submissions"]
    assert [(one["number"], bool(one["sending"])) for one in submissions] == [(1, False), (2, True)]


def test_each_warning_about_the_bureaus_records_is_a_cause_of_its_own(client, home):
    many = [BASE.set(t_adm_ref_id=f"A{n}", t_freq_assgn=f"{180 + n}") for n in range(40)]
    register = new_register(home, recorded=save(file_of(*many), "all.txt"))
    submit_file = save(file_of(many[0].set(t_site_name="OTHER")), "new.txt")
    assert register.submit(submit_file, "sent.txt", yes=True).written
    register.recorded(1)
    trial = client.run("reconcile", save(file_of(*many[:5]), "five.txt"), register="office")
    counts = [cause["count"] for cause in trial["causes"] if cause["code"] == "doubtful-records"]
    assert counts == [1, 1]
