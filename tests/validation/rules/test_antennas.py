import pytest

from tests.support.jobs import check
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, RADAR, TYPICAL


@pytest.mark.parametrize("notice", [FIXED, BASE, TYPICAL])
@pytest.mark.parametrize(
    ("absent", "expected"),
    [
        ("t_pwr_dbw", []),
        ("t_pwr_ant t_gain_max", []),
        ("t_pwr_dbw t_pwr_ant", ["error missing t_pwr_ant"]),
        ("t_pwr_dbw t_gain_max", ["error missing t_gain_max"]),
        ("t_pwr_dbw t_pwr_ant t_gain_max", ["error missing t_pwr_dbw"]),
    ],
)
def test_the_power_alternatives(notice, absent, expected):
    assert check(notice.drop(*absent.split())) == expected


@pytest.mark.parametrize(
    ("notice", "expected"),
    [
        (FIXED.drop("t_azm_max_e"), ["error missing t_azm_max_e"]),
        (RADAR.drop("ROTATIONAL"), []),
        (RADAR.drop("ROTATIONAL", "ROTATIONAL"), ["error missing t_azm_max_e"]),
        (RADAR.drop("t_azm_to"), ["error missing t_azm_to"]),
        (FIXED.set(t_ant_dir="ND"), ["warning direction t_azm_max_e"]),
        (FIXED.set(t_azm_max_e="359"), []),
        (FIXED.set(t_azm_max_e="359.1"), ["warning azimuth t_azm_max_e"]),
        (FIXED.set(t_azm_max_e="360"), ["error out-of-range t_azm_max_e"]),
    ],
)
def test_direction(notice, expected):
    assert check(notice) == expected


@pytest.mark.parametrize(
    ("notice", "expected"),
    [
        (FIXED.set(t_eff_hgtmax="300"), []),
        (FIXED.set(t_eff_hgtmax="299"), ["error height-above-maximum t_eff_hgt@azm060"]),
        (FIXED.set(t_eff_hgtmax="301"), ["warning maximum-above-heights t_eff_hgtmax"]),
        (FIXED.add("t_eff_hgt@azm10=5", into="ANT_HGT"), ["error repeated t_eff_hgt@azm010"]),
        (FIXED.add("t_eff_hgt@azm015=5", into="ANT_HGT"), ["error bad-name t_eff_hgt@azm015"]),
        (FIXED.add("t_eff_hgt@azm360=5", into="ANT_HGT"), ["error bad-name t_eff_hgt@azm360"]),
        (FIXED.add(FIXED.part("ANTENNA").drop("ANT_HGT").set(t_polar="V")), []),
        (FIXED.add(FIXED.part("ANTENNA")), ["error forbidden ANT_HGT"]),
    ],
)
def test_effective_heights(notice, expected):
    assert check(notice) == expected


@pytest.mark.parametrize(
    ("polarisation", "needed"), [("H", "H"), ("V", "V"), ("M", "HV"), ("CR", "")]
)
def test_diagrams_under_the_digital_plan(polarisation, needed):
    notice = FIXED_IN_PLAN.set(t_polar=polarisation).drop("ANT_DIAGR_H", "ANT_DIAGR_V")
    assert check(notice) == [f"error missing ANT_DIAGR_{plane}" for plane in needed]
    assert check(notice.set(t_prov="RR11.2")) == []
    assert check(notice.set(t_ant_dir="ND").drop("t_azm_max_e")) == []


def test_a_diagram_is_whole_and_normalised():
    best = "t_attn@azm120"
    assert check(FIXED_IN_PLAN.drop(best)) == [f"error missing {best}"]
    assert check(FIXED_IN_PLAN.set(**{best: "-0.1"})) == [f"error out-of-range {best}"]
    assert check(FIXED_IN_PLAN.set(**{best: "0.1"})) == [
        "warning diagram-not-normalised ANT_DIAGR_H"
    ]
