"""Merges the engineer's own columns, cell by cell, with those that the register keeps."""

from collections.abc import Iterable, Mapping

from converter.changes.results import Change
from converter.model import Notice, OwnColumns, Record, Stored
from converter.register.conflicts import both_sides, with_remedy
from converter.register.journal import Journal
from converter.register.merge import FileRow
from converter.register.state import AssignmentState
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Message, Wording
from converter.wording.catalogue import Code

Key = tuple[str, str]
"""The path of a row in its notice, and a heading."""
Headings = Mapping[str, Mapping[str, str]]


class OwnCellMerge:
    """A cell is cleared only where the register's workbook still has its column."""

    def __init__(self, journal: Journal, head: Record) -> None:
        self._may_clear = head.stamp.is_of_a_register
        self._given = head.own_headings or {}
        self._kept = journal.head(journal.revision).own_headings or {}
        self._deleted = {
            (sheet, heading)
            for sheet, headings in self._kept.items()
            for heading in headings
            if heading not in self._given.get(sheet, ())
        }
        self.submitted: dict[int, set[Key]] = {}
        """The cells of each station that this workbook, or a copy, has changed before."""
        for before, after in journal.changes_by(head.stamp.workbook):
            if differing := _cells(before.own).items() ^ _cells(after.own).items():
                self.submitted.setdefault(after.number, set()).update(key for key, _ in differing)
        self.kept_columns: set[str] = set()
        """The headings of the deleted columns whose cells stay."""

    def changes(self, rows: Iterable[FileRow]) -> tuple[dict[int, OwnColumns | None], list[Notice]]:
        """The new cells of each station that has edits, and the rows with an edit left out."""
        changed, conflicts = {}, []
        for row in rows:
            if row.notice is None or not (row.now.filed or row.is_news):
                continue
            own, reasons = self._merged(row)
            if own != row.now.own:
                changed[row.now.number] = own
            if reasons:
                notice = row.notice.without_faults()
                for reason in reasons:
                    notice.flag(Code.CONFLICTING_EDIT, reason, notice, "t_adm_ref_id")
                conflicts.append(notice)
        return changed, conflicts

    def _merged(self, row: FileRow) -> tuple[OwnColumns | None, list[Wording]]:
        """The station's own cells with the row's edits, and why any edit is left out."""
        if not (row.notice and row.version):
            return row.now.own, []
        base, now, typed = _cells(row.base.own), _cells(row.now.own), _cells(row.notice.own)
        submitted, reasons = self.submitted.get(row.now.number, set()), []
        for key in dict.fromkeys([*base, *typed, *sorted(submitted)]):
            value = typed.get(key)
            if value == now.get(key) or (value == base.get(key) and key not in submitted):
                continue
            if value is None and not self._may_clear:
                continue
            if value is None and self._is_deleted(key, row.version.brief.type):
                self.kept_columns.add(key[1])
            elif now.get(key) != base.get(key):
                reasons.append(_left_out(key[1], now.get(key), value))
            elif value is None:
                del now[key]
            else:
                now[key] = value
        own: dict[str, dict[str, Stored]] = {}
        for (path, heading), value in now.items():
            own.setdefault(path, {})[heading] = value
        return own or None, reasons

    def headings(self, stations: Iterable[AssignmentState], head: Record) -> Headings:
        """The register's columns afterwards: the file's, and the others that still hold a cell."""
        owns = (head.own, *(station.own for station in stations))
        filled = {heading for own in owns for _, heading in _cells(own)}
        headings = {sheet: dict(labels) for sheet, labels in self._given.items()}
        for sheet, labels in self._kept.items():
            for heading, label in labels.items():
                if heading in filled or not self._may_clear:
                    headings.setdefault(sheet, {}).setdefault(heading, label)
        return headings

    def _is_deleted(self, key: Key, notice_type: str) -> bool:
        """Whether a column is gone from the notice's own sheet or, for a linked row, another."""
        path, heading = key
        sheets = [sheet for sheet, deleted in self._deleted if deleted == heading]
        return notice_type in sheets or bool(path and set(sheets).difference(NOTICE_TYPES))


def _cells(own: OwnColumns | None) -> dict[Key, Stored]:
    rows = (own or {}).items()
    return {(path, heading): value for path, cells in rows for heading, value in cells.items()}


def _left_out(heading: str, kept: Stored | None, typed: Stored | None) -> Wording:
    old, new = (None if value is None else str(value) for value in (kept, typed))
    reason = Message(
        "this cell of your own is left out, since it has changed in the register: {values}",
        values=both_sides([Change(key=heading, old=old, new=new)]),
    )
    return with_remedy(reason)
