"""The app sends only through a register, and saves plain files as the command writes them."""

import json
import os
import re
import shutil
from datetime import date
from pathlib import Path

import pytest

import converter
from tests.app.client import repeat_apart
from tests.app.office import EDITED, RECORDED, edit, here, new_register, workbook_of
from tests.app.sending import EMPTY, PLAIN, TABLE, actions, codes, imported, messages, sent_file
from tests.support.jobs import ge06
from tests.support.notices import BASE, FIXTURES, T14, TYPICAL, file_of, read, save

SION, BERN = "SUI/ML/0002", "SUI/ML/0003"


def page_data(client, saved):
    page = client.fetch(saved).decode()
    return json.loads(re.search(r'id="data"[^>]*>(.*?)</script>', page, re.DOTALL)[1])


def migrated(client, recorded):
    source, filling = client.upload(recorded), {"answers": {"FB/470/category": "secondary"}}
    files = {"source": source, "recorded": source}
    return client.finish(client.start("prepare", files, make="migrate", filling=filling))


def test_every_interface_gives_the_same_findings(client, home):
    register = new_register(home)
    edits = {(SION, "t_freq_assgn"): 850, (SION, "t_lat"): "+465000"}
    book = edit(workbook_of(register), edits, delete=[BERN])
    expected = ["other-station", "stale-value", "suppression"]

    stopped = ge06("register", "submit", os.fspath(register), book, "out.txt")
    assert sorted(re.findall(r"--accept (\S+)", stopped.errors)) == expected
    result = register.submit(book, "out.txt")
    assert sorted(f.code for f in (*result.findings, *result.notes)) == expected
    assert sorted(result.unaccepted) == expected
    view = client.run("prepare", book)
    assert codes(view) == sorted(view["toAccept"]) == expected
    saved = client.save(view)
    causes = page_data(client, {"download": saved["review"]})["causes"]
    assert sorted(c["code"] for c in causes if c["severity"] == "warning") == expected
    logged = (re.search(r"\[(.*?)]", line)[1] for line in register.log()[-1].accepted)
    assert sorted(logged) == expected


def test_a_station_of_another_register_is_named_in_every_interface(client, home):
    new_register(home)
    other = converter.Register(home.folder / "other.ge06")
    other.create(adm="SUI")
    result = other.submit(RECORDED, "out.txt", dry_run=True, yes=True)
    [found] = (one for one in result.notes if one.code == "second-add")
    assert "office.ge06" in found.message
    assert "second-add" not in other.submit(RECORDED, "out.txt", dry_run=True).unaccepted
    assert "second-add" in client.run("prepare", RECORDED, register="other")["toAccept"]


@pytest.mark.parametrize(("frequency", "expected"), [("200", []), ("201", ["discrepancy"])])
def test_an_old_file_that_disagrees_with_the_register_gives_a_warning(
    client, home, frequency, expected
):
    new_register(home, recorded=save(BASE.set(t_freq_assgn="200"), "recorded.txt"))
    old = BASE.set(t_freq_assgn=frequency)
    files = {"old": save(old, "old.txt"), "source": save(old.set(t_addr_code="B"), "new.txt")}
    assert codes(client.run("prepare", files)) == expected


def test_the_library_refuses_what_is_not_ticked(client, home):
    view = client.run("prepare", {"old": RECORDED, "source": EDITED})
    assert view["toAccept"] == ["suppression"]
    assert "not every warning is ticked" in client.save(view, accept=["withdrawal"])["error"]
    assert not home.folder.exists()
    register = new_register(home)
    view = client.run("prepare", {"old": RECORDED, "source": EDITED})
    assert "not every warning is ticked" in client.save(view, accept=[])["error"]
    assert register.status().revision == 1


