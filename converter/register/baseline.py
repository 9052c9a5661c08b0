"""A register as the baseline of a submission."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from converter.changes.actions import PlannedNotice, action_of
from converter.changes.matching import Pair
from converter.changes.plan import Edits, Plan
from converter.findings import UNREADABLE_CODES, Finding, findings_of
from converter.model import Notice, OwnColumns, Record, notices_of
from converter.register import conflicts, history_checks, revert_checks
from converter.register.actions import RegisterNotice, as_given, for_rows
from converter.register.duplicate_checks import flag_lookalikes
from converter.register.journal import Journal, Revision
from converter.register.merge import FileRow, Merge, merge
from converter.register.own_cells import OwnCellMerge
from converter.register.packing import Packer
from converter.register.resolving import Recalculate, Resolver, recalculated
from converter.register.stamps import is_whole
from converter.register.state import AssignmentState
from converter.register.versions import same
from converter.specification.annex_columns import category_of
from converter.validation import Checker
from converter.validation.structure import without_emptiness
from converter.wording import Message, Option


@dataclass(frozen=True, kw_only=True)
class RegisterEdits(Edits):
    merge: Merge
    own_cells: OwnCellMerge
    mergeable: int
    rows: Sequence[FileRow] = ()
    """The rows that need a notice."""
    given: Sequence[RegisterNotice] = ()
    """The file's own MODIFY, SUPPRESS and WITHDRAW notices."""
    given_up: Sequence[AssignmentState] = ()
    """The stations whose returned notices are given up."""
    own: Mapping[int, OwnColumns | None] = field(default_factory=dict)
    """The new own cells of each station whose cells have changed."""


RegisterPlan = Plan[RegisterEdits, RegisterNotice]


