"""Where the home folder is, and the daily backups of its registers."""

import shutil
from datetime import date
from pathlib import Path

import pytest

import converter
from converter.app.storage import home as homes
from converter.app.storage.home import Home
from converter.app.web.server import Server
from tests.app.office import EDITED, new_register
from tests.app.person import Person
from tests.importing.databases import tables_of, write_database
from tests.support.notices import BASE, TYPICAL, save


def backups(home):
    return sorted(path.name for path in home.folder.glob("backups/*"))


def test_the_first_change_of_a_day_keeps_the_register_as_it_was(client, home):
    new_register(home)
    view = client.run("prepare", EDITED)
    assert backups(home) == []
    client.save(view)
    client.save(client.run("prepare", save(TYPICAL)))
    assert backups(home) == [f"office.ge06.{date.today()}.bak"]
    assert [one["name"] for one in client.run("registers")["registers"]] == ["office"]
    shutil.copy(home.folder / "backups" / backups(home)[0], "restored.ge06")
    status = converter.Register("restored.ge06").status()
    assert (status.recorded, status.pending) == (4, ())


def test_an_outcome_is_a_change_too_and_30_backups_are_kept(client, home):
    new_register(home).submit(EDITED, "sent.txt", yes=True)
    old = [f"office.ge06.2020-01-{day:02}.bak" for day in range(1, 32)]
    others = ["office-2.ge06.2019-01-01.bak", "office.ge06.mine.bak"]
    (home.folder / "backups").mkdir()
    for name in old + others:
        (home.folder / "backups" / name).touch()
    client.run("outcome", register="office", revision=2, outcome="undo", submission=1)
    assert backups(home) == sorted([*old[2:], *others, f"office.ge06.{date.today()}.bak"])


def test_without_a_backup_nothing_changes(client, home):
    register = new_register(home)
    (home.folder / "backups").touch()
    assert "backups" in client.save(client.run("prepare", EDITED))["error"]
    assert register.status().revision == 1


def test_a_database_keeps_its_own_name_in_the_history(client, home):
    database = Path(write_database(tables_of([BASE]))).rename("BRIFIC_3075.db3")
    client.run("create", database, name="office", options={"adm": "SUI"})
    assert converter.Register(home.folder / "office.ge06").log()[0].file == "BRIFIC_3075.db3"


def test_an_empty_name_gets_its_own_sentence(client):
    assert (
        client.run("create", name=" ", options={"adm": "F"})["error"] == "Give the register a name."
    )


@pytest.fixture
def documents(monkeypatch, tmp_path):
    def move_to(name):
        monkeypatch.setattr(homes, "user_documents_path", lambda: tmp_path / name / "Documents")
        return tmp_path / name / "Documents" / "GE06"

    monkeypatch.setenv("OneDriveCommercial", str(tmp_path / "Ministry"))
    return move_to


@pytest.mark.parametrize("name", ["OneDrive", "OneDrive - Ministry", "Dropbox", "Ministry"])
def test_a_new_home_is_not_in_a_synchronised_folder(documents, name):
    synchronised = documents(name)
    assert (Home().folder, Home().warning) == (Path.home() / "GE06", None)
    with pytest.raises(converter.Ge06Error, match=f"because {name} synchronises it"):
        Home(synchronised)


def test_the_home_stays_where_it_is_when_synchronisation_ends(documents):
    usual = documents("anna")
    assert Home().folder == usual
    (Path.home() / "GE06" / "answers").mkdir(parents=True)
    assert Home().folder == Path.home() / "GE06"


def test_a_synchronised_home_that_exists_opens_with_a_message(documents, tab):
    documents("OneDrive").mkdir(parents=True)
    new_register(Home())
    with Server(Home()) as server:
        person = Person(tab, server.address)
        person.sees_verdict("OneDrive synchronises your home folder", "warning")
        person.sees("office", ".registers")
        person.check_screen("start-synchronised")
