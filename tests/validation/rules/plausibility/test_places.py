import openpyxl
import pytest

import converter
from tests.support.jobs import check, only_finding
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    RADAR,
    RECEIVER,
    T_OUT_OF_BAND,
    file_of,
    save,
)

BORDEAUX = T_OUT_OF_BAND


def with_far_end(notice, section="RX_STATION", **values):
    station = notice.part(section)
    return notice.swap(station, station.set(**values))


def with_corners(*corners):
    points = "".join(f"<POINT>\nt_long={x}\nt_lat={y}\n</POINT>\n" for x, y in corners)
    station = f"<RX_STATION>\nt_geo_type=MULTIPOINT\n{points}</RX_STATION>\n"
    return FIXED.swap(FIXED.part("RX_STATION"), station)


@pytest.mark.parametrize(("latitude", "is_doubted"), [("+215000", False), ("+214830", True)])
def test_a_site_may_lie_20_km_outside(latitude, is_doubted):
    """Egypt ends at 22° north, and ten minutes of latitude are 18.5 km."""
    found = check(RADAR.set(t_ctry="EGY", t_long="+0270000", t_lat=latitude))
    assert found == ["warning outside-area t_ctry"] * is_doubted


def test_the_message_gives_the_distance_and_names_no_other_area():
    finding = only_finding(RADAR.set(t_ctry="EGY", t_long="+0270000", t_lat="+213000"))
    assert finding.message.startswith("+0270000 +213000 is 56 km outside the outline of EGY; check")


@pytest.mark.parametrize(
    ("notice", "key", "mend"),
    [
        (BASE.set(t_long="-0070600"), "t_long", "the sign is wrong, write t_long=+0070600"),
        (BASE.set(t_lat="-263500", t_long="-0280000", t_ctry="AFS"), "t_long", "t_long=+0280000"),
        (RADAR.set(t_lat="+260000", t_long="+0280000", t_ctry="AFS"), "t_lat", "t_lat=-260000"),
        (
            RADAR.set(t_lat="+155500", t_long="+0054300", t_ctry="SHN"),
            "t_long",
            "write t_long=-0054300 and t_lat=-155500",
        ),
        (
            BASE.set(t_long="+0463500", t_lat="+070600"),
            "t_long",
            "swapped, write t_long=+0070600 and t_lat=+463500",
        ),
        (BASE.set(t_lat="+004635"), "t_lat", "the seconds are missing, write t_lat=+463500"),
        (
            BASE.set(t_long="+0000706", t_lat="+004635"),
            "t_long",
            "missing, write t_long=+0070600 and t_lat=+463500",
        ),
        (
            BORDEAUX.set(t_long="-14100", t_lat="+480700"),
            "t_long",
            "leading zeros were lost, write t_long=-0014100",
        ),
        (with_far_end(FIXED, t_long="-0070630"), "t_long", "write t_long=+0070630"),
    ],
)
def test_a_mistake_is_named_with_its_fix(notice, key, mend):
    [finding] = converter.validate(save(notice), ignore="distant-station").findings
    assert (finding.code, finding.key) == ("outside-area", key)
    assert finding.message.endswith(mend)


@pytest.mark.parametrize(
    ("notice", "finding"),
    [
        (FIXED_IN_PLAN.set(t_long="-0260558"), "warning outside-area t_ctry"),
        (with_far_end(FIXED, t_lat="+060000"), "warning outside-area t_ctry"),
        (BASE.set(t_ctry="MNG"), "error planning-area t_ctry"),
        (BASE.set(t_lat="+466500"), "error bad-value t_lat"),
        (BORDEAUX.set(t_long="14100"), "warning converted t_long"),
        (BORDEAUX.set(t_ctry="QQQ"), "warning unknown-code t_ctry"),
    ],
)
def test_one_mistake_gives_one_finding(notice, finding):
    assert check(notice) == [finding]


def test_a_coordinate_in_degrees_still_gives_a_warning():
    found = check(BASE.set(t_long="-7.1"))
    assert found == ["warning converted t_long", "warning outside-area t_long"]


def test_a_draft_marks_the_cell():
    converter.convert(save(BASE.set(t_long="-0070600", t_polar="?")), "draft.xlsx", draft=True)
    _, keys, cells = openpyxl.load_workbook("draft.xlsx")["G12"].iter_rows(max_row=3)
    fills = {key.value: cell.fill.fgColor.rgb for key, cell in zip(keys, cells, strict=True)}
    assert fills["t_long"] != fills["t_lat"] == fills["t_ctry"]


@pytest.mark.parametrize(("notice", "section"), [(BASE, "RX_STATION"), (RECEIVER, "TX_STATION")])
def test_the_far_end_may_be_1000_km_away(notice, section):
    """That is 8°59'36" of latitude, from 46°35'."""
    assert check(with_far_end(notice, section, t_long="+0070600", t_lat="+553400")) == []
    finding = only_finding(with_far_end(notice, section, t_long="+0070600", t_lat="+553500"))
    assert finding.code == "distant-station"
    assert "is 1,001 km from the station" in finding.message


def test_distance_gives_a_warning_only_in_the_bands():
    far = with_far_end(BORDEAUX, t_lat="+145016")
    assert check(far) == []
    assert "warning distant-station t_long" in check(far.set(t_freq_assgn="800"))


def test_a_distant_centre_or_corner_gets_its_fix():
    assert only_finding(with_far_end(BASE, t_long="-0070630")).message.endswith("t_long=+0070630")
    area = with_corners(("+0062000", "+462000"), ("-0084000", "+463000"), ("+0063000", "+464000"))
    assert only_finding(area).message.endswith("t_long=+0084000")


def test_a_site_far_from_all_its_receivers_gets_the_warning():
    notice = FIXED_IN_PLAN.set(t_ctry="RUS", t_long="+0373700", t_lat="+554500")
    finding = only_finding(notice)
    line = file_of(notice).splitlines().index("t_long=+0373700") + 1
    assert (finding.code, finding.line) == ("distant-station", line)


def test_a_receiving_point_is_not_on_the_transmitter():
    spot = {"t_long": "+0070600", "t_lat": "+463500"}
    assert check(with_far_end(FIXED, **spot)) == ["warning same-spot t_long"]
    assert check(with_far_end(FIXED, **spot | {"t_lat": "+463501"})) == []
    assert check(with_far_end(BASE, **spot)) == []


@pytest.mark.parametrize(
    ("third", "has_area"),
    [
        (("+0064000", "+464000"), False),
        (("+0062000", "+462000"), False),
        (("+0064000", "+464001"), True),
    ],
)
def test_a_multipoint_encloses_an_area(third, has_area):
    found = check(with_corners(("+0062000", "+462000"), ("+0063000", "+463000"), third))
    assert found == ([] if has_area else ["warning empty-area t_geo_type"])


def test_a_multipoint_of_one_point_has_no_area():
    assert check(with_corners(*[("+0062000", "+462000")] * 4)) == ["warning empty-area t_geo_type"]
