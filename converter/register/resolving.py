"""Resolves the conflict between a workbook's row and the register's later changes."""

from dataclasses import replace

from converter.changes.content import content_of
from converter.changes.snapshot import section_of
from converter.model import Notice, Record
from converter.register.conflicts import both_sides
from converter.register.journal import Journal, current_user
from converter.register.key_merge import merged_notice
from converter.register.merge import FileRow
from converter.register.versions import Version, same
from converter.validation.binding import interpreted_again
from converter.wording import Message
from converter.wording.catalogue import Code


class Resolver:
    def __init__(self, journal: Journal, head: Record, *, merge: bool) -> None:
        self._journal, self._head, self._merge = journal, head, merge
        self.mergeable = 0
        """How many rows stay in conflict only because `merge` was not asked for."""

    def resolved(self, row: FileRow) -> FileRow:
        """The row with its edits applied to the present state, or else as it is."""
        if not (row.is_in_conflict and row.is_news):
            return row
        merged = self._merged(row) if row.notice else self._deleted(row)
        if merged is None:
            return row
        if self._merge or (not merged.is_news and self._was_merged(row)):
            return merged
        self.mergeable += merged.is_news
        return row

    def _was_merged(self, row: FileRow) -> bool:
        """After a merge the row differs from the register, although its edits are all sent."""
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
        mine: Notice | None = row.notice
        ancestor = base.restored()
        if sent and row.base.filed and not row.now.returned:
            # A value that was put back looks just like one that a copy of the workbook never had.
            mine = merged_notice(row.base.filed.restored(), row.notice, ancestor, mine_wins=True)
        notice = merged_notice(ancestor, mine, now.restored()) if mine else None
        if not (mine and notice):
            return None
        version = Version.of(notice, self._head)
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
