"""The review page, as Chromium shows it."""

import re
from pathlib import Path

import lxml.html
import pytest

import converter
from benchmarks import make_notices
from converter.operations.reading import ReadOptions
from converter.operations.report import write_review
from converter.specification.copernicus import CREDIT
from converter.wording.languages import Language, current_language
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    RADAR,
    SECONDARY,
    TYPICAL,
    file_of,
    read,
    save,
)

IN_THE_ATLANTIC = RADAR.set(t_long="-0550000")


def rows(page, selector):
    cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    return page.locator(f"{selector} tr").evaluate_all(cells)


def listed(page):
    return [row[1] for row in rows(page, ".list tbody")]


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def marks(page, kind):
    """Where the map has this kind of mark, as complex numbers."""
    steps = page.get_attribute(f".map .{kind}", "d")
    return [complex(float(x), float(y)) for x, y in re.findall(r"M([-\d.]+) ([-\d.]+)", steps)]


def on_screen(page, selector, point):
    page.locator(selector).scroll_into_view_if_needed()
    box = page.locator(selector).bounding_box()
    point *= box["width"] / 1000
    return box["x"] + point.real, box["y"] + point.imag


def is_land(page, point):
    test = "(land, [x, y]) => land.isPointInFill(new DOMPoint(x, y))"
    return page.locator(".land").evaluate(test, [point.real, point.imag])


def test_the_sample(review):
    page = review(G_FILE)
    assert page.inner_text("#verdict").startswith("Valid: 9 notices, 0 errors, 1 warning.")
    assert rows(page, ".counts") == [
        ["Type", "ADD", "MODIFY", "SUPPRESS", "All"],
        ["G11", "2", "0", "1", "3"],
        ["G12", "3", "0", "0", "3"],
        ["G13", "1", "0", "0", "1"],
        ["G14", "1", "1", "0", "2"],
        ["All", "7", "1", "1", "9"],
    ]
    assert len(listed(page)) == 9
    assert page.locator("figure").count() == 4 + 2
    assert page.inner_text(".to-check") == ""
    assert re.search("Natural Earth.*imply no opinion", page.inner_text(".sites"))


def test_a_plot_has_north_up_and_its_main_beam_outwards(review):
    plots = review(G_FILE).locator(".pattern")
    for index, azimuth in enumerate((60, 120, 120, 130)):
        steps = re.findall(r"[ML](\S+) (\S+?)h", plots.nth(index).get_attribute("d"))
        points = [complex(-float(y), float(x)) for x, y in steps]
        farthest = max(points, key=abs)
        assert points.index(farthest) * 10 == azimuth
        assert abs(farthest / abs(farthest) - 1j ** (azimuth / 90)) < 0.01


def test_an_outlier_is_left_out_of_the_frame_but_can_be_reached(review):
    page = review(save(file_of(FIXED, BASE, IN_THE_ATLANTIC)))
    [gruyeres] = marks(page, "site")
    assert is_land(page, gruyeres)
    assert marks(page, "doubtful") == []
    assert rows(page, ".to-check tbody") == [
        ["SUI/AL/0004", "47.458°N 55.000°W", "Site with a finding, far from the rest"]
    ]

    press(page, "Fit the far ones too")
    [outlier] = marks(page, "doubtful")
    assert outlier.real < min(site.real for site in marks(page, "site") if site != outlier)

    press(page, "Fit the sites")
    page.click(".map .pointer")
    assert marks(page, "doubtful") == marks(page, "located") == [500 + 260j]


def test_the_sea_is_not_land(review):
    page = review(save(BASE.set(t_long="-0070600")))
    [in_biscay] = marks(page, "site")
    assert not is_land(page, in_biscay)


def test_a_far_site_stands_out_even_with_no_finding(review):
    in_madeira = RADAR.set(t_ctry="MDR", t_long="-0165500", t_lat="+324000")
    page = review(save(file_of(FIXED_IN_PLAN, FIXED, BASE, SECONDARY, in_madeira)))
    page.locator(".to-check").get_by_text("32.667°N 16.917°W").click()
    assert marks(page, "far") == [500 + 260j]
    assert "SUI/AL/0004" in page.locator(".map .name").all_text_contents()
    assert marks(page, "doubtful") == []


