"""Opening, checking and sending, without a browser."""

from pathlib import Path

import pytest
from openpyxl import Workbook

import converter
from converter.app.jobs import calls
from converter.app.storage.files import StoredFile
from tests.app.client import SAMPLES
from tests.app.office import EDITED, RECORDED, edit, new_register, workbook_of
from tests.app.sending import EMPTY, PLAIN
from tests.support.notices import BASE, FIXTURES, G_FILE, PROFILE, T_FILE, read, save


def test_a_file_is_known_by_what_it_holds(client):
    book = Workbook()
    for row in (["Site", "MHz"], ["SION", 800]):
        book.active.append(row)
    book.save("own.xlsx")
    table = save("Site;MHz\nBERN;700\n", "own.csv")
    paths = G_FILE, FIXTURES / "edited.xlsx", "own.xlsx", table, PROFILE, SAMPLES / "stations.toml"
    files = [client.run("open", path) for path in paths]
    assert [file["kind"] for file in files] == ["notices"] * 2 + ["table"] * 2 + ["profile", "map"]
    assert files[2]["subject"] == files[3]["subject"]
    assert (
        files[0]["traits"]["shouldMigrate"],
        client.run("open", T_FILE)["traits"]["shouldMigrate"],
    ) == (False, True)


@pytest.mark.parametrize(
    ("content", "name", "sentence"),
    [
        (b"", "export --only.csv", "export --only.csv is empty."),
        (b"%PDF-1.4\0", "a.pdf", "a.pdf is a PDF"),
        (b"PK\x03\x04 cut short", "a.xlsx", "a.xlsx"),
        (b"= 1", "a.toml", "a.toml: this is not TOML"),
        (b"II*\0 cut short", "a.tif", "a.tif"),
    ],
)
def test_a_bad_file_gets_a_sentence_with_its_own_name(client, home, content, name, sentence):
    error = client.run("open", save(content, name))["error"]
    assert sentence in error
    assert "ge06-" not in error
    assert not home.terrain.exists()


def test_a_dropped_register_is_not_worked_on_as_a_copy(client, home):
    path = Path(new_register(home))
    assert "is your register office, or a copy" in client.run("open", path)["error"]
    assert "move it into" in client.run("open", path.rename("away.ge06"))["error"]


def test_a_workbook_finds_its_own_register(client, home):
    new_register(home, "first")
    book = workbook_of(new_register(home, "second"))
    assert client.run("open", book)["registers"] == ["second"]
    (home.folder / "second.ge06").write_bytes(b"damaged")
    assert client.run("open", book)["registers"] == []
    assert [bool(one["fault"]) for one in client.run("registers")["registers"]] == [False, True]


def test_a_remembered_review_is_not_given_for_other_options(client):
    files = {"source": client.upload(save(BASE))}
    views = [
        client.finish(client.start("check", files, options=options))
        for options in ({}, {"category": "secondary"}, {})
    ]
    assert [view["valid"] for view in views] == [True, False, True]


def test_what_a_format_cannot_hold_is_not_saved(client):
    source = save(BASE.set(t_site_name="СИОН"))
    view = client.run("prepare", source, sending=EMPTY)
    assert [cause["key"] for cause in view["causes"]] == ["t_site_name"]
    assert "download" not in client.save(view)
    view = client.run("prepare", source, sending=EMPTY | {"format": "xml"})
    assert "СИОН".encode() in client.fetch(client.save(view))


def test_old_and_new_may_have_one_name(client):
    paths = {"old": RECORDED, "source": EDITED}
    files = {role: client.upload(path, "plan.txt") for role, path in paths.items()}
    view = client.finish(client.start("prepare", files, sending=PLAIN | {"no_suppress": True}))
    assert [notice["action"] for notice in view["review"]["notices"]] == ["MODIFY", "ADD"]
    assert view["commands"] == ["ge06 amend old-plan.txt plan.txt plan-changes.txt --no-suppress"]
    assert client.fetch(client.save(view, "updated")).count(b"<NOTICE>") == 5


def test_one_last_step_is_entered_only_once(client, home):
    register = new_register(home)
    book = edit(workbook_of(register), {("SUI/ML/0002", "t_hgt_agl"): 42})
    view = client.run("prepare", book, register="office")
    assert client.save(view)["number"] == 1
    assert "has changed" in client.save(view)["error"]
    stale = {"revision": 1, "outcome": "recorded", "submission": 1, "places": [1]}
    assert "has changed" in client.run("outcome", register="office", **stale)["error"]
    assert len(register.status().pending) == 1


