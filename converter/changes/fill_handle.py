"""Edits that look as if Excel's fill handle had counted up a value that was to be copied."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from converter.changes.actions import PlannedNotice
from converter.findings import Finding, note
from converter.model import Cell, Place, Section
from converter.names import split_path
from converter.specification.files import read_toml
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

_FEWEST: int = read_toml("typing")["fill_handle"]["rows"]
_NUMBER = re.compile(r"-?[0-9]{1,15}\.[0-9]+|-[0-9]{1,15}")
_COUNTED_TEXT = re.compile(r"(.*?)([0-9]{1,15})([^0-9]*)")


class _Edit(NamedTuple):
    cell: Cell
    key: str
    old: str | None
    new: str


def rising_values(notices: Iterable[PlannedNotice], file: str) -> Iterator[Finding]:
    """A note for each column of a workbook whose edits rise by one in each row."""
    columns: dict[tuple[str, int], list[_Edit]] = {}
    for planned in notices:
        for change in planned.changes if isinstance(planned.latest.place, Cell) else ():
            cell = _place_of(planned.latest, change.key)
            if change.new and isinstance(cell, Cell) and change.key != "t_adm_ref_id":
                edit = _Edit(cell, change.key, change.old, change.new)
                columns.setdefault((cell.sheet, cell.column), []).append(edit)
    for edits in columns.values():
        if run := _rising_run(sorted(edits, key=lambda edit: edit.cell)):
            yield _rising_note(run, file)


def _place_of(section: Section, path: str) -> Place:
    *steps, (key, _) = split_path(path)
    for name, number in steps:
        if not (children := section.children(name)[number - 1 :]):
            return None
        section = children[0]
    return section.place_of(key)


def _rising_run(edits: Sequence[_Edit]) -> list[_Edit]:
    """The longest run of edits that each add one to the last, unless the old values did too."""
    longest, run = list[_Edit](), list(edits[:1])
    for above, edit in pairwise(edits):
        is_rising = _follows(above.new, edit.new) and not _follows(above.old, edit.old)
        if is_rising:
            run.append(edit)
        else:
            run = [edit]
        longest = max(longest, run, key=len)
    return longest if len(longest) >= _FEWEST else []


def _follows(first: str | None, second: str | None) -> bool:
    if not (first and second):
        return False
    (before, low), (after, high) = _counted(first), _counted(second)
    return before == after and high - low == 1


def _counted(text: str) -> tuple[tuple[str, ...], Decimal]:
    """A value as the fill handle sees it: what stays the same, and the number that rises."""
    with suppress(ValueError):
        if text.count("-") == 2:
            return ("date",), Decimal(date.fromisoformat(text).toordinal())
    if _NUMBER.fullmatch(text):
        return ("", ""), Decimal(text)
    if parts := _COUNTED_TEXT.fullmatch(text):
        return (parts[1], parts[3]), Decimal(parts[2])
    return (text,), Decimal(0)


def _rising_note(run: Sequence[_Edit], file: str) -> Finding:
    first, last = run[0], run[-1]
    message = Message(
        "The edits of {key} rise by one in each row, from {first} to {last} ({cells}). Excel does "
        "that when you drag a cell down. If you meant one value, copy and paste it.",
        key=first.key.rpartition("/")[2],
        first=Typed(first.new),
        last=Typed(last.new),
        cells=f"{first.cell.sheet}!{first.cell.reference}:{last.cell.reference}",
    )
    return note(Code.RISING_VALUES, message, file)
