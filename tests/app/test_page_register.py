"""Keeping a register, in Chromium."""

import shutil
from datetime import date
from pathlib import Path
from zipfile import ZipFile

import converter
from tests.app.office import EDITED, RECORDED, edit, new_register, workbook_of
from tests.app.person import Person
from tests.importing.databases import tables_of, write_database
from tests.support.jobs import ge06
from tests.support.notices import BASE, TYPICAL, file_of, read, save

SION, BERN = "SUI/ML/0002", "SUI/ML/0003"
HIGHER = {(SION, "t_hgt_agl"): 42}
LOSE_ONE_REPLY = """() => {
  const real = fetch;
  window.fetch = async (...request) => {
    const response = await real(...request);
    if (!("result" in (await response.clone().json()))) return response;
    window.fetch = real;
    throw new TypeError();
  };
}"""


def open_tab(person, name):
    person.act()
    person.page.get_by_role("tab", name=name).click()


def test_a_months_round_takes_six_actions_at_most(person, home):
    register = new_register(home)
    shutil.copy(register, "twin.ge06")
    person.page.reload()
    person.check_screen("start")
    person.follow("office")
    edited = edit(person.save("Edit in Excel"), HIGHER, delete=[BERN])
    person.drop(edited)
    person.sees_verdict("The Bureau will delete SUI/ML/0003, BERN", "warning")
    person.sees_verdict("1 MODIFY and 1 SUPPRESS")
    change = person.page.get_by_role("row", name="t_hgt_agl").get_by_role("cell")
    assert change.all_inner_texts()[2:] == ["30", "42"]
    person.check_screen("last-step")
    person.accept_warnings()
    saved = person.save()
    assert person.actions <= 6

    person.sees_verdict("Submission 1 is saved")
    person.check_screen("submitted")
    assert ge06("register", "submit", "twin.ge06", edited, "out.txt", "--yes").returncode == 0
    assert saved.read_bytes() == Path("out.txt").read_bytes() == register.file(1)
    assert read(saved).values("t_d_sent") == [date.today().isoformat()]
    assert "42" in read(person.save("Review page"))


def test_outcomes_are_ticked_and_can_be_taken_back(person, home):
    person.drop(RECORDED)
    person.press("Start a register")
    person.enter("Name of the register", "Mobile")
    person.check_screen("new-register")
    person.press("Start it")
    person.sees("The register of SUI.")
    person.drop(EDITED)
    person.sees("What is edited.txt?")
    person.check_screen("what-is-it")
    person.press("Notices to send")
    person.sees_verdict("1 ADD and 1 MODIFY")
    person.accept_warnings()
    sent = person.save()
    person.press("Go to the register")
    person.sees("Submission 1 is pending")
    open_tab(person, "Stations")
    person.check_screen("register")
    person.press("See what to do")
    person.tick(SION)
    person.check_screen("to-do")
    person.press("1 is returned")
    person.enter("Date of the answer", date.today().isoformat())
    person.enter("Reference", "BR IFIC 3075")
    person.enter("The Bureau's reason", "Wrong mast")
    person.check_screen("outcome")
    person.page.get_by_label("The Bureau's reason").press("Enter")
    person.sees("Entered: returned, of submission 1")
    assert person.button("It was never sent").count() == 0
    person.press("All are recorded")
    assert person.page.get_by_label("Reference").input_value() == "BR IFIC 3075"
    person.press("Mark as recorded")
    register = converter.Register(home.folder / "Mobile.ge06")
    person.sees("Entered: recorded, of submission 1")
    assert (register.status().recorded, len(register.status().returned)) == (5, 1)

    open_tab(person, "Stations")
    person.sees("Returned", ".list")
    person.check_screen("returned")
    person.press(SION)
    for words in ("Reason: Wrong mast", "Reference: BR IFIC 3075", "t_polar"):
        person.sees(words, "dialog")
    person.sees("MODIFY sent in submission 1", "dialog")
    person.check_screen("station")
    person.page.keyboard.press("Escape")
    open_tab(person, "History")
    person.press("Take back the last entry")
    person.sees("as it was before this entry", "dialog")
    person.press("Take it back")
    person.sees("took back: recorded, of submission 1")
    person.check_screen("history")
    person.press("Correct an outcome")
    person.enter("The notice whose outcome is wrong", "SUI/ML/0O02")
    person.enter("Reference", "BR IFIC 3076")
    person.press("Mark as recorded")
    person.sees("SUI/ML/0O02", "dialog .problem")
    person.enter("The notice whose outcome is wrong", SION)
    person.press("Mark as recorded")
    person.sees("Entered: recorded, of submission 1: 1 MODIFY")
    assert (register.status().returned, register.log()[-1].reference) == ((), "BR IFIC 3076")
    content = sent.read_bytes()
    assert person.save("Save again").read_bytes() == content
    with ZipFile(person.save("Export as plain files")) as archive:
        assert content in map(archive.read, archive.namelist())


