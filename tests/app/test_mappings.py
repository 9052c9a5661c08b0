"""What the app says of a mapping that is being made."""

import pytest

from converter.importing.maps.map_file import read_map
from converter.importing.table import opening
from tests.app.client import SAMPLES
from tests.support.notices import save


@pytest.fixture
def draft():
    return read_map(SAMPLES / "stations.toml").as_data()


@pytest.fixture
def trial(client, draft):
    files = {"source": client.upload(SAMPLES / "stations.csv")}
    return lambda job="table", **order: client.finish(client.start(job, files, map=draft, **order))


def test_neither_a_preview_nor_the_import_reads_the_table_again(trial, draft, monkeypatch):
    trial()
    monkeypatch.setattr(opening, "read_delimited", None)
    draft["notice"]["ANTENNA/t_pwr_dbw"]["unit"] = "kW"
    draft["source"]["only"] = {"Site": ["BERN"]}
    assert trial()["keys"]["notice/ANTENNA/t_pwr_dbw"]["examples"] == ["+37.0"]
    assert trial("ask", make="table")["density"] == 1


def test_each_faulty_key_has_its_fault_and_the_others_still_show(trial, draft):
    draft["notice"] |= {"t_ctry": {"from": "XYZ"}, "t_site_name": {"from": "{Town}"}}
    draft["notice"]["t_hgt_agl"]["unit"] = "?"
    view = trial()
    faulty = {name for name, key in view["keys"].items() if key["fault"]}
    assert (faulty, view["faults"]) == ({"notice/t_ctry", "notice/t_site_name"}, [])
    assert view["keys"]["notice/t_freq_assgn"]["examples"] == ["834.2", "836.6", "839"]


def test_a_look_up_has_the_values_of_the_kept_rows_alone(trial, draft):
    draft["source"]["only"] = {"Mast": [{"max": "30"}]}
    draft["notice"]["t_polar"] = {"from": "{Site}", "table": {"sion": "V", "CHUR": "upright"}}
    look_up = trial()["keys"]["notice/t_polar"]["lookUp"]
    assert look_up["cells"] == [["LAUSANNE", None], ["LUZERN", None], ["SION", "sion"]]
    assert (look_up["unlisted"], list(look_up["faults"])) == (2, ["upright"])


@pytest.mark.parametrize(
    ("setting", "part"),
    [
        ({"header_row": "one"}, "source"),
        ({"header_row": 99}, "source"),
        ({"encoding": "klingon"}, "source"),
        ({"group_by": ["Town"]}, "source.rows"),
        ({"only": {"Mast": [{"min": "9", "max": "1"}]}}, "source.rows"),
        ({"join": {"far": {"on": {}}}}, "source.join.far"),
        ({"join": {"far": {"file": "gone.csv", "on": {"Site": "id"}}}}, "source.join.far"),
    ],
)
def test_a_faulty_setting_is_placed_and_the_table_is_still_described(trial, draft, setting, part):
    draft["source"] |= setting
    view = trial()
    assert [fault["part"] for fault in view["faults"]] == [part]
    assert (view["table"]["headings"][0], view["rows"]) == ("Licence", None)


def test_an_opened_map_comes_before_the_remembered_one(client, draft):
    table_map = save('[notice]\nt_notice_type = "G11"\nt_site_name = "{Site}"\n', "other.toml")
    view = client.run("mapping", {"source": SAMPLES / "stations.csv", "map": table_map}, map=draft)
    assert list(view["map"]["notice"]) == ["t_notice_type", "t_site_name"]


def test_a_fault_of_a_whole_diagram_shows_at_its_keys(trial, draft):
    table_map = {
        "t_notice_type": "G12",
        "t_stn_cls": "FB",
        "t_prov": "RR11.2",
        "category": "secondary",
    }
    table_map |= {"t_fragment": "NTFD_RR", "t_action": "ADD", "t_adm_ref_id": "{Licence}"}
    table_map |= {
        f"ANTENNA/ANT_DIAGR_H/t_attn@azm{azimuth:03}": "0" for azimuth in range(0, 360, 10)
    }
    draft["notice"] = {path: {"from": text} for path, text in table_map.items()}
    finding = trial()["keys"]["notice/ANTENNA/ANT_DIAGR_H/t_attn@azm000"]["finding"]
    assert finding["code"] == "forbidden"


def test_a_new_value_that_leaves_rows_out_is_unmet(trial, draft):
    draft["source"]["only"] = {"Site": ["BERN"], "Mast": [{"max": "36"}]}
    first = trial()["filters"]
    assert first["Site"] == {"values": ["BERN", "CHUR", "LAUSANNE", "LUZERN", "SION"], "unmet": []}
    # CHUR is too high in any case, and a range needs no word about a new number.
    filters = trial(met={"Site": ["lausanne", "LUZERN"], "Mast": []})["filters"]
    assert (filters["Site"]["unmet"], filters["Mast"]["unmet"]) == ([["SION", 1]], [])


