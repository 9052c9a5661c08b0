"""The review page."""

from collections.abc import Iterable

from converter.findings import Result
from converter.formats.output import staged
from converter.formats.source import File, Progress
from converter.model import Category
from converter.operations.reading import ReadOptions, open_input
from converter.operations.writing import check_suffix
from converter.review.page import render_page
from converter.review.summary import summarise
from converter.validation import checked


def report(
    source: File,
    target: File,
    *,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Result:
    """Write one self-contained HTML page about a file, whether or not it is valid."""
    check_suffix(target, "the review is a web page", ".html", ".htm")
    with open_input(source, ReadOptions(strict, category, encoding, progress, ignore)) as opened:
        with staged(target, [source]) as file:
            summary = summarise(opened.tally.collect(checked(opened.records)))
            file.write(render_page(opened.source.name, summary, opened.tally.result()).encode())
        opened.tally.written = True
        return opened.tally.result()
