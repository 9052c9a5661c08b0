"""The last step: what it offers for errors and warnings, and what it shows after Save."""

from pathlib import Path

import pytest
from openpyxl import load_workbook

import converter
from converter.app.web.server import Server
from converter.review import bounds
from tests.app.office import EDITED, RECORDED, edit, here, new_register, workbook_of
from tests.app.person import Person
from tests.app.sending import EMPTY, PLAIN
from tests.support.notices import BASE, FIXTURES, T14, TYPICAL, file_of, read, save

SION, BERN = "SUI/ML/0002", "SUI/ML/0003"
RENAMED = {(SION, "t_site_name"): "SITTEN"}


def submissions(register):
    return [event.submission for event in register.log() if event.kind == "submit"]


@pytest.mark.parametrize("reloads", [True, False])
def test_a_save_whose_reply_is_lost_still_gives_its_file(person, home, reloads):
    register = new_register(home)
    person.drop(edit(workbook_of(register), RENAMED))
    person.sees_verdict("1 MODIFY")
    with person.losing_the_reply("save"):
        person.button("Save the submission").dblclick()
    if reloads:
        person.page.reload()
    person.sees_verdict("Submission 1 is entered: save its file.", "warning")
    if reloads:
        person.check_screen("reply-lost")
    assert person.save("Save its file").read_bytes() == register.file(1)
    person.sees_verdict("Submission 1 is saved and entered", "good")
    assert submissions(register) == [1]


def test_back_shows_that_a_submission_was_taken_back(person, home):
    register = new_register(home)
    person.drop(edit(workbook_of(register), RENAMED))
    person.enter("Note", "File 2026/17")
    person.save_and_compare()
    assert register.log()[-1].note == "File 2026/17"
    person.press("Go to the register")
    register.undo(1)
    person.page.go_back()
    person.sees_verdict("Submission 1 was taken back")
    assert person.button("Save it again").count() == 0
    person.check_screen("taken-back")
    person.press("Prepare it again")
    assert read(person.save()).values("t_site_name") == ["SITTEN"]
    assert submissions(register) == [1, 2]


def test_a_colleagues_submission_is_not_taken_for_ones_own(client, home):
    register = new_register(home)
    view = client.run("prepare", EDITED)
    assert client.run("receipt", **view["receipt"])["state"] == "absent"
    register.submit(save(TYPICAL), "other.txt", yes=True)
    assert client.run("receipt", **view["receipt"])["state"] == "absent"
    view = client.run("prepare", EDITED)
    client.save(view)
    assert client.run("prepare", EDITED)["lastPending"] == 2
    register.recorded(2)
    assert client.run("receipt", **view["receipt"])["state"] == "answered"


def test_a_stale_value_is_recalculated(person, home):
    new_register(home, recorded=save(BASE, "recorded.txt"))
    person.drop(save(BASE.set(t_pwr_ant="+13.0")))
    person.press("Send what changed")
    person.sees("Tick", ".step-bar")
    person.check_screen("stale")
    person.press("Recalculate")
    person.sees_verdict("Ready to send", "good")
    saved = read(person.save_and_compare())
    assert (saved.values("t_pwr_dbw"), saved.values("t_pwr_dens")) == (["+16.0"], ["-20.0"])


def test_a_conflict_is_merged(person, home):
    register = new_register(home)
    mine = edit(workbook_of(register, "mine.xlsx"), RENAMED)
    theirs = edit(workbook_of(register, "theirs.xlsx"), {(SION, "t_hgt_agl"): 42})
    register.submit(theirs, "theirs.txt", yes=True)
    person.drop(mine)
    person.sees_verdict("Nothing to send, and 1 warning")
    person.check_screen("conflict")
    person.press("Merge")
    person.sees_verdict("1 MODIFY")
    person.accept_warnings()
    saved = read(person.save_and_compare())
    assert (saved.values("t_site_name"), saved.values("t_hgt_agl")) == (["SITTEN"], ["42"])


def test_a_change_of_own_columns_names_no_file(person, home):
    book = load_workbook(path := workbook_of(new_register(home)))
    rows = book["G13"]
    column = max(cell.column for cell in rows[2] if cell.value) + 1
    rows.cell(2, column, "Our file"), rows.cell(3, column, "17/B")
    book.save(path)
    person.drop(path)
    person.sees_verdict("Your own columns have changed for 1 notice")
    person.sees("keeps these changes. No file is made.", ".step-bar")
    person.check_screen("own-columns")
    person.press("Enter in the register")
    person.sees_verdict("The register has kept your changes")


