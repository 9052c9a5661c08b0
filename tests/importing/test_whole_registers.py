"""Whole registers, to a worklist and to a valid file."""

from pathlib import Path

import pytest
from rasterio import Affine

import converter
from converter import import_register
from tests.importing.registers import MAP, REGISTER
from tests.support.jobs import ge06
from tests.support.notices import FIXTURES, read
from tests.support.outside import outside_data
from tests.support.terrain import write_tiff

CALCULATED = {"t_site_alt", "t_eff_hgtmax", "ANT_HGT", "t_pwr_dens"}


@pytest.mark.parametrize("chart", [MAP, *FIXTURES.glob("formats/*/map.toml")], ids=str)
def test_the_sample_register_by_every_version_of_its_map(chart):
    terrain = write_tiff("level.tif", 300)
    result = import_register(REGISTER, "out.txt", map=chart, terrain=terrain, pwr_dens="flat")
    assert (result.findings, result.completed) == ((), 4)
    written = read("out.txt")
    assert written.values("t_freq_assgn") == ["471.2125", "482.55", "476.1", "476.35"]
    assert written.values("t_pwr_dbw") == ["+14.0", "+26.0", "+24.0", "+11.0", "+11.0"]
    assert written.values("t_d_inuse") == ["2019-04-03", "2020-11-02", "2023-02-01", "2023-02-01"]
    assert written.values("t_hgt_agl") == ["18", "33", "30", "24", "24"]


def test_the_french_register():
    table, chart = outside_data("real/anfr.csv"), outside_data("real/anfr.toml")
    result = import_register(table, "out.xlsx", map=chart)
    assert (result.notices, result.rows_read, result.written) == (91, 300, True)
    assert {(f.code, f.key) for f in result.findings} == {
        *(("missing", key) for key in CALCULATED),
        ("repeated-antenna", "ANTENNA"),
    }
    terrain = write_tiff("france.tif", 50, cells=1500, transform=Affine(0.01, 0, -5, 0, -0.01, 52))
    assert import_register(table, "out.xml", map=chart, terrain=terrain, pwr_dens="flat").written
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
