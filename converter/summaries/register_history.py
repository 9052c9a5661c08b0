"""The summary of `register enter`."""

from collections.abc import Iterator

from converter.register.results import Event, History
from converter.summaries.folders import skipped
from converter.summaries.general import SHOWN_OF_MANY, accepted, severities, to_be_accepted
from converter.summaries.register_events import actions, some
from converter.wording import Argument, Command, Listing, Message, Option, Plural, Wording


def enter(
    result: History, register: str, command: Argument, *, recorded: bool
) -> Iterator[Wording]:
    """`command` is the run as it was typed."""
    if result.errors:
        yield Message(
            "Nothing was entered: {counts}. Fix the errors, or leave those files out.",
            counts=severities(result),
        )
        return
    yield from contents(result, recorded=recorded)
    if result.unconfirmed:
        yield from to_be_accepted(result.unaccepted, command)
    elif result.written:
        yield from accepted(result)
        yield Message(
            "Next: {status} shows what is open. To take this back, run {undo}.",
            status=Command("register status", register),
            undo=Command("register undo", register),
        )
    elif result.submissions:
        yield Message(
            "Nothing was entered. If this is right, run it again without {option}.",
            option=Option("dry_run"),
        )


def contents(result: History, *, recorded: bool) -> Iterator[Wording]:
    if count := len(result.submissions):
        if result.written:
            yield Plural("Entered {count} file:", "Entered {count} files:", count)
        else:
            yield Plural(
                "{count} file would be entered:",
                "{count} files would be entered, in this order:",
                count,
            )
        yield from some(result.submissions, _submission_line, in_full=not result.written)
        if recorded:
            yield Message("Their notices count as recorded.")
        else:
            yield Message("Their notices count as pending.")
    if result.faulty:
        yield Plural(
            "{count} notice breaks today's rules, and is kept as it was sent; {validate} "
            "shows why.",
            "{count} notices break today's rules, and are kept as they were sent; {validate} "
            "shows why.",
            result.faulty,
            validate=Command("validate", "FILE_OR_FOLDER"),
        )
    if result.carried:
        yield Plural(
            "{count} notice is of a type that ge06 does not check.",
            "{count} notices are of types that ge06 does not check.",
            result.carried,
        )
    if result.already_entered:
        yield Plural(
            "Skipped {count} file that is already entered: {files}.",
            "Skipped {count} files that are already entered: {files}.",
            len(result.already_entered),
            files=Listing(result.already_entered, most=SHOWN_OF_MANY),
        )
    if result.other_files:
        yield skipped(result.other_files)


def _submission_line(event: Event) -> Wording:
    return Message(
        "submission {number}, {file}, {day}: {notices}",
        number=event.submission or 0,
        file=event.file,
        day=event.sent or Message("no date"),
        notices=actions(event.counts),
    )
