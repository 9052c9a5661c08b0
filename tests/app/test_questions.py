"""The questions about gaps, without a browser."""

import tomllib
from pathlib import Path

import pytest

from tests.app.client import SAMPLES, repeat
from tests.app.office import here
from tests.app.sending import PLAIN
from tests.support.mirror import LIST
from tests.support.notices import BASE, FIXED, PROFILE, T12, T13, T14, T_FILE, file_of, save

GROUPS = ("FB/174", "FB/470", "FX/470", "ML/470")
PRIMARY = {f"{group}/category": "primary" for group in GROUPS}


@pytest.fixture
def ask(client):
    def asked(source, answers=(), job="ask", make="migrate", **filling):
        filling["answers"] = PRIMARY | dict(answers)
        return client.run(job, source, make=make, filling=filling, sending=PLAIN)

    return asked


def ids(view):
    return [question["id"] for question in view["questions"]]


def test_many_notices_come_down_to_one_question_for_each_class_and_band(ask):
    many = [T14.set(t_adm_ref_id=n, t_freq_assgn=(200, 600, 700)[n % 3]) for n in range(30)]
    view = ask(save(file_of(*many, adm="F")))
    assert ids(view) == ["FB/174/t_system_type", "FB/470/t_system_type"]
    low, high = view["questions"]
    assert (low["count"], high["count"], view["density"]) == (10, 20, 30)
    assert [one["against"] for one in low["lists"]] == ["DVB-T", "T-DAB"]
    codes = high["lists"][0]["codes"]
    assert (codes["NB"], "AB" in codes) == ("Mobile in general", False)


def test_the_category_comes_first_with_what_the_allocations_say(client):
    notices = T14, T14.set(t_adm_ref_id="B", t_freq_assgn=250), T13.set(t_freq_assgn=480)
    source = save(file_of(*notices, adm="F"))
    view = client.run("ask", source, make="migrate")
    assert view["questions"] == []
    assert [one["allocation"] for one in view["categories"]] == [
        "France: this service has a primary allocation on these frequencies.",
        "France: this service has no primary allocation on these frequencies.",
    ]
    assert "primary or secondary" in client.run("prepare", source, make="migrate")["error"]


def test_an_answer_reaches_only_its_own_group(ask):
    source = save(file_of(T14, T14.set(t_adm_ref_id="B", t_freq_assgn=200), adm="F"))
    answers = {"FB/470/t_system_type": "NB", "FB/174/t_system_type": ["NB", ""]}
    assert [one["isAnswered"] for one in ask(source, answers)["questions"]] == [False, True]
    [cause] = ask(source, answers, "prepare", pwr_dens="flat")["causes"]
    assert [finding["name"] for finding in cause["findings"]] == ["B"]


def test_a_remembered_answer_to_a_question_that_is_not_asked_does_nothing(ask, client):
    answers = {"FB/470/category": "secondary", "FB/470/t_system_type": "NB", "FB/470/t_polar": "V"}
    view = ask(save(file_of(T14, adm="F")), answers, "prepare", pwr_dens="flat")
    assert view["causes"] == []
    profile = tomllib.loads(client.fetch(client.save(view, "profile")).decode())
    assert [rule["set"] for rule in profile["rule"]] == [{"category": "secondary"}]


def test_an_answer_does_not_read_the_file_again(client, monkeypatch):
    files = {"source": client.upload(T_FILE)}
    client.finish(client.start("ask", files, make="migrate"))
    monkeypatch.setattr("converter.app.jobs.questions.survey_gaps", None)
    view = client.finish(client.start("ask", files, make="migrate", filling={"answers": PRIMARY}))
    assert (len(view["questions"]), view["terrain"]["missing"]) == (8, ["N43E007"])


def test_what_is_each_stations_own_is_not_asked(ask):
    view = ask(save(BASE.drop("t_site_name", "t_lat", "t_addr_code")), make="complete")
    assert (view["categories"], ids(view)) == ([], ["FB/174/t_addr_code"])
    assert {gap["key"] for gap in view["unasked"]} == {"t_site_name", "t_lat"}


