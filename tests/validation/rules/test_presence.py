"""The marks X and -, with the expected items copied from annexes 2 to 5."""

import pytest

from tests.support.jobs import check, only_finding
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    MODIFY,
    RADAR,
    RECEIVER,
    SECONDARY,
    SUPPRESS,
    T14,
    T_OUT_OF_BAND,
    TYPICAL,
    file_of,
)

EVERY_TYPE = """t_notice_type t_fragment t_prov t_action t_adm_ref_id t_freq_assgn t_stn_cls
    t_emi_cls t_bdwdth_cde t_nat_srv t_addr_code t_system_type ANTENNA t_pwr_xyz t_geo_type"""
SITE = "t_ctry t_site_name t_long t_lat t_op_hh_fr t_op_hh_to t_ant_dir t_polar t_hgt_agl"
TRANSMITTER = "t_site_alt t_eff_hgtmax ANT_HGT t_eff_hgt@azm120 RX_STATION"
MOBILE = "t_pwr_ant t_pwr_dbw TX_STATION"
ARTICLE_5 = "t_d_inuse t_pwr_dens"

FIXED_4 = FIXED.drop("t_nat_srv")
FIXED_5 = (
    FIXED_4.set(t_fragment="NTFD_RR", t_prov="RR11.2")
    .add("t_d_inuse=2006-09-20")
    .add("t_pwr_dens=-38", into="ANTENNA")
)
BASE_5 = BASE.drop("t_system_type").set(t_freq_assgn="600", t_system_type="NB")
RECEIVER_4 = RECEIVER.set(t_fragment="GE06L", t_prov="GE06-4.2")
REQUIRED = {
    "G11 article 4": (FIXED_4, f"{EVERY_TYPE} {SITE} {TRANSMITTER}"),
    "G11 article 5": (FIXED_5, f"{EVERY_TYPE} {SITE} {TRANSMITTER} {ARTICLE_5}"),
    "G12 article 4": (RADAR, f"{EVERY_TYPE} {SITE} {TRANSMITTER}"),
    "G12 article 5": (BASE_5, f"{EVERY_TYPE} {SITE} {TRANSMITTER} {ARTICLE_5}"),
    "G13 article 4": (RECEIVER_4, f"{EVERY_TYPE} {SITE} {MOBILE}"),
    "G13 article 5": (RECEIVER, f"{EVERY_TYPE} {SITE} {MOBILE} {ARTICLE_5}"),
    "G14 article 4": (MODIFY, EVERY_TYPE),
    "G14 article 5": (TYPICAL, f"{EVERY_TYPE} {ARTICLE_5}"),
}


@pytest.mark.parametrize("form", REQUIRED)
def test_removing_an_item_marked_x_gives_one_error_that_names_it(form):
    notice, names = REQUIRED[form]
    assert check(notice) == []
    found = {name: check(notice.drop(name), category="primary") for name in names.split()}
    assert found == {name: [f"error missing {name}"] for name in names.split()}


@pytest.mark.parametrize(
    ("notice", "names"),
    [
        (FIXED, "t_d_adm_ntc t_is_pub_req t_op_agcy t_d_expiry t_bmwdth t_gain_max_horizon COORD"),
        (RECEIVER_4, ARTICLE_5),
        (BASE, "t_call_sign"),
    ],
)
def test_optional_items_may_be_absent(notice, names):
    assert check(notice.drop(*names.split())) == []


@pytest.mark.parametrize(
    ("notices", "line"),
    [
        ((FIXED, RADAR), "t_call_sign=HBA32"),
        ((FIXED, RADAR), "t_station_id=RRL0001"),
        ((FIXED, RADAR, RECEIVER_4), "t_plan_adm_ref_id=SUI/BT/0001"),
        ((FIXED, RADAR, RECEIVER_4, MODIFY), "t_is_resub=TRUE"),
        ((FIXED, RADAR, RECEIVER_4, MODIFY), "t_signed_commitment=TRUE"),
    ],
)
def test_adding_an_item_marked_with_a_dash_gives_an_error_that_names_it(notices, line):
    for notice in notices:
        assert check(notice.add(line)) == [f"error forbidden {line.partition('=')[0]}"]


