"""What `ge06 map` finds in a table."""

import io
import tomllib
from pathlib import Path

import pytest

from converter import write_map
from converter.importing.maps.key_paths import notice_paths
from converter.specification.files import read_toml
from tests.importing.registers import REGISTER
from tests.support.notices import save
from tests.support.tables import describe_table


def described(text):
    return describe_table(io.BytesIO(text.encode()), header_row=1)


def entries(text):
    return {key["path"]: key["entry"] for key in described(text)["keys"] if key["entry"]}


def started(text):
    write_map(save(text.encode(), "in.csv"), "map.toml")
    return tomllib.loads(Path("map.toml").read_text("utf-8"))


@pytest.mark.parametrize(
    ("headings", "guessed"),
    [
        ("Freq. (MHz);Rx frequency;AntennaHeight", ["t_freq_assgn", None, "t_hgt_agl"]),
        ("Fréquence;P.A.R. (W);Altitude antenne", ["t_freq_assgn", "t_pwr_dbw", "t_hgt_agl"]),
        ("LATITUD;Clase de emisión;Altitud", ["t_lat", "t_emi_cls", "t_site_alt"]),
        ("Częstotliwość;Dł.geogr.;H ant.", ["t_freq_assgn", "t_long", "t_hgt_agl"]),
        ("Frequência;ganho_antena;Emissão", ["t_freq_assgn", "t_gain_max", "t_emi_cls"]),
        ("Sendefrequenz;Breite;Antennenhöhe", ["t_freq_assgn", "t_lat", "t_hgt_agl"]),
        ("Частота, МГц;Долгота;Высота антенны", ["t_freq_assgn", "t_long", "t_hgt_agl"]),
        ("Lat deg;Lat min;t_stn_cls", [None, None, "t_stn_cls"]),
        ("In-Use ERP;Site no;In use", ["t_pwr_dbw", None, None]),
    ],
)
def test_headings(headings, guessed):
    keys = {
        key["guess"]: key["path"].rpartition("/")[2]
        for key in described(f"{headings}\n2;3;4\n")["keys"]
    }
    assert [keys.get(heading) for heading in headings.split(";")] == guessed


def test_every_guess_is_of_a_key():
    assert set(read_toml("headings")["keys"]) <= set(notice_paths())


@pytest.mark.parametrize(
    ("table", "entry"),
    [
        ("X;Y\n471,2125;500\n482,55;600\n", {"from": "{X}", "unit": "MHz"}),
        ("X;Y\n471212.5;745392\n482550;745393\n", {"from": "{X}", "unit": "kHz"}),
        ("F [MHz];B [MHz]\n99.5;0.3\n", {"from": "{F [MHz]}", "unit": "MHz"}),
        (
            "Freq low;Freq high\n470;478\n",
            {"from": "{Freq low}/{Freq high}", "split": "/", "pick": "mean"},
        ),
        (
            "Frequenz unten;Frequenz oben\n470;478\n",
            {"from": "{Frequenz unten}/{Frequenz oben}", "split": "/", "pick": "mean"},
        ),
        ("X;Y\n471.25;481.25\n", None),
        ("Altitude;Y\n471.5;a\n", None),
    ],
)
def test_the_frequency(table, entry):
    assert entries(table).get("t_freq_assgn") == entry


def test_a_unit_and_the_order_of_dates_are_offered_as_guesses():
    table_map = started("ERP [dBm];Height;In service\n44;10;03/04/2019\n40;10;10/15/2021\n")
    assert table_map["source"] == {"dates": "month-first"}
    assert [
        table_map["notice"][f"ANTENNA/{key}"]["unit"] for key in ("t_pwr_dbw", "t_hgt_agl")
    ] == [
        "dBm",
        "?",
    ]
    lines = Path("map.toml").read_text("utf-8").splitlines()
    assert all("GUESS" in line for line in lines if line.startswith(("dates", '"ANTENNA')))


@pytest.mark.parametrize(
    ("table", "identifier", "group_by"),
    [
        ("Licence;Ref no x\nL1;a\nL1;b\n", "{Ref no x}", None),
        ("Licence;Site\nL1;A\nL1;B\n", None, None),
        ("Licence;Site\nL1;A\n;B\n", None, None),
        ("Id;Site\n1;A\n2;B\n3;C\n", None, None),
        ("Licence;Freq\nL1;470\nL1;471\n", "{Licence}/{Freq}", None),
        ("Licence;Freq;Azimuth\nL1;470;0\nL1;470;90\n", "{Licence}", ["Licence"]),
        (
            "Licence;Freq;Azimuth\nL1;470;0\nL1;470;90\nL1;471;0\n",
            "{Licence}/{Freq}",
            ["Licence", "Freq"],
        ),
    ],
)
def test_a_guessed_identifier_is_unique(table, identifier, group_by):
    table_map = started(table)
    assert (table_map["notice"].get("t_adm_ref_id"), table_map["source"].get("group_by")) == (
        identifier,
        group_by,
    )


@pytest.mark.parametrize(
    ("heading", "polarisation", "key"),
    [
        ("{}", "H", "ANT_DIAGR_H/t_attn"),
        ("{}°", "V", "ANT_DIAGR_V/t_attn"),
        ("Heff {:03}", "V", "ANT_HGT/t_eff_hgt"),
    ],
)
def test_36_columns_of_azimuths(heading, polarisation, key):
    headings = [heading.format(azimuth) for azimuth in range(0, 360, 10)]
    table_map = started(f"Site;Pol;{';'.join(headings)}\nA;{polarisation}{';1.5' * 36}\n")
    found = [value for path, value in table_map["notice"].items() if key in path]
    sources = [value if isinstance(value, str) else value["from"] for value in found]
    assert (sources, table_map["source"]) == ([f"{{{name}}}" for name in headings], {})


@pytest.mark.parametrize(("heading", "count"), [("{}", 72), ("Gain {}", 0)])
def test_both_diagrams_for_mixed_polarisations_and_none_of_gains(heading, count):
    headings = ";".join(heading.format(azimuth) for azimuth in range(0, 360, 10))
    found = entries(f"Pol;{headings}\nH{';1.5' * 36}\nV{';1.5' * 36}\n")
    assert len(found.keys() - {"ANTENNA/t_polar"}) == count


@pytest.mark.parametrize(("codec", "given"), [("cp1251", None), ("koi8-r", "koi8-r")])
def test_a_table_in_another_code_page(codec, given):
    table = save("Частота;Широта\n471.25;55.5\n".encode(codec), "in.csv")
    write_map(table, "map.toml", encoding=given)
    table_map = tomllib.loads(Path("map.toml").read_text("utf-8"))
    assert (table_map["source"]["encoding"], table_map["notice"]["t_lat"]["from"]) == (
        codec,
        "{Широта}",
    )


def test_the_columns_are_described_as_data():
    table = describe_table(REGISTER)
    columns = {column["heading"]: column for column in table["columns"]}
    assert columns["Polarisation"]["values"] == {"vertical": 4, "horizontal": 1}
    assert (columns["In service"]["dates"], columns["Longitude"]["decimal"]) == ("day-first", ",")
    assert (table["group_by"], table["needs_grouping"]) == (["Licence"], True)
