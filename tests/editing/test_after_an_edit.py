"""The workbook of an edit is changed further in Excel, or is submitted after other changes."""

import pytest

import converter
from tests.support.jobs import brief
from tests.support.notices import BASE, RECEIVER, file_of, read, save
from tests.support.registers import OFFICE, send, start, submit
from tests.support.terrain import write_tile
from tests.support.workbooks import cell, editing

POWERS = "t_pwr_(?:ant|dbw|dens)"  # BASE has +10.0, +13.0 and -23.0, with a gain of 3.0.
WITH_CARRIER = BASE.set(t_freq_assgn="200", t_bdwdth_cde="200K").add("t_freq_carr=199.95")
IN_THE_LIST = BASE.set(t_fragment="GE06L", t_prov="GE06-4.2").drop("t_call_sign")


def type_in(key, value, name="edited.xlsx"):
    with editing(name) as book:
        cell(book["G12"], key).value = value


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("t_pwr_ant", 15, ["+15.0", "+18.0", "-18.0"]),
        ("t_gain_max", 6, ["+13.0", "+19.0", "-17.0"]),
        ("t_pwr_dbw", 14, ["+11.0", "+14.0", "-22.0"]),
    ],
)
def test_the_powers_of_an_edit_follow_a_later_change(key, value, expected):
    start(BASE)
    converter.edit(OFFICE, "edited.xlsx", change="power+=3")
    type_in(f"ANTENNA/{key}", value)
    assert "stale-value" in submit("edited.xlsx", yes=False).unaccepted
    assert "stale-value" not in codes(submit("edited.xlsx", "sent.txt", recalculate=True))
    assert read("sent.txt").values(POWERS) == expected


def test_an_antenna_keeps_its_own_powers_after_another_is_deleted():
    first = BASE.part("ANTENNA")
    second = first.drop("ANT_HGT").set(t_pwr_ant="+1.0", t_pwr_dbw="+4.0", t_polar="H")
    third = first.drop("ANT_HGT").set(t_pwr_ant="+5.0", t_pwr_dbw="+8.0", t_hgt_agl="15")
    start(BASE.swap(first, first + second + third))
    converter.edit(OFFICE, "edited.xlsx", change="power+=3")
    with editing("edited.xlsx") as book:
        book["Antennas"].delete_rows(3)
        cell(book["Antennas"], "ANTENNA/t_gain_max").value = 6
    submit("edited.xlsx", "sent.txt", recalculate=True)
    assert read("sent.txt").values("t_pwr_dbw") == ["+16.0", "+14.0"]


def test_a_second_edit_starts_from_the_cells_and_not_from_the_first():
    converter.edit(save(BASE), "edited.xlsx", change="power+=3")
    for key, value in {"t_pwr_ant": 20, "t_pwr_dbw": 23, "t_pwr_dens": -13}.items():
        type_in(f"ANTENNA/{key}", value)
    converter.edit("edited.xlsx", "out.txt", change="t_gain_max+=1")
    assert read("out.txt").values(POWERS) == ["+20.0", "+24.0", "-12.0"]


@pytest.mark.parametrize(
    ("key", "value", "change", "stale"),
    [("t_pwr_ant", 12, "power-=3", "t_pwr_dbw"), ("t_hgt_agl", 30, "t_hgt_agl+=1", "ANT_HGT")],
)
def test_an_edit_does_not_hide_what_an_earlier_change_left_stale(key, value, change, stale):
    start(BASE)
    converter.convert(OFFICE, "typed.xlsx")
    type_in(f"ANTENNA/{key}", value, "typed.xlsx")
    converter.edit("typed.xlsx", "edited.xlsx", change=change)
    result = submit("edited.xlsx", yes=False, recalculate=True)
    assert (brief(result), result.written) == ([f"warning stale-value {stale}"], False)


def test_heights_that_rest_on_a_returned_mast_give_a_warning():
    """The mast of 30 m was sent with the old heights, so putting it back lowers them wrongly."""
    start(BASE)
    OFFICE.returned(send(BASE.set(t_hgt_agl="30")).number, "#1")
    converter.edit(OFFICE, "edited.xlsx", change="t_hgt_agl=20")
    [warning] = submit("edited.xlsx", yes=False).warnings
    assert "differs by -10 m" in warning.message


@pytest.mark.parametrize("longitude", ["+0070630", "+0071500"])
def test_the_circle_of_an_edit_follows_a_later_change(longitude):
    centred = RECEIVER.set(t_long="+0070630", t_lat="+460000")
    start(centred)
    converter.edit(OFFICE, "edited.xlsx", change=["t_long=+0072600", "t_addr_code=B"])
    with editing("edited.xlsx") as book:
        cell(book["G13"], "t_long").value = longitude
    assert "stale-value" in submit("edited.xlsx", yes=False).unaccepted
    submit("edited.xlsx", "sent.txt", recalculate=True)
    assert read("sent.txt").values("t_long") == [longitude] * 2


