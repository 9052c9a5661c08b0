import pytest

import converter
from tests.support.notices import BASE, file_of, save
from tests.support.values import reading


@pytest.mark.parametrize(
    ("key", "raw", "expected"),
    [
        ("t_freq_assgn", "820,5", "820.5"),
        ("t_freq_assgn", "820.000000", "820"),
        ("t_freq_assgn", "820.0000000000", "820"),
        ("t_freq_assgn", "184,012", "184.012"),
        ("t_freq_assgn", "184.012501", "184.012501"),
        ("t_freq_assgn", "184.0125005", "184.012501 rounded"),
        ("t_freq_assgn", 184.0125, "184.0125"),
        ("t_freq_assgn", "8.2E+02", "820"),
        ("t_pwr_dbw", "25", "+25.0"),
        ("t_pwr_dbw", "+25", "+25.0"),
        ("t_pwr_dbw", "\u22127.0", "-7.0"),
        ("t_pwr_dbw", "-0.0", "+0.0"),
        ("t_pwr_dbw", 0.30000000000000004, "+0.3"),
        ("t_pwr_dbw", "0.30000000000000004", "+0.3"),
        ("t_pwr_dbw", "2.25", "+2.3 rounded"),
        ("t_pwr_dbw", "-2.25", "-2.3 rounded"),
        ("t_pwr_dbw", "2.249", "+2.2 rounded"),
        ("t_gain_max", "15", "15.0"),
        ("t_hgt_agl", "+20", "20"),
        ("t_hgt_agl", 20.0, "20"),
        ("t_hgt_agl", "20.5", "21 rounded"),
        ("t_hgt_agl", "-0.4", "0 rounded"),
        ("t_site_alt", "1,234", "ambiguous-value"),
        ("t_site_alt", "1.000", "1 converted"),
        ("t_site_alt", "1 234", "bad-value"),
        ("t_site_alt", "1_000", "bad-value"),
        ("t_site_alt", "\u0663\u0667\u0662", "bad-value"),
        ("t_site_alt", "nan", "bad-value"),
        ("t_site_alt", "inf", "bad-value"),
        ("t_site_alt", float("inf"), "bad-value"),
        ("t_site_alt", "1e999999999", "bad-value"),
        ("t_site_alt", True, "bad-value"),
        ("t_site_alt", " ", "empty-value"),
    ],
)
def test_forms_of_a_number(key, raw, expected):
    assert reading(key, raw) == expected


@pytest.mark.parametrize(
    ("key", "below", "lowest", "highest", "above"),
    [
        ("t_freq_assgn", "173.999999", "174", "230", "230.000001"),
        ("t_freq_assgn", "469.999999", "470", "862", "862.000001"),
        ("t_freq_carr", "469.999999", "470", "862", "862.000001"),
        ("t_trg_freq_assgn", "173.999999", "174", "230", "230.000001"),
        ("t_site_alt", "-1001", "-1000", "8850", "8851"),
        ("t_pwr_ant", "-100", "-99.9", "+99.9", "100"),
        ("t_pwr_dbw", "-100", "-99.9", "+99.9", "100"),
        ("t_pwr_dens", "-200.1", "-200.0", "+30.0", "30.1"),
        ("t_azm_max_e", "-0.1", "0.0", "359.9", "360"),
        ("t_bmwdth", "-0.1", "0.0", "360.0", "360.1"),
        ("t_gain_max", "-100", "-99.9", "999.9", "1000"),
        ("t_hgt_agl", "-101", "-100", "500", "501"),
        ("t_eff_hgtmax", "-3001", "-3000", "3000", "3001"),
        ("t_eff_hgt@azm000", "-10000", "-9999", "9999", "10000"),
        ("t_attn@azm350", "-0.1", "0.0", "99.9", "100"),
        ("t_azm_fr", "-0.1", "0.0", "359.9", "360"),
        ("t_azm_to", "0", "0.1", "360.0", "360.1"),
        ("t_radius", "-1", "0", "99999", "100000"),
    ],
)
def test_ranges_of_the_annexes(key, below, lowest, highest, above):
    found = [reading(key, raw, "G12") for raw in (below, lowest, highest, above)]
    assert found == ["out-of-range", lowest, highest, "out-of-range"]


def test_a_t_notice_has_no_g_range_and_is_not_rounded():
    assert reading("t_freq_assgn", "38000.1234567", "T11") == "38000.1234567"
    assert reading("t_hgt_agl", "612.55", "T11") == "612.55"


def test_a_comma_before_three_digits_is_ambiguous_where_any_frequency_is_possible():
    assert reading("t_freq_assgn", "2,177", "T11") == "ambiguous-value"


def test_a_number_that_could_not_be_read_again_is_refused():
    assert reading("t_elev", "160e21") == "bad-value"


@pytest.mark.parametrize("space", [" ", "\u00a0", "\u202f"])
def test_a_space_between_thousands_gets_the_number_to_type(space):
    content = file_of(BASE.set(t_site_alt=f"1{space}250")).encode()
    findings = converter.validate(save(content), encoding="utf-8").errors
    assert [finding.message.rpartition("; ")[2] for finding in findings] == ["write 1250"]
