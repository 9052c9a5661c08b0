"""Many files at once: convert each, enter them as history, or join them."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

import converter
from tests.app.client import repeat
from tests.app.office import new_register
from tests.support.jobs import ge06
from tests.support.notices import FIXTURES, TYPICAL, file_of, save


def archive(count, folder="notices"):
    """One station in each file, sent on its own day of 2010."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for n in range(count):
        notice = TYPICAL.set(t_adm_ref_id=f"{folder[-4:]}/{n}", t_freq_assgn=f"{700 + n / 2}")
        text = file_of(notice).replace("2006-09-01", f"2010-01-{n % 28 + 1:02}")
        yield Path(save(text, f"{folder}/sent-{n}.txt"))


def contents(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def unzipped(path):
    with ZipFile(path) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def listed(client, files):
    """`files` has the bytes of each place."""
    upload = client.ask("POST", "files?name=all", b"".join(files.values()))["id"]
    sizes = list(map(len, files.values()))
    task = client.start("list-files", {"source": upload}, places=list(files), sizes=sizes)
    source, *others = (one["id"] for one in client.finish(task)["files"])
    return {"source": source, "others": others}


def test_forty_files_become_xml_in_one_click(person):
    person.drop(*archive(40), save(b"%PDF-1.4", "letter.pdf"))
    person.sees("40 files of notices", "h1")
    person.sees("1 other file has no notices")
    person.check_screen("many")
    before = person.actions
    saved = person.save("Convert each to XML")
    assert person.actions - before == 1
    person.sees_verdict("notices-xml.zip has 40 converted files.")
    assert ge06("convert", "notices", "by-command", "--to", "xml").returncode == 0
    assert unzipped(saved) == contents("by-command")
    assert len(contents("by-command")) == 40
    repeat(person.commands())
    assert contents("notices-xml") == contents("by-command")


def test_a_dropped_folder_keeps_its_subfolders_and_names_the_file_that_failed(person):
    list(archive(210, "office/2010")), list(archive(1, "office/2011"))
    save((FIXTURES / "faulty.txt").read_bytes(), "office/2011/faulty.txt")
    person.drop_folder("office")
    person.sees("212 files of notices", "h1")
    saved = unzipped(person.save("Convert each to XML"))
    assert (len(saved), "2011/sent-0.xml" in saved) == (211, True)
    person.sees_verdict("1 file was not converted", "bad")
    assert "ge06-" not in person.page.locator("main").text_content()
    person.check_screen("converted")
    person.press("2011/faulty.txt")
    person.sees_verdict("3 errors", "bad")


def test_an_archive_starts_a_register_once_although_the_reply_is_lost(person, home):
    files = list(archive(3))
    person.drop(*files)
    person.press("Enter as history")
    person.tick("Yes, they are recorded")
    person.enter("Note", "Box 7")
    person.accept_warnings()
    person.sees("This starts the register “SUI”.")
    assert not list(home.folder.glob("*.ge06"))
    person.check_screen("history")
    with person.losing_the_reply("enter-history"):
        person.button("Enter in the register").dblclick()
    person.page.reload()
    person.sees("The register “SUI” has these files.")
    register = converter.Register(home.folder / "SUI.ge06")
    assert [register.file(n + 1) for n in range(3)] == [file.read_bytes() for file in files]
    assert [event.note for event in register.log() if event.kind == "enter"] == ["Box 7"] * 3
    assert register.status().recorded == 3


def test_history_is_entered_only_in_the_register_as_it_was_shown(client, home):
    register = new_register(home)
    files = listed(client, {path.name: path.read_bytes() for path in archive(3)})
    trial = client.finish(client.start("enter-history", files))
    assert (trial["destination"]["key"], trial["count"]) == ("office", 3)
    confirmed = {"revision": trial["revision"], "accept": trial["toAccept"]}
    assert client.finish(client.start("enter-history", files, **confirmed))["valid"]
    assert (
        "has changed" in client.finish(client.start("enter-history", files, **confirmed))["error"]
    )
    assert len(register.status().pending) == 3


def test_more_than_200_files_are_joined(client):
    files = listed(client, {path.name: path.read_bytes() for path in archive(210)})
    view = client.finish(client.start("prepare", files, make="join", sending={"plain": True}))
    assert client.fetch(client.save(view)).count(b"<NOTICE>") == 210


def test_the_places_of_files_stay_inside_the_archive(client):
    [text] = (path.read_bytes() for path in archive(1))
    files = listed(client, {"../a.txt": text, "/b/CON.txt": text, "C:\\c?.txt": text})
    view = client.finish(client.start("convert-each", files, format="xml"))
    names = unzipped(save(client.fetch(view), "all.zip"))
    assert sorted(names) == ["C_/c_.xml", "a.xml", "b/_CON.xml"]


def test_two_files_of_one_name_do_not_replace_each_other(client):
    [text] = (path.read_bytes() for path in archive(1))
    files = listed(client, {"a.txt": text, "./a.txt": text})
    view = client.finish(client.start("convert-each", files, format="xml"))
    assert "Two of the files are called a.txt" in view["error"]


@pytest.mark.parametrize("sizes", [[1, 1], [4, -1], [3]])
def test_sizes_that_do_not_fit_the_upload_are_refused(client, sizes):
    files = {"source": client.ask("POST", "files?name=all", b"abc")["id"]}
    view = client.finish(client.start("list-files", files, places=["a", "b"], sizes=sizes))
    assert "Drop them again" in json.dumps(view)
