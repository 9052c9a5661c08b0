"""However notices reach the last step, the app looks at what the Bureau has already."""

import shutil
from datetime import date

import pytest

import converter
from tests.app.office import EDITED, RECORDED, edit, new_register, workbook_of
from tests.app.sending import PAST, TABLE, actions, imported, titles
from tests.support.notices import BASE, TYPICAL, save


def test_next_months_table_is_doubted_and_then_finds_its_register(client, home):
    first = imported(client)
    sent = save(client.fetch(client.save(first)), "sent.txt")
    later = save(TABLE.read_text().replace(";2;24;", ";2;25;"), "later.csv")
    assert titles(first) == ""
    assert "You have saved 5 of these" in titles(imported(client, later))

    new_register(home, "another")
    new_register(home, "mobile", sent)
    view = imported(client, later)
    assert (view["registerKey"], actions(view)) == ("mobile", ["MODIFY"])
    assert "“mobile” has 5 of these" in titles(imported(client, later, sending=PAST))
    assert client.save(view)["number"] == 1


@pytest.mark.parametrize("files", [{"source": EDITED}, {"source": EDITED, "old": RECORDED}])
def test_sending_past_a_register_is_never_green(client, home, files):
    new_register(home)
    new_register(home, "unrelated", save(BASE.set(t_adm_ref_id="OTHER")))
    view = client.run("prepare", files)
    assert (view["registerKey"], actions(view)) == ("office", ["ADD", "MODIFY"])
    assert ("is not in this file" in titles(view)) == ("old" in files)
    for order in ({"sending": PAST}, {"register": "unrelated"}):
        assert "The register “office” has" in titles(client.run("prepare", files, **order))


def test_a_station_is_known_without_its_identifier(client, home):
    new_register(home, recorded=save(BASE))
    view = client.run("prepare", save(BASE.set(t_adm_ref_id="RENAMED"), "new.txt"))
    assert view["registerKey"] == "office"


def test_a_backup_is_not_chosen_and_does_not_trouble_a_workbook(client, home):
    register = new_register(home)
    shutil.copy(register, home.folder / "backup.ge06")
    register.submit(save(TYPICAL), "sent.txt", yes=True)
    assert client.run("prepare", RECORDED)["registerKey"] == "office"
    book = edit(workbook_of(register), {("SUI/ML/0002", "t_site_name"): "SITTEN"})
    assert client.run("prepare", book, register="office")["causes"] == []


def test_new_stations_go_through_the_only_register_and_never_past_it_in_green(client, home):
    shutil.copy(new_register(home, recorded=save(TYPICAL)), home.folder / "twin.ge06")
    converter.Register(home.folder / "office.ge06").submit(save(BASE), "sent.txt", yes=True)
    view = imported(client)
    assert (view["registerKey"], actions(view), titles(view)) == ("office", ["ADD"] * 5, "")
    assert "goes past the registers of SUI" in titles(imported(client, sending=PAST))


def test_a_file_has_the_same_verdict_wherever_it_is_dropped(client, home):
    new_register(home, recorded=save(BASE.set(t_adm_ref_id="H-02")))
    twin = save(BASE.set(t_adm_ref_id="h-2", t_freq_assgn=836.6), "twin.txt")
    at_home, at_register = (client.run("prepare", twin, register=key) for key in ("", "office"))
    assert at_home["causes"] == at_register["causes"] != []


def test_of_several_registers_that_lack_the_stations_the_page_asks(person, home):
    new_register(home, "fixed", save(BASE.set(t_adm_ref_id="OTHER", t_freq_assgn=850)))
    mobile = new_register(home, "mobile", save(TYPICAL))
    person.drop(RECORDED)
    person.press("Send the whole file")
    person.sees_verdict("past the registers of SUI (fixed and mobile)", "doubt")
    person.check_screen("which-register")
    person.press("Choose a register")
    person.pick("Enter it in a register", "mobile")
    person.sees_verdict("4 ADD", "good")
    person.save()
    assert len(mobile.status().pending) == 4


def test_a_register_that_cannot_be_read_is_not_passed_in_green(client, home):
    new_register(home)
    (home.folder / "office.ge06").write_bytes(b"damaged")
    assert "“office” cannot be read" in titles(client.run("prepare", RECORDED))


def test_an_edited_copy_is_doubted_in_a_register_that_lacks_its_stations(client, home):
    new_register(home, recorded=save(TYPICAL))
    view = client.run("prepare", {"source": workbook_of(RECORDED), "earlier": RECORDED})
    assert (view["registerKey"], view["isNewToRegister"]) == ("office", True)
    assert "This is an edited copy of register.txt" in titles(view)


def test_the_register_of_another_administration_is_not_mended_in_excel(client, home):
    new_register(home)
    foreign = save(RECORDED.read_text("latin-1").replace("t_adm=SUI", "t_adm=F"))
    view = client.run("prepare", foreign, register="office")
    assert (view["valid"], view["isMisdirected"], view["registers"]) == (False, True, [])
    [[finding]] = [cause["findings"] for cause in view["causes"]]
    assert finding["message"].endswith("from F, but the register “office” is that of SUI.")
    assert client.run("prepare", foreign)["registerKey"] == ""


def test_each_submission_has_its_number_in_its_name(client, home):
    register = new_register(home)
    for number in (1, 2):
        saved = client.save(client.run("prepare", EDITED))
        name = f"office-{date.today()}-submission-{number}.txt"
        assert (saved["number"], saved["download"]["name"]) == (number, name)
        assert register.undo().file == name


def test_the_last_step_shows_advice(client):
    view = client.run("prepare", save(TYPICAL.set(t_freq_assgn=693.9)))
    assert "no-primary-allocation" in [cause["code"] for cause in view["advice"]]
