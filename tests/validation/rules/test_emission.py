import re

import pytest

from tests.support.jobs import check, only_finding
from tests.support.notices import BASE, FIXED, RADAR, RECEIVER, TYPICAL

WRONG = ["error system-type t_system_type"]
UNMET = ["warning no-system-type t_system_type"]


@pytest.mark.parametrize("symbol", "CHJR")
def test_an_offset_carrier_must_be_given(symbol):
    notice = BASE.set(t_emi_cls=f"{symbol}3E")
    assert check(notice) == ["error missing t_freq_carr"]
    assert check(notice.add("t_freq_carr=184.01")) == []


def test_any_other_class_may_give_a_carrier():
    assert check(BASE.add("t_freq_carr=184.01")) == []


@pytest.mark.parametrize(("inside", "outside"), [("471", "470.999999"), ("861", "861.000001")])
def test_an_emission_over_the_band_edge_is_a_warning(inside, outside):
    assert check(FIXED.set(t_freq_assgn=inside)) == []
    assert check(FIXED.set(t_freq_assgn=outside)) == ["warning band-edge t_freq_assgn"]


@pytest.mark.parametrize(
    ("notice", "expected"),
    [
        (BASE.set(t_nat_srv="FS"), []),
        (BASE.set(t_nat_srv="RC"), ["warning service-for-class t_nat_srv"]),
        (BASE.set(t_nat_srv="ZZ"), ["error unknown-code t_nat_srv"]),
        (FIXED.set(t_nat_srv="FS"), ["error unknown-code t_nat_srv"]),
    ],
)
def test_nature_of_service(notice, expected):
    assert check(notice) == expected


@pytest.mark.parametrize(
    ("notice", "station_class", "mhz", "codes", "expected"),
    [
        (TYPICAL, "FB", 600, "NB", []),
        (TYPICAL, "FB", 600, "ND", []),
        (TYPICAL, "FX", 600, "ND", WRONG),
        (TYPICAL, "FB", 600, "AB", WRONG),
        (TYPICAL, "FB", 600, "XA", WRONG),
        (TYPICAL, "FB", 600, "NB XA", WRONG),
        (TYPICAL, "FB", 600, "NB FK", WRONG),
        (TYPICAL, "FB", 200, "NB XA", []),
        (TYPICAL, "FB", 200, "XA NB", []),
        (TYPICAL, "FB", 200, "NB", WRONG),
        (TYPICAL, "FB", 200, "XA", WRONG),
        (TYPICAL, "FB", 200, "NB RA1", []),
        (TYPICAL, "FB", 200, "NB RA2", WRONG),
        (TYPICAL, "FX", 200, "NB RA1", WRONG),
        (RECEIVER, "ML", 200, "NB RA2", []),
        (TYPICAL, "AL", 600, "XG", []),
        (TYPICAL, "AL", 600, "FK", WRONG),
        (TYPICAL, "AL", 200, "XE", UNMET),
        (RADAR, "NL", 600, "", UNMET),
        (RADAR, "RN", 200, "", UNMET),
    ],
)
def test_annex_6(notice, station_class, mhz, codes, expected):
    notice = notice.drop("t_system_type").add(*(f"t_system_type={code}" for code in codes.split()))
    assert check(notice.set(t_stn_cls=station_class, t_freq_assgn=mhz, t_nat_srv="OT")) == expected


def test_the_codes_that_would_suit_are_named():
    message = only_finding(RADAR.set(t_system_type="FK")).message
    assert re.findall(r"(\w+) \([A-Z][a-z]", message) == [
        "AA2",
        "AA8",
        "AB",
        "BA",
        "BC",
        "BD",
        "XG",
    ]
    assert "XG (Airport radar on channel 36)" in message
