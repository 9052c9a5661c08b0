"""The summaries of `list`, `edit` and recalculation."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from converter.editing.results import EditResult
from converter.findings import Decision, notice_name
from converter.selection.keys import parse_path
from converter.selection.results import Selection
from converter.summaries.changes import key_with_example
from converter.summaries.completions import gaps, is_gap
from converter.summaries.general import counts, finding_lines, nothing_written, wrote
from converter.summaries.terrain import terrain_missing, terrain_used
from converter.wording import Command, Count, Listing, Message, Plural, Typed, Wording

_CALCULATED = ("recalculated", "terrain", "estimated")


def selection(result: Selection) -> Iterator[Wording]:
    yield from finding_lines(result.findings)
    yield Plural(
        "Selected {selected} of {count} notice.",
        "Selected {selected} of {count} notices.",
        result.total,
        selected=Count(result.notices),
    )


def edit(result: EditResult, target: str, given: Collection[str]) -> Iterator[Wording]:
    """`given` has the keywords of the options that were used."""
    yield from finding_lines([finding for finding in result.findings if not is_gap(finding)])
    yield from gaps(result, {*given, "change"})
    yield from terrain_missing(result)
    yield from terrain_used(result)
    if result.selected:
        yield Plural(
            "Selected {count} notice: {changed} changed, {skipped} skipped.",
            "Selected {count} notices: {changed} changed, {skipped} skipped.",
            result.selected,
            changed=Count(result.changed),
            skipped=Count(result.skipped),
        )
    yield from _by_key(row for row in result.ledger if row.origin in ("edited", "dropped"))
    yield from _replaced_lists(result.ledger)
    yield from recalculated(result.ledger)
    if not result.written:
        yield nothing_written(counts(result))
    elif result.valid:
        yield wrote(target, counts(result))
    else:
        yield Message("Wrote the worklist {target}: {done}.", target=target, done=counts(result))
        command = Command("register submit" if result.from_register else "convert")
        yield Message("Fix its red cells, and then run {command}.", command=command)


def recalculated(ledger: Iterable[Decision]) -> Iterator[Wording]:
    """A line for each key that was recalculated, with an example."""
    rows: dict[tuple[int, str], Decision] = {}
    for row in (row for row in ledger if row.origin in _CALCULATED):
        name = row.notice, row.key
        first = rows.setdefault(name, row)
        # A value that was cleared and then filled has two rows, which are shown as one.
        if row.new_value and not first.new_value:
            rows[name] = first._replace(new_value=row.new_value)
    if rows:
        yield Message("Recalculated:")
        yield from _by_key(rows.values())


def _replaced_lists(ledger: Iterable[Decision]) -> Iterator[Wording]:
    """A forgotten + turns an addition into the loss of the other values."""
    removed: dict[str, dict[str, None]] = {}
    for row in ledger:
        if row.origin == "edited" and row.old_value and row.new_value and _repeats(row.key):
            old, new = row.old_value.split(", "), row.new_value.split(", ")
            if not (set(old) <= set(new) or set(new) <= set(old)):
                removed.setdefault(row.key, {}).update({one: None for one in old if one not in new})
    for key, values in removed.items():
        yield Message(
            "These values of {key} were removed: {values}. To add a value and keep the others, "
            "write {add}.",
            key=key,
            values=Listing(map(Typed, values)),
            add=f"{key}+=",
        )


@cache
def _repeats(key: str) -> bool:
    return any(home.field.repeats for home in parse_path(key).every_home())


def _by_key(rows: Iterable[Decision]) -> Iterator[Wording]:
    by_key: dict[str, dict[int, Decision]] = {}
    for row in rows:
        by_key.setdefault(row.key, {}).setdefault(row.notice, row)
    for key, notices in by_key.items():
        first = next(iter(notices.values()))
        name = notice_name(first.identifier, first.notice)
        old, new = (
            Typed(text, 40) if text else None for text in (first.old_value, first.new_value)
        )
        yield key_with_example(key, len(notices), name, old, new)
