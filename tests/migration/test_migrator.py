from collections import Counter
from pathlib import Path

import pytest
from openpyxl import load_workbook

import converter
from tests.support.jobs import as_text, brief, ge06, migrated, route
from tests.support.notices import (
    BROADCAST,
    G_FILE,
    PROFILE,
    T11,
    T12,
    T13,
    T14,
    T_FILE,
    T_OUT_OF_AREA,
    T_OUT_OF_BAND,
    T_SUPPRESS,
    file_of,
    read,
    save,
)
from tests.support.outside import outside_data
from tests.support.terrain import write_tile
from tests.support.workbooks import cell, data_rows, editing, type_row

BY_IDENTIFIER = T_SUPPRESS[: T_SUPPRESS.index("t_trg")] + "t_trg_adm_ref_id=F/1\n</NOTICE>\n"
MULTIPOINT = "<RX_STATION>\nt_geo_type=MULTIPOINT\n</RX_STATION>"
HEIGHTS = {f"t_eff_hgt@azm{azimuth:03}": 50 for azimuth in range(0, 360, 10)} | {"t_eff_hgtmax": 50}


@pytest.fixture(params=["synthetic", "real"])
def options(request):
    terrain = outside_data("terrain") if request.param == "real" else write_tile(lambda x, y: 1100)
    return {"profile": PROFILE, "terrain": terrain, "pwr_dens": "flat"}


def test_the_sample_migrates_and_no_filed_value_changes(options):
    result = converter.migrate(T_FILE, "new.txt", **options)
    assert (result.valid, result.migrated, result.notices) == (True, 5, 7)
    assert read("new.txt").values("t_notice_type") == [
        "G11",
        "G12",
        "G13",
        "G14",
        "T12",
        "T12",
        "G11",
    ]
    gone = [
        sorted(Counter(old.splitlines()) - Counter(new.splitlines()))
        for old, new in zip(read(T_FILE).notices(), read("new.txt").notices(), strict=True)
    ]
    assert gone == [
        ["t_dist_max=16", "t_freq_dev=0.8", "t_notice_type=T11", "t_prov=S11.2"],
        *[[f"t_notice_type=T1{digit}"] for digit in "234"],
        *[[], [], ["t_notice_type=T11"]],
    ]
    dropped = {(row.key, row.old_value) for row in result.ledger if row.origin == "dropped"}
    assert dropped == {("t_dist_max", "16"), ("t_freq_dev", "0.8")}
    assert converter.validate("new.txt", xsd=True).valid


def test_migrating_twice_changes_nothing(options):
    converter.migrate(T_FILE, "once.txt", **options)
    assert converter.migrate("once.txt", "twice.txt", **options).migrated == 0
    assert read("twice.txt") == read("once.txt")


@pytest.mark.parametrize("suffix", ["xml", "xlsx"])
def test_from_and_to_the_other_formats(options, suffix):
    converter.migrate(T_FILE, "direct.txt", **options)
    assert converter.migrate(route(T_FILE, suffix), f"new.{suffix}", **options).valid
    assert as_text(f"new.{suffix}") == read("direct.txt")


def test_complete_g_notices_are_left_alone():
    converter.migrate(G_FILE, "new.txt", settings={"t_op_agcy": "999"}, pwr_dens="flat", article=4)
    assert read("new.txt") == as_text(G_FILE)


@pytest.mark.parametrize(
    ("notice", "reason"),
    [
        (T_OUT_OF_BAND, "2177.5 MHz is outside the GE06 bands"),
        (T14.set(t_freq_assgn="862.000001"), "outside the GE06 bands"),
        (T_SUPPRESS.set(t_trg_freq_assgn="900"), "outside the GE06 bands"),
        (T_OUT_OF_AREA, "GDL is outside the GE06 planning area"),
        (T14.set(t_zone_id="MNG"), "MNG is outside"),
        (T_SUPPRESS.set(t_trg_long="-0614330"), "outside the GE06 planning area"),
        (T12.set(t_ctry="RUS", t_long="+1773000", t_lat="+644400"), "t_long +1773000 is outside"),
        (T12.set(t_stn_cls="LR"), "G12 has no t_stn_cls LR"),
        (T12.add(MULTIPOINT, into="ANTENNA"), "G12 has no t_geo_type MULTIPOINT"),
        (T12.set(t_fragment="Req_agrt", t_prov="RR9.21"), "G12 has no t_fragment Req_agrt"),
        (BY_IDENTIFIER, "no frequency"),
        (BROADCAST, "not a T11-T14"),
    ],
    ids=range(12),
)
def test_what_has_no_g_form_is_left_with_its_reason(notice, reason):
    result = converter.migrate(save(notice), "new.txt")
    assert read("new.txt") == as_text("in.txt")
    [row] = result.ledger
    assert (row.origin, result.migrated) == ("left", 0)
    assert reason in row.reason


def test_a_suppression_goes_by_its_administration():
    assert converter.migrate(save(file_of(T_SUPPRESS, adm="USA")), "new.txt").migrated == 0
    assert converter.migrate(save(file_of(T_SUPPRESS, adm="F")), "new.txt").migrated == 1


