"""Terrain on request: what is fetched, and the heights that it gives."""

import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path
from threading import Barrier
from zipfile import ZipFile

import numpy as np
import pytest

import converter
from converter.completion.terrain.folder import Folder
from converter.completion.terrain.rasters import Rasters
from converter.operations.tiles import check_terrain, download_tiles, has_terrain, missing_tiles
from tests.support.jobs import brief, ge06, migrated
from tests.support.mirror import LIST, tile_name, tile_path
from tests.support.notices import PROFILE, T11, T_FILE, file_of, read, save
from tests.support.outside import outside_data
from tests.support.schemas import passes_both
from tests.support.terrain import VOID, write_tiff, write_tile

OPTIONS = {"settings": {"t_system_type": "FK"}, "pwr_dens": "flat", "ignore": ["outside-area"]}
ON_REQUEST = {"terrain": "tiles", "download": True, **OPTIONS}
SITE = T11.set(t_long="+0073000", t_lat="+433000", t_site_alt="500")  # Its mast has 30 m.
ON_THE_COAST = SITE.set(t_long="+0075930")
HEIGHTS = r"t_eff_hgt@azm\d+"
MONACO_TILE = f"{tile_name(7, 43)}.tif"


def run(notice, **options):
    return converter.migrate(save(notice), "new.txt", **ON_REQUEST | options)


def test_the_samples_migrate_in_one_command_and_agree_with_the_real_srtm_tile(mirror):
    real = outside_data("terrain") / "N43E007.hgt.zip"
    with ZipFile(real) as archive:
        ground = np.frombuffer(archive.read("N43E007.hgt"), ">i2").reshape(1201, 1201)
    mirror.add(7, 43, np.where(ground == -32768, np.nan, ground)[:-1, :-1])
    Path("tiles").mkdir()
    command = ["migrate", T_FILE, "new.xml", "--profile", PROFILE, "--pwr-dens", "flat"]
    done = ge06(*command, "--terrain", "tiles", "--download")
    assert done.returncode == 0
    assert "Downloading N43E007" in done.errors
    assert "© DLR e.V. 2010-2014" in done.errors
    assert passes_both(Path("new.xml").read_text("utf-8"))

    converter.convert("new.xml", "downloaded.txt")
    converter.migrate(T_FILE, "srtm.txt", profile=PROFILE, pwr_dens="flat", terrain=real)
    ours, theirs = (list(map(int, read(n).values(HEIGHTS))) for n in ("downloaded.txt", "srtm.txt"))
    assert len(ours) == 72
    assert ours == pytest.approx(theirs, abs=1)

    assert ge06(*command, "--terrain", "tiles", "--download").returncode == 0
    assert mirror.requests == [LIST, tile_path(7, 43)]


def test_the_result_and_the_ledger_name_the_source_and_a_second_run_fetches_nothing(mirror):
    mirror.add(7, 43, 450)
    shares = []
    result = run(SITE, download=lambda *told: shares.append(told))
    assert (brief(result), result.downloaded_tiles, shares[-1]) == (
        [],
        ("N43E007",),
        ("N43E007", 1),
    )
    assert "Airbus Defence and Space" in json.loads(json.dumps(asdict(result)))["terrain_credit"]
    [row] = (row for row in result.ledger if row.key == "ANT_HGT")
    assert row.reason.endswith(f"{MONACO_TILE} (Copernicus GLO-90)")
    assert sorted(path.name for path in Path("tiles").iterdir()) == [MONACO_TILE, "tileList.txt"]
    again = run(SITE)
    assert (again.valid, again.downloaded_tiles, len(mirror.requests)) == (True, (), 2)


def test_nothing_is_fetched_unasked_or_where_the_folder_has_terrain(mirror):
    terrain = write_tile(lambda x, y: 450)
    assert run(ON_THE_COAST, terrain=terrain, download=False).missing_tiles == ("N43E008",)
    result = run(SITE, terrain=terrain)
    assert (result.valid, result.terrain_credit, mirror.requests) == (True, "", [])


def test_the_summary_lists_every_lacking_tile_once_even_with_no_terrain():
    corner = SITE.set(t_adm_ref_id="B", t_long="+0060100", t_lat="+445900")
    done = ge06("migrate", save(file_of(SITE, corner, adm="F")), "new.txt")
    [line] = (line for line in done.errors.splitlines() if "N43E007" in line)
    assert "5 tiles of terrain: N43E007, N44E005, N44E006, N45E005 and N45E006" in line
    assert "--terrain FOLDER --download" in line


@pytest.mark.parametrize(("east", "north"), [(8, 44), (0, 50), (8, 54)])
def test_the_ground_is_exact_across_seams_and_the_change_of_spacing(mirror, east, north):
    def ground(x, y):
        return 3000 + 20_000 * (x - east) - 30_000 * (y - north)  # Up to 25 m in each cell.

    names = []
    for west, south in [(east - 1, north - 1), (east, north - 1), (east - 1, north), (east, north)]:
        mirror.add(west, south, lambda x, y: np.clip(ground(x, y), 0, 6000), rows=240)
        names.append("".join(tile_name(west, south).split("_")[4:7:2]))
    assert download_tiles("tiles", names) == {}
    steps = np.linspace(-0.007, 0.007, 57)
    places = np.meshgrid(east + steps, north + steps)
    rasters = Rasters(Folder(Path("tiles")))
    assert rasters.sample(*places).heights == pytest.approx(ground(*places), abs=0.01)
    rasters.close()


