"""The manual as HTML, which opens on a computer that has nothing but a browser."""

import re
import shutil
from html import escape
from itertools import pairwise
from pathlib import Path
from string import Template
from urllib.parse import urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

LICENCES = "licences.html"

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_FRAME = Template(Path(__file__).with_name("manual.html").read_text("utf-8"))


def write(checkout: Path, manual: Path) -> None:
    """Write the README and all that it leads to, with the samples that the examples use."""
    shutil.copytree(
        checkout / "fixtures", manual / "fixtures", ignore=shutil.ignore_patterns("*.md")
    )
    waiting, seen = [checkout / "README.md"], set()
    while waiting:
        source = waiting.pop().resolve()
        if source in seen:
            continue
        seen.add(source)
        name = source.relative_to(checkout)
        (manual / name).parent.mkdir(parents=True, exist_ok=True)
        if source.suffix == ".md":
            links = write_page(source.read_text("utf-8"), manual, Path(_in_html(str(name))))
            waiting += [source.parent / link for link in links]
        elif source.is_dir():
            waiting += source.iterdir()
        else:
            shutil.copyfile(source, manual / name)


def write_page(markdown: str, manual: Path, name: Path) -> list[str]:
    """Write one page, and return the files that its Markdown links to."""
    tokens = _MARKDOWN.parse(markdown)
    headings = _anchor_headings(tokens)
    links = _redirect_links(tokens)
    page = _FRAME.substitute(
        title=escape(headings[0]),
        top="../" * len(name.parent.parts),
        licences=LICENCES,
        body=_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}),
    )
    (manual / name).write_text(page, "utf-8")
    return links


def _anchor_headings(tokens: list[Token]) -> list[str]:
    """Give each heading the anchor that it has on a code host, and return the headings."""
    headings = []
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            headings.append(following.content)
            anchor = re.sub(r"[^\w -]", "", following.content.lower())
            token.attrSet("id", anchor.replace(" ", "-"))
    return headings


def _redirect_links(tokens: list[Token]) -> list[str]:
    """Point links to Markdown at its HTML, and return the local files that were named."""
    names = []
    for token in (child for parent in tokens for child in parent.children or ()):
        attribute = "src" if token.type == "image" else "href"
        link = urlsplit(str(token.attrs.get(attribute, "")))
        if link.path and not link.scheme:
            names.append(link.path)
            token.attrSet(attribute, link._replace(path=_in_html(link.path)).geturl())
    return names


def _in_html(name: str) -> str:
    return re.sub(r"\.md$", ".html", name.replace("README.md", "index.md"))