@pytest.mark.parametrize(
    ("headings", "lacking"),
    [
        (("In service", "In service;Note"), []),
        (("ERP", "ERP dBW"), ["ERP"]),
        (("Licence;Site;Longitude;Latitude", "A;B;C;D"), None),
    ],
)
def test_a_table_with_nearly_the_headings_is_offered_the_mapping(
    client, home, draft, headings, lacking
):
    whole = {"choices": {"mapping": {"isWhole": True}}}
    home.remember("table-whole", whole | {"map": draft})
    home.remember("table-begun", {"choices": {"mapping": {"isWhole": False}}, "map": draft})
    home.remember("table-damaged", whole | {"map": draft | {"notice": {"t_lat": 7}}})
    table = save((SAMPLES / "stations.csv").read_text().replace(*headings), "later.csv")
    wanted = None if lacking is None else {"subject": "table-whole", "missing": lacking}
    assert client.run("open", table)["nearest"] == wanted
    sample = client.ask("POST", "samples/stations.csv")["id"]
    assert client.finish(client.start("open", {"source": sample}))["nearest"] is None


LINKS = "ID,Site ID,Far site,Frequency (MHz)\n1,3,1,471.1\n2,1,2,471.2\n3,1,3,471.3\n"
SITES = (
    "ID,Site name,Longitude,Latitude\n1,BERN,7.44,46.95\n2,THUN,7.62,46.75\n3,LUZERN,8.3,47.05\n"
)


def test_a_join_is_guessed_by_headings_and_values_and_a_second_one_takes_the_far_end(client):
    files = {
        "source": client.upload(save(LINKS, "links.csv")),
        "others": [client.upload(save(SITES, "sites.csv"))],
    }
    joins = {}

    def joined(name):
        joins[name] = {"file": "sites.csv", "on": {}}
        view = client.finish(client.start("table", files, map={"source": {"join": joins}}))
        joins[name]["on"] = view["joins"][name]["on"]
        return joins[name]["on"]

    assert (joined("a"), joined("b")) == ({"Site ID": "ID"}, {"Far site": "ID"})
    view = client.finish(client.start("table", files, map={"source": {"join": joins}}))
    guesses = view["table"]["guesses"]
    assert [guesses[key]["from"] for key in ("t_site_name", "t_long")] == [
        "{a:Site name}",
        "{a:Longitude}",
    ]


def test_a_warning_about_a_position_shows_at_its_own_key(trial, draft):
    area = "ANTENNA/TX_STATION/"
    draft["notice"][f"{area}t_lat"] = {"from": "{Frequency}"}
    keys = trial()["keys"]
    assert keys[f"notice/{area}t_lat"]["finding"]["severity"] == "error"
    assert (keys["notice/t_lat"]["finding"], len(keys["notice/t_lat"]["examples"])) == (None, 3)


def test_the_library_says_which_keys_are_needed_and_where_an_entry_moves(trial, draft):
    del draft["notice"]["t_op_hh_fr"], draft["notice"]["t_op_hh_to"]
    draft["notice"]["t_notice_type"]["from"] = "G12"
    advice = trial()["advice"]
    assert {"head/t_adm", "notice/t_op_hh_fr"} <= set(advice["needed"])
    assert {"notice/t_site_alt", "notice/t_remarks"}.isdisjoint(advice["needed"])
    assert advice["shortcuts"]["notice/t_op_hh_fr"]["entries"]["notice/t_op_hh_to"] == {
        "from": "2400"
    }
    assert advice["moves"]["notice/t_hgt_agl"] == "notice/ANTENNA/t_hgt_agl"


def test_a_designator_gives_its_unit_whatever_key_takes_it(trial):
    [column] = (one for one in trial()["table"]["columns"] if one["heading"] == "Emission")
    assert column["firstUnits"]["bandwidth Hz kHz MHz GHz designator"] == "designator"


def test_an_answer_that_belongs_to_one_station_is_not_given_to_another(client, home):
    answers = {"FB/470/t_d_inuse": "2020-01-02", "FB/470/t_hgt_agl": "30"}
    shared = {"FB/470/t_system_type": "NB", "FB/470/category": "primary"}
    memory = {"filling": {"answers": answers | shared}}
    for subject in ("table-a", "notices-a"):
        home.remember(subject, memory)
    home.remember("latest-answers", answers | shared)
    assert client.ask("GET", "memory/table-a") == {"filling": {"answers": shared}}
    assert client.ask("GET", "memory/latest-answers") == shared
    assert client.ask("GET", "memory/notices-a") == memory
