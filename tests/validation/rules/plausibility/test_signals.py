import pytest

from tests.support.jobs import check, only_finding
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, MODIFY, T11, T_OUT_OF_BAND

POWER, DENSITY = ["warning radiated-power t_pwr_dbw"], ["warning power-density t_pwr_dens"]
NARROW = ["warning narrow-bandwidth t_bdwdth_cde"]


def check_old(notice):
    return check(notice, ignore="needs-migration")


@pytest.mark.parametrize(("dbw", "found"), [(28, []), (28.1, POWER), (5, []), (4.9, POWER)])
def test_the_radiated_power_is_near_10_dbw_and_15_db(dbw, found):
    assert check(FIXED.set(t_pwr_dbw=dbw)) == found


@pytest.mark.parametrize(("dbw", "found"), [(30.1, []), (30.2, POWER)])
def test_an_eirp_is_2_15_db_above_the_erp(dbw, found):
    notice = FIXED.add("t_pwr_eiv=I", "t_gain_type=D", into="ANTENNA")
    assert check(notice.set(t_pwr_dbw=dbw)) == found


@pytest.mark.parametrize(
    ("density", "found"), [(-20.1, []), (-20, DENSITY), (-33.4, []), (-33.5, DENSITY)]
)
def test_the_density_lies_between_4_khz_and_the_bandwidth(density, found):
    """13 dBW is -23.02 dBW/Hz over 4 kHz, and -27.41 over 11 kHz."""
    assert check(BASE.set(t_pwr_dens=density)) == found


def test_the_density_follows_from_power_and_gain_too():
    assert check(BASE.drop("t_pwr_dbw").set(t_pwr_dens=-20)) == DENSITY


@pytest.mark.parametrize(("density", "found"), [(-59, []), (-59.1, DENSITY), (-7.9, DENSITY)])
def test_a_t11s_density_may_be_that_at_the_antenna(density, found):
    """10 dBW is -53.01 dBW/Hz over 2 MHz, and its e.r.p. is -10.97 over 4 kHz."""
    assert check_old(T11.add(f"t_pwr_dens={density}", into="ANTENNA")) == found


@pytest.mark.parametrize(
    ("change", "found"),
    [
        ({"t_bdwdth_cde": "99H9"}, NARROW),
        ({"t_bdwdth_cde": "100H"}, []),
        ({"t_freq_assgn": "30"}, []),
        ({"t_freq_assgn": "30.001"}, NARROW),
        ({"t_emi_cls": "N0N"}, []),
        ({"t_emi_cls": "A1A"}, []),
        ({"t_emi_cls": "A3E"}, NARROW),
    ],
)
def test_a_bandwidth_of_a_few_hertz(change, found):
    assert check(T_OUT_OF_BAND.set(t_bdwdth_cde="H700").set(**change)) == found


@pytest.mark.parametrize(
    ("emission", "code", "is_doubted"),
    [
        ("F3E", "1M00", False),
        ("F3E", "1M01", True),
        ("A3E", "6M00", True),
        ("F3F", "27M0", False),
        ("G7W", "2G17", False),
        ("G7W", "2G18", True),
    ],
)
def test_a_bandwidth_too_wide_for_sound_or_for_2177_mhz(emission, code, is_doubted):
    found = check(T_OUT_OF_BAND.set(t_emi_cls=emission, t_bdwdth_cde=code))
    assert found == ["warning wide-bandwidth t_bdwdth_cde"] * is_doubted


@pytest.mark.parametrize(
    ("carrier", "is_doubted"), [(814.75, False), (814.749, True), (827.25, False), (827.251, True)]
)
def test_the_carrier_is_within_6_25_mhz_of_821(carrier, is_doubted):
    found = check(MODIFY.set(t_freq_carr=carrier))
    assert found == ["warning distant-carrier t_freq_carr"] * is_doubted


def test_no_gain_is_above_the_maximum():
    assert check(FIXED.set(t_gain_max_horizon=15)) == []
    assert check(FIXED.set(t_gain_max_horizon=15.1)) == ["warning horizon-gain t_gain_max_horizon"]


def test_the_ground_is_at_most_450_m_below_the_sea():
    """The mast is 20 m, and the effective height 300 m."""
    assert check(FIXED.set(t_site_alt=-170)) == []
    assert check(FIXED.set(t_site_alt=-171)) == ["warning effective-height t_eff_hgtmax"]


@pytest.mark.parametrize(
    ("notice", "code", "numbers"),
    [
        (BASE.set(t_pwr_dbw=60), "radiated-power", "+10.0 dBW and t_gain_max 3.0 dB give +13.0"),
        (FIXED.set(t_gain_max=1.5), "radiated-power", "give +11.5"),
        (BASE.set(t_pwr_dens=23), "power-density", "+13.0 dBW in 4 kHz is only -23.0"),
        (BASE.set(t_pwr_dens=-60), "power-density", "over 11K0 is already -27.4"),
        (FIXED_IN_PLAN.set(t_bdwdth_cde="H150"), "narrow-bandwidth", "which is 0.15 Hz"),
        (MODIFY.set(t_bdwdth_cde="H625"), "narrow-bandwidth", "which is 0.625 Hz"),
        (FIXED_IN_PLAN.set(t_site_alt=167), "effective-height", "is 202 m above the sea"),
        (FIXED.set(t_eff_hgtmax=3000), "maximum-above-heights", "300"),
        (BASE.set(t_pwr_dbw="high"), "bad-value", "high"),
    ],
)
def test_one_mistake_gives_one_finding_with_its_numbers(notice, code, numbers):
    finding = only_finding(notice)
    assert finding.code == code
    assert numbers in finding.message