def test_only_the_place_with_a_finding_is_doubtful(review):
    receiver = FIXED.part("RX_STATION")
    source = save(FIXED.swap(receiver, receiver.set(t_long="+0050000")))
    page = review(source)
    assert marks(page, "doubtful") == marks(page, "end") != marks(page, "site")
    assert marks(review(source, ignore=["outside-area"]), "doubtful") == []


def test_a_thinly_settled_part_of_a_country_is_in_the_frame(review):
    def algerian(number, latitude):
        station = BASE.part("RX_STATION")
        notice = BASE.swap(station, station.set(t_long="+0030000", t_lat=latitude))
        return notice.set(t_adm_ref_id=number, t_ctry="ALG", t_long="+0030000", t_lat=latitude)

    latitudes = [f"+36{minutes}000" for minutes in range(4)] + ["+270000"]
    page = review(save(file_of(*map(algerian, range(5), latitudes), adm="ALG")))
    assert len(marks(page, "site")) == 5


def test_advice_is_on_the_page_but_not_in_the_result(review):
    source = save(BASE.set(t_stn_cls="FL").drop(*["t_call_sign"] * len(BASE.values("t_call_sign"))))
    result = converter.report(source, "review.html", strict=True)
    assert (result.valid, result.findings, result.written) == (True, (), True)
    page = review(source, strict=True)
    assert page.inner_text("#verdict").startswith("Valid: 1 notice, 0 errors, 0 warnings. See")
    assert "1 piece of advice SUI/FB/0003: the Bureau expects t_call_sign" in page.inner_text(
        ".findings"
    )


def test_the_map_zooms_and_moves_by_button_key_and_mouse(review):
    page = review(save(file_of(BASE, BASE.set(t_adm_ref_id="B", t_long="+0071600"))))
    west, east = marks(page, "site")

    def is_at(zoom, shift=0):
        expected = [(point - 500 - 260j) * zoom + 500 + 260j + shift for point in (west, east)]
        return marks(page, "site") == pytest.approx(expected, abs=1.5)

    press(page, "Zoom in")
    assert is_at(2)
    press(page, "Zoom out")
    page.press(".map", "-")
    assert is_at(0.5)
    page.press(".map", "+")
    page.press(".map", "ArrowLeft")
    assert is_at(1, 100)
    page.press(".map", "0")
    page.mouse.move(*on_screen(page, ".map", west))
    page.mouse.down()
    page.mouse.move(*on_screen(page, ".map", west - 80))
    page.mouse.up()
    assert is_at(1, -80)
    assert page.input_value("[name=search]") == ""


def test_a_click_on_a_site_shows_its_notices_and_their_findings(review):
    page = review(save(file_of(FIXED, RADAR, BASE.drop("t_polar"))))
    gruyeres = min(marks(page, "site"), key=lambda point: point.real)
    page.mouse.click(*on_screen(page, ".map", gruyeres))
    assert listed(page) == ["SUI/FX/0001", "SUI/FB/0003"]
    assert "SUI/FB/0003: t_polar" in page.inner_text(".messages")


def test_the_strip_has_each_notice_at_its_frequency_and_as_wide_as_it_is(review):
    wide = FIXED.set(t_freq_assgn=666, t_bdwdth_cde="8M00")
    page = review(save(file_of(BASE, wide, RADAR.set(t_freq_assgn=900))))
    assert page.locator(".strip p").all_inner_texts() == [
        "174 to 230 MHz: 1 notice",
        "470 to 862 MHz: 1 notice",
    ]
    assert "Not shown: 1 notice" in page.inner_text(".bands")
    band, bar = (page.locator(kind).last.bounding_box() for kind in (".band", ".bars"))
    megahertz = 392 / band["width"]
    assert 470 + (bar["x"] - band["x"]) * megahertz == pytest.approx(662, abs=0.2)
    assert bar["width"] * megahertz == pytest.approx(8, abs=0.2)
    page.locator(".bars").last.click()
    assert listed(page) == ["SUI/FX/0001"]


def test_an_invalid_file_has_its_findings_grouped_and_its_list_filtered(review):
    notices = BASE.drop("t_polar"), FIXED.drop("t_polar"), RADAR, TYPICAL.set(t_zone_id="XX")
    page = review(save(file_of(*notices).drop("TAIL")))
    page.select_option("[name=state]", "error")
    page.select_option("[name=type]", "G12")
    assert page.inner_text("#verdict").startswith("Not valid")
    assert page.locator("summary").first.inner_text().startswith("2 errors SUI/FB/0003: t_polar")
    assert listed(page) == ["SUI/FB/0003"]
    press(page, "Show all")
    assert len(listed(page)) == 4


