"""Edits that were made elsewhere, such as in Excel."""

import pytest

import converter
from tests.support.notices import BASE, FIXED_IN_PLAN, RADAR, file_of, read, save
from tests.support.registers import OFFICE, start, submit, workbook
from tests.support.terrain import write_tile
from tests.support.workbooks import cell, editing


def amended(old, new, **options):
    old, new = save(old, "old.txt"), save(new, "new.txt")
    return converter.amend(old, new, "sent.txt", recalculate=True, **options), read("sent.txt")


def test_amend_recalculates_and_lists_each_value():
    result, sent = amended(BASE, BASE.set(t_pwr_ant="+11.0", t_hgt_agl="30"), ledger="ledger.csv")
    assert result.findings == ()
    assert sent.values("t_(?:pwr_dbw|pwr_dens|eff_hgtmax)") == ["+14.0", "-22.0", "130"]
    assert {row.key for row in result.ledger} == {
        "t_pwr_dbw",
        "t_pwr_dens",
        "ANT_HGT",
        "t_eff_hgtmax",
    }
    assert '"t_eff_hgtmax","120","130","recalculated"' in read("ledger.csv")


def test_submit_recalculates():
    start(BASE)
    result = submit(workbook(BASE.set(t_pwr_ant="+11.0")), "sent.txt", recalculate=True, yes=False)
    assert read("sent.txt").values("t_pwr_(?:dbw|dens)") == ["+14.0", "-22.0"]
    assert len(result.ledger) == 2


def test_a_value_that_the_user_changed_too_is_kept():
    _, sent = amended(BASE, BASE.set(t_pwr_dbw="+15.0", t_pwr_dens="-22.5"))
    assert sent.values("t_pwr_(?:ant|dbw|dens)") == ["+12.0", "+15.0", "-22.5"]


def test_the_second_antenna_is_not_taken_for_a_deleted_first():
    first = RADAR.part("ANTENNA").add("t_pwr_dens=-17.0", into="ANTENNA")
    second = first.drop("ANT_HGT").set(t_pwr_dbw="+50.0", t_polar="V")
    third = second.set(t_pwr_dbw="+48.0")
    old, new = (RADAR.swap(RADAR.part("ANTENNA"), first + rest) for rest in (second + third, third))
    assert amended(old, new)[0].ledger == ()


def test_an_antenna_is_followed_after_another_is_deleted():
    first = BASE.part("ANTENNA")
    second = first.drop("ANT_HGT").set(t_hgt_agl="10", t_eff_hgtmax="110", t_polar="H")
    third = first.drop("ANT_HGT").set(t_hgt_agl="15", t_eff_hgtmax="115")
    old = BASE.swap(first, first + second + third)
    new = BASE.swap(first, first + third.set(t_hgt_agl="19"))
    assert amended(old, new)[1].values("t_eff_hgtmax") == ["120", "119"]
    stale = converter.amend("old.txt", "new.txt", "stale.txt").warnings
    assert [(one.code, one.key) for one in stale] == [("stale-value", "t_eff_hgtmax")]


def test_changes_that_cancel_out_leave_nothing_stale():
    """The antenna stays at one height, and twice the power is spread over twice the bandwidth."""
    old = BASE.set(t_site_alt="372", t_bdwdth_cde="200K", t_pwr_dens="-40.0")
    new = old.set(t_site_alt="367", t_hgt_agl="25", t_pwr_ant="+13.0", t_bdwdth_cde="400K")
    result, sent = amended(old, new, pwr_dens="flat")
    assert result.findings == ()
    assert sent.values("t_(?:pwr_dens|eff_hgtmax)") == ["-40.0", "120"]


def test_a_moved_site_asks_for_terrain():
    old, new = save(BASE, "old.txt"), save(BASE.set(t_lat="+463000"), "new.txt")
    result = converter.amend(old, new, "sent.txt", recalculate=True)
    assert not result.written
    assert any("--terrain" in error.message for error in result.errors)


