import pytest

from tests.support.jobs import check
from tests.support.notices import BASE, FIXED, MODIFY, RADAR, RECEIVER, TYPICAL


def points(count):
    return "".join(
        f"<POINT>\nt_long=+0062{n}00\nt_lat=+4620{n * n:02}\n</POINT>\n" for n in range(count)
    )


def with_station(notice, name, *lines):
    return notice.swap(notice.part(name), "\n".join([f"<{name}>", *lines, f"</{name}>\n"]))


@pytest.mark.parametrize(
    ("notice", "section", "keys"),
    [
        (FIXED, "RX_STATION", "t_site_name t_ctry t_long t_lat"),
        (BASE, "RX_STATION", "t_long t_lat t_radius"),
        (RADAR, "RX_STATION", "t_zone_id"),
        (RECEIVER, "TX_STATION", "t_long t_lat t_radius"),
        (MODIFY, "NOTICE", "t_long t_lat t_radius"),
        (TYPICAL, "NOTICE", "t_zone_id"),
    ],
)
def test_each_geometry_needs_its_items(notice, section, keys):
    place = notice.part(section)
    for key in keys.split():
        assert check(notice.swap(place, place.drop(key))) == [f"error missing {key}"]


@pytest.mark.parametrize(
    ("notice", "name"),
    [
        (TYPICAL.add("t_radius=50"), "t_radius"),
        (MODIFY.add("t_zone_id=SUI"), "t_zone_id"),
        (FIXED.add(points(1), into="RX_STATION"), "POINT"),
        (
            with_station(FIXED, "RX_STATION", "t_geo_type=MULTIPOINT", points(3), "t_ctry=F"),
            "t_ctry",
        ),
    ],
)
def test_an_item_of_another_geometry_is_an_error(notice, name):
    assert check(notice) == [f"error geometry {name}"]


@pytest.mark.parametrize(("count", "is_valid"), [(2, False), (3, True), (6, True), (7, False)])
def test_a_multipoint_has_three_to_six_points(count, is_valid):
    notice = with_station(FIXED, "RX_STATION", "t_geo_type=MULTIPOINT", points(count))
    assert check(notice) == ([] if is_valid else ["error geometry POINT"])


def test_each_type_has_its_own_geometries():
    assert check(FIXED.set(t_geo_type="CIRCLE")) == ["error unknown-code t_geo_type"]
    assert check(BASE.set(t_geo_type="POINT")) == ["error unknown-code t_geo_type"]


@pytest.mark.parametrize(("area", "is_inside"), [("IRN", True), ("CNR", True), ("MNG", False)])
def test_the_site_lies_in_the_planning_area(area, is_inside):
    found = check(BASE.set(t_ctry=area), ignore="outside-area")
    assert found == ([] if is_inside else ["error planning-area t_ctry"])


def test_other_symbols_need_only_exist():
    assert check(FIXED.set(t_adm="MNG")) == []
    assert check(FIXED.set(t_adm="CNR")) == ["warning not-an-administration t_adm"]
