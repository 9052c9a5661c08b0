"""The review page."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import PurePath
from typing import BinaryIO

from converter.changes.results import Amendment, Assignment, Change
from converter.findings import Finding, Result
from converter.formats.output import check_target, staged
from converter.formats.source import File, Progress
from converter.formats.workbook.own_content import keeping_own_columns
from converter.model import Category, Record
from converter.operations.reading import Input, ReadOptions, open_input
from converter.operations.writing import check_suffix
from converter.register.results import Submission
from converter.review.bounds import MOST_ROWS, bounded, bounded_causes, bounded_changes
from converter.review.causes import causes_of
from converter.review.contents import label_of, review_contents
from converter.review.page import naming_controls, render_page
from converter.review.results import AssignmentView, Changes, ChangeView, Review
from converter.selection.conditions import Where, parse_conditions
from converter.selection.filtering import selected
from converter.summaries.general import ignored, notes
from converter.validation import checked
from converter.wording import Listing, Message, Typed

__all__ = [
    "MOST_ROWS",
    "bounded",
    "bounded_causes",
    "bounded_changes",
    "causes_of",
    "label_of",
    "naming_controls",
]


def report(
    source: File,
    target: File,
    *,
    where: Where = (),
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Result:
    """Write one self-contained HTML page about a file, whether or not it is valid.

    With `where`, the page has only the notices that meet all of these conditions.
    """
    check_suffix(target, Message("the review is a web page"), ".html", ".htm")
    options = ReadOptions(strict, category, encoding, progress, ignore)
    conditions = parse_conditions(where)
    check_target(target, [source])
    with open_input(source, options) as opened:
        data, result = _review(opened._replace(records=selected(opened.records, conditions)))
    if conditions and not data.notices:
        return result
    if conditions:
        texts = Listing(Typed(condition.text) for condition in conditions)
        part = Message("This page has only the notices that match {conditions}.", conditions=texts)
        data = replace(data, notes=[part, *data.notes])
    with staged(target, [source]) as file:
        file.write(render_page(data).encode())
    return replace(result, written=True)


def write_review(
    submission: File, page: BinaryIO, options: ReadOptions, result: Result, name: str
) -> None:
    """Write the page about a file that a job has made, with that job's findings and changes."""
    with open_input(submission, options) as opened:
        review, _ = _review(opened, result)
    changes = changes_of(result) if isinstance(result, Amendment) else None
    page.write(render_page(replace(review, file=PurePath(name).name, changes=changes)).encode())


def review_of(source: File, options: ReadOptions) -> tuple[Review, Result]:
    """The data that the review shows, with advice, and the outcome without it."""
    with open_input(source, options) as opened:
        return _review(opened)


def changes_of(result: Amendment) -> Changes:
    withdrawals = result.withdrawals if isinstance(result, Submission) else ()
    lists = result.suppressions, withdrawals, result.modifications, result.additions
    suppressed, withdrawn, modified, added = (list(map(assignment_view, one)) for one in lists)
    return Changes(suppressed, withdrawn, modified, added, list(map(len, lists)))


def assignment_view(one: Assignment) -> AssignmentView:
    values = change_views(one.values)
    return AssignmentView(one.identifier, one.type, one.site, one.frequency, values)


def change_views(values: Iterable[Change]) -> list[ChangeView]:
    return [ChangeView(one.key, label_of(one.key), one.old, one.new) for one in values]


def _review(opened: Input, job: Result | None = None) -> tuple[Review, Result]:
    head = next(opened.records)
    records: Iterable[Record] = chain([head], opened.records)
    if head.stamp.is_of_a_register:  # The register keeps its workbook's own columns.
        records = keeping_own_columns(records)
    review = review_contents(opened.tally.collect(checked(records, advice=True)))
    result = opened.tally.result()
    findings = _with_advice(job, result.findings) if job else result.findings
    review = replace(
        review,
        file=PurePath(opened.source.name).name,
        valid=result.valid,
        notes=list(ignored(job) if job else notes(result)),
        causes=causes_of(findings, opened.source.name),
    )
    faults = tuple(finding for finding in result.findings if finding.severity != "advice")
    return review, replace(result, findings=faults)


def _with_advice(job: Result, own: Sequence[Finding]) -> list[Finding]:
    """The job's findings and notes, with the advice about its output.

    A finding that the output has too is shown at its place there, beside its notice.
    """
    in_output: dict[object, list[Finding]] = {}
    for finding in reversed(own):
        in_output.setdefault((finding.code, finding.key, finding.identifier), []).append(finding)
    shown = [(in_output.get((f.code, f.key, f.identifier)) or [f]).pop() for f in job.findings]
    return [*shown, *job.notes, *(finding for finding in own if finding.severity == "advice")]