def test_the_carrier_of_an_edit_follows_a_later_change():
    start(WITH_CARRIER)
    converter.edit(OFFICE, "edited.xlsx", change="t_freq_assgn+=10")
    type_in("t_freq_assgn", 210.025)
    assert "stale-value" in submit("edited.xlsx", yes=False).unaccepted
    submit("edited.xlsx", "sent.txt", recalculate=True)
    assert read("sent.txt").values("t_freq_carr") == ["209.975"]


@pytest.mark.parametrize(("frequency", "is_stale"), [("200.05", False), ("200.051", True)])
def test_a_carrier_that_is_left_outside_the_emission_is_stale(frequency, is_stale):
    old, new = save(WITH_CARRIER, "old.txt"), save(WITH_CARRIER.set(t_freq_assgn=frequency))
    result = converter.amend(old, new, "sent.txt")
    assert any(one.key == "t_freq_carr" for one in result.warnings) == is_stale


@pytest.mark.parametrize("job", ["amend", "submit"])
def test_a_notification_is_recalculated_from_its_list_entry(job):
    notification = BASE.set(t_hgt_agl="30")  # The entry has a mast of 20 m, and 120 m at most.
    if job == "amend":
        old, new = save(IN_THE_LIST, "old.txt"), save(file_of(IN_THE_LIST, notification))
        converter.amend(old, new, "sent.txt", recalculate=True)
    else:
        start(IN_THE_LIST)
        submit(save(notification), "sent.txt", recalculate=True)
    assert read("sent.txt").values("t_(?:action|eff_hgtmax)") == ["ADD", "130"]


@pytest.mark.parametrize(("in_excel", "expected"), [(None, ["outdated-file"]), (205, [])])
def test_a_notification_waits_if_its_list_entry_has_changed_since(in_excel, expected):
    start(IN_THE_LIST)
    converter.edit(OFFICE, "edited.xlsx", article=5)
    OFFICE.recorded(send(IN_THE_LIST.set(t_freq_assgn="205")).number)
    if in_excel:
        type_in("t_freq_assgn", in_excel)
    assert list(submit("edited.xlsx", yes=False).unaccepted) == expected


def test_terrain_that_the_edit_did_not_get_can_be_given_to_submit():
    """The ground is at 300 m everywhere, so each height is that of the mast, 20 m."""
    start(BASE)
    assert not converter.edit(OFFICE, "edited.xlsx", change="t_long=+0073000").valid
    terrain = write_tile(lambda x, y: 300, south=46)
    submit("edited.xlsx", "sent.txt", recalculate=True, terrain=terrain)
    assert read("sent.txt").values("t_site_alt") == ["300"]
    assert read("sent.txt").values("t_eff_hgt.*") == ["20"] * 37


@pytest.mark.parametrize(
    ("condition", "unmatched"),
    [
        ("t_adm_ref_id!=A, B", "A, B"),
        ("t_adm_ref_id=A,C", "C"),
        ("t_adm_ref_id=a,b", ""),
        ("t_adm_ref_id=A;B", ""),
        ("t_adm_ref_id!=b", ""),
        ("t_adm_ref_id!=C*", ""),
    ],
)
def test_a_name_that_no_notice_has_stops_the_submission(condition, unmatched):
    start(BASE.set(t_adm_ref_id="A"), BASE.set(t_adm_ref_id="B", t_freq_assgn="210"))
    result = converter.edit(OFFICE, "edited.xlsx", where=condition, change="t_addr_code=B")
    expected = ["unmatched-value"] if unmatched else []
    assert codes(result) == expected, brief(result)
    assert all(f"“{unmatched}”" in warning.message for warning in result.warnings)
    assert list(submit("edited.xlsx", yes=False).unaccepted) == expected


def test_an_edit_names_the_returned_notices_that_it_would_send_again():
    start(BASE)
    OFFICE.returned(send(BASE.set(t_polar="H")).number, "#1")
    result = converter.edit(OFFICE, "edited.xlsx", change="t_addr_code=B")
    [note] = (one.message for one in result.notes if one.code == "still-returned")
    assert BASE.values("t_adm_ref_id")[0] in note


def test_a_sign_after_the_equals_sign_is_taken_for_a_mistyped_addition():
    with pytest.raises(converter.Ge06Error, match=r"write t_pwr_dbw\+=3 to add"):
        converter.edit(save(BASE), "out.txt", change="t_pwr_dbw=+3")
    converter.edit("in.txt", "out.txt", change="t_pwr_dbw=+3.0")
    assert read("out.txt").values("t_pwr_dbw") == ["+3.0"]


def test_only_the_reasons_of_the_ledger_wrap():
    converter.edit(save(BASE), "edited.xlsx", change="t_hgt_agl+=5")
    with editing("edited.xlsx") as book:
        [heights] = (row for row in book["Ledger"].rows if row[2].value == "ANT_HGT")
        assert [one.column_letter for one in heights if one.alignment.wrap_text] == ["G"]
