from string import ascii_uppercase

import pytest

from converter.specification.dictionary import kind_of
from tests.support.jobs import only_finding
from tests.support.notices import BASE, FIXED
from tests.support.values import reading

SHORT_CODES = [first + second for first in ascii_uppercase for second in ("", *ascii_uppercase)]


@pytest.mark.parametrize(
    ("notice_type", "key", "codes"),
    [
        ("G11", "t_stn_cls", "FX"),
        ("G12", "t_stn_cls", "AL FA FB FC FD FG FL FP NL RN"),
        ("G13", "t_stn_cls", "AM MA ML MO MR MS NR RM"),
        ("G13", "t_trg_stn_cls", "AM MA ML MO MR MS NR RM"),
        ("G14", "t_stn_cls", "AL FA FB FC FD FG FL FP FX NL RN"),
        ("T12", "t_stn_cls", "AL FA FB FC FD FG FL FP LR NL OE RN SM SS"),
        ("T13", "t_stn_cls", "AM MA ML MO MR MS NR OD RM SA"),
        ("G11", "t_nat_srv", "CO CP CR CV OT PX ST"),
        ("G11", "t_polar", "CL CR D H M SL SR V"),
        ("G11", "t_pwr_xyz", "X Y Z"),
        ("G11", "t_ant_dir", "D ND"),
    ],
)
def test_exactly_the_listed_codes_are_accepted(notice_type, key, codes):
    accepted = [code for code in SHORT_CODES if reading(key, code.lower(), notice_type) == code]
    assert accepted == codes.split()


@pytest.mark.parametrize(
    ("notice", "advice"),
    [
        (BASE.set(t_ctry="CH"), "did you mean SUI, Switzerland?"),
        (BASE.set(t_action="MODFY"), "did you mean MODIFY?"),
        (FIXED.set(t_system_type="FK7"), "write FK in its place"),
        (FIXED.set(t_system_type="FK8"), "write FK in its place"),
        (FIXED.set(t_system_type="NB8"), "write NB in its place"),
        (BASE.set(t_prov="S11.2"), "write RR11.2 in its place"),
        (BASE.set(t_ctry="YUG"), "no longer valid"),
    ],
)
def test_a_near_miss_is_an_error_with_a_suggestion(notice, advice):
    finding = only_finding(notice)
    assert (finding.severity, finding.code) == ("error", "unknown-code")
    assert advice in finding.message


def test_a_standard_area_is_a_warning_in_a_t_notice_only():
    assert reading("t_zone_id", "ARG CL", "T14") == "ARG CL unknown-code"
    assert reading("t_zone_id", "ARG CL", "G14") == "unknown-code"


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("t_nat_srv", "\u0421\u041e", "letters are Cyrillic"),
        ("t_bdwdth_cde", "11\u039a0", "letters are Greek"),
        ("t_freq_assgn", "\u0668\u0662\u0660", "digits are Arabic-Indic"),
    ],
)
def test_letters_and_digits_that_are_not_latin(key, typed, said):
    assert f"{said}, not Latin" in str(kind_of(key).read(typed).about(key))
