from pathlib import Path

import pytest

import converter
from converter import EditStep
from converter.errors import UsageError
from tests.support.jobs import ge06
from tests.support.notices import (
    BASE,
    BROADCAST,
    FIXED,
    FIXED_IN_PLAN,
    RADAR,
    RECEIVER,
    SUPPRESS,
    T12,
    file_of,
    read,
    save,
)
from tests.support.terrain import write_tile


def edited(notice, *change, **options):
    result = converter.edit(save(notice), "out.txt", change=change, **options)
    assert result.written, result.findings
    return read("out.txt").notices()[0]


def test_a_key_is_set_in_every_antenna_or_in_the_one_that_is_named():
    assert edited(FIXED_IN_PLAN, "t_polar=h").values("t_polar") == ["H", "H"]
    assert edited(FIXED_IN_PLAN, "ANTENNA[2]/t_polar=H").values("t_polar") == ["M", "H"]
    assert edited(FIXED_IN_PLAN, "antenna[1]/t_polar=H").values("t_polar") == ["H", "V"]


def test_a_bare_key_is_that_of_the_outermost_section():
    assert edited(FIXED, "t_site_name=BULLE").values("t_site_name") == ["BULLE", "AIGLE"]
    assert edited(FIXED, "RX_STATION/t_site_name=BEX").values("t_site_name") == ["GRUYERES", "BEX"]


def test_a_key_is_not_added_to_another_geometry():
    names = edited(FIXED_IN_PLAN, "RX_STATION/t_site_name=BEX").values("t_site_name")
    assert names == ["LA DÔLE", "BEX", "BEX"]


def test_a_repeating_key():
    assert edited(FIXED, "t_nat_srv+=cp, OT, ot").values("t_nat_srv") == ["CO", "CP", "OT"]
    assert edited(FIXED, "t_nat_srv-=CO").values("t_nat_srv") == ["CP"]
    assert edited(FIXED, "t_nat_srv=OT").values("t_nat_srv") == ["OT"]
    assert edited(BASE, "t_call_sign=").values("t_call_sign") == []
    assert edited(BASE, "t_remarks+=A, b").values("t_remarks") == ["A, b"]


@pytest.mark.parametrize(("operator", "is_said"), [("=", True), ("+=", False)])
def test_the_summary_names_the_values_that_a_forgotten_plus_removes(operator, is_said):
    done = ge06("edit", save(FIXED), "out.txt", "--change", f"COORD/t_adm{operator}F")
    assert ("COORD/t_adm were removed: D and I" in done.errors) == is_said


def test_coord_comes_and_goes():
    assert "<COORD>" not in edited(FIXED, "COORD/t_adm-=D,I")
    assert "<COORD>" not in edited(BASE, "COORD/t_adm-=D")
    assert edited(BASE, "COORD/t_adm+=F").part("COORD") == "<COORD>\nt_adm=F\n</COORD>\n"


def test_a_faulty_value_is_replaced_and_a_missing_one_is_given():
    faulty = BASE.set(t_freq_assgn="18x4").drop("t_polar")
    assert edited(faulty, "t_freq_assgn=184.0125", "t_polar=V") == edited(BASE, "t_polar=V")


def test_a_workbook_is_written_with_the_errors_that_remain():
    source = save(BASE.set(t_freq_assgn="18x4", t_polar="X"))
    result = converter.edit(source, "out.xlsx", where="no=1", change="t_polar=V")
    assert (result.written, [error.key for error in result.errors]) == (True, ["t_freq_assgn"])


def test_each_step_sees_the_result_of_the_one_before():
    steps = [EditStep("t_polar=H", "t_polar=V"), EditStep("t_polar=V", "t_addr_code=B")]
    result = converter.edit(save(file_of(FIXED, BASE)), "out.txt", steps=steps)
    assert [(row.notice, row.key, row.old_value, row.new_value) for row in result.ledger] == [
        (1, "t_polar", "H", "V"),
        (1, "t_addr_code", "A", "B"),
        (2, "t_addr_code", "A", "B"),
    ]


def test_what_cannot_be_changed_is_counted_and_kept():
    source = save(file_of(RADAR, BASE, SUPPRESS, BROADCAST))
    result = converter.edit(source, "out.txt", change="t_gain_max+=1")
    assert (result.selected, result.changed, result.skipped) == (4, 1, 3)
    assert {note.code for note in result.notes} == {"skipped"}
    assert len(converter.diff(source, "out.txt").differences) == 1


def test_a_result_outside_the_range_is_an_error():
    result = converter.edit(save(BASE), "out.txt", change="t_freq_assgn+=100")
    assert (result.written, result.errors[0].code) == (False, "out-of-range")


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        ("t_polr=V", "did you mean t_polar"),
        ("pwer+=3", "did you mean power"),
        ("t_polar=X", "it must be H, V"),
        ("t_polar", "t_polar=H"),
        ("t_polar!=H", "t_polar=H"),
        ("t_hgt_agl*=2", "t_hgt_agl\\+=5"),
        ("t_polar+=H", "not a number or a list"),
        ("t_hgt_agl+=5m", "must be a number"),
        ("t_hgt_agl+=", "write a value"),
        ("t_hgt_agl+=1,000", "1000 or 1.000"),
        ("t_hgt_agl=+5", "t_hgt_agl\\+=5 to add"),
        ("t_d_sent=2027-01-01", "HEAD"),
        ("power=3", "power\\+=3"),
        ("t_adm=F", "COORD/t_adm"),
        ("t_notice_type=G11", "migrate"),
        ("t_site_name=BEX,t_polar=H", "two changes"),
        (["t_nat_srv=CO", "t_nat_srv=CP"], "only one"),
        ([], "what to change"),
    ],
)
def test_a_wrong_change_is_refused_before_any_work(change, advice):
    with pytest.raises(UsageError, match=advice):
        converter.edit("absent.txt", "out.txt", change=change)


