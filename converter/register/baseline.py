"""Decides what a submission sends, what it leaves out, and how it changes the register."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from converter.changes.results import Change
from converter.model import Fault, Notice, OwnColumns, Record
from converter.register import history_checks, revert_checks
from converter.register.actions import Dispatch, action_of, aimed, as_given
from converter.register.conflicts import left_out
from converter.register.duplicate_checks import flag_lookalikes
from converter.register.journal import Journal, Revision
from converter.register.merge import FileRow, Merger
from converter.register.own_cells import OwnCellMerge
from converter.register.state import AssignmentState, Entry
from converter.register.versions import Version, same
from converter.specification.annex_columns import category_of
from converter.wording import Message, Typed
from converter.wording.catalogue import Code


class Planner:
    """Sift a file's notices, have the kept ones checked, and then `decide`."""

    def __init__(self, journal: Journal, head: Record, day: date, *, whole: bool | None) -> None:
        self._journal, self._head, self._day = journal, head, day
        self._is_stamped = head.stamp.is_of_a_register
        self._whole = self._is_stamped if whole is None else whole
        self._given: list[Notice] = []
        self._own: dict[int, OwnColumns | None] = {}
        self._forgetting: list[AssignmentState] = []
        self.annotator = OwnCellMerge(journal, head)
        self.merger = Merger(journal, head, self.annotator.submitted)
        self.dispatches: list[Dispatch] = []
        """In the order of sending: what is removed comes first."""
        self.refused: list[Notice] = []
        """Notices that are not sent, with the faults that say why."""
        self.faults: list[Fault] = []
        """Those of the file as a whole."""
        self.absent: list[FileRow] = []
        """The stations that the file lacks, and that stay since it is only a part."""

    def sifted(self, notices: Iterable[Notice]) -> Iterator[Notice]:
        """All the notices, the unedited ones first, so that a clash is blamed on the edit."""
        for notice in notices:
            if action_of(notice) != "ADD":
                self._given.append(notice)
            elif notice.stray or not self.merger.keeps(notice):
                yield notice
        yield from (*self.merger.notices, *self._given)

    def decide(self) -> None:
        """Fill `dispatches` and `refused`, whose notices then bear all their faults."""
        if self._is_stamped and self._given:
            self.refused += map(_with_needless_action, self._given)
            return
        if self._is_stamped:
            self.refused += map(_with_lone_category, self.merger.recategorised)
            self.faults += revert_checks.undone_since(self._head.stamp.revision, self._journal)
        for notice in (*self.merger.notices, *self._given):
            notice.category = category_of(notice)  # Once it is accepted, it is not doubted again.
        present = self.merger.present
        given = list(as_given(self._given, present, self._head))
        resolved = {dispatch.given for dispatch in given}
        self.refused += [notice for notice in self._given if notice not in resolved]
        addressed = {dispatch.station.number for dispatch in given}
        rows = [row for row in self.merger.rows() if row.notice or row.now.number not in addressed]
        if not self._whole:
            self.absent = [row for row in rows if not row.notice and row.now.filed]
            rows = [row for row in rows if row.notice]
        self._refuse_second_notices(given, {row.now.number for row in rows})
        sent = [row for row in rows if self._is_sent(row)]
        flag_lookalikes((row for row in sent if not row.now.filed), self.absent)
        self.dispatches = aimed(sent, present, self._head)
        self.dispatches += [dispatch for dispatch in given if not same(dispatch.old, dispatch.new)]
        self.dispatches.sort(key=lambda dispatch: dispatch.subject.number if dispatch.new else 0)
        for row in rows:
            self._merge_own_columns(row)
        self._guard()

    @property
    def annotated(self) -> int:
        return len(self._own)

    def revision(self, submission: int) -> Revision:
        """The register's change, if the dispatches are sent under this number."""
        revision = Revision()
        for place, dispatch in enumerate(self.dispatches, 1):
            entry = Entry(
                dispatch.station.number,
                dispatch.action,
                dispatch.old,
                dispatch.new,
                "pending",
                submission,
                place,
                self._day,
                withdraws=tuple(earlier.submission for earlier in dispatch.withdrawn),
            )
            revision.add(dispatch.station.with_sent(entry), entry)
        for station in self._forgetting:
            forgotten = (entry._replace(outcome="forgotten") for entry in station.returned)
            revision.add(station.without_returned(), *forgotten)
        for number, own in self._own.items():
            if annotated := revision.stations.get(number) or self.merger.present.get(number):
                revision.add(annotated._replace(own=own))
        return revision

    def _is_sent(self, row: FileRow) -> bool:
        """Whether a row needs a notice. One that is left out, or gives one up, is noted."""
        if not row.is_news:
            return False
        if row.is_in_conflict:
            self.refused.append(left_out(row, self._journal))
        elif same(row.version, row.now.held):
            self._forgetting.append(row.now)
            if row.notice and row.version and not self._is_stamped:
                row.notice.faults = []
                self._flag_going_back(row.notice, row.version, row.now)
                self.refused.append(row.notice)
        elif row.notice and revert_checks.flag_if_returned(row, self._journal):
            self.refused.append(row.notice)
        else:
            return True
        return False

    def _refuse_second_notices(self, given: list[Dispatch], taken: set[int]) -> None:
        for dispatch in given:
            number, notice = dispatch.station.number, dispatch.subject
            if number in taken or self.merger.has_row(number):
                message = Message(
                    "another notice of this file is about the same assignment; send them in two "
                    "submissions"
                )
                notice.flag(Code.DUPLICATE_TARGET, message, notice, "t_action", "error")
                self.refused.append(notice)
            taken.add(number)

    def _merge_own_columns(self, row: FileRow) -> None:
        if row.notice is None or not (row.now.filed or row.is_news):
            return
        own, reasons = self.annotator.merged(row)
        if own != row.now.own:
            self._own[row.now.number] = own
        if reasons:
            notice = replace(row.notice, faults=[])
            for reason in reasons:
                notice.flag(Code.CONFLICTING_EDIT, reason, notice, "t_adm_ref_id")
            self.refused.append(notice)

    def _guard(self) -> None:
        history_checks.flag_taken_names(self.dispatches, self.merger.present.values())
        history_checks.flag_discrepancies(self.dispatches, self._journal.discrepancies.standing())
        for dispatch in self.dispatches:
            history_checks.flag_timing(dispatch, self._day)
            if dispatch.new:
                named = self._flag_going_back(dispatch.subject, dispatch.new, dispatch.station)
                if not self._is_stamped:
                    history_checks.flag_lost_items(dispatch, named)
            if not (self._is_stamped or self._whole):
                history_checks.flag_renaming(dispatch)

    def _flag_going_back(
        self, notice: Notice, version: Version, station: AssignmentState
    ) -> list[Change]:
        return revert_checks.flag_going_back(
            notice, version, station, self._journal, knows_returns=self._is_stamped
        )


def _with_needless_action(notice: Notice) -> Notice:
    message = Message(
        "t_action is {action}, but in a register's workbook it stays ADD, and the right action is "
        "chosen for you; to remove an assignment, delete its row",
        action=Typed(notice.text("t_action")),
    )
    notice.faults = []
    notice.flag(Code.CANNOT_AMEND, message, notice, "t_action")
    return notice


def _with_lone_category(notice: Notice) -> Notice:
    message = Message(
        "only the category has changed, which no notice states, so nothing is sent for this row; "
        "also change the items that go with the category"
    )
    notice = replace(notice, faults=[])
    notice.flag(Code.CANNOT_AMEND, message, notice, "category", "warning")
    return notice
