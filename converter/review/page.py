"""Puts the page together. Users' text enters it only as JSON, and the DOM only as text."""

import html
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import quote

from converter.review.results import Review, json_default
from converter.specification.outlines import all_rings
from converter.wording import Message, Wording, say
from converter.wording.languages import current_language

ASSETS = Path(__file__).parent / "assets"
NO_SCRIPT = Message("This page needs JavaScript. It uses no network.")

_STYLES = ("theme.css", "review.css", "page.css")
_SAFE_IN_AN_ADDRESS = " ()[]{},.:;=+*/&|!$'`"
_controls: ContextVar[Mapping[str, Wording] | None] = ContextVar("controls", default=None)


@contextmanager
def naming_controls(controls: Mapping[str, Wording]) -> Iterator[None]:
    """Inside this block, a page names the app's controls instead of the command's options."""
    token = _controls.set(controls)
    try:
        yield
    finally:
        _controls.reset(token)


def basemap() -> list[list[int]]:
    """Coasts and borders: each ring is a first point and then steps, in hundredths of a degree."""
    return all_rings()


def catalogue() -> dict[str, Any]:
    """What a page embeds for `wording.js`: the user's language, and its translations."""
    language = current_language.get()
    return {"language": language.code, "messages": language.for_scripts()}


def render_page(data: Review) -> str:
    return Template(_asset("page.html")).substitute(
        language=current_language.get().code,
        title=html.escape(say(Message("Review of {file}", file=data.file))),
        noscript=html.escape(say(NO_SCRIPT)),
        style="\n".join(map(_asset, _STYLES)),
        catalogue=_embedded(catalogue()),
        data=_embedded(data),
        basemap=_embedded(basemap()),
        modules=_embedded({"imports": _modules()}),
    )


def _modules() -> dict[str, str]:
    """An import map that holds each script. From there, one finds another by its bare name."""
    addresses = {}
    for path in sorted(ASSETS.glob("*.js")):
        script = _asset(path.name).replace(' from "./', ' from "')
        addresses[path.name] = f"data:text/javascript,{quote(script, _SAFE_IN_AN_ADDRESS)}"
    return addresses


def _asset(name: str) -> str:
    return (ASSETS / name).read_text("utf-8")


def _embedded(data: object) -> str:
    default = json_default(partial(say, controls=_controls.get()))
    return json.dumps(data, separators=(",", ":"), default=default).replace("<", "\\u003c")
