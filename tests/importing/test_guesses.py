"""What `ge06 map` finds in a table."""

import io
import tomllib
from pathlib import Path

import pytest

from converter import write_map
from converter.importing.drafting.columns import SeenColumn
from converter.importing.drafting.guessing import guess_columns
from converter.importing.maps.key_paths import notice_paths
from converter.importing.maps.source_options import SourceOptions
from converter.importing.maps.vocabulary import reference_in
from converter.importing.table.folder import open_tables
from converter.importing.table.wide import Request, WideTable
from converter.specification.files import read_toml
from tests.importing.registers import REGISTER
from tests.support.notices import save
from tests.support.outside import outside_data
from tests.support.tables import describe_table


def described(text):
    return describe_table(io.BytesIO(text.encode()), header_row=1)


def entries(text):
    return {key["path"]: key["entry"] for key in described(text)["keys"] if key["entry"]}


def started(text):
    write_map(save(text.encode(), "in.csv"), "map.toml")
    return tomllib.loads(Path("map.toml").read_text("utf-8"))


VALUES = {
    "t_freq_assgn": ("471.2125", "482.55"),
    "t_long": ("7.3142", "8.9008"),
    "t_lat": ("43.8119", "44.7456"),
    "t_pwr_dbw": ("25", "40"),
    "t_pwr_ant": ("10", "20"),
    "t_gain_max": ("2.5", "11"),
    "t_hgt_agl": ("18", "32"),
    "t_site_alt": ("540", "95"),
    "t_azm_max_e": ("90", "275"),
    "t_site_name": ("Contes", "Peille"),
    "t_emi_cls": ("F3E", "G7W"),
    "t_d_inuse": ("2019-04-03", "15 Oct 2021"),
}
HEADINGS = {
    "t_freq_assgn": """freq_centre; Assigned_Freq; Tx:; TXFREQ; Fréquence d'émission; Frecuencia Tx;
        Frequência; Sendefrequenz; Mittenfrequenz; Częstotliwość; Частота, МГц; Frequenza centrale;
        Zendfrequentie; Sändarfrekvens; Lähetystaajuus; Kmitočet [MHz]; Frekvencia; Frecvența;
        Frekans; Συχνότητα; التردد; FreqTxMHz; TRANSMIT_FREQ; Downlink (MHz); Frekuensi""",
    "t_long": """LONGITUD; Dł.geogr.; Долгота; tx_lon; LONGITUDE_WGS84; Längengrad; Longitudine;
        Zeměpisná délka; Lengtegraad; SiteLong; Geogr. Länge; Pituusaste; Boylam;
        longitud_decimal""",
    "t_lat": "LATITUD; Breite; Szerokość geograficzna; TXLAT; Breedtegraad; Широта; Lat (deg)",
    "t_pwr_dbw": """P.A.R. (W); In-Use ERP; eirp_watts; MaxERP; eirpdbw; PIRE (dBW); p.r.a.;
        Strahlungsleistung; Puissance apparente rayonnée; Potencia radiada aparente; ЭИМ, Вт;
        Effective radiated power; Moc promieniowana; Antenna ERP; Säteilyteho; Vyzářený výkon""",
    "t_pwr_ant": """power_watts; Potencia; Maximum power; Tx_Power; TRANSMITTER_POWER;
        Senderausgangsleistung; Puissance émetteur;
        Moc nadajnika; Мощность передатчика; Potenza; Zendvermogen; TxPwr; P (W); Uteffekt W""",
    "t_gain_max": "ganho_antena; Antennengewinn; Gain (dBi); AntGain; Zysk anteny; Guadagno",
    "t_hgt_agl": """AntennaHeight; Antenna_Ht; Altitude antenne; H ant.; Antennenhöhe;
        Высота антенны;
        Höhe über Grund; Height above ground level (m); Altura sobre el suelo; ANTHGT;
        Antennehoogte;
        Výška antény; Antennhöjd; Altezza antenna; Antennin korkeus; Hauteur; Anten yüksekliği""",
    "t_site_alt": """Altitud; Site Height; Geländehöhe; Height above sea level; Ground elevation;
        Höhe ü. NN; Cota (m); Nadmořská výška; Wysokość terenu; Quota s.l.m.; Site elevation""",
    "t_azm_max_e": "Antenna_Az; Dir Max ERP; Hauptstrahlrichtung; Azymut; Bearing; Acimut",
    "t_site_name": "Site; Nazwa stacji; Standortname; NOMBRE_ESTACION; Nom du site; Location",
    "t_emi_cls": "Clase de emisión; Emissão; Sendeart; Класс излучения",
    "t_d_inuse": "In service; Inbetriebnahme; Ważny od; Date de mise en service; Valid from",
}
OTHER_HEADINGS = {
    "t_freq_assgn": "Rx frequency; Empfangsfrequenz; Freq offset; FREQRX; Frequency step; Uplink",
    "t_lat": "Rx Lat; Latency; Far latitude; Longitude/Latitude; Platform; Breite (m)",
    "t_pwr_dbw": """Power supply; Rx power; Power density; Puissance par canal; ERP/EIRP ratio;
        Battery power; Solar power; Feeder loss; Leistungsaufnahme; Powerline""",
    "t_gain_max": "Rx gain; Amplifier gain; Bargain; Gain tolerance",
    "t_hgt_agl": """Building height; Effective antenna height; Rx antenna height; Fence height;
        Antenna height ASL; Ground height; Elevation; Antenna tilt; Antenna diameter; Weight""",
    "t_site_name": "Far site; Site owner; Licensee name; Site ID code x; Site type",
}


