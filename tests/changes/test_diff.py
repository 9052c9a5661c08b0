import pytest

import converter
from tests.support.jobs import route
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    MIXED_FILE,
    RADAR,
    T_OUT_OF_BAND,
    TYPICAL,
    file_of,
    save,
)


def differences(old, new):
    found = converter.diff(save(old, "old.txt"), save(new, "new.txt")).differences
    return [
        (
            d.change,
            d.identifier,
            *((v.key, v.old, v.new) for v in d.values if d.change == "changed"),
        )
        for d in found
    ]


@pytest.mark.parametrize("source", [G_FILE, MIXED_FILE])
@pytest.mark.parametrize("suffix", ["txt", "xml", "xlsx"])
def test_a_file_equals_itself_in_any_format_and_spelling(source, suffix):
    assert converter.diff(source, route(source, suffix, spelling="cr261")).differences == ()


def test_order_and_the_form_of_values_are_not_differences():
    fixed = FIXED.drop("t_nat_srv").add("t_nat_srv=co").set(t_freq_assgn="820,000", t_pwr_ant="10")
    radar = RADAR.drop("ROTATIONAL").add(RADAR.part("ROTATIONAL"), into="ANTENNA")
    assert differences(file_of(FIXED, RADAR), file_of(radar, fixed)) == []


def test_added_removed_and_changed():
    changed = FIXED.set(t_polar="V").drop("t_d_expiry").add("t_remarks=new")
    assert differences(file_of(BASE, FIXED), file_of(changed, TYPICAL)) == [
        ("removed", "SUI/FB/0003"),
        (
            "changed",
            "SUI/FX/0001",
            ("t_d_expiry", "2010-01-01", None),
            ("t_remarks", None, "new"),
            ("ANTENNA/t_polar", "H", "V"),
        ),
        ("added", "SUI/FB/0007"),
    ]


def test_a_change_in_a_further_antenna_has_its_path():
    assert differences(FIXED_IN_PLAN, FIXED_IN_PLAN.swap("=GEX", "=NYON")) == [
        ("changed", "SUI/FX/0002", ("ANTENNA[2]/RX_STATION/t_site_name", "GEX", "NYON"))
    ]


def test_the_order_of_points_is_a_difference():
    moved = FIXED_IN_PLAN.drop("POINT").swap(
        "</POINT>\n</RX_STATION>", f"</POINT>\n{FIXED_IN_PLAN.part('POINT')}</RX_STATION>"
    )
    assert differences(FIXED_IN_PLAN, moved) != []


def test_notices_match_on_identifier_and_otherwise_on_the_identifying_items():
    assert differences(BASE, BASE.set(t_freq_assgn="185")) == [
        ("changed", "SUI/FB/0003", ("t_freq_assgn", "184.0125", "185"))
    ]
    assert differences(BASE, BASE.set(t_adm_ref_id="B")) == [
        ("changed", "B", ("t_adm_ref_id", "SUI/FB/0003", "B"))
    ]
    nameless = T_OUT_OF_BAND.drop("t_adm_ref_id")
    assert differences(nameless, nameless.set(t_site_alt="18")) == [
        ("changed", None, ("t_site_alt", "17", "18"))
    ]


def test_another_fragment_is_another_assignment():
    moved = TYPICAL.set(t_fragment="GE06L", t_prov="GE06-4.2")
    assert differences(TYPICAL, moved) == [("removed", "SUI/FB/0007"), ("added", "SUI/FB/0007")]


def test_the_header_counts():
    assert differences(file_of(BASE), file_of(BASE, adm="F")) == [
        ("changed", None, ("t_adm", "SUI", "F"))
    ]


def test_invalid_values_compare_but_an_unreadable_file_does_not():
    assert differences(BASE, BASE.set(t_polar="Q"))[0][2] == ("ANTENNA/t_polar", "V", "Q")
    with pytest.raises(converter.Ge06Error, match="Cannot compare"):
        differences(BASE, file_of(BASE).drop("TAIL"))