@pytest.mark.parametrize(
    "change", ["t_stn_cls=FX", "t_hgt_agl=900", "power+=0.25", "t_hgt_agl=2.5"]
)
def test_a_value_that_this_type_refuses_or_would_round(change):
    done = ge06("edit", save(BASE), "out.xlsx", "--change", change)
    assert (done.returncode, Path("out.xlsx").exists()) == (2, False)
    assert "SUI/FB/0003" in done.errors


def powers(notice):
    return " ".join(notice.values("t_(?:pwr_ant|gain_max|pwr_dbw|pwr_dens)"))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        # Before: +10.0 to the antenna, +13.0 radiated, -23.0 of density and 3.0 of gain.
        ("t_pwr_ant=12", "+12.0 +15.0 -21.0 3.0"),
        ("t_gain_max+=1.5", "+10.0 +14.5 -21.5 4.5"),
        ("t_pwr_dbw-=4", "+6.0 +9.0 -27.0 3.0"),
        ("t_pwr_ant+=2 t_gain_max-=1", "+12.0 +14.0 -22.0 2.0"),
        ("t_pwr_dbw+=2 t_gain_max+=2", "+10.0 +15.0 -21.0 5.0"),
        ("t_gain_max+=1 power+=3", "+13.0 +17.0 -19.0 4.0"),
        ("t_pwr_ant+=1 t_pwr_dens=-23", "+11.0 +14.0 -23.0 3.0"),
        ("t_pwr_ant+=1 t_pwr_dbw=13", "+11.0 +13.0 -23.0 3.0"),
    ],
)
def test_the_powers_follow_each_other(changes, expected):
    assert powers(edited(BASE, *changes.split())) == expected


def test_an_erp_with_a_feeder_loss_is_not_guessed():
    source = save(BASE.set(t_pwr_ant="+12.0"))
    result = converter.edit(source, "out.txt", change="t_pwr_ant+=1")
    assert [(one.code, one.key) for one in result.warnings] == [("stale-value", "t_pwr_dbw")]
    assert powers(read("out.txt")) == "+13.0 +13.0 -23.0 3.0"


def test_the_density_of_an_eirp_follows_by_exactly_the_same_db():
    """The e.r.p. goes from -0.15 to +2.85 dBW, which are 3.1 dB apart once rounded."""
    notice = RADAR.set(t_pwr_dbw="+2.0").add("t_pwr_dens=-60.0", "t_pwr_eiv=I", into="ANTENNA")
    assert powers(edited(notice, "t_pwr_dbw+=3")) == "+5.0 -57.0"


def test_a_new_bandwidth():
    """+13 dBW over 20 kHz is 13 - 43.0 dBW/Hz."""
    assert powers(edited(BASE, "t_bdwdth_cde=20K0", pwr_dens="flat")) == "+10.0 +13.0 -30.0 3.0"
    result = converter.edit(save(BASE), "out.xlsx", change=["t_bdwdth_cde=20K0", "t_pwr_ant+=1"])
    assert [one.code for one in result.findings] == ["stale-value"]
    assert [one.code for one in converter.validate("out.xlsx").findings] == ["stale-value"]


def test_a_new_altitude_shifts_the_heights_of_every_antenna():
    notice = edited(FIXED_IN_PLAN, "t_site_alt-=7", "ANTENNA[2]/t_hgt_agl+=2")
    assert notice.values("t_eff_hgtmax") == ["1273", "1270"]
    assert notice.values("t_eff_hgt@azm000") == ["988"]


def test_a_height_that_the_user_sets_is_kept():
    notice = edited(BASE, "t_hgt_agl+=5", "t_eff_hgt@azm010=200")
    assert notice.values("t_eff_hgt@azm0[012]0") == ["125", "200", "114"]
    assert notice.values("t_eff_hgtmax") == ["200"]


def test_a_moved_site_leaves_gaps_without_terrain():
    result = converter.edit(save(BASE), "out.txt", change="t_lat=+463000")
    assert {error.key for error in result.errors} == {"t_site_alt", "t_eff_hgtmax", "ANT_HGT"}
    assert edited(RECEIVER, "t_lat=+463000").values("t_lat") == ["+463000", "+460000"]


def test_a_moved_t_notice_keeps_its_altitude_until_there_is_terrain():
    result = converter.edit(save(T12), "out.txt", change="t_lat=+433000")
    assert "stale-value" in [one.code for one in result.warnings]
    assert read("out.txt").values("t_site_alt") == T12.values("t_site_alt")
    notice = edited(T12, "t_lat=+433000", terrain=write_tile(lambda x, y: 77))
    assert notice.values("t_site_alt") == ["77"]


def test_a_list_entry_stays_beside_its_notification():
    source = save(file_of(FIXED, BASE))
    result = converter.edit(source, "out.xlsx", article=5)
    assert {error.key for error in result.errors} == {"t_d_inuse", "t_pwr_dens"}
    changes = ["t_d_inuse=2006-09-20", "t_pwr_dens=-38"]
    converter.edit(source, "out.txt", article=5, change=changes)
    entry, notification, other = read("out.txt").notices()
    converter.convert(source, "same.txt")
    assert [entry, other] == read("same.txt").notices()
    assert notification.values("t_(?:fragment|prov)") == ["NTFD_RR", "RR11.2"]
    sent = converter.amend(source, "out.txt", "sent.txt")
    assert (sent.added, sent.modified, sent.suppressed, sent.findings) == (1, 0, 0, ())
