"""A worklist knows what it calculated. The terrain is level at 400 m."""

import pytest

import converter
from tests.support.jobs import route
from tests.support.notices import PROFILE, T12, read, save
from tests.support.terrain import write_tiff
from tests.support.workbooks import cell, editing

MAST, POWER, DENSITY = "ANTENNA/t_hgt_agl", "ANTENNA/t_pwr_dbw", "ANTENNA/t_pwr_dens"


def worklist(method="flat"):
    terrain = write_tiff("level.tif", 400)
    source = save(T12.drop("t_site_alt"))
    converter.migrate(source, "list.xlsx", terrain=terrain, profile=PROFILE, pwr_dens=method)
    return "list.xlsx"


def edit(path, values):
    with editing(path) as book:
        for heading, value in values.items():
            cell(book["G12"], heading).value = value
    return path


def stale(result):
    return [finding for finding in result.findings if finding.code == "stale-value"]


@pytest.mark.parametrize(
    ("values", "keys"),
    [
        ({"t_addr_code": "B"}, []),
        ({MAST: 120}, ["t_eff_hgtmax"]),
        ({"t_site_alt": 420}, ["t_eff_hgtmax"]),
        ({"t_lat": "+434000"}, ["t_site_alt"]),
        ({POWER: 3}, ["t_pwr_dens"]),
        ({"t_bdwdth_cde": "200K"}, ["t_pwr_dens"]),
        ({POWER: 3, DENSITY: -38}, []),
        ({POWER: 3, "calculated_from": "[1"}, []),
    ],
)
def test_an_edited_input_makes_a_calculated_value_stale(values, keys):
    result = converter.validate(edit(worklist(), values))
    assert [finding.key for finding in stale(result)] == keys
    assert "ignored-content" not in [finding.code for finding in result.findings]


def test_the_bandwidth_is_no_input_of_a_carrier():
    assert not stale(converter.validate(edit(worklist("carrier"), {"t_bdwdth_cde": "200K"})))


def test_it_stays_stale_in_later_workbooks_until_it_is_calculated_again():
    copy = route(edit(worklist(), {POWER: 3}), "xlsx")
    assert stale(converter.complete(copy, "2.xlsx", pwr_dens="flat", fill_optional=True))
    assert not converter.convert("2.xlsx", "out.txt", strict=True).written
    assert not stale(converter.complete(edit("2.xlsx", {DENSITY: None}), "3.xlsx", pwr_dens="flat"))
    assert not stale(converter.convert("3.xlsx", "out.txt"))
    assert read("out.txt").values("t_pwr_dens")[0] == "-37.4"  # 3 dBW over 11 kHz


def test_amend_says_it_once():
    converter.convert(worklist(), "old.txt")
    result = converter.amend("old.txt", edit("list.xlsx", {MAST: 31}), "out.txt")
    [finding] = stale(result)
    assert (
        "t_hgt_agl changed after the calculation; run ge06 complete --recalculate"
        in finding.message
    )
