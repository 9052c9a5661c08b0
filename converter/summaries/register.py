"""The summaries of the commands on a register, except `submit` and `log`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from pathlib import Path

from converter.changes.results import Assignment
from converter.findings import Result
from converter.register.results import (
    KINDS_OF_DIFFERENCE,
    DiscrepancyKind,
    Event,
    Filing,
    Reconciliation,
    Status,
)
from converter.summaries.changes import indented, old_and_new
from converter.summaries.general import nothing_written, severities, to_be_accepted, wrote
from converter.summaries.register_events import (
    actions,
    event_line,
    filing_line,
    given_up,
    in_both_fragments,
    some,
    stated_details,
    with_submission,
)
from converter.wording import Argument, Command, Message, Option, Plural, Sentences, Series, Wording
from converter.wording.catalogue import Code


def create(result: Result, register: str) -> Iterator[Wording]:
    if not result.written:
        yield Sentences(
            nothing_written(severities(result)), Message("Fix the errors, and create it again.")
        )
        if any(finding.code == Code.NOT_A_REGISTER.slug for finding in result.errors):
            yield Message(
                "If these files are submissions that you sent, create an empty register with "
                "{create}, and then run {enter}.",
                create=Command("register create", register, Option("adm", "SYMBOL")),
                enter=Command("register enter", register, "FILE_OR_FOLDER", Option("recorded")),
            )
        return
    yield wrote(register, _recorded(result.notices))
    yield _to_edit(register)


def recorded(event: Event, register: str) -> Iterator[Wording]:
    yield Message(
        "Entered as recorded, of submission {number}: {notices}.",
        number=event.submission or 0,
        notices=actions(event.counts),
    )
    yield from some(event.filings, filing_line)
    yield from map(indented, stated_details(event))
    yield Message(
        "Next: {status} shows what is open. To take this back, run {undo}.",
        status=Command("register status", register),
        undo=Command("register undo", register),
    )


def returned(event: Event, register: str) -> Iterator[Wording]:
    named = [filing for filing in event.filings if filing.submission == event.submission]
    yield Message("Entered as returned, of submission {number}:", number=event.submission or 0)
    yield from (indented(filing_line(filing)) for filing in named)
    yield from map(indented, stated_details(event))
    if later := [filing for filing in event.filings if filing.submission != event.submission]:
        yield Plural(
            "{count} later notice depends on that, and is returned too:",
            "{count} later notices depend on that, and are returned too:",
            len(later),
        )
        yield from (indented(with_submission(filing)) for filing in later)
    yield _to_fix(event.filings, register)


def undo(event: Event, register: str) -> Iterator[Wording]:
    yield Message("Took back this event:")
    yield indented(event_line(event))
    if event.kind == "enter":
        yield Message("All the other files that were entered with it are taken back too.")
    if event.kind == "submit":
        yield Message(
            "Next: do not send {file}. To send its edits later, submit its workbook again, or the "
            "file itself. Your own columns are kept, except in the rows that this submission "
            "added.",
            file=event.file,
        )
    else:
        yield _to_status(register)


def export(paths: Sequence[Path], folder: str) -> Iterator[Wording]:
    yield wrote(folder, Plural("{count} file", "{count} files", len(paths)))
    yield Message("Next: open log.csv there, which shows the outcome of each submission.")


def status(state: Status, register: str) -> Iterator[Wording]:
    counts = Series(
        _recorded(state.recorded),
        Plural("{count} notice pending", "{count} notices pending", len(state.pending)),
        Plural("{count} returned", "{count} returned", len(state.returned)),
    )
    yield Message(
        "{file} ({symbol}): {counts}.", file=register, symbol=state.administration, counts=counts
    )
    for _, filings in groupby(state.pending, lambda filing: filing.submission):
        yield from _pending(list(filings))
    if state.returned:
        yield Message("Returned:")
        for filing in state.returned:
            yield indented(Series(with_submission(filing), *stated_details(filing)))
    yield from in_both_fragments([*state.pending, *state.returned])
    for file, discrepancies in groupby(state.discrepancies, lambda one: one.file):
        yield Message("Different from {file}:", file=file)
        yield from some(list(discrepancies), lambda one: discrepancy_line(one.kind, one))
    if state.expiring:
        yield Message("Expired, or expiring soon:")
        for one, day in state.expiring:
            yield indented(Message("{day}: {assignment}", day=day, assignment=str(one)))
    if state.to_migrate:
        yield Plural(
            "{count} T notice should migrate to a G form:",
            "{count} T notices should migrate to a G form:",
            len(state.to_migrate),
        )
        yield from some(state.to_migrate, str)
    if state.to_notify:
        yield Plural(
            "{count} assignment is coordinated, and not yet notified under article 5:",
            "{count} assignments are coordinated, and not yet notified under article 5:",
            len(state.to_notify),
        )
        yield from some(state.to_notify, str)
    yield _after_status(state, register)


def reconcile(
    result: Reconciliation, register: str, command: Argument, *, adopt: bool
) -> Iterator[Wording]:
    if result.unconfirmed:
        yield from to_be_accepted(result.unaccepted, command)
        return
    if not result.valid:
        yield Message(
            "Nothing was changed: {counts}. Fix the errors, or give another file.",
            counts=severities(result),
        )
        return
    for filing in result.differences:
        yield discrepancy_line(KINDS_OF_DIFFERENCE[filing.action], filing)
        yield from (indented(old_and_new(value)) for value in filing.values)
    if result.recorded:
        yield Message("The Bureau has these as they were sent, so they are entered as recorded:")
        yield from some(result.recorded, with_submission)
    yield from given_up(result.forgotten)
    adopted = sum(filing.outcome == "recorded" for filing in result.differences)
    totals = [
        Plural("{count} newly recorded", "{count} newly recorded", len(result.recorded)),
        Plural("{count} still pending", "{count} still pending", result.pending),
        Plural("{count} difference", "{count} differences", len(result.differences)),
    ]
    if adopt:
        totals.append(Plural("{count} adopted", "{count} adopted", adopted))
    yield Message("{totals}.", totals=Series(*totals))
    yield _after_reconciling(len(result.differences) - adopted, adopted, register, adopt=adopt)


def _after_reconciling(left: int, adopted: int, register: str, *, adopt: bool) -> Wording:
    if left and adopt:
        return Message(
            "Next: the others have pending notices; enter their outcomes, and reconcile again."
        )
    if left:
        return Message(
            "Next: ask the Bureau about the differences that you think are wrong. When the "
            "Bureau's records are right, reconcile again with {adopt}.",
            adopt=Option("adopt"),
        )
    if adopted:
        return Message(
            "Next: make a new workbook. If this was the wrong file, run {undo}.",
            undo=Command("register undo", register),
        )
    return _to_status(register)


def discrepancy_line(kind: DiscrepancyKind, assignment: Assignment) -> Wording:
    name = str(assignment)
    match kind:
        case "only_bureau":
            return Message("only at the Bureau: {assignment}", assignment=name)
        case "only_register":
            return Message("only in the register: {assignment}", assignment=name)
        case "differs" if not assignment.values:
            return Message("with other values at the Bureau: {assignment}", assignment=name)
        case "differs":
            return Message("differs, register -> Bureau: {assignment}", assignment=name)
    return Message("pending at the Bureau, and not sent from here: {assignment}", assignment=name)


def _pending(filings: list[Filing]) -> Iterator[Wording]:
    sent = filings[0].sent or date.today()
    yield Plural(
        "Submission {number} of {day} has been pending for {count} day: {notices}",
        "Submission {number} of {day} has been pending for {count} days: {notices}",
        max((date.today() - sent).days, 0),
        number=filings[0].submission or 0,
        day=sent,
        notices=actions(Counter(filing.action for filing in filings)),
    )
    yield from map(indented, stated_details(filings[0]))
    yield from (indented(filing_line(filing)) for filing in filings)


def _after_status(state: Status, register: str) -> Wording:
    if state.returned:
        return _to_fix(state.returned, register)
    if state.pending:
        number = state.pending[0].submission or 0
        return Message(
            "Next: when the Bureau answers, run {recorded} or {returned}.",
            recorded=Command("register recorded", register, number),
            returned=Command("register returned", register, number, "ID"),
        )
    if state.to_migrate:
        return Message(
            "Next: run {migrate}, fill its gaps, and submit that workbook.",
            migrate=Command("migrate", register, "edit.xlsx"),
        )
    return _to_edit(register)


def _recorded(count: int) -> Wording:
    return Plural("{count} assignment recorded", "{count} assignments recorded", count)


def _to_edit(register: str) -> Wording:
    return Message(
        "Next: {convert} gives the workbook to edit.",
        convert=Command("convert", register, "edit.xlsx"),
    )


def _to_fix(filings: Sequence[Filing], register: str) -> Wording:
    """How to send returned notices again, and how to give up each kind."""
    kinds, convert = {one.action for one in filings}, Command("convert", register, "edit.xlsx")
    advice: list[Wording] = [
        Message("Next: run {convert}, fix the returned rows, and submit it.", convert=convert)
    ]
    if "ADD" in kinds:
        advice.append(Message("To give up an ADD, delete its row."))
    if "MODIFY" in kinds:
        advice.append(
            Message(
                "To give up a MODIFY, put back the old values, which {log} shows; deleting its row "
                "would suppress the assignment.",
                log=Command("register log", register, "ID"),
            )
        )
    if kinds & {"SUPPRESS", "WITHDRAW"}:
        advice.append(Message("To repeat a SUPPRESS or a WITHDRAW, delete its row again."))
    return Sentences(*advice)


def _to_status(register: str) -> Wording:
    return Message(
        "Next: {status} shows what is open.", status=Command("register status", register)
    )
