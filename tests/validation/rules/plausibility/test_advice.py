import json

import pytest

import converter
from converter.specification.code_lists import areas, meanings
from converter.specification.files import read_codes, read_toml
from tests.support.jobs import check, ge06
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    RADAR,
    SECONDARY,
    T_OUT_OF_AREA,
    T_OUT_OF_BAND,
    TYPICAL,
    file_of,
    save,
)

AWAY = ["advice points-away t_azm_max_e"]


def advice(content, **options):
    return [line for line in check(content, advice=True, **options) if line.startswith("advice")]


@pytest.mark.parametrize(
    ("notice", "is_primary"),
    [
        (FIXED.set(t_freq_assgn=790), True),
        (FIXED.set(t_freq_assgn=789.9), False),
        (BASE.set(t_freq_assgn=223), True),
        (BASE.set(t_freq_assgn=223.1), False),
        (TYPICAL.set(t_freq_assgn=694), True),
        (TYPICAL.set(t_freq_assgn=693.9), False),
        (TYPICAL.set(t_stn_cls="FA"), False),
        (TYPICAL.set(t_freq_assgn=500, t_zone_id="IRN"), True),
        (TYPICAL.set(t_freq_assgn=225, t_zone_id="CNR"), True),
        (TYPICAL.set(t_freq_assgn=200, t_zone_id="POL"), False),
        (TYPICAL.set(t_stn_cls="AL", t_zone_id="UKR"), True),
    ],
)
def test_a_primary_notice_has_a_primary_allocation(notice, is_primary):
    assert advice(notice) == ([] if is_primary else ["advice no-primary-allocation t_freq_assgn"])


def test_a_secondary_or_t_notice_needs_no_allocation():
    assert advice(SECONDARY) == advice(file_of(T_OUT_OF_BAND, adm="F")) == []


def test_the_tables_of_advice_use_known_symbols():
    facts, rows = read_toml("thresholds"), read_codes("primary_allocations")
    assert {row["service"] for row in rows} == set(facts["services"])
    classes = set(facts["call_sign"]["station_classes"]).union(*facts["services"].values())
    assert classes <= set(meanings("station_classes"))
    named = [row["areas"].split() for row in rows if not row["areas"].startswith("Region")]
    assert set(facts["territories"]).union(*named, *facts["territories"].values()) <= set(areas())


def test_some_classes_need_a_call_sign_or_an_identification():
    land = BASE.set(t_stn_cls="FL")
    nameless = land.drop("t_call_sign")
    assert advice(nameless) == ["advice no-call-sign t_call_sign"]
    assert advice(land) == advice(nameless.add("t_station_id=A")) == []
    assert advice(BASE.drop("t_call_sign")) == []


def test_no_call_sign_is_advised_where_none_may_be_sent():
    assert advice(RADAR.set(t_stn_cls="FL")) == advice(TYPICAL.set(t_stn_cls="FL")) == []


@pytest.mark.parametrize(
    ("azimuth", "beamwidth", "found"),
    [(209.9, 30, []), (210.1, 30, AWAY), (160.1, 5, []), (159.9, 5, AWAY)],
)
def test_a_link_points_at_its_receiver_due_south(azimuth, beamwidth, found):
    notice = FIXED.swap("+0070630", "+0070600")
    assert advice(notice.set(t_azm_max_e=azimuth, t_bmwdth=beamwidth)) == found


def test_an_azimuth_is_compared_across_north():
    assert advice(FIXED.swap("t_lat=+460000", "t_lat=+470000").set(t_azm_max_e=350)) == []


def test_a_link_with_two_receivers_or_a_suspect_one_may_point_anywhere():
    turned = FIXED.set(t_azm_max_e=0)
    assert advice(turned.add(FIXED.part("RX_STATION"), into="ANTENNA")) == []
    assert advice(FIXED.swap("+0070630", "-0070630")) == []


@pytest.mark.parametrize(("azimuth", "found"), [(110, []), (109.9, AWAY), (140, [])])
def test_the_diagrams_peak_at_120_and_130_degrees(azimuth, found):
    assert advice(FIXED_IN_PLAN.set(t_azm_max_e=azimuth), ignore="no-primary-allocation") == found


def test_a_site_is_in_an_area_of_the_sender():
    for notice in (T_OUT_OF_BAND, T_OUT_OF_AREA):
        assert advice(file_of(notice, adm="F")) == []
        assert advice(file_of(notice, adm="SUI")) == ["advice foreign-site t_ctry"]


def test_advice_comes_only_when_asked_and_changes_no_verdict():
    file = save(RADAR)
    assert converter.validate(file).findings == ()
    for xsd in (False, True):
        result = converter.validate(file, advice=True, strict=True, xsd=xsd)
        assert (result.valid, result.warnings, len(result.findings)) == (True, (), 1)
    done = ge06("validate", "--advice", "--strict", "--format", "json", file)
    assert done.returncode == 0
    assert [f["severity"] for f in json.loads(done.stdout)["findings"]] == ["advice"]
