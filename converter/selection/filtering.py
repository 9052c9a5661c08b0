"""Keeps the notices of a record stream that meet all the conditions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from converter.findings import UNREADABLE_CODES, notice_name
from converter.model import Fault, Notice, Record, Stamp
from converter.selection.conditions import Condition, folded
from converter.validation.structure import set_count
from converter.wording import Listing, Message, Typed
from converter.wording.catalogue import Code


def meets(notice: Notice, conditions: Iterable[Condition]) -> bool:
    return all(condition.holds(notice) for condition in conditions)


def selected(
    records: Iterable[Record], conditions: Sequence[Condition], *, may_be_empty: bool = False
) -> Iterator[Record]:
    """The interpreted records of one input, with only the notices that meet the conditions."""
    if not conditions:
        yield from records
        return
    head, *kept, tail = only(records, conditions)
    numbers = [notice.number for notice in kept if isinstance(notice, Notice) and not notice.stray]
    head.stamp = with_selection(head, numbers)
    if not numbers and not may_be_empty:
        tail.faults.append(nothing_selected(conditions))
        tail.cut_short = True  # Not even a draft or a register's workbook is written.
    yield from (head, *kept, tail)


def only(records: Iterable[Record], conditions: Sequence[Condition]) -> Iterator[Record]:
    """As `selected`, but it streams, and leaves the stamp alone. Notices keep their numbers."""
    count = 0
    undecided: list[Fault] = []
    for record in records:
        if isinstance(record, Notice) and not record.stray:
            if not meets(record, conditions):
                undecided += faults_to_keep(record, conditions)
                continue
            count += 1
        elif record.name == "TAIL":
            record.faults += undecided
            set_count(record, count)
        yield record


def faults_to_keep(notice: Notice, conditions: Iterable[Condition]) -> Iterator[Fault]:
    """The `undecided_faults` of a notice that is left out, for TAIL to report."""
    for fault in undecided_faults(notice, conditions):
        name = notice_name(notice.identifier, notice.number)
        message = Message("{notice}: {message}", notice=name, message=fault.message)
        yield Fault(fault.code, message, fault.place, fault.key, override="error")


def undecided_faults(notice: Notice, conditions: Iterable[Condition]) -> list[Fault]:
    """The errors that may be the only reason why a notice does not meet the conditions."""
    if not notice.faults:
        return []
    failed = [condition for condition in conditions if not condition.holds(notice)]
    return [
        fault
        for fault in notice.faults
        if fault.severity == "error"
        and (
            (notice.damaged and fault.code in UNREADABLE_CODES)
            or all(_reads(condition, fault.key) for condition in failed)
        )
    ]


def _reads(condition: Condition, key: str | None) -> bool:
    return any(path.rpartition("/")[2] == key for path in condition.keys)


def with_selection(head: Record, numbers: Iterable[int]) -> Stamp:
    """The stamp of a workbook that has only these notices of the input.

    The numbers in a workbook may no longer be those of its register or file. So a part of a
    workbook gets an empty selection, with which no missing row is ever suppressed.
    """
    is_original = not head.stamp.sources and head.stamp.selection is None
    return replace(head.stamp, selection=frozenset(numbers if is_original else ()))


class UnmatchedNames:
    """Finds the texts of conditions that no notice has, such as a mistyped identifier."""

    def __init__(self, conditions: Iterable[Condition]) -> None:
        self._left = [(c.column, {folded(n): n for n in c.names}) for c in conditions if c.column]

    def meet(self, notice: Notice) -> None:
        for column, names in self._left:
            for item in column.items(notice) if names else ():
                names.pop(folded(item.text), None)

    def faults(self) -> Iterator[Fault]:
        for column, names in self._left:
            if names:
                message = Message(
                    "no notice has {values} as its {key}; check the spelling, and separate "
                    "several values with a comma and no space",
                    values=Listing(
                        (Message("“{label}”", label=Typed(n)) for n in names.values()), "or"
                    ),
                    key=column.name,
                )
                yield Fault(Code.UNMATCHED_VALUE, message)


def nothing_selected(conditions: Sequence[Condition]) -> Fault:
    texts = Listing(Typed(condition.text) for condition in conditions)
    return Fault(Code.NOTHING_SELECTED, Message("no notice matches {conditions}", conditions=texts))
