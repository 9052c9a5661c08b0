"""Terrain is not taken on trust. The ground is level at 400 m, and the mast has 30 m."""

import shutil
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest
from rasterio import Affine

import converter
from tests.support.jobs import as_text, ge06, migrated
from tests.support.notices import PROFILE, T11, T_FILE, read, save
from tests.support.outside import outside_data
from tests.support.terrain import VOID, write_tiff, write_tile

SITE = T11.set(t_site_alt=400)
NO_ALTITUDE = SITE.drop("t_site_alt")
COPERNICUS = "Copernicus_DSM_COG_10_N43_00_E007_00"


def outcome(notice, terrain, **options):
    """The altitude, the distinct heights, and the warnings by their codes."""
    result = converter.migrate(
        save(notice),
        "new.xlsx",
        settings={"t_system_type": "FK"},
        pwr_dens="flat",
        terrain=terrain,
        force=True,
        **options,
    )
    [values] = converter.read("new.xlsx").notices
    heights = set(values["ANTENNA"][0].get("ANT_HGT", {}).values())
    return values.get("t_site_alt"), heights, {f.code: f.message for f in result.warnings}


def coast(sea):
    return lambda x, y: np.where(y < 43.74, sea, 400)


def speck(value):
    return lambda x, y: np.where((abs(x - 7.425) < 0.004) & (abs(y - 43.855) < 0.004), value, 400)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        (f"AUXFILES/{COPERNICUS}_EDM.tif", {"dtype": "uint8"}),
        (f"AUXFILES/{COPERNICUS}_HEM.tif", {"dtype": "float32"}),
        (f"PREVIEW/{COPERNICUS}_DEM_ABS_QL.tif", {}),
        ("ALPSMLC30_N043E007_STK.tif", {}),
        ("ASTGTMV003_N43E007_num.tif", {}),
        ("A_hillshade.tif", {"dtype": "uint8"}),
        ("A_map.tif", {"dtype": "uint16", "bands": 3, "photometric": "RGB"}),
    ],
)
def test_what_ships_beside_the_heights_is_skipped_and_named(name, options):
    terrain = write_tiff(name, 1, cells=200, **options)
    with pytest.raises(converter.Ge06Error, match=f"no file of heights, only {name}"):
        outcome(SITE, terrain)
    write_tiff(f"{COPERNICUS}_DEM.tif", 400, "float32")
    assert outcome(NO_ALTITUDE, terrain) == (400, {30}, {})


def test_the_command_names_what_it_skipped():
    write_tiff("map.tif", 1, "uint8", bands=3)
    done = ge06("migrate", save(SITE), "new.xlsx", "--terrain", write_tiff("dem.tif", 400))
    assert "Skipped in the terrain: map.tif (a picture)." in done.errors


@pytest.mark.parametrize(("coarse", "warns"), [(500, False), (501, True)])
def test_the_finest_file_wins(coarse, warns):
    write_tiff("a.tif", coarse, cells=50)
    altitude, heights, warnings = outcome(NO_ALTITUDE, write_tiff("b.tif", 400))
    assert (altitude, heights, list(warnings)) == (400, {30}, ["terrain-conflict"] * warns)
    assert not warns or "b.tif has 400 m and a.tif has 501 m" in warnings["terrain-conflict"]
    ledger = converter.migrate("in.txt", "other.xlsx", terrain="terrain").ledger
    assert [row.reason.endswith("in b.tif") for row in ledger if row.origin == "terrain"] == [
        True
    ] * 3


@pytest.mark.parametrize(
    "mark", [np.nan, -32768, -32767, -9999, -999, 9999, 32767, 65535, 8901, -3e38]
)
def test_a_stand_in_is_a_void_whether_declared_or_not(mark):
    _, heights, warnings = outcome(SITE, write_tiff("a.tif", speck(mark), "float32"))
    assert (heights, list(warnings)) == ({30}, ["terrain-void"])


def test_the_sea_bed_is_sea_level():
    _, expected, _ = outcome(SITE, write_tiff("a.tif", coast(0)))
    _, heights, warnings = outcome(SITE, write_tiff("a.tif", coast(-451)))
    assert max(expected) <= max(heights) <= 430
    assert list(warnings) == ["terrain-depth"]


def test_a_shelf_is_sea_if_the_file_has_deep_water_elsewhere():
    terrain = write_tiff("a.tif", lambda x, y: np.where(y < 43.1, -2000, coast(-60)(x, y)))
    assert max(outcome(SITE, terrain)[1]) <= 430


@pytest.mark.parametrize(("ground", "warns"), [(-15, False), (-16, True), (-430, True)])
def test_low_land_is_used(ground, warns):
    altitude, heights, warnings = outcome(NO_ALTITUDE, write_tiff("a.tif", ground))
    assert (altitude, heights, list(warnings)) == (ground, {30}, ["terrain-depth"] * warns)


@pytest.mark.parametrize(
    "options", [{"unit": "ft"}, {"unit": "US survey foot"}, {"crs": "EPSG:4326+8228"}]
)
def test_feet_are_converted(options):
    assert outcome(NO_ALTITUDE, write_tiff("a.tif", 1312, **options)) == (400, {30}, {})


def test_an_unknown_unit_is_refused():
    with pytest.raises(converter.Ge06Error, match="heights in fathom"):
        outcome(SITE, write_tiff("a.tif", 219, unit="fathom"))