def guess_of(*cells):
    tables = open_tables(io.BytesIO("".join(f"{cell};x\n" for cell in cells).encode()))
    table = WideTable(tables, Request("", SourceOptions(header_row=1, separator=";")))
    return guess_columns([SeenColumn(table, 0)])


def guessed_for(heading, key):
    return [path.rpartition("/")[2] for path in guess_of(heading, *VALUES[key])]


def each(headings):
    return [" ".join(heading.split()) for heading in headings.split(";")]


@pytest.mark.parametrize("key", HEADINGS)
def test_headings_in_many_languages(key):
    guessed = {heading: guessed_for(heading, key) for heading in each(HEADINGS[key])}
    assert {heading: keys for heading, keys in guessed.items() if keys != [key]} == {}


@pytest.mark.parametrize(
    ("key", "value", "units"),
    [
        ("t_freq_assgn", "474025", {"SendefrequenzkHz": "kHz", "FrequenzkHz": "kHz"}),
        ("t_freq_assgn", "474", {"FrequenzMHz": "MHz", "FrequenzGHz": "GHz", "FREQkHz": "kHz"}),
        ("t_freq_assgn", "474", {"FrequenzHz": "Hz", "FreqDownlinkHz": "Hz", "FreqKHz": "kHz"}),
        ("t_bdwdth_cde", "25", {"BandbreitekHz": "kHz", "BWkHz": "kHz", "AssignedBW": None}),
        (
            "ANTENNA/t_pwr_ant",
            "10",
            {"SenderleistungW": "W", "LeistungmW": "mW", "PowerdBW": "dBW"},
        ),
        ("ANTENNA/t_pwr_ant", "10", {"PuissancekW": "kW", "LeistungdBm": "dBm", "PwrPeakW": "W"}),
        ("ANTENNA/t_pwr_ant", "10", {"MocNadajnikW": None, "PotênciaEmissor(W)": "W"}),
        ("ANTENNA/t_pwr_dbw", "10", {"ERPkW": "kW", "ERPdBW": "dBW", "ErpmWMax": "mW"}),
        ("ANTENNA/RX_STATION/t_radius", "10", {"Radiuskm": "km", "RadiusKm": "km"}),
        ("t_d_expiry", "2030-03-01", {"GueltigBis": None}),
    ],
)
def test_a_unit_that_is_run_together_with_its_heading(key, value, units):
    found = {heading: guess_of(heading, value)[key].settings.get("unit") for heading in units}
    assert found == units


def test_a_reference_antenna_that_is_run_together_with_its_heading():
    headings = ("AntennengewinndBi", "GaindBi", "AntennengewinndBd", "GaindB")
    assert [reference_in(heading) for heading in headings] == ["I", "I", "D", None]


@pytest.mark.parametrize("key", OTHER_HEADINGS)
def test_headings_about_something_else(key):
    assert [heading for heading in each(OTHER_HEADINGS[key]) if guessed_for(heading, key)] == []


@pytest.mark.parametrize(
    "table",
    [
        "Tx_Power;x\n0;a\n0.0;b\n",
        "Antenna height;x\n1210;a\n860;b\n",
        "Azimuth;x\n900;a\n2750;b\n",
        "Lat deg;Lat min\n46;57\n47;3\n",
        "Site;Class;Country\n3;gold;north\n4;basic;south\n",
        "Frequency;x\nmonthly;a\nweekly;b\n",
        "ERP H;ERP V\n10;20\n11;21\n",
        "Power;Power type\n10;ERP\n11;EIRP\n",
        "X;Y\n2600000;1200000\n2683001;1247001\n",
        "Tx;x\n43.5;a\n40;b\n",
    ],
)
def test_no_guess_where_the_values_speak_against_it_or_two_columns_fit(table):
    assert entries(table) == {}


