"""Takes each notice of a stream through the steps of an edit."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from converter.editing.changes import Change, parse_changes
from converter.editing.notice_editor import NoticeEditor, copy_of
from converter.editing.notification import notify, reason_not_to_notify
from converter.editing.recalculation import Recalculator
from converter.editing.results import EditStep
from converter.errors import UsageError
from converter.findings import notice_name
from converter.formats.fingerprint import Fingerprint
from converter.formats.toml import SettingError
from converter.model import Fault, Item, Notice, Record
from converter.selection.columns import status_of
from converter.selection.conditions import Condition, parse_conditions, wrong_option
from converter.selection.filtering import (
    UnmatchedNames,
    faults_to_keep,
    meets,
    nothing_selected,
    with_selection,
)
from converter.specification.identity import AssignmentKey, Name
from converter.validation.structure import set_count
from converter.wording import Listing, Message, Option, Plural, Wording
from converter.wording.catalogue import Code

_NAMED = 5


class Step(NamedTuple):
    conditions: Sequence[Condition]
    changes: Sequence[Change]
    notifies: bool


def parse_step(step: EditStep) -> Step:
    conditions, changes = parse_conditions(step.where), parse_changes(step.change)
    if step.article not in (None, 5):
        message = Message("{article} can only be 5.", article=Option("article"))
        raise UsageError(message)
    if not (changes or step.article):
        message = Message(
            "Say what to change with {change} or {article}.",
            change=Option("change"),
            article=Option("article", "5"),
        )
        raise UsageError(message)
    return Step(conditions, changes, bool(step.article))


def is_selected(steps: Iterable[Step], notice: Notice) -> bool:
    return any(meets(notice, step.conditions) for step in steps)


def _items(notice: Notice) -> list[list[Item]]:
    return [section.items for section in notice.walk()]


class Editor:
    def __init__(self, steps: Sequence[Step], recalculator: Recalculator) -> None:
        self._steps, self._recalculator, self._ledger = steps, recalculator, recalculator.ledger
        self._used: set[int] = set()
        self._names: set[Name] = set()
        self._skipped: dict[Wording, dict[int, Wording]] = {}
        """The names of the notices that were skipped, by reason and by number."""
        self._unmatched = UnmatchedNames(one for step in steps for one in step.conditions)
        self._returned: dict[int, Wording] = {}
        self.selected: set[int] = set()

    @property
    def changed(self) -> int:
        return len({row.notice for row in self._ledger.rows if row.origin == "edited"})

    @property
    def skipped(self) -> int:
        return len(set[int]().union(*self._skipped.values()))

    def whole(self, records: Iterable[Record]) -> Iterator[Record]:
        """Every notice, edited or not. A List entry is followed by its notification."""
        count = 0
        for record in self._indexed(records):
            if isinstance(record, Notice) and not record.stray:
                if entry := self._edit(record):
                    count += 1
                    yield entry
                count += 1
            elif record.name == "TAIL":
                self._finish(record, count)
            yield record

    def part(self, records: Iterable[Record]) -> Iterator[Record]:
        """Only the selected notices of a register, with a stamp that says which they are."""
        stream = self._indexed(records)
        head, kept, numbers = next(stream), list[Record](), list[int]()
        given, undecided = Fingerprint(), list[Fault]()
        for record in stream:
            if not isinstance(record, Notice):
                record.faults += undecided
                self._finish(record, len(kept))
                head.stamp = given.added_to(with_selection(head, numbers))
                yield from (head, *kept, record)
                return
            if not is_selected(self._steps, record):
                self._unmatched.meet(record)
                for step in self._steps:
                    undecided += faults_to_keep(record, step.conditions)
                continue
            before, entry = copy_of(record), self._edit(record)
            # A List entry that is only notified stays outside the selection, and so in the List.
            if entry is None or _items(entry) != _items(before):
                numbers.append(record.number)
                given.add(before)
                kept += filter(None, [entry])
            kept.append(record)

    def _indexed(self, records: Iterable[Record]) -> Iterator[Record]:
        if any(step.notifies for step in self._steps):
            records = list(records)
            notices = (record for record in records if isinstance(record, Notice))
            self._names = {name for one in notices for name in AssignmentKey.of(one).names}
        return iter(records)

    def _edit(self, notice: Notice) -> Notice | None:
        """Edit a notice in place. If it becomes a notification, return its List entry."""
        entry = None
        for index, step in enumerate(self._steps):
            self._unmatched.meet(notice)
            if not meets(notice, step.conditions):
                continue
            self._used.add(index)
            self.selected.add(notice.number)
            if reason := self._reason_to_skip(notice, step):
                self._skip(notice, reason)
                continue
            if step.notifies:
                entry = copy_of(notice)
                notify(NoticeEditor(notice, self._ledger))
            # The power is changed by itself, so that a new gain or bandwidth is followed too.
            for is_power in (True, False):
                self._change(notice, [one for one in step.changes if one.is_power == is_power])
            if step.notifies:
                self._recalculator.fill_densities(notice)
        return entry

    def _reason_to_skip(self, notice: Notice, step: Step) -> Wording | None:
        if notice.damaged:
            return Message("a part of the notice could not be read")
        if not notice.form_name:
            return Message("only G11-G14 and T11-T14 can be edited")
        return reason_not_to_notify(notice, self._names) if step.notifies else None

    def _change(self, notice: Notice, changes: Sequence[Change]) -> None:
        if not changes:
            return
        old, editor = copy_of(notice), NoticeEditor(notice, self._ledger)
        for change in changes:
            try:
                for reason in change.make(editor):
                    self._skip(notice, reason)
            except SettingError as error:
                reason = Message(
                    "{notice} is a {type}, where {reason}",
                    notice=notice_name(notice.identifier, notice.number),
                    type=notice.form_name,
                    reason=error.reason,
                )
                raise wrong_option("change", change.text, SettingError(reason)) from None
        if status_of(notice) == "returned":
            self._returned[notice.number] = notice_name(notice.identifier, notice.number)
        if editor.stated:
            self._recalculator.follow_and_remember(old, editor)

    def _skip(self, notice: Notice, reason: Wording) -> None:
        names = self._skipped.setdefault(reason, {})
        if notice.number not in names:
            names[notice.number] = notice_name(notice.identifier, notice.number)
            self._ledger.note(notice, "", "", "", "left", reason)

    def _finish(self, tail: Record, count: int) -> None:
        set_count(tail, count)
        for index, step in enumerate(self._steps):
            if index not in self._used:
                tail.faults.append(nothing_selected(step.conditions))
                tail.cut_short = True  # Not even a workbook is written.
        tail.faults += self._unmatched.faults()
        if self._returned:
            message = Plural(
                "The Bureau returned {count} of these notices: {names}. It is sent again with all "
                "the returned values that this edit does not change. To leave it out, add {where}.",
                "The Bureau returned {count} of these notices: {names}. They are sent again with "
                "all the returned values that this edit does not change. To leave them out, add "
                "{where}.",
                len(self._returned),
                names=Listing(self._returned.values(), most=_NAMED),
                where=Option("where", "status!=returned"),
            )
            tail.faults.append(Fault(Code.STILL_RETURNED, message))
        for reason, names in self._skipped.items():
            message = Plural(
                "A change was skipped in {count} notice, because {reason}: {names}.",
                "A change was skipped in {count} notices, because {reason}: {names}.",
                len(names),
                reason=reason,
                names=Listing(names.values(), most=_NAMED),
            )
            tail.faults.append(Fault(Code.SKIPPED, message))
