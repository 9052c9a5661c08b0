"""The summary of `register submit`."""

import os
from collections.abc import Iterator

from converter.register.results import Submission
from converter.summaries import amendments
from converter.summaries.changes import indented, modifications
from converter.summaries.general import SHOWN_OF_MANY, nothing_written, severities
from converter.summaries.register_events import given_up, some
from converter.wording import (
    ByInterface,
    Command,
    Count,
    Listing,
    Message,
    Option,
    Plural,
    Sentences,
    Series,
    Typed,
    Wording,
)
from converter.wording.catalogue import Code


def submit(
    result: Submission, target: str, register: str, report: str | None, *, dry_run: bool
) -> Iterator[Wording]:
    if result.errors:
        yield Sentences(
            nothing_written(severities(result)), Message("Mend the errors, and submit again.")
        )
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
    yield from asides(result)
    if not result.filings and os.path.lexists(target):
        yield Message("{target} is from an earlier run; do not send it again.", target=target)
    if report and result.content and (dry_run or result.written):
        yield Message("The page for the person who signs is {file}.", file=report)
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
    """What the sender should know of all that is not sent."""
    yield from given_up(result.forgotten)
    if result.annotated:
        yield Plural(
            "Your own columns have changed for {count} notice; they stay in the register.",
            "Your own columns have changed for {count} notices; they stay in the register.",
            result.annotated,
        )
    if result.kept_columns:
        yield Plural(
            "This workbook lacks your column {names}, but the register keeps its cells. To remove "
            "them, empty them.",
            "This workbook lacks your columns {names}, but the register keeps their cells. To "
            "remove them, empty them.",
            len(result.kept_columns),
            names=Listing(map(Typed, result.kept_columns)),
        )
    if result.absent:
        names = (Typed(one.identifier or str(one)) for one in result.absent)
        staying = Plural(
            "{count} assignment is not in this file, and stays: {names}.",
            "{count} assignments are not in this file, and stay: {names}.",
            len(result.absent),
            names=Listing(names, most=SHOWN_OF_MANY),
        )
        yield ByInterface(
            command=Sentences(
                staying, Message("{whole} suppresses what the file lacks.", whole=Option("whole"))
            ),
            page=staying,
        )
    if result.still_returned:
        yield Plural(
            "{count} returned notice is not sent again, since it has no edit that can be sent: "
            "{names}.",
            "{count} returned notices are not sent again, since they have no edit that can be "
            "sent: {names}.",
            len(result.still_returned),
            names=Listing((one.name for one in result.still_returned), most=SHOWN_OF_MANY),
        )
    if result.behind:
        yield Plural(
            "{count} notice has changed in the register since this workbook was made. A row that "
            "you did not edit is never sent.",
            "{count} notices have changed in the register since this workbook was made. A row that "
            "you did not edit is never sent.",
            result.behind,
        )


def _next(result: Submission, target: str, register: str, *, dry_run: bool) -> Wording:
    has_work = result.filings or result.forgotten or result.annotated
    leaves_out = any(finding.code == Code.CONFLICTING_EDIT.slug for finding in result.findings)
    if leaves_out and not has_work:
        return Message(
            "Nothing to send. For the edits that are left out, make a new workbook with {convert}.",
            convert=Command("convert", register, "edit.xlsx"),
        )
    if result.unconfirmed and leaves_out:
        return Message(
            "Nothing submitted. To go on without the edits that are left out, submit again with "
            "{yes}.",
            yes=Option("yes"),
        )
    if result.unconfirmed and has_work:
        return Message(
            "Nothing submitted. Check the above; if all of it is meant, submit again with {yes}.",
            yes=Option("yes"),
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
