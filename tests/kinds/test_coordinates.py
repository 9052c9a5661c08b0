import pytest

from converter.specification.dictionary import kind_of
from tests.support.values import reading


@pytest.mark.parametrize(
    ("key", "raw", "expected"),
    [
        ("t_long", "+0070600", "+0070600"),
        ("t_long", "-0003445", "-0003445"),
        ("t_long", 70600.0, "+0070600"),
        ("t_long", -3445.0, "-0003445"),
        ("t_long", "0070600", "+0070600"),
        ("t_long", "+070600", "+0070600"),
        ("t_long", "\u22120003445", "-0003445"),
        ("t_long", "7°06'00\"E", "+0070600"),
        ("t_long", "0°34'45\"W", "-0003445"),
        ("t_long", "007E0600", "+0070600"),
        ("t_lat", "46N3500", "+463500"),
        ("t_lat", "33s5500", "-335500"),
        ("t_lat", "46°35'00.4\"N", "+463500 rounded"),
        ("t_long", "0°30.0'W", "-0003000"),
        ("t_long", "-0°30,5'", "-0003030"),
        ("t_long", "1 15.00 W", "-0011500"),
        ("t_lat", "N52 30.000", "+523000"),
        ("t_lat", "51°45'N", "+514500"),
        ("t_lat", "51°45.123'N", "+514507 rounded"),
        ("t_lat", "51 45.30 N", "+514518 converted"),
        ("t_lat", "51 45", "bad-value"),
        ("t_lat", "51°60.0'N", "bad-value"),
        ("t_lat", "N51°45.0'S", "bad-value"),
        ("t_long", "0°30.0'O", "ambiguous-value"),
        ("t_long", "0011500W", "-0011500"),
        ("t_long", "W0011500", "-0011500"),
        ("t_lat", "523000N", "+523000"),
        ("t_lat", "335500.6s", "-335501 rounded"),
        ("t_long", "00030.00W", "-0003000"),
        ("t_lat", "5145.25N", "+514515 converted"),
        ("t_lat", "52300N", "bad-value"),
        ("t_lat", "523000W", "bad-value"),
        ("t_long", "-0011500W", "bad-value"),
        ("t_long", 7.1, "+0070600 converted"),
        ("t_long", "7,1", "+0070600 converted"),
        ("t_long", "-0.5", "-0003000 converted"),
        ("t_lat", "46.99999", "+470000 converted"),
        ("t_long", 1.0, "ambiguous-value"),
        ("t_long", 180.0, "ambiguous-value"),
        ("t_long", "7", "ambiguous-value"),
        ("t_long", "+00706", "ambiguous-value"),
        ("t_lat", "+4635", "ambiguous-value"),
        ("t_long", "+0075959", "+0075959"),
        ("t_long", "+0076000", "bad-value"),
        ("t_long", "+0070660", "bad-value"),
        ("t_long", "46N3500", "bad-value"),
        ("t_long", "-7°06'00\"E", "bad-value"),
        ("t_lat", "+0463500", "bad-value"),
        ("t_long", "-0500000", "-0500000"),
        ("t_long", "-0500001", "out-of-range"),
        ("t_long", "+1700000", "+1700000"),
        ("t_long", "+1700001", "out-of-range"),
        ("t_lat", "-400000", "-400000"),
        ("t_lat", "-400001", "out-of-range"),
        ("t_lat", "+900000", "+900000"),
        ("t_lat", "+900001", "out-of-range"),
    ],
)
def test_forms_of_a_coordinate(key, raw, expected):
    assert reading(key, raw) == expected


@pytest.mark.parametrize(
    ("key", "typed"), [("t_long", "+00706"), ("t_lat", "-5530"), ("t_long", "-1793000")]
)
def test_a_t_notice_may_lie_anywhere_and_lack_seconds(key, typed):
    assert reading(key, typed, "T11") == typed


@pytest.mark.parametrize("typed", ["18E47'13\"", "18E4713", "18°E 47' 13''"])
def test_the_letter_between_degrees_and_minutes(typed):
    assert reading("t_long", typed) == "+0184713"


def test_o_is_west_or_east_by_language():
    assert "west in French" in str(kind_of("t_long").read("7°06'00\"O").about("t_long"))


def test_an_unpadded_coordinate_of_a_t_notice_shows_both_readings():
    assert reading("t_long", "14100", "T12") == "+14100 converted"
    assert reading("t_long", "+14100", "T12") == "+14100"
    complaint = str(kind_of("t_long", lenient=True).read("14100").about("t_long"))
    assert "141°00'" in complaint
    assert "1°41'00" in complaint