@pytest.mark.parametrize("key", ["t_is_resub", "t_signed_commitment"])
def test_a_forbidden_false_is_only_a_warning(key):
    assert check(FIXED.add(f"{key}=FALSE")) == [f"warning forbidden {key}"]


@pytest.mark.parametrize(
    ("name", "content", "section"),
    [
        ("t_system_type", "t_system_type=NB", "NOTICE"),
        ("t_d_expiry", "t_d_expiry=2010-01-01", "NOTICE"),
        ("t_plan_adm_ref_id", "t_plan_adm_ref_id=A", "NOTICE"),
        ("t_is_resub", "t_is_resub=TRUE", "NOTICE"),
        ("t_signed_commitment", "t_signed_commitment=TRUE", "NOTICE"),
        ("t_eff_hgtmax", "t_eff_hgtmax=10", "ANTENNA"),
        ("t_gain_max_horizon", "t_gain_max_horizon=1", "ANTENNA"),
        ("ANT_HGT", BASE.part("ANT_HGT"), "ANTENNA"),
        ("ANT_DIAGR_H", FIXED_IN_PLAN.part("ANT_DIAGR_H"), "ANTENNA"),
        ("ANT_DIAGR_V", FIXED_IN_PLAN.part("ANT_DIAGR_V"), "ANTENNA"),
    ],
)
def test_a_secondary_service_omits_what_only_ge06_needs(name, content, section):
    notice = SECONDARY.add(content, into=section)
    assert check(notice, category="secondary") == [f"error forbidden {name}"]
    assert "error missing t_pwr_dens" in check(notice), "the item makes it primary"


def test_only_a_secondary_g11_may_not_have_a_power_density():
    g12 = SECONDARY.add("t_pwr_dens=-50", into="ANTENNA")
    g11 = FIXED_5.drop(
        "t_d_expiry", "t_system_type", "t_gain_max_horizon", "t_eff_hgtmax", "ANT_HGT"
    )
    assert check(g12, category="secondary") == []
    assert check(g11, category="secondary") == ["error forbidden t_pwr_dens"]


@pytest.mark.parametrize("action", ["SUPPRESS", "WITHDRAW"])
def test_a_withdrawal_needs_little(action):
    notice = SUPPRESS.set(t_action=action)
    assert check(notice) == []
    assert check(notice.drop("t_fragment")) == ["error missing t_fragment"]
    bare = notice.drop("t_prov", "t_adm_ref_id", "t_stn_cls", "t_addr_code")
    assert check(bare) == ["warning expected t_addr_code"]


def test_a_t_notice_needs_only_its_procedure_and_frequency():
    bare = T_OUT_OF_BAND.drop("ANTENNA", "t_prov", "t_adm_ref_id", "t_op_hh_fr", "t_ctry")
    assert check(bare) == []
    for key in ("t_notice_type", "t_fragment", "t_freq_assgn"):
        assert check(bare.drop(key)) == [f"error missing {key}"]


def test_one_warning_names_the_identifying_items_that_a_t_notice_does_not_have():
    finding = only_finding(T_OUT_OF_BAND.drop("t_long", "t_lat", "t_stn_cls", "t_emi_cls"))
    assert (finding.severity, finding.code) == ("warning", "unidentified")
    assert "has no t_long, t_lat, t_stn_cls and t_emi_cls;" in finding.message


def test_a_typical_t_station_has_a_zone_or_a_centre():
    assert check(T14, ignore="needs-migration") == []
    found = check(T14.drop("t_zone_id"), ignore="needs-migration")
    assert found == ["warning unidentified t_zone_id"]


@pytest.mark.parametrize("key", ["t_adm", "t_num_notices"])
def test_head_and_tail_have_required_keys(key):
    assert check(file_of(BASE).drop(key)) == [f"error missing {key}"]


def test_one_run_reports_every_fault():
    notices = BASE.drop("t_polar").set(t_hgt_agl="620"), TYPICAL.set(t_zone_id="XX")
    assert check(file_of(*notices)) == [
        "error missing t_polar",
        "error out-of-range t_hgt_agl",
        "error unknown-code t_zone_id",
    ]