def test_a_sample_never_meets_the_persons_own_work(client, home):
    new_register(home)
    sample = client.ask("POST", "samples/edited.txt")["id"]
    saved = client.fetch(
        client.save(client.finish(client.start("prepare", {"source": sample}, sending=EMPTY)))
    )
    back = client.upload(save(saved, "renamed.txt"))
    assert client.finish(client.start("open", {"source": back}))["isSample"]
    own = client.upload(G_FILE)
    for files, order in (
        ({"source": sample, "old": own}, {}),
        ({"source": own, "others": [sample]}, {"make": "join"}),
        ({"source": back}, {"register": "office"}),
        ({"source": own}, {"register": "sample:"}),
    ):
        assert "keeps them apart" in client.finish(client.start("prepare", files, **order))["error"]


def test_the_empty_workbook_is_the_commands(client):
    converter.template("new.xlsx")
    assert client.fetch(client.run("template")) == Path("new.xlsx").read_bytes()


def test_the_samples_have_only_the_faults_that_they_are_meant_to():
    codes = {
        name: {f.code for f in converter.validate(SAMPLES / f"{name}.txt", advice=True).findings}
        for name in ("plan", "register", "edited", "t-notices")
    }
    assert codes == {
        "plan": {"unknown-code", "out-of-range", "missing"},
        "register": set(),
        "edited": set(),
        "t-notices": {"needs-migration"},
    }
    assert len(read(SAMPLES / "plan.txt").notices()) == 7


@pytest.mark.parametrize(
    ("source", "role", "suffix", "name"),
    [
        ("plan.txt", "", "xml", "plan.xml"),
        ("plan.TXT", "", "txt", "plan-checked.txt"),
        ("plan-marked.xlsx", "marked", "xlsx", "plan-marked-2.xlsx"),
        ("plan-marked-2 (1).xlsx", "marked", "xlsx", "plan-marked-3.xlsx"),
    ],
)
def test_a_result_never_has_the_name_of_its_source(source, role, suffix, name):
    stored = StoredFile(source)
    assert calls.name_after(stored, role, suffix) == name


@pytest.mark.parametrize(
    ("platform", "line"),
    [
        ("linux", "ge06 complete './-a&b.txt' --terrain 'D:\\my srtm\\' --round"),
        ("win32", 'ge06 complete "./-a&b.txt" --terrain "D:\\my srtm" --round'),
    ],
)
def test_the_command_is_quoted_for_the_terminal(monkeypatch, platform, line):
    stored, options = StoredFile("-a&b.txt"), {"terrain": "D:\\my srtm\\", "round": True}
    monkeypatch.setattr("sys.platform", platform)
    assert calls.command_line("complete", [stored], options) == line


def test_the_updated_file_keeps_names_that_were_read_in_a_chosen_encoding(client):
    texts = {"old": RECORDED.read_text("latin-1"), "source": EDITED.read_text("latin-1")}
    files = {
        role: save(
            text.replace("LAUSANNE", "GENÈVE").replace("CHUR", "ZÜRICH").encode("cp850"), role
        )
        for role, text in texts.items()
    }
    view = client.run("prepare", files, options={"encoding": "cp850"}, sending=PLAIN)
    updated = save(client.fetch(client.save(view, "updated")), "updated.xlsx")
    names = {notice["t_site_name"] for notice in converter.read(updated).notices}
    assert names == {"GENÈVE", "SION", "LUZERN", "ZÜRICH"}


def test_a_faulty_old_record_does_not_keep_another_from_being_completed(client, home):
    faulty = RECORDED.read_text("latin-1").replace("t_hgt_agl=30", "t_hgt_agl=900", 1)
    book = workbook_of(new_register(home, recorded=save(faulty)))
    book = edit(book, {("SUI/ML/0002", "t_polar"): None})
    filling = {"answers": {"ML/470/t_polar": "H"}}
    view = client.run("prepare", book, register="office", make="complete", filling=filling)
    assert [one["identifier"] for one in view["changes"]["modifications"]] == ["SUI/ML/0002"]
    assert client.save(view)["number"] == 1
