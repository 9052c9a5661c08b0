"""Merges a workbook's row with the register's later changes, and then recalculates it."""

from collections.abc import Callable
from dataclasses import replace

from converter.changes.content import content_of
from converter.changes.snapshot import section_of
from converter.changes.stale_values import flag_stale_values
from converter.completion.ledger import Ledger
from converter.editing.recalculation import Recalculator
from converter.model import Notice, Record
from converter.register.conflicts import both_sides
from converter.register.journal import Journal, current_user
from converter.register.key_merge import ConflictError, merged_notice
from converter.register.merge import FileRow
from converter.register.packing import Packer, unpacked
from converter.register.store import StateStore
from converter.register.versions import Version, same
from converter.specification.annex_columns import category_of
from converter.validation.binding import interpreted_again
from converter.wording import Message
from converter.wording.catalogue import Code

Recalculate = Callable[[Notice | None, Notice], object]
"""Given a notice before and after an edit, it updates the values that follow from the edit."""


def recalculated(
    row: FileRow, recalculate: Recalculate, head: Record, packer: Packer, store: StateStore
) -> FileRow:
    """A merged row is compared with the present state, so it follows both people's changes.

    A new notification is compared with its entry in the List. In a returned notice, some values
    may rest on what the Bureau has, and others on what it returned, so it is compared with both.
    """
    if not (row.notice and row.version and row.is_news) or row.is_in_conflict:
        return row
    entry = None if row.now.filed else store.list_entry(row.version.key)
    held, filed, notice = (entry or row.now).held, row.now.filed, unpacked(row.notice)
    if held or not filed:
        recalculate(held.snapshot.restored() if held else None, notice)
    if filed and filed is not held:
        recalculate(_brought_up_to_date(filed, held), notice)
    version = Version.of(replace(notice, category=category_of(notice)), head)
    typed = row.typed or (None if same(version, row.version) else row.version.load())
    return replace(row, notice=packer.packed(notice), version=version, typed=typed)


def _brought_up_to_date(returned: Version, held: Version | None) -> Notice:
    """A returned notice without the stale values that it may have been sent with."""
    notice = returned.snapshot.restored()
    if held:
        Recalculator(Ledger()).recalculate(held.snapshot.restored(), notice)
    return notice


class Resolver:
    def __init__(self, journal: Journal, head: Record, *, merge: bool) -> None:
        self._journal, self._head, self._merge = journal, head, merge
        self.mergeable = 0
        """How many rows stay in conflict only because `merge` was not asked for."""

    def resolved(self, row: FileRow) -> FileRow:
        """The row with its edits applied to the present state, or else as it is."""
        if not (row.is_in_conflict and row.is_news):
            return row
        try:
            merged = self._merged(row) if row.notice else self._deleted(row)
        except ConflictError as conflict:
            return replace(row, blocking_key=conflict.key) if self._merge else row
        if merged is None:
            return row
        if self._merge or (not merged.is_news and self._was_merged(row)):
            return merged
        self.mergeable += merged.is_news
        return row

    def _was_merged(self, row: FileRow) -> bool:
        """A merged or recalculated row differs from the register, although it has been sent."""
        journal, station = self._journal, row.now.number
        event = row.was_submitted and journal.last_from(self._head.stamp.workbook, station)
        return bool(event and journal.store.typed_row(station, event.number))

    def _deleted(self, row: FileRow) -> FileRow | None:
        """A row that this workbook added may only be missing from an earlier copy of it."""
        sent = self._last_sent(row)
        is_unchanged = sent is not None and same(sent, row.now.filed)
        if is_unchanged and (row.base.filed or not row.now.held):
            return replace(row, is_merged=True)
        return None

    def _merged(self, row: FileRow) -> FileRow | None:
        now, sent = row.now.filed, self._last_sent(row)
        base = sent or row.base.filed
        if not (row.notice and row.version and now and base):
            return None
        mine, ancestor, original = row.notice, base.restored(), row.base.filed
        may_be_a_copy = sent is not None and not row.now.returned
        if may_be_a_copy and original:
            # A value that was put back looks just like one that a copy of the workbook never had.
            mine = merged_notice(original.restored(), mine, ancestor, mine_wins=True)
        notice = merged_notice(ancestor, mine, now.restored())
        version = Version.of(notice, self._head)
        edits = version.changes_from(now)
        _flag_outdated_edits(row.notice, notice, [edit.key for edit in edits])
        earlier = {one.key for one in (base.changes_from(original) if original else edits)}
        if may_be_a_copy and (replaced := [edit for edit in edits if edit.key in earlier]):
            message = Message(
                "this row replaces values that this workbook, or a colleague's copy of it, sent "
                "before: {values}; check that the values here are right",
                values=both_sides(replaced),
            )
            notice.flag(Code.CONFLICTING_EDIT, message, notice, "t_adm_ref_id")
        if values := row.version.changes_from(Version.of(mine, self._head)):
            if same(version, now):
                return None
            message = Message(
                "these values are not put back, since this file may be an older copy of the "
                "workbook that changed them: {values}; to put them back, use a new workbook",
                values=both_sides(values),
            )
            notice.flag(Code.CONFLICTING_EDIT, message, notice, "t_adm_ref_id")
        typed = None if same(version, row.version) else content_of(row.notice)
        return replace(row, notice=notice, version=version, is_merged=True, typed=typed)

    def _last_sent(self, row: FileRow) -> Version | None:
        """The row as this workbook last submitted it.

        Another user's submission comes from a copy, so it counts only if it was returned.
        """
        if not row.was_submitted:
            return None
        journal, station = self._journal, row.now.number
        event = journal.last_from(self._head.stamp.workbook, station)
        entry = journal.entries_about(station, event.number)[-1]
        is_returned = any(one.submission == entry.submission for one in row.now.returned)
        if event.user != current_user() and not is_returned:
            return None
        if content := journal.store.typed_row(station, event.number):
            section = section_of(content)
            notice = interpreted_again(Notice(items=section.items, sections=section.sections))
            return Version.of(notice, self._head)
        return entry.old if entry.outcome == "forgotten" else entry.new


def _flag_outdated_edits(seen: Notice, merged: Notice, edited_keys: list[str]) -> None:
    """Warn of an edit, such as an agreement, that was made for values which have changed since."""
    flag_stale_values(seen, trial := merged.without_faults())
    merged.faults += (f for f in trial.faults if f.key and any(f.key in k for k in edited_keys))