def test_a_table_in_hertz_with_a_unit_column_and_an_empty_power():
    table = """Licence;freq_centre;Tx_Power;EIRP;EIRP_Unit;Antenna_Ht;Antenna_Az;Gain (dBd)
L1;471212500;0;25;W;18;90;6
L1;162050000;0;44;dBm;20;180;3
"""
    assert entries(table) == {
        "t_adm_ref_id": {"from": "{Licence}/{freq_centre}"},
        "t_freq_assgn": {"from": "{freq_centre}", "unit": "Hz"},
        "ANTENNA/t_pwr_dbw": {"from": "{EIRP}", "unit": "{EIRP_Unit}"},
        "ANTENNA/t_pwr_eiv": {"from": "I"},
        "ANTENNA/t_gain_max": {"from": "{Gain (dBd)}"},
        "ANTENNA/t_gain_type": {"from": "D"},
        "ANTENNA/t_hgt_agl": {"from": "{Antenna_Ht}"},
        "ANTENNA/t_azm_max_e": {"from": "{Antenna_Az}"},
    }


@pytest.mark.parametrize(
    ("table", "wanted"),
    [
        ("ERP;Gain (dBi)\n25;6\n", {"t_pwr_dbw": "{ERP}", "t_pwr_eiv": "E", "t_gain_type": "I"}),
        ("Power;Power type\n25;EIRP\n", {"t_pwr_dbw": "{Power}", "t_pwr_eiv": "I"}),
        (
            "eirp_watts;power_watts\n25;6\n",
            {"t_pwr_dbw": "{eirp_watts}", "t_pwr_ant": "{power_watts}", "t_pwr_eiv": "I"},
        ),
        ("EIRP;Gain\n25;6\n", {"t_pwr_dbw": "{EIRP}", "t_pwr_eiv": "I"}),
        ("Gain;Gain unit\n6;dBi\n", {"t_gain_type": "I"}),
        ("EIRP;ERP\n41;25\n", {"t_pwr_dbw": "{ERP}"}),
        ("pwr_dbw;pwr_eiv\n25;I\n", {"t_pwr_dbw": "{pwr_dbw}", "t_pwr_eiv": "{pwr_eiv}"}),
    ],
)
def test_the_reference_antenna_is_part_of_the_guess(table, wanted):
    found = {path.removeprefix("ANTENNA/"): one for path, one in started(table)["notice"].items()}
    sources = {key: one if isinstance(one, str) else one["from"] for key, one in found.items()}
    assert {key: text for key, text in sources.items() if "pwr" in key or "type" in key} == {
        "t_notice_type": "?",
        **wanted,
    }


def test_a_coordinate_in_four_columns_and_a_datum_in_another():
    table = "Latitude(Deg);Latitude(Min);Latitude(Sec);Latitude(N/S);Datum\n51;30;26;N;WGS 84\n"
    assert started(table + "52;1;2;N;OSGB36\n")["notice"]["t_lat"] == {
        "from": "{Latitude(Deg)}°{Latitude(Min)}'{Latitude(Sec)}\"{Latitude(N/S)}",
        "crs": {"from": "{Datum}", "table": {"WGS 84": "EPSG:4326"}},
    }


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        (
            "anatel.csv",
            "frequencia_inicial}/{frequencia_final|longitude|latitude||potencia_transmissao|altura",
        ),
        ("anfr.csv", "|LONGITUDE DD|LATITUDE DD|||ALTITUDE ANTENNE"),
        ("g12_partial.csv", "freq_assgn|long_dec|lat_dec|pwr_dbw||hgt_agl"),
        ("uke.xlsx", "F [MHz]|Dł.geogr.|Sz.geogr.|ERP[dBW]||H ant."),
        ("ofcom/antennas.csv", "|Long|Lat|In-Use ERP Total||In-Use Ae Ht"),
        ("ofcom/transmitters.csv", "Freq.|||||"),
    ],
)
def test_real_tables(name, wanted):
    found = {
        key["path"]: key["entry"] for key in describe_table(outside_data(f"real/{name}"))["keys"]
    }
    antenna = [f"ANTENNA/{key}" for key in ("t_pwr_dbw", "t_pwr_ant", "t_hgt_agl")]
    paths = ["t_freq_assgn", "t_long", "t_lat", *antenna]
    assert "|".join(found[path]["from"][1:-1] if found[path] else "" for path in paths) == wanted


def test_every_meaning_of_a_rule_is_in_the_vocabulary():
    rules = read_toml("headings")["keys"].values()
    used = {word for rule in rules for word in " ".join([*rule["needs"], rule["allows"]]).split()}
    known = {*read_toml("vocabulary")["meanings"], "unit_frequency", "unit_length", "unit_power"}
    assert used - known == {"*"}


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
            {"from": "{Freq low}/{Freq high}", "split": "/", "pick": "mean", "unit": "MHz"},
        ),
        (
            "Frequenz unten;Frequenz oben\n470;478\n",
            {
                "from": "{Frequenz unten}/{Frequenz oben}",
                "split": "/",
                "pick": "mean",
                "unit": "MHz",
            },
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
        ("Licence;Ref no\nL1;a\nL1;b\n", "{Ref no}", None),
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
