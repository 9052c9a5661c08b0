"""The review page."""

from collections.abc import Iterable
from dataclasses import asdict, replace
from itertools import chain
from pathlib import PurePath
from typing import Any, BinaryIO

from converter.changes.results import Amendment, Assignment
from converter.findings import Finding, Result
from converter.formats.fingerprint import Fingerprint
from converter.formats.output import staged
from converter.formats.source import File, Progress
from converter.formats.workbook.own_content import keeping_own_columns
from converter.model import Category, Record
from converter.operations.reading import Input, ReadOptions, open_input
from converter.operations.writing import check_suffix
from converter.review.causes import causes_of
from converter.review.contents import label_of, summarise
from converter.review.page import render_page
from converter.summaries.general import notes
from converter.validation import checked
from converter.wording import Message

Review = dict[str, Any]
"""What the script `showReview` takes. It is JSON once its wordings are said."""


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
    check_suffix(target, Message("the review is a web page"), ".html", ".htm")
    options = ReadOptions(strict, category, encoding, progress, ignore)
    with open_input(source, options) as opened, staged(target, [source]) as file:
        data, result = _review(opened)
        file.write(render_page(data).encode())
    return replace(result, written=True)


def write_review(
    submission: File,
    page: BinaryIO,
    options: ReadOptions,
    *,
    name: str | None = None,
    changes: Amendment | None = None,
    doubts: Iterable[Finding] = (),
) -> Result:
    """Write the page about a submission, with what the job that made it knows.

    That is its `changes`, with their findings, and any `doubts` of earlier steps.
    """
    with open_input(submission, options) as opened:
        data, result = _review(opened, [*doubts, *(changes.findings if changes else ())])
    if name:
        data["file"] = PurePath(name).name
    if changes:
        data["changes"] = changes_of(changes)
    page.write(render_page(data).encode())
    return replace(result, written=True)


def review_of(source: File, options: ReadOptions) -> tuple[Review, Result]:
    """The data that the review shows, with advice, and the outcome without it."""
    with open_input(source, options) as opened:
        return _review(opened)


def changes_of(amendment: Amendment) -> dict[str, list[dict[str, Any]]]:
    """What the script `changeParts` takes."""
    names = ("suppressions", "withdrawals", "modifications", "additions")
    return {name: list(map(assignment_of, getattr(amendment, name, ()))) for name in names}


def assignment_of(assignment: Assignment) -> dict[str, Any]:
    values = [asdict(value) | {"label": label_of(value.key)} for value in assignment.values]
    return vars(assignment) | {"values": values}


def _review(opened: Input, earlier: Iterable[Finding] = ()) -> tuple[Review, Result]:
    fingerprint = Fingerprint()
    head = next(opened.records)
    records: Iterable[Record] = chain([head], opened.records)
    if head.stamp.is_of_a_register:  # The register keeps its workbook's own columns.
        records = keeping_own_columns(records)
    records = checked(fingerprint.taking(records), advice=True)
    summary = summarise(opened.tally.collect(records))
    result = opened.tally.result()
    own = {(f.code, f.key, f.identifier) for f in result.findings}
    others = [f for f in dict.fromkeys(earlier) if (f.code, f.key, f.identifier) not in own]
    data = summary.data() | {
        "file": PurePath(opened.source.name).name,
        "valid": result.valid,
        "fingerprint": str(fingerprint),
        "stamp": asdict(summary.head.stamp),
        "notes": list(notes(result)),
        "causes": causes_of([*result.findings, *others], opened.source.name),
    }
    faults = tuple(finding for finding in result.findings if finding.severity != "advice")
    return data, replace(result, findings=faults)
