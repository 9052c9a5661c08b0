import pytest

import converter
from tests.support.jobs import brief, check
from tests.support.notices import BASE, FIXED, PROFILE, RADAR, T12, T_OUT_OF_BAND, save

ONLY_RADIATED = FIXED.drop("t_pwr_ant")
WIDE_AREA = T12.set(t_freq_assgn=30)


@pytest.mark.parametrize(
    ("notice", "key", "credible", "doubted", "code"),
    [
        (BASE, "t_site_alt", 999, -999, "placeholder"),
        (BASE, "t_site_alt", -98, -99, "placeholder"),
        (BASE, "t_hgt_agl", 99, -99, "placeholder"),
        (BASE, "t_eff_hgt@azm010", -999, -9999, "placeholder"),
        (T_OUT_OF_BAND, "t_site_alt", -450, -451, "extreme-value"),
        (ONLY_RADIATED, "t_pwr_dbw", 70, 70.1, "extreme-value"),
        (ONLY_RADIATED, "t_pwr_dbw", -90, -99.9, "extreme-value"),
        (RADAR, "t_pwr_dbw", 95, 99.9, "extreme-value"),
        (ONLY_RADIATED, "t_gain_max", 80, 99.9, "extreme-value"),
        (BASE, "t_pwr_dbw", 13, 99.9, "extreme-value"),
        (BASE, "t_pwr_ant", 10, 99.9, "extreme-value"),
        (BASE, "t_radius", 2000, 2001, "extreme-value"),
        (BASE, "t_radius", 1, 0, "empty-area"),
        (WIDE_AREA, "t_radius", 19999, 20000, "extreme-value"),
    ],
)
def test_a_number_that_no_station_has(notice, key, credible, doubted, code):
    assert check(notice.set(**{key: credible})) == []
    assert check(notice.set(**{key: doubted})) == [f"warning {code} {key}"]


def test_a_radius_that_a_migration_rounds_to_0():
    source = save(T12.set(t_radius=0.4))
    result = converter.migrate(
        source,
        "out.txt",
        profile=PROFILE,
        pwr_dens="flat",
        round=True,
        settings={"category": "secondary"},
    )
    assert "warning empty-area t_radius" in brief(result)