def test_the_first_submission_asks_once_and_starts_a_register(client, home):
    asking = imported(client, sending={})
    assert asking["destination"]["question"] == "start"
    assert "error" in client.save(asking)
    assert not home.folder.exists()
    assert client.save(imported(client))["register"] == "SUI"
    later = save(TABLE.read_text().replace(";2;24;", ";2;25;"), "later.csv")
    view = imported(client, later, sending={})
    assert (view["destination"]["key"], view["destination"]["question"]) == ("SUI", None)
    assert actions(view) == ["MODIFY"]


def test_a_new_register_starts_from_what_the_bureau_has(client, home):
    view = client.run("prepare", {"old": RECORDED, "source": EDITED})
    assert (view["destination"]["isNew"], actions(view)) == (True, ["ADD", "MODIFY", "SUPPRESS"])
    client.save(view)
    status = converter.Register(home.folder / "SUI.ge06").status()
    assert (status.recorded, len(status.pending)) == (4, 3)
    view = migrated(client, save(file_of(T14, adm="F")))
    assert (view["destination"]["name"], actions(view)) == ("F", ["MODIFY"])


def test_a_file_of_recorded_stations_suppresses_nothing(client):
    view = client.run("prepare", {"recorded": RECORDED, "source": EDITED})
    assert (actions(view), codes(view)) == (["ADD", "MODIFY"], [])


def test_recorded_notices_that_the_register_does_not_have_are_entered_first(client, home):
    register = new_register(home, recorded=save(file_of(TYPICAL, adm="F"), "own.txt"))
    other = T14.set(t_adm_ref_id="F/OLD", t_freq_assgn=790.5)
    recorded = save(file_of(other, adm="F"), "recorded.txt")
    view = migrated(client, recorded)
    assert (view["destination"]["notInRegister"], codes(view)) == (1, ["second-add"])
    client.run("enter-recorded", {"recorded": recorded}, register="office")
    assert (register.status().recorded, register.status().pending) == (2, ())
    view = migrated(client, recorded)
    assert (view["destination"]["notInRegister"], actions(view), codes(view)) == (0, ["MODIFY"], [])


def test_entering_an_old_file_leaves_what_the_register_has_changed(client, home):
    register = new_register(home, recorded=save(file_of(*read(RECORDED).notices()[1:3])))
    book = edit(workbook_of(register), {(SION, "t_hgt_agl"): 42}, delete=[BERN])
    register.submit(book, "sent.txt", yes=True)
    register.recorded(1)
    client.run("enter-recorded", {"old": RECORDED}, register="office")
    heights = {n["t_adm_ref_id"]: str(n["t_hgt_agl"]) for n in converter.read(register).notices}
    assert (len(heights), heights[SION], BERN in heights) == (3, "42", False)


@pytest.mark.parametrize(
    ("files", "sending"),
    [
        ({"source": "edit.xlsx"}, {"whole": False}),
        ({"source": "edit.xlsx"}, {"format": "xml", "sent": "2026-01-02", "spelling": "cr261"}),
        ({"source": "edited.txt"}, {"whole": True}),
        ({"source": "edited.txt", "old": "register.txt"}, {}),
        ({"source": "edited.txt", "old": "register.txt"}, PLAIN | {"no_suppress": True}),
        ({"source": "french.txt"}, EMPTY),
        ({"source": "french.txt"}, PLAIN | {"format": "xml"}),
    ],
)
def test_every_command_that_is_shown_writes_the_same_bytes(client, home, files, sending):
    edit(workbook_of(new_register(home)), {(SION, "t_hgt_agl"): 42}, delete=[BERN])
    here(RECORDED), here(EDITED), save(file_of(TYPICAL, adm="F"), "french.txt")
    view = client.run("prepare", files, sending=sending)
    repeat_apart("\n".join(view["commands"]), home.folder)
    assert client.fetch(client.save(view)) == Path(view["name"]).read_bytes()


def test_a_plain_file_is_no_submission_and_names_the_register_that_has_its_stations(client, home):
    register = new_register(home)
    view = client.run("prepare", {"old": RECORDED, "source": EDITED}, sending=PLAIN)
    assert (view["destination"], view["heldBy"]) == (None, "office")
    assert client.run("check", EDITED)["heldBy"] == "office"
    sent_file(client, view)
    assert register.status().revision == 1
    assert not (home.folder / "answers").exists()