@pytest.mark.parametrize("job", ["amend", "submit"])
def test_recalculated_heights_carry_the_credit_of_their_terrain(mirror, job):
    mirror.add(7, 46, 300)
    moved = BASE.set(t_long="+0073000", t_lat="+463000")
    options = {"terrain": "tiles", "download": True}
    if job == "amend":
        result, _ = amended(BASE, moved, **options)
    else:
        start(BASE)
        result = submit(workbook(moved), recalculate=True, **options)
    [note] = (note.message for note in result.notes if note.code == "terrain-used")
    assert result.written
    assert "Downloaded 1 tile: N46E007." in note
    assert "produced using Copernicus WorldDEM-90" in note


@pytest.mark.parametrize("was_recalculated", [False, True])
@pytest.mark.parametrize(("mast", "maximum"), [("41", "141"), ("40", "140"), ("20", "120")])
def test_a_returned_notice_is_recalculated_however_it_was_sent(was_recalculated, mast, maximum):
    """The Bureau has a mast of 20 m with 120 m at most, and has returned one of 40 m."""
    start(BASE)
    submit(workbook(BASE.set(t_hgt_agl="40")), "first.txt", recalculate=was_recalculated)
    OFFICE.returned(1, "#1")
    converter.convert(OFFICE, "fix.xlsx")
    with editing("fix.xlsx") as book:
        cell(book["G12"], "ANTENNA/t_hgt_agl").value = mast
        cell(book["G12"], "t_addr_code").value = "B"
    result = submit("fix.xlsx", "sent.txt", recalculate=True)
    assert result.findings == ()
    assert read("sent.txt").values("t_eff_hgtmax") == [maximum]


def test_terrain_needs_recalculate():
    with pytest.raises(converter.Ge06Error, match="only used with --recalculate"):
        converter.amend("old.txt", "new.txt", "sent.txt", pwr_dens="flat")


def test_complete_recalculates_what_the_workbook_remembers():
    """The ground is at 300 m, so a mast of 20 m at 372 m is 92 m above it."""
    gaps = save(BASE.drop("ANT_HGT", "t_eff_hgtmax", "t_pwr_dens").set(t_long="+0073000"))
    terrain = write_tile(lambda x, y: 300, south=46)
    converter.complete(gaps, "work.xlsx", terrain=terrain, pwr_dens="carrier")
    with editing("work.xlsx") as book:
        cell(book["G12"], "ANTENNA/t_hgt_agl").value = 28
        cell(book["G12"], "ANTENNA/t_pwr_dbw").value = 12
    result = converter.complete("work.xlsx", "out.txt", recalculate=True)
    assert result.findings == ()
    assert read("out.txt").values("t_eff_hgt.*") == ["100"] * 37
    assert read("out.txt").values("t_pwr_dens") == ["-24.0"]


def test_a_further_edit_in_excel_is_followed_once():
    source = save(FIXED_IN_PLAN)
    converter.edit(source, "work.xlsx", change="t_hgt_agl+=5")
    with editing("work.xlsx") as book:
        cell(book["G11"], "ANTENNA/t_hgt_agl").value = 43
    converter.amend(source, "work.xlsx", "sent.txt", recalculate=True)
    assert read("sent.txt").values("t_eff_hgtmax") == ["1288", "1280"]
    assert read("sent.txt").values("t_eff_hgt@azm000") == ["1003"]


def test_equal_values_of_two_antennas_are_followed_apart():
    twins = FIXED_IN_PLAN.swap("t_eff_hgtmax=1275", "t_eff_hgtmax=1280")
    steps = [converter.EditStep(change=f"ANTENNA[{n}]/t_hgt_agl+=5") for n in (1, 2, 2)]
    result = converter.edit(save(file_of(twins)), "out.txt", steps=steps)
    assert (result.findings, read("out.txt").values("t_eff_hgtmax")) == ((), ["1285", "1290"])


def test_new_heights_keep_their_cells():
    """The ground falls to the west, so the greatest height is at 270°."""
    converter.convert(save(BASE), "work.xlsx")
    with editing("work.xlsx") as book:
        cell(book["G12"], "t_long").value = "+0073000"
        cell(book["G12"], "ANTENNA/t_eff_hgtmax").value = 5
        west = cell(book["G12"], "ANTENNA/ANT_HGT/t_eff_hgt@azm270").coordinate
    terrain = write_tile(lambda x, y: 2000 * (x - 7), south=46)
    result = converter.amend("in.txt", "work.xlsx", "sent.txt", recalculate=True, terrain=terrain)
    assert [error.cell for error in result.errors] == [west]
