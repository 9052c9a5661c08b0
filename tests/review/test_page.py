"""The review page, as Chromium shows it."""

import re
from pathlib import Path

import lxml.html

import converter
from benchmarks import make_notices
from tests.support.notices import BASE, FIXED, G_FILE, RADAR, TYPICAL, file_of, read, save
from tests.support.programs import page_in_chromium


def review(source, then=""):
    """The page after its own scripts, and `then` as a user's actions."""
    converter.report(source, "review.html")
    page = (
        Path("review.html").read_text("utf-8").replace("</body>", f"<script>{then}</script></body>")
    )
    return lxml.html.fromstring(page_in_chromium(save(page, "review.html")))


def rows(page, name):
    return [
        [cell.text_content() for cell in row] for row in page.get_element_by_id(name).iter("tr")
    ]


def text(page, name):
    return page.get_element_by_id(name).text_content()


def choose(name, value):
    return f"byId('{name}').value = '{value}'; byId('filters').dispatchEvent(new Event('input'));"


def test_the_sample():
    page = review(G_FILE)
    assert text(page, "verdict") == "Valid: 9 notices, 0 errors, 1 warning."
    assert rows(page, "counts") == [
        ["Type", "ADD", "MODIFY", "SUPPRESS", "All"],
        ["G11", "2", "0", "1", "3"],
        ["G12", "3", "0", "0", "3"],
        ["G13", "1", "0", "0", "1"],
        ["G14", "1", "1", "0", "2"],
        ["All", "7", "1", "1", "9"],
    ]
    assert len(rows(page, "list")) == 1 + 9
    assert len(page.xpath("//figure")) == 4 + 2
    assert text(page, "far") == ""


def test_a_plot_has_north_up_and_its_main_beam_outwards():
    for plot, azimuth in zip(
        review(G_FILE).xpath("//*[@class='pattern']/@d"), (60, 120, 120, 130), strict=False
    ):
        points = [complex(-float(y), float(x)) for x, y in re.findall(r"[ML](\S+) (\S+?)h", plot)]
        farthest = max(points, key=abs)
        assert points.index(farthest) * 10 == azimuth
        assert abs(farthest / abs(farthest) - 1j ** (azimuth / 90)) < 0.01


def test_a_wrong_sign_stands_out():
    page = review(save(file_of(FIXED, RADAR, BASE.set(t_long="-0070600"))))
    assert text(page, "far").endswith("coordinates: SUI/FB/0003")


def test_an_invalid_file_has_its_findings_grouped_and_its_list_filtered():
    notices = BASE.drop("t_polar"), FIXED.drop("t_polar"), RADAR, TYPICAL.set(t_zone_id="XX")
    source = save(file_of(*notices).drop("TAIL"))
    page = review(source, choose("state", "error") + choose("type", "G12"))
    assert text(page, "verdict").startswith("Not valid")
    assert page.xpath("//summary/text()")[0] == "2 errors, missing: t_polar"
    assert [row[1] for row in rows(page, "list")[1:]] == ["SUI/FB/0003"]


def test_a_file_with_no_notice():
    page = review(save("<ENOTICE><HEAD>"))
    assert text(page, "shown") == "0 of 0 notices."
    assert "not well formed" in text(page, "findings")


def test_a_long_list_is_paged_on_screen_and_whole_on_paper():
    make_notices.write(120, Path("many.txt"))
    page = review("many.txt", "byId('pager').lastChild.click();")
    assert [row[0] for row in rows(page, "list")[1:]] == [str(n) for n in range(51, 101)]
    assert len(rows(review("many.txt", "dispatchEvent(new Event('beforeprint'));"), "list")) == 121


def test_users_text_stays_text():
    markup = "</script><img src=x><!--$data"
    page = review(save(BASE.set(t_site_name=markup, t_polar=markup, t_adm_ref_id="<b>&amp;")))
    assert not page.xpath("//img")
    assert (rows(page, "list")[1][1], rows(page, "list")[1][7]) == ("<b>&amp;", markup)


def test_the_page_refers_to_nothing_outside_itself():
    converter.report(G_FILE, "review.html")
    assert not lxml.html.fromstring(read("review.html")).xpath("//@src | //@href")
    assert "default-src 'none'" in read("review.html")
