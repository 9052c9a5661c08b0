"""Coordinates in a national grid or datum."""

import re
import sys

import pytest
from pyproj import network

from converter import Ge06Error
from converter.importing.maps.reference_systems import reference_system
from tests.importing.registers import imported, run
from tests.support.notices import read

BY_ROW = '{ from = "{S}", table = { WGS84 = "EPSG:4326", 1942 = "EPSG:4179", CH = 2056 } }'


def both(crs, rest=""):
    axes = (("t_long", "E"), ("t_lat", "N"))
    return [f'{key} = {{ from = "{{{name}}}", crs = {crs}{rest} }}' for key, name in axes]


def place(written):
    return written.values("t_(?:long|lat)")


@pytest.mark.parametrize(
    ("crs", "rest", "row", "expected"),
    [
        # Ofcom gives this grid reference as -2.389944, 56.999987.
        ('"EPSG:27700"', "", "376410|789940", ["-0022324", "+570000"]),
        # UKE gives this mast in both datums.
        ('"epsg:4179"', "", "18E15'40\"|53N01'22\"", ["+0181533", "+530121"]),
        ("4179", ', unit = "dd.mmss"', "18.1540|53.0122", ["+0181533", "+530121"]),
        # The origin of the Swiss grid is 7°26'19.1", 46°57'03.9" in WGS84.
        ('"EPSG:2056"', "", "2'600'000|1'200'000,0", ["+0072619", "+465704"]),
    ],
)
def test_known_places(crs, rest, row, expected):
    assert place(imported(f"E|N\n{row}\n", *both(crs, rest))) == expected


def test_each_row_may_have_its_own_system_and_the_ledger_names_the_transformation():
    table = "E|N|S\n18E15'40\"|53N01'22\"|1942\n18.5|53.5|WGS84\n2600000|1200000|CH\n"
    result = run(table, *both(BY_ROW))
    assert read("out.txt").values("t_long") == ["+0181533", "+0183000", "+0072619"]
    assert sum("EPSG" in row.reason for row in result.ledger) == 4
    assert re.fullmatch(
        r"from EPSG:4179 .* by Pulkovo .*, accurate to 1 m", result.ledger[0].reason
    )


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("1200000|2600000|CH", "not swapped"),
        ("600000|200000|CH", "outside the area of EPSG:2056"),
        ("53N01'22\"|18E15'40\"|1942", "must be"),
        ("2600000||CH", "fill in the empty cell"),
        ("2600000|1200000|", "fill in the empty cell"),
        ("2600000|#REF!|CH", "north holds the error"),
        ("2600000|1200000|LV03", "not in the map's table"),
    ],
)
def test_a_place_that_cannot_be_moved_is_an_error_at_both_keys(row, words):
    result = run(f"E|N|S\n{row}\n", *both(BY_ROW))
    assert [error.key for error in result.errors] == ["t_long", "t_lat"]
    assert all(words in error.message for error in result.errors)


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (both("2056")[:1], "the same crs"),
        ([both("2056")[0], both("21781")[1]], "the same crs"),
        (both('"EPSG:99999"'), "not a known coordinate system"),
        (both('"+proj=longlat +nadgrids=a.tif"'), "not a known coordinate system"),
        (both('"EPSG:4807"'), "neither degrees nor east and north"),
        (['t_site_alt = { from = "{E}", crs = 2056 }'], "not a coordinate"),
    ],
)
def test_a_faulty_crs_stops_the_job(entries, words):
    with pytest.raises(Ge06Error, match=words):
        run("E|N\n1|2\n", *entries)


def test_proj_is_off_the_network_while_it_chooses_and_is_then_left_as_it_was(monkeypatch):
    settings = []
    monkeypatch.setattr(network, "is_network_enabled", lambda: True)
    monkeypatch.setattr(network, "set_network_enabled", settings.append)
    moved = reference_system("EPSG:27700").to_wgs84(376410, 789940)
    assert (settings, "accurate to 2 m" in str(moved.how)) == ([False, True], True)


def test_without_pyproj_the_remedy_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyproj", None)
    with pytest.raises(Ge06Error, match="extra terrain: run pip install pyproj"):
        run("E|N\n1|2\n", *both("2056"))