def test_a_large_void_is_sea_only_on_request():
    terrain = write_tiff("a.tif", coast(VOID), nodata=VOID)
    assert "--missing-is-sea" in outcome(SITE, terrain)[2]["terrain-void"]
    _, heights, warnings = outcome(SITE, terrain, missing_is_sea=True)
    assert (min(heights), 400 < max(heights) <= 430) == (30, True)
    assert "180" in warnings["terrain-sea"]
    assert as_text("new.xlsx")


@pytest.mark.parametrize(
    ("notice", "expected"),
    [
        (NO_ALTITUDE, (None, set(), ["terrain-missing"])),
        (SITE.set(t_site_alt=101), (101, set(), ["terrain-missing"])),
        (SITE.set(t_site_alt=100), (100, {130}, ["terrain-sea"])),
    ],
    ids=range(3),
)
def test_a_site_with_no_tile_is_not_put_into_the_sea(notice, expected):
    altitude, heights, warnings = outcome(
        notice, write_tiff("a.tif", 400, west=20), missing_is_sea=True
    )
    assert (altitude, heights, list(warnings)) == expected
    [message] = warnings.values()
    assert "N43E007" in message
    assert "--missing-is-sea" not in message


def test_a_tile_in_a_folder_of_its_name_and_in_the_archive_of_nasadem():
    tile = write_tile(lambda x, y: 400) / "N43E007.hgt"
    with ZipFile("NASADEM_HGT_n43e007.zip", "w") as archive:
        archive.writestr("n43e007.num", b"\1" * 1201**2)
        archive.write(tile, "n43e007.hgt")
    Path("srtm/N43E007.hgt").mkdir(parents=True)
    shutil.move(tile, "srtm/N43E007.hgt")
    for terrain in ("srtm", "NASADEM_HGT_n43e007.zip"):
        assert outcome(NO_ALTITUDE, terrain) == (400, {30}, {})


def test_longitudes_from_0_to_360():
    site = NO_ALTITUDE.set(t_long="-0023000", t_lat="+433000")
    assert outcome(site, write_tiff("a.tif", 400, west=357))[:2] == (400, {30})


def test_the_real_tile_gives_the_same_heights_among_the_layers_of_copernicus():
    tile = outside_data("terrain/N43E007.hgt.zip")
    for layer, dtype in (("EDM", "uint8"), ("HEM", "float32")):
        write_tiff(f"{COPERNICUS}_DEM/AUXFILES/{COPERNICUS}_{layer}.tif", 1, dtype, cells=1500)
    shutil.copy(tile, f"terrain/{COPERNICUS}_DEM")
    alone, among = (
        migrated(read(T_FILE), profile=PROFILE, pwr_dens="flat", terrain=path)
        for path in (tile, "terrain")
    )
    assert alone == among


def refer_outside(side_car, cells, metadata=""):
    """Save under this name a VRT that shows a file outside the folder, at -3,000 m all over."""
    outside = (write_tiff("outside.tif", -3000) / "outside.tif").replace("outside.tif").absolute()
    source = f"<SimpleSource><SourceFilename>{outside}</SourceFilename></SimpleSource>"
    band = f'<VRTRasterBand dataType="Int16" band="1">{source}</VRTRasterBand>'
    size = f'rasterXSize="{cells}" rasterYSize="{cells}"'
    Path("terrain", side_car).write_text(f"<VRTDataset {size}>{metadata}{band}</VRTDataset>")


def test_an_overview_beside_a_file_is_not_followed():
    terrain = write_tiff("a.tif", -10, cells=2400, compress="deflate")
    refer_outside("a.tif.ovr", 1200)
    assert outcome(SITE.set(t_site_alt=0), terrain)[1] == {40}


@pytest.mark.parametrize("name", ["a.tif.msk", "A.TIF.Msk"])
def test_a_mask_beside_a_file_must_be_a_tiff(name):
    terrain = write_tiff("a.tif", 400)
    refer_outside(name, 100)
    with pytest.raises(converter.Ge06Error, match=name):
        outcome(SITE, terrain)


def test_a_mask_beside_an_srtm_tile_is_not_followed():
    terrain = write_tile(lambda x, y: 400)
    flags = '<Metadata><MDI key="INTERNAL_MASK_FLAGS_1">2</MDI></Metadata>'
    refer_outside("N43E007.hgt.msk", 1201, flags)
    assert outcome(SITE, terrain) == (400, {30}, {})


def test_a_rotated_grid_is_measured_by_its_cells():
    write_tiff("coarse.tif", 380)
    grid = Affine.translation(7.42, 43.77) @ Affine.rotation(45) @ Affine.scale(0.008, -0.008)
    terrain = write_tiff("fine.tif", 400, transform=grid @ Affine.translation(-50, -50))
    assert outcome(SITE, terrain)[1] == {30}


@pytest.mark.parametrize(
    "ground",
    [lambda x, y: 400, lambda x, y: 900 + 700 * np.sin(40 * x), lambda x, y: 30 * (x - 7)],
    ids=["level", "hills", "lowland"],
)
def test_a_little_endian_tile_is_refused_as_such(ground):
    tile = write_tile(ground) / "N43E007.hgt"
    assert outcome(SITE, "terrain")[1]
    np.fromfile(tile, ">i2").astype("<i2").tofile(tile)
    with pytest.raises(converter.Ge06Error, match="little-endian"):
        outcome(SITE, "terrain")
