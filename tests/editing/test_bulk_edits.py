"""Each task is one `edit` and one `submit`. The expected values are worked out by hand."""

from pathlib import Path

import pytest

import converter
from tests.support import notices
from tests.support.jobs import ge06
from tests.support.notices import BASE, MODIFY, RADAR, RECEIVER, read
from tests.support.registers import OFFICE, filed, start
from tests.support.terrain import write_tile

FIXED = notices.FIXED.drop("t_d_expiry")
FIXED_IN_PLAN = notices.FIXED_IN_PLAN.drop("t_is_resub")
WITH_CARRIER = MODIFY.set(t_action="ADD").drop(
    *(line.partition("=")[0] for line in MODIFY.splitlines() if line.startswith("t_trg_"))
)


def edit_and_submit(options, accept=""):
    """The notices that are sent. Any warning that is not accepted stops the submission."""
    edited = ge06("edit", "office.ge06", "edited.xlsx", *options.split())
    assert edited.returncode == 0, edited.errors
    accepted = [word for code in accept.split() for word in ("--accept", code)]
    done = ge06("register", "submit", "office.ge06", "edited.xlsx", "sent.txt", *accepted)
    assert done.returncode == 0, done.errors
    return read("sent.txt").notices()


def test_3_db_more_for_one_operator():
    start(FIXED, FIXED_IN_PLAN, BASE)
    [sent] = edit_and_submit("--where t_op_agcy=014 --change power+=3", "stale-agreement")
    assert sent.values("t_trg_adm_ref_id") == ["SUI/FX/0002"]
    assert sent.values("t_pwr_dbw") == ["+24.5"]
    assert sent.values("t_pwr_ant") == ["+0.0"]
    assert sent.values("t_pwr_dens") == ["-37.3", "-55.8"]
    assert len(filed()) == 3


def test_retuning_a_band():
    start(BASE, RECEIVER, WITH_CARRIER)
    sent = edit_and_submit("--where t_freq_assgn=790..862 --change t_freq_assgn-=200.1")
    assert [notice.values("t_freq_assgn") for notice in sent] == [["634.1"], ["620.9"]]
    assert sent[1].values("t_freq_carr") == ["619.65"]


def test_adding_an_agreement_near_a_border():
    start(FIXED, FIXED_IN_PLAN, RADAR)
    sent = edit_and_submit("--where border=F,50 --change COORD/t_adm+=F,D")
    assert [notice.values("t_adm") for notice in sent] == [["D", "I", "F"], ["F", "D"]]


def test_raising_masts():
    start(FIXED_IN_PLAN, BASE)
    [sent] = edit_and_submit("--where t_site_name=la?dole --change t_hgt_agl+=5", "stale-agreement")
    assert sent.values("t_hgt_agl") == ["40", "35"]
    assert sent.values("t_eff_hgtmax") == ["1285", "1280"]
    were, are = (list(map(int, one.values("t_eff_hgt@azm..."))) for one in (FIXED_IN_PLAN, sent))
    assert (are[0], are) == (1000, [height + 5 for height in were])


def test_moving_a_site_with_terrain():
    """The new site is on a hill of 900 m, in a plain of 500 m. Its mast is 20 m high."""
    write_tile(lambda x, y: 500 + 400 * (abs(x - 7.5) + abs(y - 46.5) < 0.01), south=46)
    start(BASE.swap("+0070630\nt_lat=+460000", "+0070600\nt_lat=+463500"), RECEIVER)
    [sent] = edit_and_submit(
        "--where t_stn_cls=FB --change t_long=+0073000 --change t_lat=+463000 --terrain terrain"
    )
    assert sent.values("t_site_alt") == ["900"]
    assert sent.values("t_eff_hgtmax") + sent.values("t_eff_hgt@azm...") == ["420"] * 37
    assert (sent.values("t_long"), sent.values("t_lat")) == (["+0073000"] * 2, ["+463000"] * 2)


def test_notifying_a_list_entry():
    """+25 dBW over 2 MHz is 25 - 63.0 dBW/Hz."""
    start(FIXED, BASE)
    [sent] = edit_and_submit(
        "--where t_fragment=GE06L --article 5 --change t_d_inuse=2006-09-20 --pwr-dens flat"
    )
    keys = ("t_action", "t_fragment", "t_prov", "t_pwr_dens", "t_d_inuse")
    assert [sent.values(key)[0] for key in keys] == [
        "ADD",
        "NTFD_RR",
        "RR11.2",
        "-38.0",
        "2006-09-20",
    ]
    assert filed("t_fragment") == ["GE06L", "NTFD_RR", "NTFD_RR"]
    again = converter.edit(OFFICE, "again.xlsx", where="t_fragment=GE06L", article=5)
    assert (again.changed, again.skipped) == (0, 1)


def test_the_workbook_of_a_register_has_only_the_selection():
    start(FIXED, BASE, RECEIVER)
    converter.edit(OFFICE, "part.xlsx", where="t_stn_cls=ML", change="t_polar=H")
    assert [row["t_adm_ref_id"] for row in converter.select("part.xlsx").rows] == ["SUI/ML/0005"]
    with pytest.raises(converter.Ge06Error, match=r"\.xlsx"):
        converter.edit(OFFICE, "part.txt", change="t_polar=H")


def test_nothing_is_written_if_nothing_is_selected():
    start(FIXED)
    done = ge06("edit", "office.ge06", "out.xlsx", "--where", "no=2", "--change", "t_polar=V")
    assert (done.returncode, Path("out.xlsx").exists()) == (1, False)
    assert "nothing-selected" in done.errors


def test_a_list_entry_that_an_earlier_step_changed_is_sent_too():
    start(FIXED)
    steps = [converter.EditStep(change="t_op_agcy="), converter.EditStep(article=5)]
    result = converter.edit(OFFICE, "part.xlsx", steps=steps)
    rows = converter.select("part.xlsx", columns="t_fragment,t_op_agcy").rows
    assert [tuple(row.values()) for row in rows] == [("GE06L", None), ("NTFD_RR", None)]
    assert not result.warnings