def test_a_notice_with_no_class_is_not_asked_about(ask):
    view = ask(save(BASE.drop("t_stn_cls", "t_addr_code")), make="complete")
    assert (view["questions"], len(view["unasked"])) == ([], 2)


def test_answers_come_after_the_rules_of_an_opened_profile(ask, client):
    files = {"source": save(file_of(T12.drop("t_addr_code"), adm="F")), "profile": PROFILE}
    view = ask(files, {"FB/174/t_addr_code": "A"}, "prepare")
    *theirs, added = tomllib.loads(client.fetch(client.save(view, "profile")).decode())["rule"]
    assert theirs == tomllib.loads(PROFILE.read_text("utf-8"))["rule"]
    assert added["set"] == {"t_addr_code": "A"}


def test_other_terrain_is_named_by_its_whole_path_and_never_written(ask, home, mirror):
    assert "whole path" in ask(T_FILE, terrain="srtm")["terrain"]["fault"]
    Path("srtm").mkdir()
    quoted = f' "{Path("srtm").absolute()}"'
    assert ask(T_FILE, terrain=quoted)["terrain"]["missing"] == ["N43E007"]
    mirror.add(7, 43, 1101, rows=120)
    assert ask(T_FILE, job="download", terrain=quoted) == {"failures": []}
    assert list(Path("srtm").iterdir()) == []
    assert ask(T_FILE)["terrain"]["missing"] == []


def test_a_short_list_of_tiles_is_a_failure_only_while_a_tile_is_lacking(ask, mirror):
    mirror.answers[LIST] = b""
    assert LIST in " ".join(ask(T_FILE, job="download")["failures"])
    mirror.add(7, 43, 1101, rows=120)
    assert ask(T_FILE, job="download") == {"failures": []}


def test_an_unfinished_migration_is_saved_as_the_command_would(ask, client):
    view = ask(here(T_FILE), job="prepare", round=True)
    save(client.fetch(client.save(view, "profile")), "t-notices-answers.toml")
    repeat("\n".join(view["commands"]))
    for what in ("workbook", "ledger"):
        saved = client.save(view, what)
        assert client.fetch(saved) == Path(saved["download"]["name"]).read_bytes()


def test_the_sample_table_imports_with_its_map(ask):
    files = {"source": SAMPLES / "stations.csv", "map": SAMPLES / "stations.toml"}
    view = ask(files, job="prepare", make="table", pwr_dens="flat")
    assert (view["causes"], view["categories"]) == ([], {"primary": 5})


def test_rounding_and_fitting_names_are_offered_where_they_would_help(ask):
    views = [
        ask(save(file_of(notice, adm="F")))
        for notice in (T13, T13.set(t_long="+00725"), T13.set(t_site_name="ŁÓDŹ"))
    ]
    offers = [(view["mayRound"], view["mayFitNames"]) for view in views]
    assert offers == [(False, False), (True, False), (False, True)]


def test_an_optional_density_is_filled_on_request(ask, client):
    source = save(
        FIXED.set(t_fragment="GE06L", t_prov="GE06-4.2").drop(
            *["t_pwr_dens"] * len(FIXED.values("t_pwr_dens"))
        )
    )
    densities = []
    for wanted in (False, True):
        view = ask(source, job="prepare", make="complete", pwr_dens="flat", fill_optional=wanted)
        densities.append(client.fetch(client.save(view)).count(b"t_pwr_dens"))
    assert densities == [0, len(FIXED.values("t_pwr_dbw"))]


def test_a_table_is_asked_its_category_and_not_what_its_profile_answers(ask, client):
    table_map = (SAMPLES / "stations.toml").read_text("utf-8").replace('t_system_type = "NB"', "")
    for key in ("t_ant_dir", "t_polar", "t_hgt_agl"):
        table_map = table_map.replace(key, f"# {key}")
    files = {"source": SAMPLES / "stations.csv", "map": save(table_map, "map.toml")}
    assert not client.run("ask", files, make="table")["isCategorised"]
    assert len(ask(files, make="table")["questions"]) == 4
    assert ask(files | {"profile": PROFILE}, make="table")["questions"] == []
