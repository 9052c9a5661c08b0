from pathlib import Path

import pytest

import converter


@pytest.fixture
def review(tab):
    def opened(source, **options):
        converter.report(source, "review.html", **options)
        tab.goto(Path("review.html").absolute().as_uri())
        return tab

    return opened
