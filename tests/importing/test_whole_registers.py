"""Whole registers, to a worklist and to a valid file."""

import json
from pathlib import Path

import pytest
from rasterio import Affine

import converter
from converter import import_register
from tests.importing.registers import JOINED, MAP, REGISTER
from tests.support.jobs import ge06
from tests.support.notices import FIXTURES, read
from tests.support.outside import outside_data
from tests.support.terrain import write_tiff

CALCULATED = {"t_site_alt", "t_eff_hgtmax", "ANT_HGT", "t_pwr_dens"}


@pytest.mark.parametrize("table_map", [MAP, *FIXTURES.glob("formats/*/map.toml")], ids=str)
def test_the_sample_register_by_every_version_of_its_map(table_map):
    terrain = write_tiff("level.tif", 300)
    result = import_register(REGISTER, "out.txt", map=table_map, terrain=terrain, pwr_dens="flat")
    assert (result.findings, result.completed) == ((), 4)
    written = read("out.txt")
    assert written.values("t_freq_assgn") == ["471.2125", "482.55", "476.1", "476.35"]
    assert written.values("t_pwr_dbw") == ["+14.0", "+26.0", "+24.0", "+11.0", "+11.0"]
    assert written.values("t_d_inuse") == ["2019-04-03", "2020-11-02", "2023-02-01", "2023-02-01"]
    assert written.values("t_hgt_agl") == ["18", "33", "30", "24", "24"]


def test_the_sample_with_a_join():
    result = import_register(JOINED / "emitters.csv", "out.txt", map=JOINED / "map.toml")
    assert (result.findings, result.rows_left_out, result.antennas_dropped) == ((), 1, 1)
    written = read("out.txt")
    assert written.values("t_(?:adm_ref_id|freq_assgn)") == ["B0101", "471.2125", "B0102", "482.55"]
    assert written.values("t_pwr_dbw") == ["+12.5", "+21.9", "+19.8"]
    assert written.values("t_hgt_agl") == ["18", "30", "25"]
    assert written.values("t_long")[:2] == ["+0072619", "+0072700"]


def test_the_british_register_in_two_files():
    folder = outside_data("real/ofcom")
    result = import_register(folder / "antennas.csv", "out.txt", map=folder / "map.toml")
    assert result.notices == 150
    assert sorted((e.code, e.key) for e in result.errors) == [
        ("missing", key) for key in ("t_d_inuse", "t_d_inuse", "t_pwr_dbw")
    ]
    durris = next(row for row in result.ledger if row.key == "t_pwr_dbw")
    assert (durris.identifier, float(durris.new_value)) == ("745392", 33.0)


def test_the_polish_register_in_two_datums():
    table, table_map = outside_data("real/uke.xlsx"), outside_data("real/uke.toml")
    result = import_register(table, "out.txt", map=table_map, fit_names=True)
    assert (result.notices, result.written) == (257, True)
    moved = [row for row in result.ledger if row.key == "t_long" and "Pulkovo" in row.reason]
    assert (moved[0].old_value, moved[0].new_value) == ("22E29'40\"", "+0222934")


def test_the_brazilian_register_of_band_edges():
    table, table_map = outside_data("real/anatel.csv"), outside_data("real/anatel.toml")
    result = import_register(table, "out.txt", map=table_map, fit_names=True)
    assert (result.notices, result.written) == (60, True)
    assert "doubtful-column" not in {warning.code for warning in result.warnings}
    assert read("out.txt").values("t_freq_assgn")[0] == "2160"


def test_json_has_every_finding_and_the_account_of_the_rows():
    done = ge06("import", REGISTER, "out.xlsx", "--map", MAP, "--format", "json")
    shown = json.loads(done.stdout)
    assert (done.returncode, shown["written"], shown["left_out"]) == (
        1,
        True,
        {'"Status" is expired': 1},
    )
    assert len(shown["findings"]) == len(import_register(REGISTER, "out.txt", map=MAP).findings)
    assert ge06("import", REGISTER, "-", "--map", MAP, "--format", "json").returncode == 2


def test_the_french_register():
    table, table_map = outside_data("real/anfr.csv"), outside_data("real/anfr.toml")
    result = import_register(table, "out.xlsx", map=table_map)
    assert (result.notices, result.rows_read, result.written) == (91, 300, True)
    assert {(f.code, f.key) for f in result.findings} == {
        *(("missing", key) for key in CALCULATED),
        ("repeated-antenna", "ANTENNA"),
    }
    terrain = write_tiff("france.tif", 50, cells=1500, transform=Affine(0.01, 0, -5, 0, -0.01, 52))
    assert import_register(
        table, "out.xml", map=table_map, terrain=terrain, pwr_dens="flat"
    ).written
    assert converter.validate("out.xml").valid


def test_the_commands_and_their_exit_codes():
    assert ge06("map", REGISTER, "map.toml").returncode == 0
    assert ge06("import", REGISTER, "out.xlsx", "--map", "map.toml").returncode == 2
    done = ge06("import", REGISTER, "out.xlsx", "--map", MAP)
    assert (done.returncode, Path("out.xlsx").exists()) == (1, True)
    assert 'Left out 1 row: "Status" is expired.' in done.errors


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "ge06 map writes one"), ({"map": MAP, "adm": "F"}, "for a BR IFIC database")],
)
def test_options_that_do_not_suit_a_table(options, message):
    with pytest.raises(converter.Ge06Error, match=message):
        import_register(REGISTER, "out.xlsx", **options)


def test_the_map_is_never_overwritten():
    Path("map.toml").write_bytes(MAP.read_bytes())
    with pytest.raises(converter.Ge06Error, match="also an input"):
        import_register(REGISTER, "out.xlsx", map="map.toml", ledger="map.toml")
