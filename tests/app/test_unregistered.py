"""What the Bureau has had outside any register is remembered, and can be entered in one."""

import json
from datetime import date

import pytest

import converter
from tests.app.office import EDITED, RECORDED, edit, new_register, workbook_of
from tests.app.sending import PAST, TABLE, actions, imported, sent_file, titles
from tests.support.notices import BASE, T14, TYPICAL, file_of, read, save

SION, BERN = "SUI/ML/0002", "SUI/ML/0003"
ANSWERS = {"answers": {"FB/470/category": "secondary"}}


def edited(name, changes=(), **edits):
    return edit(workbook_of(RECORDED, name), changes, **edits)


def migrated(client, recorded, *, is_recorded=True, **order):
    source = client.upload(recorded)
    files = {"source": source, "old": source if is_recorded else None}
    return client.finish(client.start("prepare", files, make="migrate", filling=ANSWERS, **order))


def catch_up(client, file, **files):
    return client.run("catch-up", {"sent": file, **files}, register="office")


def to_enter(view):
    return [cause["toEnter"] for cause in view["causes"] if cause.get("toEnter")]


def rows(name, *numbers):
    """A table with some rows of the sample."""
    lines = TABLE.read_text().splitlines(keepends=True)
    return save("".join(lines[number] for number in (0, *numbers)), name)


def test_a_saved_add_is_doubted_in_another_file_until_it_is_suppressed(client):
    files = {"source": client.upload(RECORDED)}
    for suffix in ("txt", "xml"):
        view = client.finish(client.start("prepare", files, sending={"format": suffix}))
        assert view["causes"] == []
        assert "download" in client.save(view)
        assert "download" in client.save(view)
    assert "You have saved 4 of these" in titles(client.run("prepare", RECORDED))
    client.save(client.run("prepare", {"old": RECORDED, "source": edited("a.xlsx", delete=[BERN])}))
    assert "You have saved 3 of these" in titles(client.run("prepare", RECORDED))


def test_the_updated_file_of_a_comparison_is_not_sent_whole_unawares(client):
    higher = edited("new.xlsx", {(SION, "t_hgt_agl"): 42})
    view = client.run("prepare", {"old": RECORDED, "source": higher})
    client.save(view)
    doubts = titles(client.run("prepare", sent_file(client, view, "updated")))
    assert "According to register.txt, the Bureau has 3 of these" in doubts
    assert "saved 1 of these assignments before, in new-changes.txt of 2024-04-02" in doubts
    assert "such as your last “Updated file”" in doubts


def test_notices_count_as_recorded_until_that_is_taken_back(client):
    recorded = save(file_of(T14, adm="F"), "recorded.txt")
    as_new = migrated(client, recorded, is_recorded=False)
    copy = sent_file(client, as_new, "workbook")
    assert actions(migrated(client, recorded)) == ["MODIFY"]
    assert "According to recorded.txt, the Bureau has 1 of these" in titles(
        client.run("prepare", copy)
    )
    assert titles(migrated(client, recorded, is_recorded=False)) == ""
    client.save(migrated(client, recorded))
    assert "You have saved 1 of" in titles(migrated(client, recorded, is_recorded=False))


def test_an_old_file_serves_once_and_a_suppressed_station_is_no_target(client):
    first = client.run("prepare", {"old": RECORDED, "source": edited("a.xlsx", delete=[SION])})
    client.save(first)
    higher = edited("b.xlsx", {(SION, "t_hgt_agl"): 42})
    doubts = titles(client.run("prepare", {"old": RECORDED, "source": higher}))
    assert f"in a-changes.txt of 2024-04-02: {SION} (SION). If that was sent, this" in doubts
    assert "You have saved changes from register.txt before" in doubts
    converter.amend(RECORDED, higher, "own.txt")
    assert "You have suppressed or renamed 1" in titles(client.run("prepare", "own.txt"))

    updated = sent_file(client, first, "updated")
    later = edit(workbook_of(updated, "c.xlsx"), {(BERN, "t_hgt_agl"): 42})
    assert client.run("prepare", {"old": updated, "source": later})["causes"] == []


def test_a_target_with_no_identifier_is_known_by_its_items(client):
    nameless = BASE.drop("t_adm_ref_id")
    old = save(file_of(nameless, TYPICAL), "old.txt")
    client.save(client.run("prepare", {"old": old, "source": save(TYPICAL, "less.txt")}))
    other = save(file_of(BASE.set(t_site_name="OTHER"), TYPICAL), "other.txt")
    assert "suppressed or renamed 1" in titles(client.run("prepare", {"old": old, "source": other}))


