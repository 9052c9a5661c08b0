"""What is said of a register's notices and events, and of what to do next."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar, get_args

from converter.changes.results import Action
from converter.findings import Result, line_of
from converter.register.results import Event, Filing
from converter.summaries.changes import indented, old_and_new
from converter.summaries.general import SHOWN_OF_MANY, finding_lines
from converter.wording import (
    Argument,
    Command,
    Count,
    Message,
    Option,
    Plural,
    Sentences,
    Series,
    Typed,
    Wording,
)

_SHOWN_IN_FULL = 20

T = TypeVar("T")


def findings(result: Result, *, dry_run: bool) -> Iterator[Wording]:
    """A cause that repeats is shown a few times and then counted. A dry run lists everything."""
    if dry_run:
        return map(line_of, result.findings)
    return finding_lines(result.findings, Option("dry_run"))


def actions(counts: Mapping[str, int]) -> Wording:
    """`2 ADD, 1 WITHDRAW`."""
    counted = [
        Message("{number} {action}", number=Count(counts[action]), action=action)
        for action in get_args(Action)
        if counts.get(action)
    ]
    return Series(*counted) if counted else Message("no notices")


def filing_line(filing: Filing) -> Wording:
    """`ADD SUI/FX/0001, GRUYERES, 820 MHz`, with its place if it has no identifier."""
    what = str(filing) if filing.identifier or not filing.name else f"{filing.name}, {filing}"
    line = Message("{action} {assignment}", action=filing.action, assignment=what)
    if filing.reason:
        return Message("{notice}: {reason}", notice=line, reason=filing.reason)
    return line


def with_submission(filing: Filing) -> Wording:
    return Message(
        "submission {number}: {notice}", number=filing.submission or 0, notice=filing_line(filing)
    )


def some(
    items: Sequence[T], line: Callable[[T], Argument], *, in_full: bool = False
) -> Iterator[Wording]:
    """A line for each or, if they are many, for the first few."""
    shown = items if in_full or len(items) <= _SHOWN_IN_FULL else items[:SHOWN_OF_MANY]
    yield from (indented(line(item)) for item in shown)
    if rest := len(items) - len(shown):
        yield indented(Plural("{count} more", "{count} more", rest))


def in_both_fragments(filings: Sequence[Filing]) -> Iterator[Wording]:
    """Tell apart the notices that share an identifier, as a List entry and its notification do."""
    by_name: dict[str, list[Filing]] = {}
    for filing in filter(lambda one: one.identifier, filings):
        by_name.setdefault(filing.name, []).append(filing)
    shared = [group for group in by_name.values() if len({one.fragment for one in group}) > 1]

    def line(group: list[Filing]) -> Wording:
        notices = (
            Message("{notice} ({fragment})", notice=one.action, fragment=one.fragment)
            for one in group
        )
        return Message("{notice}: {reason}", notice=group[0].name, reason=Series(*notices))

    if shared:
        yield Message("These identifiers have a notice in both fragments:")
        yield from some(shared, line)


def given_up(filings: Sequence[Filing]) -> Iterator[Wording]:
    if filings:
        yield Plural(
            "{count} returned notice is given up, and nothing is sent for it:",
            "{count} returned notices are given up, and nothing is sent for them:",
            len(filings),
        )
        yield from (indented(filing_line(filing)) for filing in filings)


def event_line(event: Event) -> Wording:
    line = Message(
        "{number}  {time}  {user}  {description}",
        number=event.number,
        time=event.time.strftime("%Y-%m-%d %H:%M"),
        user=Typed(event.user),
        description=event_description(event),
    )
    return Sentences(line, Message("(undone)")) if event.undone else line


def event_description(event: Event) -> Wording:
    """What an event did."""
    number, file, notices = event.submission or 0, event.file, actions(event.counts)
    match event.kind:
        case "create" if file:
            return Message("created from {file}: {notices}", file=file, notices=notices)
        case "create":
            return Message("created empty")
        case "submit":
            return Message(
                "submission {number}, {file}: {notices}", number=number, file=file, notices=notices
            )
        case "enter":
            return Message(
                "submission {number}, {file}, sent without the register: {notices}",
                number=number,
                file=file,
                notices=notices,
            )
        case "edit":
            return Message("edits of {file} that needed no notice", file=file)
        case "recorded":
            return Message(
                "recorded, of submission {number}: {notices}", number=number, notices=notices
            )
        case "returned":
            return Message(
                "returned, of submission {number}: {notices}", number=number, notices=notices
            )
        case "reconcile":
            return Message("reconciled with {file}: {notices}", file=file, notices=notices)
    return Message("undo of event {number}", number=event.undoes or 0)


def event_details(event: Event) -> list[Wording]:
    """The date of sending, the fragments, and what the user said about an event."""
    details: list[Wording] = []
    if event.sent:
        details.append(Message("sent on {day}", day=event.sent))
    if event.fragments:
        details.append(Message("fragment: {names}", names=Series(*event.fragments)))
    return [*details, *stated_details(event)]


def stated_details(subject: Event | Filing) -> Iterator[Wording]:
    if subject.note:
        yield Message("note: {text}", text=subject.note)
    if subject.on:
        yield Message("answered on {day}", day=subject.on)
    if subject.reference:
        yield Message("reference: {text}", text=subject.reference)


def log(events: Sequence[Event], register: str, *, of_a_station: bool) -> Iterator[Wording]:
    if not events:
        yield Message("No notice in the log meets these conditions.")
    for event in events:
        yield event_line(event)
        if details := event_details(event):
            yield indented(Series(*details))
        for filing in event.filings:
            yield indented(_with_outcome(filing, len(event.fragments)))
            yield from (indented(indented(old_and_new(value))) for value in filing.values)
        for warning in () if of_a_station else event.accepted:
            yield indented(Message("accepted: {warning}", warning=warning))
    status = Command("register status", register)
    if of_a_station:
        yield Message("Next: {status} shows what is open.", status=status)
    else:
        yield Message(
            "Next: {status} shows what is open, and {log} the history of one station.",
            status=status,
            log=Command("register log", register, "ID"),
        )


def _with_outcome(filing: Filing, fragments: int) -> Wording:
    notice = filing_line(filing)
    if fragments > 1:
        notice = Message("{notice} ({fragment})", notice=notice, fragment=filing.fragment)
    match filing.outcome:
        case "pending":
            return Message("sent: {notice}", notice=notice)
        case "recorded":
            return Message("recorded: {notice}", notice=notice)
        case "returned":
            return Message("returned: {notice}", notice=notice)
    return Message("given up: {notice}", notice=notice)
