"""The review page."""

import os

from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats.output import staged
from converter.formats.source import Progress
from converter.model import Category
from converter.operations.reading import FilePath, open_input
from converter.review.page import render_page
from converter.review.summary import summarise
from converter.validation import checked


def report(
    source: FilePath,
    target: FilePath,
    *,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Result:
    """Write one self-contained HTML page about a file, whether or not it is valid."""
    name = os.fspath(target)
    if name != "-" and not name.lower().endswith((".html", ".htm")):
        raise Ge06Error(f"{name}: the review is a web page; end its name in .html.")
    with open_input(source, strict, category, encoding, progress) as opened:
        with staged(name, [os.fspath(source)]) as file:
            summary = summarise(opened.tally.collect(checked(opened.records)))
            file.write(render_page(opened.source.name, summary, opened.tally.result()).encode())
        opened.tally.written = True
        return opened.tally.result()
