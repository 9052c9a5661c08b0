"""Puts the page together. Users' text enters it only as JSON, and the DOM only as text."""

import json
from collections.abc import Iterable
from pathlib import Path
from string import Template
from typing import Any

from converter.specification.outlines import all_rings

ASSETS = Path(__file__).parent / "assets"
SCRIPTS = (
    "dom.js",
    "scales.js",
    "notices.js",
    "polar.js",
    "frame.js",
    "places.js",
    "map.js",
    "strip.js",
    "list.js",
    "review.js",
)
"""What `showReview` needs, in order. They only declare, so the app can load them too."""


def basemap() -> list[list[int]]:
    """Coasts and borders: each ring is a first point and then steps, in hundredths of a degree."""
    return all_rings()


def render_page(data: dict[str, Any]) -> str:
    return Template(_joined(["page.html"])).substitute(
        style=_joined(["review.css", "page.css"]),
        script=_joined([*SCRIPTS, "page.js"]),
        data=_embedded(data),
        basemap=_embedded(basemap()),
    )


def _joined(names: Iterable[str]) -> str:
    return "\n".join((ASSETS / name).read_text("utf-8") for name in names)


def _embedded(data: object) -> str:
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
