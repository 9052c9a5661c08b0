"""The manual's recipes do what it says."""

import re
import tomllib

import tomli_w

from tests.support.notices import ROOT, save
from tests.support.tables import preview

RECIPES = (ROOT / "docs/reference/import.md").read_text("utf-8").partition("## Recipes")[2]
LINK, MOBILES, EDGES, POWERS, DIAGRAM, IDENTIFIER = re.findall(r"(?s)```toml\n(.*?)```", RECIPES)


def values(recipe, table, *keys):
    table_map = tomllib.loads(recipe)
    table_map["notice"] = {"t_notice_type": "G11"} | table_map["notice"]
    shown = preview(
        save(table.encode(), "in.csv"), save(tomli_w.dumps(table_map).encode(), "map.toml")
    )
    return [[notice["values"].get(key) for key in keys] for notice in shown["notices"]]


def test_a_link_whose_far_end_is_another_row():
    table = "Id;Site;Longitude;Latitude;Far end\nA;SION;7.5;46;B\nB;BRIG;8;46.5;A\n"
    keys = (f"ANTENNA/RX_STATION/{key}" for key in ("t_site_name", "t_long"))
    assert values(LINK, table, *keys) == [["BRIG", "+0080000"], ["SION", "+0073000"]]


def test_a_base_station_and_its_mobiles():
    table = "Id;Base MHz;Mobile MHz;Base W;Mobile W\nA;480.5;470.5;100;10\n"
    keys = "t_notice_type", "t_stn_cls", "t_adm_ref_id", "t_freq_assgn", "ANTENNA/t_pwr_dbw"
    assert values(MOBILES, table, *keys) == [
        ["G12", "FB", "A/1", "480.5", "+20.0"],
        ["G13", "ML", "A/2", "470.5", "+10.0"],
    ]


def test_band_edges_in_two_columns():
    assert values(EDGES, "Low;High\n471.2;471.225\n", "t_freq_assgn") == [["471.2125"]]


def test_eirp_and_feeder_loss():
    keys = "ANTENNA/t_pwr_dbw", "ANTENNA/t_pwr_ant"
    assert values(POWERS, "EIRP;Transmitter;Loss\n52.15;10;1.5\n", *keys) == [["+20.0", "+8.5"]]


def test_a_diagram_in_columns():
    key = "ANTENNA/ANT_DIAGR_V/t_attn@azm010"
    assert values(DIAGRAM, "0°;10°\n0;2,2\n", key) == [["2.2"]]


def test_an_identifier_that_is_too_long():
    table = "Permit;Site\nDC.WRT.5101.321.2019.2;A\n"
    assert values(IDENTIFIER, table, "t_adm_ref_id") == [["321.2019.2"]]
