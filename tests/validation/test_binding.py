import pytest

from tests.support.jobs import check, only_finding, rewritten
from tests.support.notices import BASE, FIXED, T_OUT_OF_BAND, TYPICAL


def test_a_finding_says_where_which_what_and_how():
    finding = only_finding(TYPICAL.set(t_pwr_dens="31"))
    assert str(finding) == (
        "in.txt:25: error[out-of-range] SUI/FB/0007: t_pwr_dens is 31; "
        "it must be from -200 to 30 dBW/Hz"
    )


@pytest.mark.parametrize("line", ["t_remarks=", "t_op_agcy= ", "own_key="])
def test_a_key_with_no_value_is_an_error(line):
    assert f"error empty-value {line.partition('=')[0]}" in check(BASE.add(line))


def test_a_bad_value_is_not_also_missing():
    assert check(BASE.set(t_freq_assgn="")) == ["error empty-value t_freq_assgn"]
    assert check(BASE.set(t_stn_cls="QQ")) == ["error unknown-code t_stn_cls"]


@pytest.mark.parametrize(
    ("notice", "name"),
    [
        (BASE.add("t_freq_assgn=184.0125"), "t_freq_assgn"),
        (BASE.add("t_bdwidth_cde=11K0"), "t_bdwdth_cde"),
        (BASE.add(BASE.part("ANT_HGT"), into="ANTENNA"), "ANT_HGT"),
        (TYPICAL.add(TYPICAL.part("ANTENNA")), "ANTENNA"),
    ],
)
def test_what_does_not_repeat_may_stand_once(notice, name):
    assert check(notice) == [f"error repeated {name}"]


def test_repeated_values_keep_their_order():
    notice = FIXED.add("t_remarks=b", "t_nat_srv=CO", "t_remarks=a")
    assert rewritten(notice).values("t_nat_srv") == ["CO", "CP", "CO"]
    assert rewritten(notice).values("t_remarks") == ["b", "a"]


def test_rounding_is_a_warning_that_shows_the_result():
    finding = only_finding(BASE.set(t_pwr_dbw="13.25"))
    assert (finding.severity, finding.message) == (
        "warning",
        "t_pwr_dbw is 13.25; rounded to +13.3",
    )


def test_in_a_t_notice_an_unknown_code_is_kept_but_a_malformed_value_is_an_error():
    notice = T_OUT_OF_BAND.set(t_stn_cls="QQ")
    assert check(notice) == ["warning unknown-code t_stn_cls"]
    assert rewritten(notice).values("t_stn_cls") == ["QQ"]
    assert check(T_OUT_OF_BAND.set(t_hgt_agl="tall")) == ["error bad-value t_hgt_agl"]


def test_keys_that_other_tools_write_in_g_notices_give_no_finding():
    fixed = FIXED.add("t_pwr_eiv=E", "t_gain_type=D", "t_elev=-1.25", into="ANTENNA")
    assert check(fixed.add("t_noise_temp=900", into="RX_STATION")) == []
    assert check(TYPICAL.add("t_op_hh_fr=0000", "t_op_hh_to=2400")) == []