class RegisterBaseline:
    """Only the faults of what is sent or left out count, since old records may break rules."""

    def __init__(
        self,
        journal: Journal,
        day: date,
        *,
        whole: bool | None,
        merge: bool = False,
        recalculate: Recalculate | None = None,
    ) -> None:
        self._journal, self._day, self._whole = journal, day, whole
        self._merge, self._packer = merge, Packer(journal.store.count_present())
        self._recalculate = recalculate
        self.head = journal.head(journal.revision)

    def compare(self, head: Record, records: Iterator[Record]) -> RegisterEdits:
        history_checks.flag_postdating(head, self._day)
        edits, given = self._read(head, records)
        if any(finding.severity == "error" for finding in edits.findings):
            return edits  # A row that could not be read would seem to be deleted.
        if not head.stamp.is_of_a_register:
            return self._decided(edits, given)
        if given:
            return replace(edits, unsent=list(map(conflicts.needless_action, given)))
        unsent: list[Record] = list(map(conflicts.lone_category, edits.merge.recategorised))
        if undone := revert_checks.undone_since(head.stamp.revision, self._journal):
            unsent.append(replace(edits.tail, faults=undone))
        return self._decided(replace(edits, unsent=unsent), [])

    def finish(
        self, edits: RegisterEdits, planned: Sequence[PlannedNotice]
    ) -> Sequence[RegisterNotice]:
        notices = [*for_rows(planned, edits.rows), *edits.given]
        notices.sort(key=lambda notice: notice.subject.number if notice.after else 0)
        journal, is_stamped = self._journal, edits.head.stamp.is_of_a_register
        history_checks.flag_taken_names(notices, edits.merge.present.values())
        history_checks.flag_discrepancies(notices, journal.discrepancies.current())
        for notice in notices:
            history_checks.flag_timing(notice, self._day)
            if notice.after:
                named = revert_checks.flag_going_back(
                    notice.subject, notice.after, notice.station, journal, knows_returns=is_stamped
                )
                if not is_stamped:
                    history_checks.flag_lost_items(notice, named)
            if is_stamped:
                revert_checks.flag_changed_list_entry(notice, edits.head.stamp.revision, journal)
            if not (is_stamped or self._whole):
                history_checks.flag_renaming(notice)
        return notices

    def _read(self, head: Record, records: Iterator[Record]) -> tuple[RegisterEdits, list[Notice]]:
        """Merge and check the file. Its notices with another action than ADD are returned apart."""
        findings, tails, given = list(findings_of(head)), list[Record](), list[Notice]()
        if head.stamp.is_of_a_register:
            records = without_emptiness(records)

        def additions() -> Iterator[Notice]:
            for notice in notices_of(_noting_damage(records, findings), tails):
                if action_of(notice) != "ADD":
                    given.append(notice)
                elif not notice.stray:
                    yield notice

        checker, own_cells = Checker(head), OwnCellMerge(self._journal, head)
        merged = merge(
            self._journal,
            head,
            additions(),
            own_cells.submitted,
            checker.check,
            self._packer.packed,
        )
        resolver, store = Resolver(self._journal, head, merge=self._merge), self._journal.store
        for index, row in enumerate(merged.rows):  # In place, so that each old row is freed.
            merged.rows[index] = resolved = resolver.resolved(row)
            if self._recalculate:
                merged.rows[index] = recalculated(
                    resolved, self._recalculate, head, self._packer, store
                )
        # The edited notices are checked last, so that a clash is shown on the edit.
        for notice in filter(None, (*(row.notice for row in merged.rows), *given)):
            checker.check(notice)
            notice.category = category_of(notice)  # Once accepted, it gives no further warning.
        edits = RegisterEdits(
            head=head,
            tail=tails[0],
            findings=findings,
            total=len(merged.present),
            merge=merged,
            own_cells=own_cells,
            mergeable=resolver.mergeable,
        )
        return edits, given

    def _decided(self, edits: RegisterEdits, notices: list[Notice]) -> RegisterEdits:
        """Add what is sent, what is left out and what is given up."""
        present, is_stamped = edits.merge.present, edits.head.stamp.is_of_a_register
        given = list(as_given(notices, present.values(), edits.head))
        resolved = {notice.given for notice in given}
        addressed = {notice.station.number for notice in given}
        rows = [row for row in edits.merge.rows if row.notice or row.now.number not in addressed]
        absent = []
        if not is_whole(self._whole, edits.head.stamp):
            absent = [row for row in rows if not row.notice and row.now.filed]
            rows = [row for row in rows if row.notice]
        unsent = [*edits.unsent, *(notice for notice in notices if notice not in resolved)]
        unsent += conflicts.second_notices(
            given, edits.merge.unedited.union(row.now.number for row in rows)
        )
        sent, given_up, left_out = self._sorted(rows, is_stamped=is_stamped)
        flag_lookalikes((row for row in sent if not row.now.filed), absent)
        own, own_conflicts = edits.own_cells.changes(rows)
        held = {n: version.snapshot for n, station in present.items() if (version := station.held)}
        sent_numbers = {row.now.number for row in sent}
        held |= {
            number: self._packer.packing(held[number]) for number in sent_numbers & held.keys()
        }
        return replace(
            edits,
            pairs=[Pair(held.get(row.now.number), row.notice) for row in sent],
            assignments=list(held.values()),
            unchecked=[other for number, other in held.items() if number not in sent_numbers],
            absent=[filed.brief for row in absent if (filed := row.now.filed)],
            absent_remedy=Message(
                "{whole} suppresses what is not in the file.", whole=Option("whole")
            ),
            unsent=[*unsent, *left_out, *own_conflicts],
            rows=sent,
            given=[notice for notice in given if not same(notice.before, notice.after)],
            given_up=given_up,
            own=own,
        )

    def _sorted(
        self, rows: Iterable[FileRow], *, is_stamped: bool
    ) -> tuple[list[FileRow], list[AssignmentState], list[Notice]]:
        """The rows to send, the stations that give up a returned notice, and what is left out."""
        sent, given_up, left_out = [], [], []
        for row in (row for row in rows if row.is_news):
            if row.is_in_conflict:
                left_out.append(conflicts.left_out(row, self._journal))
            elif same(row.version, row.now.held):
                given_up.append(row.now)
                if row.notice and row.version and not is_stamped:
                    left_out.append(row.notice.without_faults())
                    revert_checks.flag_going_back(
                        left_out[-1], row.version, row.now, self._journal, knows_returns=False
                    )
            elif returned := revert_checks.as_returned(row, self._journal):
                left_out.append(returned)
            else:
                sent.append(row)
        return sent, given_up, left_out


def revision_of(plan: RegisterPlan, submission: int, day: date) -> Revision:
    """The register's change, if the plan is sent under this number."""
    edits = plan.edits
    revision = Revision(categories=edits.merge.categories)
    revision.typed_rows = {row.now.number: row.typed for row in edits.merge.rows if row.typed}
    for place, notice in enumerate(plan.notices, 1):
        entry = notice.entry(submission, place, day)
        revision.add(notice.station.with_sent(entry), entry)
    for station in edits.given_up:
        forgotten = (entry._replace(outcome="forgotten") for entry in station.returned)
        revision.add(station.without_returned(), *forgotten)
    for number, own in edits.own.items():
        if annotated := revision.stations.get(number) or edits.merge.present.get(number):
            revision.add(annotated._replace(own=own))
    return revision


def _noting_damage(records: Iterable[Record], findings: list[Finding]) -> Iterator[Record]:
    """Note what makes a row unreadable. Its other faults count only if it is sent."""
    for record in records:
        if record.faults:
            is_a_row = isinstance(record, Notice) and not (record.stray or record.damaged)
            findings += findings_of(record, UNREADABLE_CODES) if is_a_row else findings_of(record)
        yield record
