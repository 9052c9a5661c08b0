"""The summaries of `diff`, `amend` and `apply`."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from converter.changes.results import Amendment, Comparison, Difference
from converter.summaries.changes import indented, modifications, old_and_new
from converter.summaries.edits import recalculated
from converter.summaries.general import notes, nothing_written, severities, wrote
from converter.wording import (
    Argument,
    Command,
    Count,
    Message,
    Plural,
    Sentences,
    Series,
    Wording,
)
from converter.wording.catalogue import Code


def amend(result: Amendment, target: str) -> Iterator[Wording]:
    if not result.valid:
        yield nothing_written(severities(result))
        yield from notes(result)
        return
    if result.written:
        yield wrote(target, actions(result))
    else:
        yield Message("No differences between the notices, so nothing was written.")
    yield from notes(result)
    yield from recalculated(result.ledger)
    yield from modifications(result.modifications)
    yield from suppressions(result)
    if result.written and result.made_from_old is False and (result.modified or result.suppressed):
        yield Message(
            "CHECK BEFORE YOU SEND {target}: the workbook was not made from the old file, so each "
            "MODIFY and SUPPRESS above may undo a later filing. Make a fresh workbook from the old "
            "file, or keep a register ({create}), which sends only your own edits.",
            target=target,
            create=Command("register create"),
        )


def actions(result: Amendment) -> Wording:
    return Message(
        "{added} ADD, {modified} MODIFY, {suppressed} SUPPRESS",
        added=Count(result.added),
        modified=Count(result.modified),
        suppressed=Count(result.suppressed),
    )


def suppressions(result: Amendment) -> Iterator[Wording]:
    if not result.suppressed:
        return
    yield Plural(
        "It suppresses {count} assignment, which the Bureau will delete:",
        "It suppresses {count} assignments, which the Bureau will delete:",
        result.suppressed,
    )
    for assignment in result.suppressions:
        yield indented(str(assignment))


def apply(result: Amendment, target: str, *, of_a_folder: bool = False) -> Iterator[Wording]:
    """The summary, with its notes. A warning about the order of the files comes last."""
    yield _applied(result, target) if result.valid else nothing_written(severities(result))
    order = [note for note in result.notes if note.code == Code.DATE_ORDER.slug]
    yield from notes(replace(result, notes=tuple(n for n in result.notes if n not in order)))
    if of_a_folder and not result.valid:
        yield Message(
            "To keep an archive as it was sent, with its mistakes, use {enter}.",
            enter=Command("register enter"),
        )
    yield from (Sentences(note.wording) for note in order)


def _applied(result: Amendment, target: str) -> Wording:
    done = [
        Plural("{count} added", "{count} added", result.added),
        Plural("{count} replaced", "{count} replaced", result.modified),
        Plural("{count} removed", "{count} removed", result.suppressed),
    ]
    if result.withdrawn:
        done.append(Plural("{count} withdrawn", "{count} withdrawn", result.withdrawn))
    contents = Plural(
        "{done}; it now has {count} notice",
        "{done}; it now has {count} notices",
        result.notices,
        done=Series(*done),
    )
    return wrote(target, contents)


def diff(result: Comparison) -> Iterator[Wording]:
    if not result.differences:
        yield Message("No differences.")
        return
    for difference in result.differences:
        yield _heading(difference)
        if difference.change == "changed":
            yield from (indented(old_and_new(value)) for value in difference.values)
    changes = Counter(difference.change for difference in result.differences)
    totals = Series(
        Plural("{count} added", "{count} added", changes["added"]),
        Plural("{count} removed", "{count} removed", changes["removed"]),
        Plural("{count} changed", "{count} changed", changes["changed"]),
    )
    yield Message("{totals}.", totals=totals)


def files_with_errors(result: Comparison) -> Iterator[Wording]:
    for file in dict.fromkeys(f.file for f in result.findings if f.severity == "error"):
        yield Message(
            "{file} has errors; {validate} lists them.", file=file, validate=Command("validate")
        )


def _heading(difference: Difference) -> Wording:
    names: list[Argument] = [name for name in (difference.type, difference.identifier) if name]
    if difference.new_notice:
        names.append(Message("(notice {number} of NEW)", number=difference.new_notice))
    elif difference.old_notice:
        names.append(Message("(notice {number} of OLD)", number=difference.old_notice))
    notice = Sentences(*names)
    match difference.change:
        case "added":
            return Message("added {notice}", notice=notice)
        case "removed":
            return Message("removed {notice}", notice=notice)
        case "changed":
            return Message("changed {notice}", notice=notice)
