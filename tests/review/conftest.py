from pathlib import Path

import pytest

import converter
from tests.support.programs import program


@pytest.fixture(scope="module")
def chromium():
    sync_api = pytest.importorskip("playwright.sync_api")
    path = program("chromium", "chromium-browser")
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def tab(chromium):
    """A test fails if a script does, or if the page's security policy refuses anything."""
    page, complaints = chromium.new_page(viewport={"width": 1280, "height": 900}), []
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("console", lambda message: complaints.append(message.text))
    yield page
    page.close()
    assert complaints == []


@pytest.fixture
def review(tab):
    def opened(source, **options):
        converter.report(source, "review.html", **options)
        tab.goto(Path("review.html").absolute().as_uri())
        return tab

    return opened