def test_an_empty_register_is_not_asked_whether_the_file_is_whole(client, home):
    assert client.run("prepare", EDITED, sending=EMPTY)["destination"]["isEmpty"]
    assert not client.run("prepare", {"old": RECORDED, "source": EDITED})["destination"]["isEmpty"]
    new_register(home)
    assert not client.run("prepare", EDITED)["destination"]["isEmpty"]


def faulty_old():
    return save(RECORDED.read_text("latin-1").replace("t_lat=", "t_lat ", 1), "old.txt")


def broken_xml():
    converter.convert(RECORDED, "a.xml")
    return save(Path("a.xml").read_text("utf-8").replace("SION", "R & D"), "broken.xml")


@pytest.mark.parametrize(
    ("files", "sending", "remedy"),
    [
        (lambda: FIXTURES / "faulty.txt", EMPTY, "excel"),
        (broken_xml, EMPTY, "source"),
        (lambda: save(BASE.set(t_site_name="СИОН")), EMPTY, "format"),
        (lambda: {"old": faulty_old(), "source": EDITED}, PLAIN, "old"),
        (lambda: {"old": faulty_old(), "source": EDITED}, {}, "old"),
        (lambda: {"old": RECORDED, "source": save(file_of(TYPICAL, adm="F"))}, PLAIN, "source"),
    ],
)
def test_excel_is_offered_only_where_it_helps(client, files, sending, remedy):
    view = client.run("prepare", files(), sending=sending)
    assert view["remedy"] == remedy
    assert ("workbook" in view["extras"]) == (remedy in ("excel", "format"))


def test_files_of_two_administrations_are_not_joined_in_excel(client):
    others = [client.upload(save(file_of(TYPICAL, adm="F")))]
    files = {"source": client.upload(RECORDED), "others": others}
    view = client.finish(client.start("prepare", files, make="join", sending=PLAIN))
    assert (view["remedy"], view["extras"]) == ("source", [])


def test_the_old_file_of_a_comparison_is_opened_to_fix_it(person):
    person.drop(faulty_old(), here(EDITED))
    person.tick("old.txt")
    person.press("Continue")
    person.sees("The errors are in old.txt.")
    person.check_screen("old-faulty")
    person.press("Open the old file")
    person.sees("Check: old.txt")


def test_a_migrations_workbook_gives_modify_after_a_restart(person, home):
    person.drop(save(file_of(T14, adm="F"), "recorded.txt"))
    person.sees("Start a register")
    person.tick("Yes, they are recorded")
    person.tick("Notify (article 5)")
    person.press("Continue")
    person.tick("Primary")
    person.tick("Spread evenly")
    person.press("Continue")
    person.sees_verdict("Not ready to send")
    [identifier] = read("recorded.txt").values("t_adm_ref_id")
    book = edit(person.save("Fix in Excel"), {(identifier, "t_system_type"): "NB"}, sheet="G14")
    with Server(home) as again:
        later = Person(person.page, again.address)
        later.drop(book)
        later.sees_verdict("1 MODIFY")
        later.accept_warnings()
        assert read(later.save_and_compare()).values("t_action") == ["MODIFY"]
        later.sees_verdict("Submission 1 is saved")
    assert converter.Register(home.folder / "F.ge06").status().recorded == 1
    assert not list(home.folder.glob("answers/mending-*"))


def test_the_reply_has_the_totals_and_only_the_first_notices(client, monkeypatch):
    monkeypatch.setattr(bounds, "MOST_ROWS", 2)
    view = client.run("prepare", RECORDED, sending=EMPTY)
    assert (view["actions"], len(view["review"]["notices"])) == ({"ADD": 4}, 2)
    assert client.fetch(client.save(view)).count(b"<NOTICE>") == 4


def test_advice_names_no_line_of_a_file_that_the_user_has_not_seen(client):
    view = client.run("prepare", save(TYPICAL.set(t_freq_assgn=693.9)))
    places = {finding["place"] for cause in view["advice"] for finding in cause["findings"]}
    assert places == {""}