def test_a_second_tab_is_refused_until_it_has_seen_the_doubt(client):
    one, other = imported(client), imported(client)
    assert "download" in client.save(one)
    assert "nothing was saved" in client.save(other)["error"]
    again = imported(client)
    assert "You have saved 5 of these" in titles(again)
    assert "download" in client.save(again)


def test_a_register_that_is_started_meanwhile_refuses_the_saving(client, home):
    view = imported(client)
    new_register(home)
    assert "nothing was saved" in client.save(view)["error"]


def test_the_remedy_leads_from_two_plain_files_to_one_register(client, home):
    first = sent_file(client, imported(client, rows("a.csv", 1, 2)))
    second = sent_file(client, imported(client, rows("b.csv", 3), sending={"sent": "2025-03-04"}))
    assert "Start a register from that file" in titles(imported(client))
    register = new_register(home, recorded=first)
    assert to_enter(imported(client)) == ["b-submission.txt"]
    assert "Choose a register, and then" in titles(imported(client, "b.csv", sending=PAST))

    assert "is not the file that the doubt names" in catch_up(client, EDITED)["error"]
    assert catch_up(client, second) == {}
    [pending] = register.status().pending
    assert (pending.identifier, pending.sent) == ("L-2043", date(2025, 3, 4))
    view = imported(client)
    assert [notice["identifier"] for notice in view["review"]["notices"]] == ["L-2044", "L-2045"]
    assert titles(view) == ""
    assert "was not entered" in catch_up(client, second)["error"]


def test_a_submission_is_entered_whole_or_not_at_all(client, home):
    sent = sent_file(client, imported(client, rows("a.csv", 1, 2)))
    register = new_register(home, recorded=save(read(sent).notices()[0].set(t_hgt_agl=77)))
    assert "cannot take that file" in catch_up(client, sent)["error"]
    assert register.status().revision == 1


def test_a_register_that_cannot_take_a_file_is_mended_by_reconciling(client, home):
    view = client.run(
        "prepare", {"old": RECORDED, "source": edited("a.xlsx", {(SION, "t_hgt_agl"): 11})}
    )
    client.save(view)
    register = new_register(home, recorded=save(file_of(*read(RECORDED).notices()[:2])))

    def doubts(name):
        book = edit(workbook_of(register, name), {(SION, "t_addr_code"): "C"})
        return titles(client.run("prepare", book, register="office"))

    assert "your last “Updated file” will do" in doubts("before.xlsx")
    assert register.reconcile(sent_file(client, view, "updated"), adopt=True).written
    assert doubts("after.xlsx") == ""


def test_changes_are_entered_in_their_order_and_leave_what_the_bureau_has(client, home):
    renamed = edited("oct.xlsx", {(SION, "t_hgt_agl"): 11, (BERN, "t_adm_ref_id"): "B2"})
    view = client.run("prepare", {"old": RECORDED, "source": renamed})
    october, between = sent_file(client, view), sent_file(client, view, "updated")
    edits = {(SION, "t_site_name"): "SITTEN", ("B2", "t_hgt_agl"): 14}
    view = client.run(
        "prepare", {"old": between, "source": edit(workbook_of(between, "nov.xlsx"), edits)}
    )
    november, bureau = sent_file(client, view), sent_file(client, view, "updated")
    register = new_register(home)
    book = edit(workbook_of(register), {(SION, "t_addr_code"): "C"})

    assert to_enter(client.run("prepare", book, register="office")) == [october.name]
    assert "cannot take that file" in catch_up(client, november)["error"]
    assert catch_up(client, october) == catch_up(client, november) == {}
    assert converter.read(register).notices == converter.read(bureau).notices
    assert (register.file(1), register.file(2)) == (october.read_bytes(), november.read_bytes())
    register.undo()
    assert converter.read(register).notices == converter.read(between).notices


def test_a_suppression_is_entered_in_a_register_that_was_started_from_the_old_file(client, home):
    less = edited("a.xlsx", {(BERN, "t_hgt_agl"): 50}, delete=[SION])
    sent = sent_file(client, client.run("prepare", {"old": RECORDED, "source": less}))
    register = new_register(home)
    book = edit(workbook_of(register), {(SION, "t_hgt_agl"): 42})
    assert to_enter(client.run("prepare", book, register="office")) == ["a-changes.txt"]
    assert catch_up(client, sent) == {}
    pending = {one.identifier: one.action for one in register.status().pending}
    assert pending == {SION: "SUPPRESS", BERN: "MODIFY"}