def test_a_site_on_the_south_edge_takes_its_altitude_from_the_next_tile(mirror):
    mirror.add(7, 44, 900, rows=120)
    mirror.add(7, 43, 400, rows=120)
    text = migrated(SITE.set(t_lat="+440000").drop("t_site_alt"), **ON_REQUEST)
    assert text.values("t_site_alt") == ["400"]
    assert text.values(HEIGHTS)[::18] == ["-470", "30"]


def test_a_square_that_the_list_does_not_have_is_sea_also_in_a_later_run(mirror):
    mirror.add(7, 43, 450)
    for download in (True, False):
        result = run(ON_THE_COAST, download=download)
        assert (brief(result), result.missing_tiles) == ([], ())
        assert read("new.txt").values(HEIGHTS)[9::18] == ["530", "80"]
    assert mirror.requests == [LIST, tile_path(7, 43)]


def test_a_site_in_the_open_sea_gives_a_warning_and_gets_no_altitude(mirror):
    assert brief(run(SITE.set(t_site_alt=5))) == ["warning terrain-sea ANT_HGT"]
    assert read("new.txt").values(HEIGHTS) == ["35"] * 36
    assert "error missing t_site_alt" in brief(run(SITE.drop("t_site_alt")))


def test_complete_and_import_download_too(mirror):
    mirror.add(7, 43, 450, rows=120)
    converter.migrate(save(SITE), "work.xlsx", **OPTIONS)
    assert converter.complete("work.xlsx", "a.txt", terrain="a", download=True).valid
    keys = 't_notice_type = "G11"\nt_long = "{x}"\nt_lat = "{y}"\n'
    mapping = save(
        f'version = 1\n[head]\nt_adm = "F"\n[notice]\nt_action = "ADD"\n{keys}', "m.toml"
    )
    table = save("x,y\n+0073000,+433000\n", "table.csv")
    result = converter.import_register(table, "b.xlsx", map=mapping, terrain="b", download=True)
    assert [row.new_value for row in result.ledger if row.key == "t_site_alt"] == ["450"]


def test_many_sites_fetch_each_tile_once(mirror):
    squares = [(7, 43), (8, 43), (7, 44)]
    for square in squares:
        mirror.add(*square, 450, rows=120)
    sites = [(7.8 + step % 40 / 100, 43.85 + step // 40 / 100) for step in range(1000)]
    assert missing_tiles("tiles", sites) == ["N43E007", "N43E008", "N44E007", "N44E008"]
    notices = [
        SITE.set(t_adm_ref_id=number, t_long=f"{x:.2f}", t_lat=f"{y:.2f}")
        for number, (x, y) in enumerate(sites)
    ]
    assert len(run(file_of(*notices[::53], adm="F")).downloaded_tiles) == 3
    assert download_tiles("tiles", missing_tiles("tiles", sites)) == {}
    assert Counter(mirror.requests) == Counter([LIST, *(tile_path(*s) for s in squares)])
    assert missing_tiles("tiles", sites) == []


def test_two_runs_into_one_folder(mirror):
    mirror.add(7, 43, 450)
    content, both = mirror.answers[tile_path(7, 43)], Barrier(2, timeout=60)
    mirror.answers[tile_path(7, 43)] = lambda handler: (both.wait(), handler.send(content))
    source = save(SITE)
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(converter.migrate, source, f"{n}.txt", **ON_REQUEST) for n in "ab"]
    assert [one.result().valid for one in runs] == [True, True]
    assert sorted(path.name for path in Path("tiles").iterdir()) == [MONACO_TILE, "tileList.txt"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"terrain": None}, "--download needs --terrain"),
        ({"terrain": "in.txt"}, "is a file"),
        ({"terrain": "in.txt/tiles"}, "Cannot write"),
        ({"download": False}, "no such file or folder; .* --download"),
    ],
)
def test_a_folder_that_will_not_do(mirror, options, message):
    with pytest.raises(converter.Ge06Error, match=message):
        run(SITE, **options)


def test_a_file_is_known_for_terrain_before_any_job():
    assert not has_terrain("terrain")
    check_terrain(write_tile(lambda x, y: 450) / "N43E007.hgt")
    assert has_terrain("terrain")
    for name in ("N44E007.hgt", "letter.pdf"):
        with pytest.raises(converter.Ge06Error, match=name):
            check_terrain(save(b"%PDF", name))


def test_a_model_that_stops_at_the_border_is_continued_by_download_and_by_the_sea(mirror):
    mirror.add(7, 43, 450, rows=120)
    write_tiff("national.tif", VOID, cells=200, west=8)
    terrain = write_tiff("own.tif", lambda x, y: np.where(y < 43.49, VOID, 450), cells=200)
    before = run(ON_THE_COAST, terrain=terrain, download=False)
    assert (before.valid, before.missing_tiles) == (False, ("N43E007", "N43E008"))
    assert brief(run(ON_THE_COAST, terrain=terrain)) == []
    assert read("new.txt").values(HEIGHTS)[9::12] == ["530", "80", "80"]
    assert mirror.requests == [LIST, tile_path(7, 43)]