def test_saving_does_not_depend_on_what_the_app_still_remembers(client, home):
    new_register(home)
    view = client.run("prepare", EDITED)
    others = [
        client.upload(save(BASE.set(t_adm_ref_id=f"N{n}", t_freq_assgn=180 + n))) for n in range(13)
    ]
    for other in others:
        client.finish(client.start("open", {"source": other}))
    assert client.save(view)["number"] == 1
    files = {"source": others[0], "others": others[1:]}
    joined = client.finish(client.start("prepare", files, make="join", sending=PLAIN))
    assert client.fetch(client.save(joined)).count(b"<NOTICE>") == 13


def test_a_register_that_is_started_meanwhile_stops_the_saving(client):
    one, other = imported(client), imported(client)
    assert client.save(one)["number"] == 1
    assert "nothing was saved" in client.save(other)["error"]
    assert not imported(client)["hasEffect"]


def test_the_case_of_an_identifier_counts_in_the_app_as_in_the_register(client, home):
    register = new_register(home)
    [sion] = (n for n in read(RECORDED).notices() if SION in n)
    for changes, action in (({}, "MODIFY"), ({"t_freq_assgn": 850}, "ADD")):
        file = save(sion.set(t_adm_ref_id=SION.lower(), **changes))
        view, result = client.run("prepare", file), register.submit(file, "o.txt", dry_run=True)
        assert actions(view) == [filing.action for filing in result.filings] == [action]
        assert codes(view) == [finding.code for finding in result.findings] == ["moved-identifier"]
        assert bool(client.run("check", file)["heldBy"]) == (action == "MODIFY")


def test_the_register_that_has_most_of_the_stations_is_chosen(client, home):
    register = new_register(home)
    shutil.copy(register, home.folder / "backup.ge06")
    register.submit(save(TYPICAL), "sent.txt", yes=True)
    new_register(home, "unrelated", save(BASE))
    assert client.run("prepare", EDITED)["destination"]["key"] == "office"
    assert codes(client.run("prepare", EDITED)) == []
    view = client.run("prepare", EDITED, register="unrelated")
    assert "already has this assignment" in messages(view)
    causes = page_data(client, client.save(view, "review"))["causes"]
    assert [cause["code"] for cause in causes if cause["severity"] == "warning"] == ["second-add"]


def test_of_several_registers_without_the_stations_the_page_asks(person, home):
    new_register(home, "fixed", save(BASE.set(t_adm_ref_id="OTHER", t_freq_assgn=850)))
    mobile = new_register(home, "mobile", save(TYPICAL))
    person.drop(RECORDED)
    person.press("Send the whole file")
    person.sees("None of your registers has these stations yet.")
    person.check_screen("which-register")
    person.press("Choose a register")
    person.pick("Register", "mobile")
    person.sees_verdict("4 ADD", "good")
    person.save()
    assert len(mobile.status().pending) == 4


def test_a_register_that_cannot_be_read_gives_a_warning(client, home):
    new_register(home)
    (home.folder / "office.ge06").write_bytes(b"damaged")
    assert "office.ge06 cannot be read" in messages(client.run("prepare", RECORDED, sending=EMPTY))


def test_the_register_of_another_administration_is_not_fixed_in_excel(client, home):
    new_register(home)
    foreign = save(RECORDED.read_text("latin-1").replace("t_adm=SUI", "t_adm=F"))
    view = client.run("prepare", foreign, register="office")
    assert (codes(view), view["remedy"]) == (["other-administration"], "register")
    assert client.run("prepare", foreign)["destination"]["name"] == "F"