def test_outcomes_come_from_a_database_of_the_bureau(person, home):
    register = new_register(home, recorded=save(BASE))
    register.submit(save(file_of(TYPICAL), "new.txt"), "sent.txt", yes=True)
    person.page.reload()
    person.follow("office")
    person.sees("Submission 1 is pending")
    database = write_database(tables_of([BASE.set(t_site_name="OTHER"), TYPICAL]))
    person.drop(database)
    person.sees_verdict("The Bureau has recorded 1 pending notice", "warning")
    person.sees("Its values differ")
    person.sees("OTHER", ".values")
    person.check_screen("reconcile")
    assert len(register.status().pending) == 1
    person.press("Enter in the register")
    person.press("See what to do")
    person.sees("with other values at the Bureau")
    person.check_screen("discrepancies")
    assert register.status().pending == ()
    person.drop(database)
    person.tick("Take the Bureau's side")
    person.press("Enter in the register")
    person.sees("The register is up to date.")
    assert converter.read(register).notices[0]["t_site_name"] == "OTHER"


def test_a_colleagues_entry_and_an_old_file_each_need_a_tick(person, home, monkeypatch):
    register = new_register(home)
    register.submit(EDITED, "first.txt", yes=True)
    register.recorded(1)
    register.submit(edit(workbook_of(register), {(SION, "t_hgt_agl"): 7}), "second.txt", yes=True)
    monkeypatch.setattr("getpass.getuser", lambda: "a colleague")
    person.page.reload()
    person.follow("office")
    person.sees("Submission 2 is pending")
    person.drop(RECORDED)
    person.press("The Bureau's records")
    person.sees("Left as they are")
    person.tick("Take the Bureau's side")
    person.press("Enter in the register")
    person.sees("Tick 1 box under Warnings first.")
    person.accept_warnings()
    person.press("Enter in the register")
    person.sees("1 assignment still differs")
    person.press("See what to do")
    person.press("It was never sent")
    person.press("Take it back")
    person.sees("Tick this first.", "dialog")
    person.tick("This entry is not mine")
    person.press("Take it back")
    person.sees("Taken back: submission 2")
    assert register.status().pending == ()


def test_a_second_tab_is_refused_once_the_register_has_changed(person, home, server, chromium):
    register = new_register(home)
    book = workbook_of(register)
    other = Person(chromium.new_page(), server.address)
    person.drop(edit(book, {(SION, "t_site_name"): "SITTEN"}, name="one.xlsx"))
    other.drop(edit(book, {(BERN, "t_site_name"): "BERNE"}, name="other.xlsx"))
    for one in (person, other):
        one.sees_verdict("1 MODIFY")
    person.save()
    other.press("Save the submission")
    other.sees("has changed", ".notifications")
    assert len(register.status().pending) == 1
    other.sees("1 notice has changed in the register since")
    other.accept_warnings()
    assert read(other.save()).values("t_site_name") == ["BERNE"]
    other.page.close()


def test_the_sample_register_is_marked_and_stays_out_of_the_home_folder(person, home):
    person.press("With a submission pending")
    person.sees("Submission 1 is pending")
    book = person.save("Edit in Excel")
    person.follow("GE06 notices")
    person.drop(edit(book, {("SUI/ML/0001", "t_site_name"): "OUCHY"}, name="mine.xlsx"))
    person.sees_verdict("1 MODIFY")
    person.sees("Sample", "h1")
    assert person.save().name.startswith("sample-")
    assert not home.folder.exists()


def test_a_double_click_or_a_lost_reply_records_one_submission_only(person, home):
    register = new_register(home)
    for number, station in enumerate((SION, BERN)):
        book = edit(workbook_of(register, f"{number}.xlsx"), {(station, "t_hgt_agl"): 42})
        register.submit(book, f"{number}.txt", yes=True)

    def pending():
        return [filing.submission for filing in register.status().pending]

    person.page.reload()
    person.follow("office")
    person.press("See what to do")
    person.button("All are recorded").dblclick()
    person.sees("The Bureau recorded 1 notice of submission 1", "dialog")
    assert pending() == [1, 2]
    person.button("Mark as recorded").dblclick()
    person.sees("Entered: recorded, of submission 1")
    assert (pending(), person.page.locator("dialog").count()) == ([2], 0)
    person.wait()
    person.button("Undo").dblclick()
    person.sees("Taken back: recorded, of submission 1")
    assert pending() == [1, 2]

    person.press("All are recorded")
    person.page.evaluate(LOSE_ONE_REPLY)
    person.press("Mark as recorded")
    person.sees("The app does not answer", "dialog")
    person.press("Mark as recorded")
    person.sees("has changed", "dialog")
    assert pending() == [2]
