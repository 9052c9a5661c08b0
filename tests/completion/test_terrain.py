import csv
import math
import sys
from zipfile import ZipFile

import numpy as np
import pytest
import rasterio
from pyproj import Transformer

import converter
from converter.completion.terrain.radials import mean_ground
from converter.completion.terrain.rasters import Rasters
from tests.support.jobs import brief, migrated
from tests.support.notices import PROFILE, T11, T12, file_of, save
from tests.support.outside import outside_data
from tests.support.terrain import VOID, write_tile

OPTIONS = {"settings": {"t_system_type": "FK"}, "pwr_dens": "flat"}
AZIMUTHS = range(0, 360, 10)
SITE = T11.set(t_long="+0073000", t_lat="+433000", t_site_alt="500")  # Its mast has 30 m.

# The length of a degree on WGS84 at 43.5° N.
KM_EAST, KM_NORTH = 80.876, 111.103


def heights(notice, terrain, **options):
    text = migrated(notice, terrain=terrain, **OPTIONS, **options)
    return [int(height) for height in text.values(r"t_eff_hgt@azm\d+")]


def outcome(notice, terrain):
    """The middle of the tile, where the site is, lies in the sea."""
    return converter.migrate(
        save(notice), "new.txt", terrain=terrain, ignore=["outside-area"], **OPTIONS
    )


def slope(longitude):
    """It rises 10 m each km to the east and 4 m to the north, from 500 m at the site."""
    return lambda x, y: 500 + 10 * (x - longitude) * KM_EAST + 4 * (y - 43.5) * KM_NORTH


# The mean of a slope from 3 to 15 km is its height at 9 km.
ON_SLOPE = [
    30 - 9 * (10 * math.sin(math.radians(a)) + 4 * math.cos(math.radians(a))) for a in AZIMUTHS
]


@pytest.mark.parametrize(
    ("name", "antenna", "published"),
    [("rburg", 395 + 12, 15.1708), ("b2iseac", 754.4 + 60, 539.433), ("misc", 1 + 60, 61)],
)
def test_the_published_heights_of_p1546(name, antenna, published):
    with (outside_data("terrain") / "p1546_profiles_0_15km.csv").open() as file:
        samples = [row[1:] for row in csv.reader(file) if row[0] == name]
    assert antenna - mean_ground(*np.array(samples, float).T) == pytest.approx(published, abs=1e-3)


def test_uneven_samples_are_weighted_by_the_trapezoid_rule():
    assert mean_ground(np.array([0, 3, 4, 15, 16.0]), np.array([999, 0, 24, 0, 999.0])) == 12


def test_the_real_tile_agrees_with_an_independent_calculation():
    computed = heights(T11, outside_data("terrain"))
    assert computed[::9] == pytest.approx([392, 1106, 1119, 721], abs=4)


def test_a_plane():
    assert heights(SITE, write_tile(lambda x, y: 450)) == [80] * 36


def test_a_slope_gives_its_heights_in_the_right_azimuths():
    assert heights(SITE, write_tile(slope(7.5))) == pytest.approx(ON_SLOPE, abs=1)


@pytest.mark.parametrize("edge", [8, 0])
def test_radials_cross_the_edge_of_a_tile(edge):
    write_tile(slope(edge), west=edge - 1)
    terrain = write_tile(slope(edge), west=edge)
    assert heights(SITE.set(t_long=f"+00{edge}0000"), terrain) == pytest.approx(ON_SLOPE, abs=1)


def test_a_zipped_tile_of_the_southern_hemisphere():
    tile = write_tile(lambda x, y: 450, west=18, south=-34) / "S34E018.hgt"
    with ZipFile("S34E018.hgt.zip", "w") as archive:
        archive.write(tile, tile.name)
    assert heights(SITE.set(t_long="+0183000", t_lat="-333000"), "S34E018.hgt.zip") == [80] * 36