def test_a_rule_decides_whether_to_migrate():
    assert migrated(BY_IDENTIFIER, settings={"migrate": True}).values("t_notice_type") == ["G11"]
    assert migrated(T14, settings={"migrate": False}).values("t_notice_type") == ["T14"]
    assert migrated(T_OUT_OF_BAND, settings={"migrate": True}).values("t_notice_type") == ["T12"]


def test_article_4_drops_what_it_forbids():
    source = save(T12.add("t_is_resub=FALSE"))
    result = converter.migrate(source, "new.txt", profile=PROFILE, settings=HEIGHTS, article=4)
    new = read("new.txt")
    assert new.values("t_fragment") + new.values("t_prov") == ["GE06L", "GE06-4.2"]
    dropped = [(row.key, row.old_value) for row in result.ledger if row.origin == "dropped"]
    assert dropped == [("t_call_sign", "FNA12"), ("t_is_resub", "FALSE")]


def test_a_notice_is_secondary_only_on_request():
    assert not converter.migrate(save(T14), "new.txt").written
    assert migrated(T14, settings={"category": "secondary"}).values("t_notice_type") == ["G14"]


def test_a_filed_value_is_never_rounded():
    source = save(T14.set(t_pwr_dbw="30.25"))
    result = converter.migrate(source, "work.xlsx", profile=PROFILE, pwr_dens="flat")
    assert "error rounded t_pwr_dbw" in brief(result)
    assert cell(load_workbook("work.xlsx")["G14"], "ANTENNA/t_pwr_dbw").value == "30.25"


@pytest.mark.parametrize(
    ("key", "filed", "fitted"),
    [("t_pwr_dbw", "13.979400", "+14.0"), ("t_long", "+00725", "+0072500")],
)
def test_round_fits_a_value_to_the_form_with_a_row_in_the_ledger(key, filed, fitted):
    source, options = save(T13.set(**{key: filed})), ["--profile", PROFILE, "--pwr-dens", "flat"]
    refusal = ge06("migrate", source, "new.txt", *options).errors
    assert f"write {fitted} if that is right, or give --round" in refusal
    assert "--pwr-dens" not in refusal
    result = converter.migrate(source, "new.txt", profile=PROFILE, pwr_dens="flat", round=True)
    assert [row[2:5] for row in result.ledger if row.origin == "rounded"] == [(key, filed, fitted)]
    assert read("new.txt").values(key)[0] == fitted


def test_round_does_not_guess_at_an_unpadded_coordinate():
    result = converter.migrate(save(T13.set(t_long="14100")), "new.txt", round=True)
    assert "error ambiguous-value t_long" in brief(result)


def test_a_filed_density_stays_with_a_warning():
    source = save(T11.add("t_pwr_dens=-50", into="ANTENNA"))
    result = converter.migrate(
        source, "new.txt", settings=HEIGHTS | {"t_system_type": "FK"}, pwr_dens="flat"
    )
    assert brief(result) == ["warning density-meaning t_pwr_dens"]
    assert read("new.txt").values("t_pwr_dens") == ["-50.0"]


@pytest.mark.parametrize("suffix", ["txt", "xml"])
def test_with_gaps_text_and_xml_are_refused(suffix):
    result = converter.migrate(T_FILE, f"new.{suffix}", ledger="ledger.csv")
    assert (result.valid, list(Path().iterdir())) == (False, [])
    assert brief(result).count("error missing t_system_type") == 4


def test_an_unfilled_worklist_does_not_convert():
    result = converter.migrate(T_FILE, "work.xlsx")
    assert (result.valid, result.written) == (False, True)
    converted = converter.convert("work.xlsx", "new.txt")
    assert not converted.written
    assert {finding.notice for finding in converted.errors} == {1, 2, 3, 4}


def test_a_worklist_marks_missing_filled_and_estimated_cells_differently():
    converter.migrate(save(T13), "work.xlsx", settings={"t_polar": "V"}, pwr_dens="flat")
    book = load_workbook("work.xlsx")
    headings = ["t_system_type", "t_polar", "ANTENNA/t_pwr_dens", "t_freq_assgn"]
    assert len({cell(book["G13"], heading).fill.fgColor.rgb for heading in headings}) == 4
    origins = {row[2]: row[5] for row in data_rows(book["Ledger"])}
    assert [origins[key] for key in ("t_system_type", "t_polar", "t_pwr_dens")] == [
        "missing",
        "set",
        "estimated",
    ]


def test_a_completed_worklist_converts():
    converter.migrate(save(T14), "work.xlsx")
    with editing("work.xlsx") as book:
        type_row(book["G14"], 3, {"t_system_type": "NB", "ANTENNA/t_pwr_dens": -37})
    assert as_text("work.xlsx") == migrated(T14, profile=PROFILE, pwr_dens="flat")


def test_migrating_a_worklist_again_fills_the_rest(options):
    converter.migrate(T_FILE, "direct.txt", **options)
    converter.migrate(T_FILE, "work.xlsx", pwr_dens="flat")
    assert converter.migrate("work.xlsx", "new.txt", **options).valid
    assert read("new.txt") == read("direct.txt")
