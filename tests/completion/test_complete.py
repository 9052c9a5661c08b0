import csv

import pytest

import converter
from tests.support.jobs import as_text, brief, ge06, rewritten, route
from tests.support.notices import (
    BASE,
    BROADCAST,
    G_FILE,
    MODIFY,
    SECONDARY,
    T14,
    T_FILE,
    TYPICAL,
    file_of,
    read,
    save,
)
from tests.support.outside import outside_data


def test_gaps_are_filled_and_no_type_changes():
    source = save(file_of(T14, TYPICAL.drop("t_pwr_dens", "t_addr_code"), BASE, BROADCAST))
    result = converter.complete(source, "new.txt", settings={"t_addr_code": "A"}, pwr_dens="flat")
    assert read("new.txt") == rewritten(file_of(T14, TYPICAL, BASE, BROADCAST))
    assert result.completed == 1
    assert [row.origin for row in result.ledger] == ["left", "set", "estimated", "left", "left"]


def test_notices_with_no_gaps_are_left_alone():
    result = converter.complete(G_FILE, "new.txt", settings={"t_op_agcy": "999"})
    assert (result.completed, read("new.txt")) == (0, as_text(G_FILE))
    assert "warning unused-setting" in brief(result)


@pytest.mark.parametrize(
    ("command", "counts"), [("complete", "1 completed"), ("migrate", "0 migrated and 1 completed")]
)
def test_the_summary_counts_what_was_completed(command, counts):
    done = ge06(command, save(TYPICAL.drop("t_pwr_dens")), "new.txt", "--pwr-dens", "flat")
    assert done.errors.splitlines()[-1].startswith(f"Wrote new.txt: {counts} of 1 notice")


def test_eight_real_notices_go_through_every_format_unchanged():
    """What the extract does not show is filled with model-written values."""
    with outside_data("real/g12_partial.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for administration in ("POL", "RUS"):
        notices = [real_notice(row) for row in rows if row["adm"] == administration]
        head = {"t_adm": administration, "t_d_sent": "2026-08-01"}
        assert converter.write(head, notices, "real.txt").written
        assert as_text(route("real.txt", "xml", "xlsx")) == read("real.txt")
    assert read("real.txt").values("t_freq_assgn")[:2] == ["793.5", "794.74"]


def real_notice(row):
    def given(*names, **blanks):
        return {f"t_{name}": row[name] or blanks.get(name) for name in (*names, *blanks)}

    antenna = given("pwr_dbw", "pwr_eiv", "gain_max", "azm_max_e", pwr_xyz="Y", hgt_agl=40) | {
        "t_ant_dir": "D" if row["azm_max_e"] else "ND",
        "t_polar": "M",
        "t_eff_hgtmax": 45,
        "ANT_HGT": dict.fromkeys(range(0, 360, 10), 45),
        "RX_STATION": {"t_geo_type": "ZONE", "t_zone_id": row["adm"]},
    }
    return given(
        "adm_ref_id",
        "freq_assgn",
        "bdwdth_cde",
        "site_name",
        prov="GE06-4.2",
        emi_cls="G7W",
        site_alt=90,
        system_type="ND",
    ) | {
        "t_notice_type": "G12",
        "t_fragment": "GE06L",
        "t_action": row["intent"],
        "t_trg_adm_ref_id": row["adm_ref_id"] if row["intent"] == "MODIFY" else None,
        "t_stn_cls": "FB",
        "t_nat_srv": "CP",
        "t_addr_code": "A",
        "t_op_hh_fr": 0,
        "t_op_hh_to": 2400,
        "t_ctry": row["adm"],
        "t_long": row["long_dec"],
        "t_lat": row["lat_dec"],
        "t_remarks": row["remark"],
        "ANTENNA": antenna,
        "COORD": {"t_adm": row["coord"]} if row["coord"] else None,
    }


def test_an_optional_density_is_said_to_be_left_and_is_filled_on_request():
    command = ["complete", save(MODIFY), "new.txt", "--pwr-dens", "flat"]
    said = ge06(*command).errors
    assert "Left 1 notice without t_pwr_dens" in said
    assert "--fill-optional" in said
    assert read("new.txt").values("t_pwr_dens") == []
    said = ge06(*command, "--fill-optional").errors
    assert ("1 completed" in said, "Left" in said) == (True, False)
    assert len(read("new.txt").values("t_pwr_dens")) == 1


@pytest.mark.parametrize("choice", [["--set", "category=secondary"], ["--category", "secondary"]])
def test_the_notices_that_a_run_makes_secondary_are_counted_with_what_that_means(choice):
    said = ge06("migrate", T_FILE, "new.txt", *choice).errors
    assert "This run made 4 notices secondary." in said
    assert "cannot claim protection" in said


def test_those_that_were_secondary_already_are_not_counted():
    assert converter.complete(G_FILE, "a.txt").made_secondary == 0
    assert converter.migrate(T_FILE, "b.txt").made_secondary == 0
    settings = {"category": "secondary"}
    assert (
        converter.migrate(save(file_of(SECONDARY, T14)), "c.txt", settings=settings).made_secondary
        == 1
    )
