"""The review page."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from converter.findings import Result
from converter.formats.output import staged
from converter.formats.source import File, Progress
from converter.model import Category
from converter.operations.reading import Input, ReadOptions, open_input
from converter.operations.writing import check_suffix
from converter.review.contents import summarise
from converter.review.page import render_page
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
    options = ReadOptions(strict, category, encoding, progress, ignore)
    with open_input(source, options) as opened, staged(target, [source]) as file:
        data, result = _review(opened)
        file.write(render_page(data).encode())
    return replace(result, written=True)


def review_of(source: File, options: ReadOptions) -> tuple[dict[str, Any], Result]:
    """The data that the review shows, with advice, and the outcome without it."""
    with open_input(source, options) as opened:
        return _review(opened)


def _review(opened: Input) -> tuple[dict[str, Any], Result]:
    summary = summarise(opened.tally.collect(checked(opened.records, advice=True)))
    result = opened.tally.result()
    faults = tuple(finding for finding in result.findings if finding.severity != "advice")
    return summary.data(opened.source.name, result), replace(result, findings=faults)
