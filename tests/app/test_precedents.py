"""However notices reach the last step, the app looks at what the Bureau has already."""

import shutil
from datetime import date

import pytest

from converter.importing.maps.map_file import read_map
from tests.app.client import SAMPLES
from tests.app.office import EDITED, RECORDED, edit, new_register, workbook_of
from tests.support.notices import BASE, TYPICAL, save

TABLE, MAP = SAMPLES / "stations.csv", SAMPLES / "stations.toml"
PAST = {"noRegister": True}


def actions(view):
    return sorted(notice["action"] for notice in view["review"]["notices"])


def titles(view):
    return " ".join(cause.get("title", "") for cause in view["causes"])


def imported(client, table=TABLE, **order):
    draft, filling = read_map(MAP).as_data(), {"pwr_dens": "flat"}
    return client.run("prepare", table, make="table", map=draft, filling=filling, **order)


def test_next_months_table_is_doubted_and_then_finds_its_register(client, home):
    first = imported(client)
    sent = save(client.fetch(client.save(first)), "sent.txt")
    later = save(TABLE.read_text().replace(";2;24;", ";2;25;"), "later.csv")
    assert titles(first) == ""
    assert "You have saved 5 of these ADDs" in titles(imported(client, later))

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


def test_a_saved_add_is_doubted_in_another_file_until_it_is_suppressed(client):
    files = {"source": client.upload(RECORDED)}
    for suffix in ("txt", "xml"):
        view = client.finish(client.start("prepare", files, sending={"format": suffix}))
        assert view["causes"] == []
        client.save(view)
    assert "You have saved 4 of these" in titles(client.run("prepare", RECORDED))
    client.save(client.run("prepare", {"old": RECORDED, "source": EDITED}))
    assert "You have saved 3 of these" in titles(client.run("prepare", RECORDED))


def test_a_mended_import_is_known_by_any_name(client):
    red = imported(client, save(TABLE.read_text().replace(";2;24;", ";2;high;"), "bad.csv"))
    given = client.save(red, "workbook")
    book = save(client.fetch(given), "given.xlsx")
    mended = edit(book, {("L-2042", "t_hgt_agl"): 24}, name="mine.xlsx")
    assert client.run("open", mended)["mends"] == given["download"]["id"]
    assert client.run("open", workbook_of(RECORDED))["mends"] is None


def test_a_mended_import_returns_to_its_register(person, home):
    new_register(home)
    person.page.reload()
    person.follow("office")
    person.drop(save(TABLE.read_text().replace(";2;24;", ";2;high;"), "bad.csv"), MAP)
    person.press("Continue with this mapping")
    person.tick("Spread evenly")
    person.press("Continue")
    person.sees_verdict("Not ready to send")
    book = person.save("Mend in Excel")
    person.drop(edit(book, {("L-2042", "t_hgt_agl"): 24}, delete=["L-2045"], name="mine.xlsx"))
    person.sees_verdict("is not in this file: L-2045", "doubt")
    person.sees("mine.xlsx is compared with the register “office”")
    person.pick("Enter it in a register", "")
    person.sees_verdict("4 ADD")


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
