from decimal import Decimal

import pytest

from converter.kinds.emissions import bandwidth_code
from tests.support.jobs import only_finding
from tests.support.notices import BASE
from tests.support.values import reading


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("F3E", "F3E--"), ("f3e", "F3E--"), ("F3EJ", "F3EJ-"), ("G7W-T", "G7W-T"), ("G7WDT", "G7WDT")],
)
def test_a_class_of_emission_is_written_with_five_symbols(typed, expected):
    assert reading("t_emi_cls", typed) == expected


@pytest.mark.parametrize("typed", ["F3", "F3EJNN", "Z3E", "F4E", "F3Z", "F3EZ", "F3EJZ", "F3-JN"])
def test_each_position_has_its_own_symbols(typed):
    assert reading("t_emi_cls", typed) == "bad-value"


@pytest.mark.parametrize(
    ("bandwidth", "code"),
    [
        ("0.002", "H002"),
        ("0.1", "H100"),
        ("25.3", "25H3"),
        ("400", "400H"),
        ("2400", "2K40"),
        ("12500", "12K5"),
        ("180400", "180K"),
        ("180500", "181K"),
        ("1250000", "1M25"),
        ("10000000", "10M0"),
        ("5650000000", "5G65"),
    ],
)
def test_the_examples_of_appendix_1(bandwidth, code):
    assert bandwidth_code(Decimal(bandwidth)) == reading("t_bdwdth_cde", code.lower()) == code


@pytest.mark.parametrize("typed", ["0K50", "K500", "M100", "G100", "H000", "2M0", "2000", "2MK0"])
def test_malformed_bandwidth_codes(typed):
    assert reading("t_bdwdth_cde", typed) == "bad-value"


def test_a_bandwidth_in_kilohertz_gets_its_code_suggested():
    assert "did you mean 12K5?" in only_finding(BASE.set(t_bdwdth_cde="12.5 kHz")).message