def test_each_submission_has_its_date_and_number_in_its_name(client, home):
    register, today = new_register(home), str(date.today())
    for number in (1, 2):
        saved = client.save(client.run("prepare", EDITED, sending={"sent": today}))
        name = f"office-{today}-submission-{number}.txt"
        assert (saved["number"], saved["download"]["name"]) == (number, name)
        assert register.undo().file == name


def test_the_last_step_shows_advice(client):
    view = client.run("prepare", save(TYPICAL.set(t_freq_assgn=693.9)))
    assert "no-primary-allocation" in [cause["code"] for cause in view["advice"]]


def test_an_answer_that_replaces_a_recorded_value_gives_a_warning(client, home):
    new_register(home, "office", save(TYPICAL))
    profile = save(b'[[rule]]\nset = { t_addr_code = "B" }', "profile.toml")
    files = {"source": save(TYPICAL.drop("t_addr_code")), "profile": profile}
    view = client.run("prepare", files, make="complete")
    assert (actions(view), codes(view)) == (["MODIFY"], ["replaced-value"])


def test_two_workbooks_of_a_register_go_through_it_in_turn(person, home):
    register = new_register(home)
    anna = edit(workbook_of(register, "anna.xlsx"), {(SION, "t_site_name"): "SITTEN"})
    ben = edit(workbook_of(register, "ben.xlsx"), {(BERN, "t_site_name"): "BERNE"})
    person.drop(anna, ben)
    assert read(person.save()).values("t_site_name") == ["SITTEN"]
    person.press("Go on with the next workbook")
    person.sees_verdict("1 MODIFY")
    assert read(person.save()).values("t_site_name") == ["BERNE"]


def test_a_file_that_was_sent_earlier_is_entered_on_the_page(person, home):
    register = new_register(home)
    converter.amend(RECORDED, EDITED, "october.txt", sent="2025-10-01")
    person.page.reload()
    person.follow("office")
    person.drop("october.txt")
    person.press("Enter as history")
    person.tick("Yes, they are recorded")
    person.sees("1 ADD, 1 MODIFY, 1 SUPPRESS")
    person.check_screen("enter")
    person.press("Enter in the register")
    person.sees("The register is up to date.")
    assert register.file(1) == Path("october.txt").read_bytes()


class TestTheHomeFolderOfRelease12:
    @pytest.fixture
    def home(self, home):
        shutil.copytree(FIXTURES / "formats/1/home", home.folder)
        return home

    def test_everything_in_it_opens(self, client):
        [listed] = client.run("registers")["registers"]
        assert (listed["name"], listed["recorded"], listed["pending"]) == ("office", 1, 0)
        table = client.run("open", TABLE)
        assert client.ask("GET", f"memory/{table['subject']}")["choices"]["mapping"]["isWhole"]
        draft = FIXTURES / "formats/1/home/faulty-marked.xlsx"
        assert client.run("open", draft)["draft"]
        [lost] = client.run("check", edit(draft, delete=["SUI/ML/0005"]))["lost"]
        assert lost.startswith("SUI/ML/0005")

    def test_an_add_that_was_saved_before_gives_a_warning_until_it_is_entered(self, client, home):
        memory = home.folder / "answers" / "saved-sui.json"
        before, register = memory.read_bytes(), converter.Register(home.folder / "office.ge06")
        view = client.run("prepare", EDITED)
        assert [len(cause["findings"]) for cause in view["causes"]] == [3]
        assert "register-submission.txt" in messages(view)
        assert register.submit(EDITED, "out.txt").unaccepted == {"second-add": 3}
        assert register.enter(RECORDED, recorded=True).written
        view = client.run("prepare", EDITED)
        assert (codes(view), actions(view)) == ([], ["ADD", "MODIFY"])
        client.save(view)
        assert memory.read_bytes() == before

    @pytest.mark.parametrize("text", ["{", '{"files": 7, "assignments": [null]}'])
    def test_a_damaged_memory_is_named(self, client, home, text):
        (home.folder / "answers" / "saved-sui.json").write_text(text)
        assert "saved-sui.json cannot be read" in messages(client.run("prepare", EDITED))
