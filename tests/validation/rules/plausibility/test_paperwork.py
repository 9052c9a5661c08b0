from datetime import date, timedelta

import pytest

import converter
from tests.support.jobs import brief, check
from tests.support.notices import BASE, FIXED, RADAR, T_OUT_OF_AREA, TYPICAL, file_of, save


@pytest.mark.parametrize(
    ("notice", "key"),
    [(BASE, "t_d_inuse"), (FIXED, "t_d_expiry"), (FIXED, "t_d_adm_ntc"), (FIXED, "t_d_sent")],
)
def test_no_date_is_before_1920(notice, key):
    assert check(file_of(notice).set(**{key: "1920-01-01"})) == []
    assert check(file_of(notice).set(**{key: "1919-12-31"})) == [f"warning early-date {key}"]


@pytest.mark.parametrize(
    ("key", "years"), [("t_d_sent", 1), ("t_d_adm_ntc", 1), ("t_d_inuse", 25), ("t_d_expiry", 200)]
)
def test_no_date_is_too_far_ahead(key, years):
    notice = FIXED.drop("t_d_expiry").add("t_d_expiry=2100-01-01", "t_d_inuse=2006-09-20")
    limit, margin = date.today() + timedelta(365.25 * years), timedelta(2)
    assert check(file_of(notice).set(**{key: limit - margin})) == []
    assert check(file_of(notice).set(**{key: limit + margin})) == [f"warning late-date {key}"]


@pytest.mark.parametrize(
    ("day", "code"), [("0026-01-05", "early-date"), ("2962-01-05", "late-date")]
)
def test_a_mistake_in_the_year_of_sending_however_it_is_given(day, code):
    found = [f"warning {code} t_d_sent"]
    assert check(file_of(BASE).set(t_d_sent=day)) == found
    assert brief(converter.convert(save(BASE), "out.txt", sent=day)) == found
    if code == "early-date":
        found.append("warning other-header t_d_sent")  # It is also before the old file's date.
    amended = converter.amend(save(BASE), save(FIXED, "new.txt"), "out.xml", sent=day)
    assert sorted(brief(amended)) == found


def test_an_early_date_is_not_compared_with_others():
    assert check(BASE.add("t_d_expiry=1900-01-01")) == ["warning early-date t_d_expiry"]
    assert check(file_of(BASE).set(t_d_sent="1900-01-01")) == ["warning early-date t_d_sent"]


@pytest.mark.parametrize("notice", [RADAR, TYPICAL])
def test_the_zone_of_a_g_notice_is_in_the_planning_area(notice):
    assert check(notice.set(t_zone_id="IRN")) == []
    assert check(notice.set(t_zone_id="MNG")) == ["warning distant-zone t_zone_id"]


def test_the_zone_of_a_t_notice_may_be_anywhere():
    assert check(T_OUT_OF_AREA.set(t_zone_id="MNG")) == []


@pytest.mark.parametrize(("symbol", "is_needless"), [("F", False), ("SUI", True), ("I", True)])
def test_coordination_is_with_others_and_with_each_once(symbol, is_needless):
    found = check(FIXED.add(f"t_adm={symbol}", into="COORD"))
    assert found == ["warning needless-coordination t_adm"] * is_needless
