import json
from datetime import date
from decimal import Decimal

import converter
from tests.support.jobs import ge06
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    RECEIVER,
    T11,
    TYPICAL,
    file_of,
    save,
)
from tests.support.registers import OFFICE, start


def test_the_rows_have_typed_values():
    columns = "no,t_freq_assgn,t_op_agcy,t_d_inuse,t_polar,t_lat,t_d_expiry"
    result = converter.select(G_FILE, where="no=2", columns=columns)
    values = [2, Decimal("202.928"), ["002", "014"], date(2006, 9, 20), ["M", "V"], "+462531", None]
    assert result.rows == (dict(zip(columns.split(","), values, strict=True)),)
    assert (result.notices, result.total) == (1, 9)


def test_a_register_shows_its_status():
    start(BASE)
    assert ge06("list", "office.ge06").stdout.decode().splitlines() == [
        "t_adm_ref_id  t_notice_type  t_site_name  t_freq_assgn  t_pwr_dbw  status",
        "SUI/FB/0003   G12            GRUYERES     184.0125      13.0       recorded",
    ]


def test_a_register_lists_the_same_values_as_its_file():
    """Of a register, only the keys that are asked for are read."""
    notices = FIXED, FIXED_IN_PLAN, BASE, RECEIVER, TYPICAL, T11
    start(*notices)
    source = save(file_of(*notices))
    for column in [
        "t_long",
        "RX_STATION/t_long",
        "RX_STATION[2]/POINT[3]/t_lat",
        "ANTENNA[2]/t_gain_max",
        "t_polar",
        "ANT_DIAGR_V/t_attn@azm010",
        "t_adm",
        "t_geo_type",
        "category",
        "latitude",
        "t_op_agcy",
    ]:
        expected = converter.select(source, columns=column).rows
        assert any(row[column] for row in expected)
        assert converter.select(OFFICE, columns=column).rows == expected


def test_the_fragment_tells_a_list_entry_from_its_notification():
    source = save(file_of(FIXED, FIXED.set(t_fragment="NTFD_RR")))
    assert [row["t_fragment"] for row in converter.select(source).rows] == ["GE06L", "NTFD_RR"]
    assert "t_fragment" not in converter.select(G_FILE).columns


def test_a_notice_counts_once_for_each_of_its_values():
    done = ge06("list", G_FILE, "--count-by", "t_op_agcy", "--format", "json")
    counts = [(row["t_op_agcy"], row["count"]) for row in json.loads(done.stdout)]
    assert counts == [(None, 7), ("002", 2), ("014", 1)]


def test_the_source_only_has_to_be_readable():
    faulty = file_of(FIXED.drop("t_polar").set(t_freq_assgn="81x2"))
    done = ge06("list", save(faulty), "--format", "json")
    assert (done.returncode, json.loads(done.stdout)[0]["t_freq_assgn"]) == (0, "81x2")
    assert ge06("list", save(faulty.drop("TAIL"))).returncode == 1


def test_an_empty_list_is_no_error():
    done = ge06("list", G_FILE, "--where", "no=99", "--format", "json")
    assert (done.returncode, json.loads(done.stdout)) == (0, [])


def test_csv_keeps_text_as_text():
    source = save(FIXED.set(t_site_name="=1+1"))
    done = ge06("list", source, "--columns", "t_site_name,t_op_agcy,t_pwr_ant", "--format", "csv")
    assert done.stdout.decode("utf-8-sig").splitlines()[1] == '"\'=1+1","\'002","10.0"'


def test_geojson_has_longitude_first_and_no_geometry_for_a_zone():
    done = ge06("list", G_FILE, "--where", "no=2,6", "--columns", "t_polar", "--format", "geojson")
    point = {"type": "Point", "coordinates": [6.099444, 46.425278]}
    assert json.loads(done.stdout) == {
        "type": "FeatureCollection",
        "features": [
            {"type": "Feature", "geometry": point, "properties": {"t_polar": "M, V"}},
            {"type": "Feature", "geometry": None, "properties": {"t_polar": None}},
        ],
    }


def test_a_column_of_geojson_has_one_type():
    done = ge06(
        "list", G_FILE, "--columns", "t_hgt_agl,ANTENNA[1]/t_hgt_agl", "--format", "geojson"
    )
    rows = [list(feature["properties"].values()) for feature in json.loads(done.stdout)["features"]]
    assert rows[:2] == [["20", 20], ["35, 30", 35]]


def test_wrong_usage():
    for options in (
        "--columns t_polr",
        "--count-by no --columns no",
        "--count-by no --format geojson",
    ):
        assert ge06("list", G_FILE, *options.split()).returncode == 2
