"""The jobs, without a browser."""

import shutil
import tomllib
from pathlib import Path

import pytest
from openpyxl import Workbook

import converter
from converter.app import calls
from converter.app.store import Stored
from tests.app.client import SAMPLES, repeat
from tests.support.notices import (
    BASE,
    FIXTURES,
    G_FILE,
    PROFILE,
    T12,
    T13,
    T14,
    T_FILE,
    file_of,
    read,
    save,
)


def topics(view):
    return [(q["when"]["t_stn_cls"], q["when"]["mhz"], q["key"]) for q in view["questions"]]


def answer(question, value, key=None):
    return question | {"set": {key or question["key"]: value}}


def test_a_file_is_offered_the_jobs_that_fit(client):
    book = Workbook()
    for row in (["Site", "MHz"], ["SION", 800]):
        book.active.append(row)
    book.save("own.xlsx")
    assert client.run("open", G_FILE)["jobs"] == ["check", "complete", "amend"]
    assert client.run("open", T_FILE)["jobs"] == ["migrate", "check", "amend"]
    assert client.run("open", FIXTURES / "edited.xlsx")["jobs"][0] == "check"
    assert client.run("open", "own.xlsx")["jobs"] == ["import"]
    assert client.run("open", save("Site;MHz\nSION;800\n", "own.csv"))["jobs"] == ["import"]
    assert client.run("open", PROFILE) == {"kind": "profile"}


@pytest.mark.parametrize(
    ("content", "name", "sentence"),
    [
        (b"", "a.txt", "a.txt is empty"),
        (b"%PDF-1.4\0", "a.pdf", "a.pdf is not a workbook"),
        (b"PK\x03\x04 cut short", "a.xlsx", "a.xlsx"),
        (b"= 1", "a.toml", "a.toml: this is not TOML"),
    ],
)
def test_a_bad_file_gets_a_sentence(client, content, name, sentence):
    assert sentence in client.run("open", save(content, name))["error"]


def test_many_notices_come_down_to_one_question_for_each_class_and_band(client):
    many = [T14.set(t_adm_ref_id=n, t_freq_assgn=(200, 600, 700)[n % 3]) for n in range(30)]
    view = client.run("migrate", save(file_of(*many, adm="F")))
    assert topics(view) == [("FB", b, "t_system_type") for b in ([174, 230], [470, 862])]
    low, high = view["questions"]
    assert (low["notices"], high["notices"]) == ("10 notices", "20 notices")
    assert [one["name"] for one in low["lists"]] == ["against DVB-T", "against T-DAB"]
    assert ("NB" in high["lists"][0]["codes"], "AB" in high["lists"][0]["codes"]) == (True, False)
    assert view["gaps"] == ["30 notices lack t_pwr_dens: use “Power density” (first at in.txt:22)"]


def test_an_answer_reaches_only_its_own_group(client):
    source = save(file_of(T14, T14.set(t_adm_ref_id="B", t_freq_assgn=200), adm="F"))
    _, high = client.run("migrate", source)["questions"]
    view = client.run("migrate", source, answers=[answer(high, "NB")])
    assert topics(view) == [("FB", [174, 230], "t_system_type")]


def test_what_is_each_stations_own_is_not_asked(client):
    view = client.run("complete", save(BASE.drop("t_site_name", "t_lat", "t_addr_code")))
    assert [key for *_, key in topics(view)] == ["t_addr_code"]
    assert len(view["gaps"]) == 2
    assert all("worklist" in line for line in view["gaps"])


def test_a_notice_with_no_class_is_not_asked_about(client):
    view = client.run("complete", save(BASE.drop("t_stn_cls", "t_addr_code")))
    assert (view["questions"], len(view["gaps"])) == ([], 2)


def test_a_wrong_answer_names_its_group(client):
    source = save(file_of(T13, adm="F"))
    [mast] = [q for q in client.run("migrate", source)["questions"] if q["key"] == "t_hgt_agl"]
    error = client.run("migrate", source, answers=[answer(mast, "900")])["error"]
    assert error.startswith("Land mobile station (ML) in 470-862 MHz: t_hgt_agl is 900")