@pytest.mark.parametrize(
    ("crs", "cell"), [("EPSG:4326", 0.002), ("EPSG:32632", 200), ("EPSG:3035", 200)]
)
def test_geotiff_in_any_coordinate_system(crs, cell):
    transformer = Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    x, y = transformer.transform(7.5, 43.5)
    grid = rasterio.Affine(cell, 0, x - 120 * cell, 0, -cell, y + 120 * cell)
    centres = grid @ np.meshgrid(np.arange(240) + 0.5, np.arange(240) + 0.5)
    ground = slope(7.5)(*transformer.transform(*centres, direction="INVERSE"))
    with rasterio.open("a.tif", "w", "GTiff", 240, 240, 1, crs, grid, "float64") as file:
        file.write(ground, 1)
    assert heights(SITE, "a.tif") == pytest.approx(ON_SLOPE, abs=1)


def with_void_to_the_north(kilometres):
    def ground(x, y):
        north, east = (y - 43.5) * KM_NORTH, (x - 7.5) * KM_EAST
        return np.where((abs(north - 9) < kilometres / 2) & (abs(east) < 0.3), VOID, 450)

    return write_tile(ground)


def test_a_void_under_a_quarter_is_interpolated_and_reported():
    terrain = with_void_to_the_north(2.6)
    assert heights(SITE, terrain) == [80] * 36
    assert "interpolated at 0°" in outcome(SITE, terrain).findings[0].message


def test_a_void_over_a_quarter_leaves_the_height_missing():
    assert set(brief(outcome(SITE, with_void_to_the_north(3.2)))) == {
        "warning terrain-void ANT_HGT",
        "error missing t_eff_hgt@azm000",
        "error missing t_eff_hgtmax",
    }


def test_a_missing_tile_is_named_and_is_sea_only_on_request():
    site, terrain = SITE.set(t_long="+0075930"), write_tile(lambda x, y: 450)
    result = outcome(site, terrain)
    assert not result.valid
    assert "missing in N43E008" in result.warnings[0].message
    assert heights(site, terrain, missing_is_sea=True)[9::18] == [530, 80]


def test_the_filed_altitude_is_used_and_gives_a_warning_past_100_m():
    terrain = write_tile(lambda x, y: 400)
    assert brief(outcome(SITE, terrain)) == []
    assert brief(outcome(SITE.set(t_site_alt=501), terrain)) == ["warning site-altitude t_site_alt"]
    assert heights(SITE.set(t_site_alt=501), terrain) == [131] * 36


def test_an_absent_altitude_comes_from_the_terrain():
    text = migrated(SITE.drop("t_site_alt"), terrain=write_tile(lambda x, y: 450), **OPTIONS)
    assert text.values("t_site_alt") + text.values("t_eff_hgtmax") == ["450", "30"]


def test_each_antenna_gets_its_own_maximum_and_each_site_is_computed_once(monkeypatch):
    calls, sample = [], Rasters.sample
    monkeypatch.setattr(Rasters, "sample", lambda *arguments: calls.append(1) or sample(*arguments))
    terrain = write_tile(lambda x, y: 1001)
    text = migrated(file_of(T11, T12), terrain=terrain, profile=PROFILE, pwr_dens="flat")
    assert text.values("t_eff_hgtmax") == ["130", "130", "118"]
    assert (text.count("<ANT_HGT>"), len(calls)) == (2, 1)


@pytest.mark.parametrize("name", ["N43E007.hgt", "N43E007.hgt.zip", "a.tif", "tile.hgt", "a.png"])
def test_what_is_not_terrain_is_refused_by_name(name):
    with pytest.raises(converter.Ge06Error, match=name):
        outcome(SITE, save(b"not terrain", name))


def test_without_the_extra_one_sentence_says_what_to_install(monkeypatch):
    monkeypatch.delitem(sys.modules, "converter.completion.terrain.radials")
    monkeypatch.setitem(sys.modules, "pyproj", None)
    with pytest.raises(converter.Ge06Error, match=r"pip install rasterio pyproj .*affine>=3"):
        outcome(SITE, ".")