def test_a_file_with_no_notice(review):
    page = review(save("<ENOTICE><HEAD>"))
    assert page.inner_text(".shown") == "0 of 0 notices."
    assert "not well formed" in page.inner_text(".findings")


def test_a_long_list_is_paged_on_screen_and_whole_on_paper(review):
    make_notices.write(120, Path("many.txt"))
    page = review("many.txt")
    press(page, "Next")
    assert [row[0] for row in rows(page, ".list tbody")] == [str(n) for n in range(51, 101)]
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(listed(page)) == 120


def test_users_text_stays_text(review):
    markup = "</script><img src=x><!--$data"
    page = review(save(BASE.set(t_site_name=markup, t_polar=markup, t_adm_ref_id="<b>&amp;")))
    assert page.locator("img").count() == 0
    [row] = rows(page, ".list tbody")
    assert (row[1], row[7]) == ("<b>&amp;", markup)


def test_axe_finds_no_barrier(review):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    results = axe.run(review(save(file_of(FIXED, BASE.drop("t_polar"), IN_THE_ATLANTIC))))
    assert results.violations_count == 0, results.generate_report()


def test_a_click_on_a_notice_shows_its_values(review):
    page = review(save(BASE))
    page.locator(".list").get_by_role("button", name="SUI/FB/0003").click()
    values = rows(page, "dialog")
    assert ["Site name", "t_site_name", *BASE.values("t_site_name")] in values
    assert ["ANTENNA/RX_STATION"] in values


def test_changes_stand_old_beside_new_with_the_findings_of_the_comparison(tab):
    old = save(file_of(FIXED, BASE.set(t_hgt_agl=30)), "old.txt")
    changes = converter.amend(old, save(BASE.set(t_hgt_agl=42)), "sent.txt")
    with Path("review.html").open("wb") as page:
        write_review("sent.txt", page, ReadOptions(), changes, "october.txt")
    tab.goto(Path("review.html").absolute().as_uri())
    assert tab.title() == "Review of october.txt"
    assert rows(tab, ".changes .values tbody")[0][1:] == [
        "Height above ground ANTENNA/t_hgt_agl",
        "30",
        "42",
    ]
    assert rows(tab, ".changes > .growing tbody")[0][0] == "SUI/FX/0001"
    assert "stale-value" in tab.inner_text(".findings")


def test_the_page_speaks_the_language_whose_catalogue_it_embeds(review):
    class French(Language):
        code = "fr"

        def for_scripts(self):
            return {
                "Sites": "Emplacements",
                "{count} error": {"one": "{count} erreur", "other": "{count} erreurs"},
            }

    token = current_language.set(French())
    try:
        page = review(save(RADAR))
    finally:
        current_language.reset(token)
    assert page.inner_text(".sites h2") == "Emplacements"
    assert ", 0 erreur, " in page.inner_text("#verdict")
    assert "47,458°" in page.inner_text(".list")


def test_the_page_refers_to_nothing_outside_itself():
    converter.report(G_FILE, "review.html")
    assert not lxml.html.fromstring(read("review.html")).xpath("//@src | //@href")
    assert "default-src 'none'" in read("review.html")


def test_what_was_ignored_is_counted_and_terrain_has_its_credit(review):
    page = review(save(RADAR.set(t_long="-0083000")), ignore=["outside-area"])
    assert "Ignored 1 finding: outside-area (1)." in page.inner_text("#verdict")
    assert CREDIT in review(G_FILE).inner_text(".patterns")
    assert CREDIT not in review(save(TYPICAL)).inner_text(".patterns")


def test_a_selection_is_named_and_keeps_its_findings_beside_its_notices(review):
    page = review(G_FILE, where="no=3,9")
    assert "only the notices that match" in page.inner_text("#verdict")
    assert [(row[0], bool(row[-1])) for row in rows(page, ".list tbody")][-1] == ("9", True)
    page.get_by_label("Search").fill("GRUYÈRES hba220 184,0125")
    assert listed(page) == ["SUI/FB/0003"]
    result = converter.report(G_FILE, "none.html", where="t_site_name=nowhere")
    assert [error.code for error in result.errors] == ["nothing-selected"]
    assert not (result.written or Path("none.html").exists())