def test_an_older_notice_is_not_entered_after_a_later_one(client, home):
    less = edited("a.xlsx", {(BERN, "t_hgt_agl"): 50}, delete=[SION])
    files = {"old": RECORDED, "source": less}
    sent = sent_file(client, client.run("prepare", files, sending={"sent": "2025-03-04"}))
    register = new_register(home)
    register.submit(edit(workbook_of(register), {(BERN, "t_hgt_agl"): 60}), "b.txt", yes=True)
    register.recorded(1)
    assert "cannot take that file" in catch_up(client, sent)["error"]
    book = edit(workbook_of(register, "later.xlsx"), {(SION, "t_hgt_agl"): 42})
    view = client.run("prepare", book, register="office")
    assert (to_enter(view), "Take the Bureau's side" in titles(view)) == ([], True)


def test_recorded_notices_that_the_register_lacks_are_entered_as_recorded(client, home):
    register = new_register(home, recorded=save(file_of(TYPICAL, adm="F"), "own.txt"))
    other = T14.set(t_adm_ref_id="F/OLD", t_freq_assgn=790.5)
    recorded = save(file_of(other, adm="F"), "recorded.txt")
    past = migrated(client, recorded)
    assert (past["registerKey"], actions(past)) == ("", ["MODIFY"])
    assert "goes past the register of F (office)" in titles(past)
    assert to_enter(migrated(client, recorded, register="office")) == ["recorded.txt"]
    assert catch_up(client, recorded) == {}
    assert (register.status().recorded, register.status().pending) == (2, ())
    view = migrated(client, recorded)
    assert (view["registerKey"], actions(view), titles(view)) == ("office", ["MODIFY"], "")


def test_a_sample_neither_enters_the_memory_nor_meets_it(client, home):
    def sample():
        source = client.ask("POST", "samples/register.txt")["id"]
        return client.finish(client.start("prepare", {"source": source}))

    client.save(sample())
    assert not home.folder.exists()
    client.save(client.run("prepare", RECORDED))
    assert sample()["causes"] == []


@pytest.mark.parametrize(
    "memory",
    [
        "{",
        json.dumps({"files": 7, "assignments": [None]}),
        json.dumps({"files": {"a": [1]}, "assignments": {"x": ["a", True, "x"], "y": [[], 1, 2]}}),
    ],
)
def test_a_damaged_memory_is_begun_again(client, home, memory):
    client.save(client.run("prepare", RECORDED))
    (home.folder / "answers" / "saved-sui.json").write_text(memory)
    assert "download" in client.save(client.run("prepare", RECORDED))
    assert "You have saved 4" in titles(client.run("prepare", RECORDED))


def test_the_page_is_brought_up_to_date_and_enters_the_earlier_file(person, client, home):
    person.drop(EDITED)
    person.press("Send the whole file")
    person.sees_verdict("Ready to send", "good")
    sent = sent_file(client, client.run("prepare", RECORDED))
    new_register(home, recorded=save(TYPICAL))
    person.press("Save the submission")
    person.sees("nothing was saved", ".notifications")
    person.sees_verdict("You have saved 3 of these", "doubt")
    person.check_screen("catch-up")
    person.choose(sent, "Choose register-submission.txt")
    person.sees_verdict("1 ADD and 1 MODIFY")


@pytest.mark.parametrize("start", ["the old file", "the updated file"])
def test_a_register_that_lacks_a_plain_change_does_not_undo_it_unawares(client, home, start):
    higher = edited("new.xlsx", {(SION, "t_hgt_agl"): 42})
    view = client.run("prepare", {"old": RECORDED, "source": higher})
    changes, updated = sent_file(client, view), sent_file(client, view, "updated")
    register = new_register(home, "office", RECORDED if start == "the old file" else updated)

    def renamed(name):
        book = edit(workbook_of(register, name), {(SION, "t_site_name"): "SITTEN"})
        return client.run("prepare", book, register="office")

    if start == "the old file":
        assert to_enter(renamed("before.xlsx")) == [changes.name]
        catch_up(client, changes)
    view = renamed("after.xlsx")
    assert to_enter(view) == []
    assert read(sent_file(client, view)).values("t_hgt_agl") == ["42"]


def test_an_answer_that_replaces_a_recorded_value_is_a_doubt(client, home):
    new_register(home, "office", save(TYPICAL))
    profile = save(b'[[rule]]\nset = { t_addr_code = "B" }', "profile.toml")
    files = {"source": save(TYPICAL.drop("t_addr_code")), "profile": profile}
    view = client.run("prepare", files, make="complete")
    assert actions(view) == ["MODIFY"]
    assert "Your answer for t_addr_code replaces the value" in titles(view)
