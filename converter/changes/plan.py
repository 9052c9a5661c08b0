"""The planner, which decides what a submission sends. Every interface goes through `plan`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Generic, Protocol, TypeVar

from converter.changes.actions import PlannedNotice
from converter.changes.advice import advice_about
from converter.changes.checks import checked_notices, flag_copied_heights, many_suppressions
from converter.changes.fill_handle import rising_values
from converter.changes.headers import flag_backdating, flag_other_administration
from converter.changes.list_entries import check_notifications
from converter.changes.matching import Pair
from converter.changes.snapshot import Snapshot
from converter.findings import Finding, findings_of, note
from converter.model import Record
from converter.specification.identity import Brief
from converter.validation.structure import set_count
from converter.wording import ByInterface, Listing, Message, Plural, Sentences, Typed, Wording
from converter.wording.catalogue import Code

_NAMED = 5


@dataclass(frozen=True, kw_only=True)
class Edits:
    """How a file differs from a baseline."""

    head: Record
    tail: Record
    findings: Sequence[Finding]
    """What reading the file has shown. After an error, its differences cannot be trusted."""
    pairs: Sequence[Pair] = ()
    """The old and the new side of each assignment that differs."""
    assignments: Sequence[Snapshot] = ()
    """All the assignments that the Bureau has."""
    unchecked: Sequence[Snapshot] = ()
    """The assignments that the checks of the file have not compared with its new notices."""
    total: int = 0
    """The number of assignments in the baseline."""
    whole: bool = True
    """An assignment that is not in the file is suppressed."""
    absent: Sequence[Brief] = ()
    """The assignments that are not in the file, and that stay since it is not `whole`."""
    absent_remedy: Wording | None = None
    unsent: Sequence[Record] = ()
    """Records that are not sent, with the faults that say why."""


E = TypeVar("E", bound=Edits)
N = TypeVar("N", bound=PlannedNotice, covariant=True)


class Baseline(Protocol[E, N]):
    """What the Bureau has before a submission: a plain file, or a register."""

    @property
    def head(self) -> Record: ...

    def compare(self, head: Record, records: Iterator[Record]) -> E:
        """Check the file's notices, and pair those that differ with the baseline's."""

    def finish(self, edits: E, planned: Sequence[PlannedNotice]) -> Sequence[N]:
        """The notices to send, with the actions and faults that only this baseline can give."""


@dataclass(frozen=True)
class Plan(Generic[E, N]):
    edits: E
    notices: tuple[N, ...]
    """The notices in the order of sending, which starts with the removals."""
    findings: tuple[Finding, ...]

    def records(self) -> Iterator[Record]:
        """The submission, to be interpreted and checked."""
        yield self.edits.head.without_faults()
        yield from (notice.to_send() for notice in self.notices)
        tail = self.edits.tail.without_faults()
        set_count(tail, len(self.notices))
        yield tail


def plan(records: Iterable[Record], baseline: Baseline[E, N], *, is_redated: bool) -> Plan[E, N]:
    """Plan the submission that takes the Bureau from the baseline to these interpreted records.

    The records are not changed. `is_redated` says that their date of sending was chosen just now.
    """
    copies = (record.copy() for record in records)
    head = next(copies)
    flag_other_administration(baseline.head, head)
    if is_redated:
        flag_backdating(baseline.head, head)
    edits = baseline.compare(head, copies)
    planned = checked_notices(edits.pairs, edits.assignments, edits.head, suppress=edits.whole)
    flag_copied_heights(planned, edits.unchecked)
    check_notifications(planned, edits.assignments)
    notices = tuple(baseline.finish(edits, planned))
    findings = list(edits.findings)
    if not any(finding.severity == "error" for finding in findings):
        tail = edits.tail.without_faults()
        tail.faults += many_suppressions(notices, edits.total, baseline.head.file)
        tail.faults += advice_about(notices, edits.head)
        flagged = chain(edits.unsent, *((n.old, n.new, n.given) for n in notices), [tail])
        findings += (finding for record in flagged if record for finding in findings_of(record))
        findings += _notes(notices, edits)
    return Plan(edits, notices, tuple(findings))


def _notes(notices: Sequence[PlannedNotice], edits: Edits) -> Iterator[Finding]:
    file = edits.head.file
    message: Wording
    for notice in notices:
        if notice.new is None:
            name = Typed(str(Brief.of(notice.latest)), 200)
            if notice.action == "WITHDRAW":
                message = Message("The Bureau will drop the pending notice of {name}.", name=name)
                yield note(Code.WITHDRAWAL, message, file)
            else:
                message = Message("The Bureau will delete {name}.", name=name)
                yield note(Code.SUPPRESSION, message, file)
    yield from rising_values(notices, file)
    if edits.absent:
        names = (Typed(brief.key.identifier or str(brief)) for brief in edits.absent)
        staying = Plural(
            "{count} assignment is not in this file, and stays: {names}.",
            "{count} assignments are not in this file, and stay: {names}.",
            len(edits.absent),
            names=Listing(names, most=_NAMED),
        )
        advised = Sentences(staying, edits.absent_remedy) if edits.absent_remedy else staying
        message = ByInterface(command=advised, page=staying)
        yield note(Code.ABSENT_ASSIGNMENTS, message, file)