def test_answers_come_after_the_rules_of_an_opened_profile(client):
    files = {"source": save(file_of(T12.drop("t_addr_code"), adm="F")), "profile": PROFILE}
    [question] = client.run("migrate", files)["questions"]
    view = client.run("migrate", files, answers=[answer(question, "A")], save="profile")
    *theirs, added = tomllib.loads(client.fetch(view).decode())["rule"]
    assert theirs == tomllib.loads(PROFILE.read_text("utf-8"))["rule"]
    assert added["set"] == {"t_addr_code": "A"}


def test_the_terrain_is_named_by_its_whole_path(client):
    assert "whole path" in client.run("migrate", T_FILE, options={"terrain": "srtm"})["error"]
    absent = Path("srtm").absolute()
    error = client.run("migrate", T_FILE, options={"terrain": f' "{absent}"'})["error"]
    assert error.startswith(f"Cannot read {absent}: ")


@pytest.mark.parametrize("what", ["worklist", "ledger"])
def test_an_unfinished_migration_is_saved_as_the_command_would(client, what):
    source = shutil.copy(T_FILE, "old plan.txt")
    view = client.run("migrate", source, options={"article": 4, "round": True}, save=what)
    assert "--article 4 --round" in view["command"]
    repeat(view["command"])
    assert client.fetch(view) == Path(view["download"]["name"]).read_bytes()


def test_what_a_format_cannot_hold_is_not_saved(client):
    source = save(BASE.set(t_site_name="СИОН"))
    view = client.run("check", source, save="txt")
    assert "download" not in view
    assert [cause["key"] for cause in view["causes"]] == ["t_site_name"]


def test_old_and_new_may_have_one_name(client):
    paths = {"old": SAMPLES / "register.txt", "new": SAMPLES / "edited.txt"}
    files = {role: client.upload(path, "plan.txt") for role, path in paths.items()}
    view = client.finish(client.start("amend", files, options={"no_suppress": True}))
    assert view["counts"] == "1 ADD, 1 MODIFY, 0 SUPPRESS"
    assert view["command"] == "ge06 amend old-plan.txt plan.txt plan-changes.xml --no-suppress"


def test_the_sample_table_imports_with_its_map(client):
    files = {"source": SAMPLES / "stations.csv", "map": SAMPLES / "stations.toml"}
    view = client.run("table", files, options={"pwr_dens": "flat"})
    assert view["counts"] == "5 notices, 0 errors, 0 warnings"
    assert [one["notice"]["t_freq_assgn"] for one in view["preview"]] == ["834.2", "836.6", "839"]


def test_a_map_that_does_not_fit_is_shown_so_that_it_can_be_mended(client):
    chart = (SAMPLES / "stations.toml").read_text("utf-8").replace("{Site}", "{{{Sites}}}")
    view = client.run("table", {"source": SAMPLES / "stations.csv", "map": save(chart, "a.toml")})
    assert 'no column "Sites"' in view["counts"]
    assert (view["map"]["notice"]["t_site_name"], "saves" in view) == (
        {"from": "{{{Sites}}}"},
        False,
    )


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
    stored = Stored(source)
    stored.delete()
    assert calls.name_after(stored, role, suffix) == name


@pytest.mark.parametrize(
    ("platform", "line"),
    [
        ("linux", "ge06 complete './-a&b.txt' --terrain 'D:\\my srtm\\' --round"),
        ("win32", 'ge06 complete "./-a&b.txt" --terrain "D:\\my srtm" --round'),
    ],
)
def test_the_command_is_quoted_for_the_terminal(monkeypatch, platform, line):
    stored, options = Stored("-a&b.txt"), {"terrain": "D:\\my srtm\\", "round": True}
    stored.delete()
    monkeypatch.setattr(calls.sys, "platform", platform)
    assert calls.command_line("complete", [stored], options) == line
