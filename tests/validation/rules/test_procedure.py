from datetime import date, timedelta

import pytest

from tests.support.jobs import check
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    RECEIVER,
    SECONDARY,
    T12,
    T_OUT_OF_AREA,
    T_OUT_OF_BAND,
    TYPICAL,
    file_of,
)


@pytest.mark.parametrize(
    ("notice", "expected"),
    [
        (FIXED.set(t_prov="RR11.2"), ["error provision t_prov"]),
        (FIXED.set(t_prov="GE06-5.1.3"), ["error provision t_prov"]),
        (BASE.set(t_prov="GE06-4.2"), ["error provision t_prov"]),
        (BASE.set(t_prov="RR11.9"), ["error unknown-code t_prov"]),
        (RECEIVER.set(t_prov="RR11.2"), ["error unknown-code t_prov"]),
        (TYPICAL.set(t_prov="GE06-5.1.3"), ["error unknown-code t_prov"]),
        (BASE.set(t_fragment="Req_agrt"), ["error unknown-code t_fragment"]),
        (RECEIVER.set(t_prov="GE06-5.1.3"), ["error missing t_plan_adm_ref_id"]),
        (RECEIVER.set(t_prov="GE06-5.1.3").add("t_plan_adm_ref_id=SUI/BT/1"), []),
    ],
)
def test_fragment_and_provision(notice, expected):
    assert check(notice) == expected


def test_a_notice_with_no_primary_item_is_read_as_secondary_with_a_warning():
    assert check(SECONDARY) == ["warning read-as-secondary category"]
    assert check(SECONDARY, category="secondary") == []
    assert set(check(SECONDARY, category="primary")) == {
        f"error missing {name}"
        for name in ("t_system_type", "t_pwr_dens", "t_eff_hgtmax", "ANT_HGT")
    }


def test_a_false_resubmission_does_not_make_a_notice_primary():
    assert "warning read-as-secondary category" in check(SECONDARY.add("t_is_resub=FALSE"))


def test_article_4_is_never_secondary():
    notice = SECONDARY.set(t_fragment="GE06L", t_prov="GE06-4.2")
    assert "error missing t_system_type" in check(notice)
    assert check(notice, category="secondary") == ["error provision t_prov"]


def test_a_resubmission_needs_the_commitment():
    expected = ["error commitment t_signed_commitment"]
    assert check(FIXED_IN_PLAN) == []
    assert check(FIXED_IN_PLAN.drop("t_signed_commitment")) == expected
    assert check(FIXED_IN_PLAN.set(t_signed_commitment="FALSE")) == expected
    assert check(FIXED_IN_PLAN.drop("t_signed_commitment").set(t_is_resub="FALSE")) == []


@pytest.mark.parametrize(
    ("sent", "last_day", "too_late"),
    [("2006-09-01", "2006-12-01", "2006-12-02"), ("2006-11-30", "2007-02-28", "2007-03-01")],
)
def test_article_5_is_notified_at_most_three_months_ahead(sent, last_day, too_late):
    file = file_of(BASE).set(t_d_sent=sent)
    assert check(file.set(t_d_inuse=last_day)) == []
    assert check(file.set(t_d_inuse=too_late)) == ["warning early-notice t_d_inuse"]


def test_without_a_date_sent_the_months_count_from_today():
    file = file_of(BASE).drop("t_d_sent")
    assert check(file.set(t_d_inuse=date.today() + timedelta(80))) == []
    assert check(file.set(t_d_inuse=date.today() + timedelta(100))) == [
        "warning early-notice t_d_inuse"
    ]


def test_article_4_may_be_years_ahead_but_not_after_its_expiry():
    assert check(FIXED.add("t_d_inuse=2010-01-01")) == []
    assert check(FIXED.add("t_d_inuse=2010-01-02")) == ["warning expires-before-use t_d_expiry"]


def test_a_t_notice_in_the_bands_and_area_points_to_migration():
    assert check(T12) == ["warning needs-migration t_notice_type"]
    assert check(T_OUT_OF_BAND) == check(T_OUT_OF_AREA) == []
