"""Values that have left their rows, as after a sort of one column or a paste one row off.

A sort keeps a column's values and changes their owners. A paste gives each row the value of the
next. Edits in bulk do either by chance in a few rows, so the evidence is weighed.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import pairwise, product
from math import log

from converter.changes.actions import PlannedNotice
from converter.changes.assignment_index import AssignmentIndex
from converter.changes.column_edits import Edit, by_column, value_at
from converter.changes.snapshot import Snapshot
from converter.findings import notice_name
from converter.specification.files import read_toml
from converter.wording import Listing, Plural
from converter.wording.catalogue import Code

_FACTS = read_toml("register")["moved_values"]
_FEWEST: int = _FACTS["notices"]
_NAMED = 5
_NUMBER_OR_DATE = re.compile(r"[+-]?[0-9]{1,20}(\.[0-9]+)?|[0-9]{4}-[0-9]{2}-[0-9]{2}")


def flag_moved_values(
    modifications: Iterable[tuple[Snapshot, PlannedNotice]], existing: AssignmentIndex
) -> None:
    """One warning for each key, on the first notice that it concerns."""
    for column, edits in by_column(modifications).items():
        if len(edits) > 1 and (moved := _shuffled(edits) or _shifted(edits, existing)):
            _flag(column, moved)


def _flag(column: str, moved: list[Edit]) -> None:
    notices = sorted({edit.notice for edit in moved}, key=lambda notice: notice.number)
    first = next(edit for edit in moved if edit.notice is notices[0])
    message = Plural(
        "{count} notice has the {key} that another had ({notices}); check that its column was not "
        "sorted alone, or pasted one row too high or low",
        "{count} notices have the {key} that another had ({notices}); check that its column was "
        "not sorted alone, or pasted one row too high or low",
        len(notices),
        key=column,
        notices=Listing((notice_name(n.identifier, n.number) for n in notices), most=_NAMED),
    )
    first.notice.flag(Code.MOVED_VALUES, message, first.section(), column.rpartition("/")[2])


def _shuffled(edits: list[Edit]) -> list[Edit]:
    """The edits that hand the same values round, if they are enough."""
    olds, news = {edit.old for edit in edits}, {edit.new for edit in edits}
    handed = (olds & news) - {None}
    if not handed:
        return []
    rises = _rises(edits)
    is_one_way = bool(rises) and (min(rises) > 0 or max(rises) < 0)
    if _fresh(edits) * _FACTS["distinct_for_each_edit"] <= len(olds | news) and not is_one_way:
        moved = [edit for edit in edits if edit.old in handed or edit.new in handed]
    else:
        moved = [edit for group in _linked(edits) if not _fresh(group) for edit in group]
    return moved if len({edit.notice for edit in moved}) >= _FEWEST else []


def _fresh(edits: list[Edit]) -> int:
    """How many of the new values no other of these edits gave up."""
    return (Counter(edit.new for edit in edits) - Counter(edit.old for edit in edits)).total()


def _linked(edits: list[Edit]) -> Iterator[list[Edit]]:
    """The edits in groups, of which no two have a value in common."""
    by_value: dict[str | None, list[Edit]] = {}
    for edit in edits:
        by_value.setdefault(edit.old, []).append(edit)
        by_value.setdefault(edit.new, []).append(edit)
    for start in list(by_value):
        group, waiting = [], [start]
        while waiting:
            value = waiting.pop()
            for edit in by_value.pop(value, ()):
                waiting += edit.old, edit.new
                if edit.old == value:
                    group.append(edit)
        if group:
            yield group


def _shifted(edits: list[Edit], existing: AssignmentIndex) -> list[Edit]:
    """The edits that each took the value of the row above, or each that of the row below.

    Rows between two edits had equal values, so a shift left them as they were.
    """
    olds, news = Counter(edit.old for edit in edits), Counter(edit.new for edit in edits)
    chance = sum(olds[value] * news[value] for value in olds) / len(edits) ** 2
    if not chance:
        return []
    on_sheets = sorted(edits, key=lambda edit: edit.row)
    in_one_table = sorted(edits, key=lambda edit: edit.notice.number)
    for downwards, source in product((on_sheets, in_one_table), (-1, 1)):
        rows = downwards if source < 0 else downwards[::-1]
        runs = [run for run in _runs(rows) if len(run) > 1 and _is_no_swap(run)]
        moved = [edit for run in runs if _is_no_accident(run, len(edits), chance) for edit in run]
        seen = [e for run in runs if _is_from_neighbours(run, source, existing) for e in run]
        if 2 * len(seen) > len(edits):
            return seen
        if moved:
            return moved
    return []


def _runs(edits: list[Edit]) -> Iterator[list[Edit]]:
    """The stretches in which each edit took the value that the one before it gave up."""
    run = edits[:1]
    for previous, edit in pairwise(edits):
        if edit.new != previous.old:
            yield run
            run = []
        run.append(edit)
    yield run


def _is_no_swap(run: list[Edit]) -> bool:
    return len(run) >= _FEWEST or run[0].new != run[-1].old


def _is_no_accident(run: list[Edit], edits: int, chance: float) -> bool:
    """Whether a run is too long to be chance, and is not a raise of each value by one amount."""
    is_rare = log(edits) + (len(run) - 1) * log(chance) < log(_FACTS["chance"])
    return len(run) >= _FEWEST and is_rare and len(_rises(run)) != 1


def _is_from_neighbours(run: list[Edit], source: int, existing: AssignmentIndex) -> bool:
    """The rows next to these really had their values. A cut leaves the first one empty."""
    takers = run[1:] if run[0].new is None else run
    return len(takers) + 1 >= _FEWEST and all(
        edit.new
        in (value_at(one.content, edit.path) for one in existing.neighbours(edit.before, source))
        for edit in takers
    )


def _rises(edits: list[Edit]) -> set[Decimal]:
    """The amounts by which the values changed; none unless all are numbers. A date is YYYYMMDD."""
    rises = set()
    for edit in edits:
        old, new = _number(edit.old or ""), _number(edit.new or "")
        if old is None or new is None:
            return set()
        rises.add(new - old)
    return rises


def _number(text: str) -> Decimal | None:
    if not _NUMBER_OR_DATE.fullmatch(text):
        return None
    return Decimal(text[0] + text[1:].replace("-", ""))
