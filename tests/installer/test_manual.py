from pathlib import Path
from urllib.parse import urlsplit

from lxml import html

from tests.support.notices import G_FILE, ROOT
from tools.installer import manual


def test_the_manual_is_whole_and_every_link_in_it_leads_somewhere():
    folder = Path("manual").absolute()
    manual.write(ROOT, folder)
    manual.write_page("# Versions and licences", folder, Path(manual.LICENCES))
    pages = {path: html.parse(path).getroot() for path in folder.rglob("*.html")}

    assert {path.stem for path in ROOT.glob("docs/**/*.md")} <= {path.stem for path in pages}
    assert pages[folder / "index.html"].find(".//table") is not None
    assert (folder / "fixtures/g-notices.txt").read_bytes() == G_FILE.read_bytes()
    for path, page in pages.items():
        for link in map(urlsplit, page.xpath("//@href | //@src")):
            if not link.scheme:
                target = (path.parent / link.path).resolve() if link.path else path
                assert target.exists(), (path, link)
                assert target.suffix != ".md"
                assert not link.fragment or link.fragment in pages[target].xpath("//@id")


def test_what_looks_like_a_tag_stays_text():
    manual.write_page("# A <NOTICE> & more\n\nEach <ANTENNA> has one.", Path(), Path("page.html"))
    page = html.parse("page.html")
    assert page.findtext(".//title") == "A <NOTICE> & more"
    assert page.findtext(".//p") == "Each <ANTENNA> has one."
