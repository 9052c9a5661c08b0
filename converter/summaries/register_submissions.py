"""The summary of `register submit`."""

from collections.abc import Iterator

from converter.register.results import Submission
from converter.summaries import amendments, edits
from converter.summaries.changes import indented, modifications
from converter.summaries.general import accepted, notes, nothing_written, severities, to_be_accepted
from converter.summaries.register_events import given_up, in_both_fragments, some
from converter.wording import (
    Argument,
    Command,
    Count,
    Message,
    Option,
    Plural,
    Sentences,
    Series,
    Wording,
)
from converter.wording.catalogue import Code


def submit(
    result: Submission,
    target: str,
    register: str,
    report: str | None,
    command: Argument,
    *,
    dry_run: bool,
) -> Iterator[Wording]:
    """`command` is the run as it was typed."""
    if result.errors:
        yield Sentences(
            nothing_written(severities(result)), Message("Fix the errors, and submit again.")
        )
        yield from notes(result)
        return
    if result.written:
        yield Message(
            "Wrote {target}: submission {number} of {day}, with {actions}.",
            target=target,
            number=result.number or 0,
            day=result.sent,
            actions=actions(result),
        )
    elif result.filings:
        yield Message(
            "{target} would be dated {day}, and have {actions}.",
            target=target,
            day=result.sent,
            actions=actions(result),
        )
    yield from contents(result)
    yield from in_both_fragments(result.filings)
    yield from asides(result)
    yield from notes(result)
    if report and result.content and (dry_run or result.written):
        yield Message("The page for the person who signs is {file}.", file=report)
    if result.written:
        yield from accepted(result)
    if result.unconfirmed and _has_work(result):
        yield from to_be_accepted(result.unaccepted, command)
    else:
        yield _next(result, target, register, dry_run=dry_run)


def actions(result: Submission) -> Wording:
    if not result.withdrawn:
        return amendments.actions(result)
    withdrawn = Message("{number} {action}", number=Count(result.withdrawn), action="WITHDRAW")
    return Series(amendments.actions(result), withdrawn)


def contents(result: Submission) -> Iterator[Wording]:
    """Each notice of a submission, with the most serious last."""
    if result.added:
        yield Plural("It adds {count} assignment:", "It adds {count} assignments:", result.added)
        yield from some(result.additions, str, in_full=result.unconfirmed)
    yield from modifications(result.modifications)
    yield from amendments.suppressions(result)
    if result.withdrawn:
        yield Plural(
            "It withdraws {count} notice that the Bureau has in process:",
            "It withdraws {count} notices that the Bureau has in process:",
            result.withdrawn,
        )
        yield from (indented(str(one)) for one in result.withdrawals)


def asides(result: Submission) -> Iterator[Wording]:
    """What was recalculated, merged, given up or kept, apart from the notices."""
    yield from edits.recalculated(result.ledger)
    yield from given_up(result.forgotten)
    if result.merged:
        yield Plural(
            "{count} row is merged with later changes in the register.",
            "{count} rows are merged with later changes in the register.",
            result.merged,
        )
    if result.mergeable:
        yield Plural(
            "{option} would merge and send {count} row that is left out.",
            "{option} would merge and send {count} rows that are left out.",
            result.mergeable,
            option=Option("merge"),
        )
    if result.annotated:
        yield Plural(
            "Your own columns have changed for {count} notice; they stay in the register.",
            "Your own columns have changed for {count} notices; they stay in the register.",
            result.annotated,
        )


def _has_work(result: Submission) -> bool:
    return bool(result.filings or result.forgotten or result.annotated)


def _next(result: Submission, target: str, register: str, *, dry_run: bool) -> Wording:
    has_work = _has_work(result)
    leaves_out = any(finding.code == Code.CONFLICTING_EDIT.slug for finding in result.findings)
    if result.mergeable and not has_work:
        return Message("Nothing to send. Submit again with {option}.", option=Option("merge"))
    if leaves_out and not has_work:
        return Message(
            "Nothing to send. For the edits that are left out, make a new workbook with {convert}.",
            convert=Command("convert", register, "edit.xlsx"),
        )
    if result.written:
        return Message(
            "Next: send {target} to the Bureau. When it answers, run {recorded} or {returned}. For "
            "further edits, make a new workbook.",
            target=target,
            recorded=Command("register recorded", register, result.number or 0),
            returned=Command("register returned", register, result.number or 0, "ID"),
        )
    if dry_run and has_work:
        return Message(
            "Nothing submitted. If this is right, submit again without {option}.",
            option=Option("dry_run"),
        )
    return Message(
        "Nothing to send. {log} lists what was sent before, and {export} writes those files again.",
        log=Command("register log", register),
        export=Command("register export", register, "FOLDER"),
    )
