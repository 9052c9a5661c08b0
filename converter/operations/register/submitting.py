"""Sends an engineer's edits: the entry in the register first, and then the file."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from io import BytesIO
from pathlib import PurePath
from typing import NamedTuple

from converter.comparison.headers import update_head
from converter.comparison.steps import ACTIONS, amendment
from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.output import Outputs, check_target, staging
from converter.formats.source import File, name_of
from converter.model import Record
from converter.operations.dating import Sent, day_of
from converter.operations.reading import ReadOptions, open_input
from converter.operations.register.preparing import planned, printed
from converter.operations.writing import Destination, check_suffix, destination
from converter.register.journal import Journal, Revision
from converter.register.overview import filings_of
from converter.register.planning import Planner
from converter.register.results import Filing, Submission
from converter.wording import Command, Message, Sentences
from converter.wording.catalogue import Code


class Choices(NamedTuple):
    whole: bool | None
    sent: Sent
    report: File | None
    dry_run: bool
    yes: bool


def submission_to(
    target: File,
    format_name: FormatName | None,
    inputs: Iterable[File],
    force: bool,
    spelling: Spelling,
) -> Destination:
    to = destination(target, format_name, inputs, force=force, spelling=spelling, ends_a_list=True)
    if to.format == "xlsx":
        raise Ge06Error(
            Message(
                "{file}: the Bureau takes text or XML; end the submission's name in .txt or .xml.",
                file=name_of(target),
            )
        )
    return to


def submit(
    journal: Journal, edited: File, to: Destination, options: ReadOptions, choices: Choices
) -> Submission:
    if choices.report:
        check_suffix(choices.report, Message("the review is a web page"), ".html", ".htm")
    day = date.fromisoformat(day_of(choices.sent) or date.today().isoformat())
    with open_input(edited, options) as opened:
        tally = options.tally(opened.source.name, journal.name)
        planner = planned(journal, opened, tally, day, choices.whole)
    revision = planner.revision(journal.last_submission + 1)
    filings = _filings(planner, revision)
    content = printed(planner, tally, to) if filings and tally.valid else b""
    result = _described(tally.result(), filings, planner, revision, journal, day)
    doubts = _doubts(result) if filings or planner.refused else []
    is_held = result.valid and not choices.yes and bool(doubts or _removes(result))
    result = replace(result, valid=result.valid and not is_held, unconfirmed=is_held)
    if content:
        result = replace(result, content=content)
        check_target(to.target, to.inputs, replace=to.replace)
    if choices.dry_run:
        with staging(to.inputs) as outputs:
            _stage_report(outputs, choices.report, result, to, options)
    elif result.valid and revision.stations:
        revision.head = _next_head(planner.head, journal, is_sent=bool(content))
        workbook = planner.head.stamp.workbook
        if content:
            return _send(journal, revision, workbook, result, to, choices.report, options)
        name = PurePath(opened.source.name).name
        journal.enter("edit", revision, file=name, workbook=workbook, accepted=doubts)
        journal.commit()
    return result


def _send(
    journal: Journal,
    revision: Revision,
    workbook: str,
    result: Submission,
    to: Destination,
    report: File | None,
    options: ReadOptions,
) -> Submission:
    """The files wait under other names until the entry is safe, so none exists without it."""
    number, is_entered = journal.last_submission + 1, False
    try:
        with staging(to.inputs) as outputs:
            with outputs.open(to.target, replace=to.replace) as file:
                file.write(result.content)
            _stage_report(outputs, report, result, to, options)
            event = journal.enter(
                "submit",
                revision,
                submission=number,
                file=PurePath(name_of(to.target)).name,
                workbook=workbook,
                accepted=_doubts(result),
            )
            journal.keep_file(number, event, to.format, result.content)
            check_target(to.target, to.inputs, replace=to.replace)
            journal.commit()
            is_entered = True
    except Ge06Error as error:
        if not is_entered:
            raise
        remedy = Message(
            "Submission {number} is entered all the same: {export} writes its file, and {undo} "
            "takes it back.",
            number=number,
            export=Command("register export"),
            undo=Command("register undo"),
        )
        raise Ge06Error(Sentences(error.wording, remedy)) from error
    return replace(result, written=True, number=number)


def _stage_report(
    outputs: Outputs, report: File | None, result: Submission, to: Destination, options: ReadOptions
) -> None:
    if report and result.content:
        from converter.operations.report import write_review

        with outputs.open(report) as page:
            reading = ReadOptions(category=options.category, ignore=options.ignore)
            name = name_of(to.target)
            write_review(BytesIO(result.content), page, reading, name=name, changes=result)


def _filings(planner: Planner, revision: Revision) -> tuple[Filing, ...]:
    return tuple(
        replace(entry.filing(), **vars(dispatch.step.assignment()))
        for dispatch, entry in zip(planner.dispatches, revision.entries, strict=False)
    )


def _described(
    result: Result,
    filings: tuple[Filing, ...],
    planner: Planner,
    revision: Revision,
    journal: Journal,
    day: date,
) -> Submission:
    done = {action: [one for one in filings if one.action == action] for action in ACTIONS}
    withdrawn = sum(filing.action == "WITHDRAW" for filing in filings)
    after = planner.merger.present | revision.stations
    return Submission(
        **vars(replace(amendment(result, done), notices=len(filings), withdrawn=withdrawn)),
        filings=filings,
        sent=day,
        revision=journal.revision,
        forgotten=filings_of(revision.entries[len(filings) :]),
        annotated=planner.annotated,
        behind=planner.merger.behind,
        still_returned=filings_of([e for station in after.values() for e in station.returned]),
    )


def _doubts(result: Result) -> list[str]:
    """The warnings that must be accepted: all but that about the engineer's own sheets."""
    return [str(one) for one in result.warnings if one.code != Code.IGNORED_CONTENT.slug]


def _removes(result: Submission) -> bool:
    return bool(result.suppressed or result.withdrawn)


def _next_head(head: Record, journal: Journal, *, is_sent: bool) -> Record:
    """The register takes the header of what was sent last, and a workbook's own columns."""
    kept = journal.head(journal.revision)
    if is_sent and head.stamp.is_of_a_register:
        kept.items, kept.sections = head.items, head.sections
    elif is_sent:
        update_head(kept, head)
    kept.own = head.own or kept.own
    if head.stamp.is_of_a_register or head.own_headings:
        kept.own_headings = head.own_headings
    return kept
