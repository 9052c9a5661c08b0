"""What a `Register` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal

from converter.changes.results import Action, Amendment, Assignment
from converter.findings import Result
from converter.model import Category

Outcome = Literal["pending", "recorded", "returned", "forgotten"]
EventKind = Literal[
    "create", "submit", "enter", "edit", "recorded", "returned", "reconcile", "undo"
]
StationState = Literal["recorded", "pending", "returned", "suppressed", "withdrawn", "given_up"]
DiscrepancyKind = Literal["only_bureau", "only_register", "differs", "in_process"]

SENDING: tuple[EventKind, ...] = ("submit", "enter")
"""The kinds of event that have a submission's file."""

KINDS_OF_DIFFERENCE: dict[Action, DiscrepancyKind] = {
    "ADD": "only_bureau",
    "SUPPRESS": "only_register",
    "MODIFY": "differs",
}
"""The kind of discrepancy, by the action that would make the register agree with the Bureau."""


@dataclass(frozen=True, kw_only=True)
class Filing(Assignment):
    """A notice and what became of it.

    It has no submission if it was taken from the Bureau's records.
    """

    action: Action
    outcome: Outcome
    """A returned notice is `forgotten` once the office gives it up."""
    category: Category | None = None
    submission: int | None = None
    place: int | None = None
    """The notice's position in its submission, from 1."""
    sent: date | None = None
    reason: str = ""
    """Why it was returned."""
    note: str = ""
    """The office's note on its submission."""
    on: date | None = None
    """The date of the Bureau's answer, if it was given."""
    reference: str = ""
    """The reference of the Bureau's answer, such as the number of a BR IFIC."""

    @property
    def name(self) -> str:
        """What `recorded` and `returned` take: its identifier, or else such as `#3`."""
        return self.identifier or (f"#{self.place}" if self.place else "")


@dataclass(frozen=True, kw_only=True)
class Submission(Amendment):
    """What `submit` sent or, if it is not `written`, would send."""

    filings: tuple[Filing, ...] = ()
    """The notices, in the order of the file."""
    number: int | None = None
    """The submission's number; None unless it was entered in the register."""
    sent: date
    revision: int
    """The revision of the register that the file was compared with."""
    unconfirmed: bool = False
    """The result is not `valid` only because something must be accepted."""
    forgotten: tuple[Filing, ...] = ()
    """Returned notices that are given up, for which nothing is sent."""
    annotated: int = 0
    """How many notices have other values in the engineer's own columns."""
    kept_columns: tuple[str, ...] = ()
    """The own columns that were deleted from the workbook, whose cells the register keeps."""
    absent: tuple[Assignment, ...] = ()
    """The assignments that are not in the file, and that stay since the file is not `whole`."""
    behind: int = 0
    """How many notices have changed in the register since the workbook was made."""
    still_returned: tuple[Filing, ...] = ()
    """Returned notices that this does not fix."""
    content: bytes = field(default=b"", repr=False)
    unaccepted: Mapping[str, int] = field(default_factory=dict, hash=False)
    """How many findings and notes of each code still need to be accepted."""
    mergeable: int = 0
    """How many rows are left out as conflicts that `merge` would resolve."""
    merged: int = 0
    """How many rows were merged with the register's later changes."""

    @property
    def withdrawals(self) -> tuple[Filing, ...]:
        return tuple(filing for filing in self.filings if filing.action == "WITHDRAW")


@dataclass(frozen=True, kw_only=True)
class Reconciliation(Result):
    """How the register compares with the Bureau's records."""

    recorded: tuple[Filing, ...] = ()
    """The pending notices that the Bureau has as they were sent."""
    differences: tuple[Filing, ...] = ()
    """Each is the action that takes the register to the Bureau's side.

    Its outcome is `recorded` if it was adopted, and otherwise `pending`.
    """
    forgotten: tuple[Filing, ...] = ()
    """The returned SUPPRESS and WITHDRAW notices that `adopt` gave up."""
    pending: int = 0
    """How many notices are still pending."""
    unconfirmed: bool = False
    """The result is not `valid` only because something must be accepted."""
    unaccepted: Mapping[str, int] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, kw_only=True)
class Discrepancy(Assignment):
    """An assignment on which the Bureau's records and the register do not agree."""

    kind: DiscrepancyKind
    """With `in_process`, the Bureau has a pending notice that the register did not send."""
    file: str
    """The name of those records."""
    identity: str | None = field(default=None, repr=False)
    """The identifying items as one text, whose form may change."""


@dataclass(frozen=True, kw_only=True)
class Status:
    id: str
    """What the register's workbooks know it by."""
    administration: str
    revision: int
    """The number of the latest event."""
    recorded: int
    pending: tuple[Filing, ...]
    returned: tuple[Filing, ...]
    expiring: tuple[tuple[Assignment, date], ...]
    """The assignments that expire within six months or have expired, the earliest first."""
    to_migrate: tuple[Assignment, ...]
    discrepancies: tuple[Discrepancy, ...]
    to_notify: tuple[Assignment, ...] = ()
    """The recorded entries under article 4 that have no notification under article 5."""


@dataclass(frozen=True, kw_only=True)
class Station(Assignment):
    """A station that a register has or once had. `values` are those filed but not recorded."""

    number: int
    """Its number in the register, which never changes."""
    row: int | None
    """The number of its notice when the register is read; None if it is gone."""
    state: StationState
    recorded: Assignment | None
    filing: Filing | None
    """Its latest notice that is pending or returned."""


@dataclass(frozen=True, kw_only=True)
class Event:
    """One change of a register."""

    number: int
    time: datetime
    user: str
    kind: EventKind
    """An `edit` is a `submit` that had nothing to send, but something to keep.

    An `enter` is a submission that was sent without the register.
    """
    submission: int | None = None
    """The one that it sent, or whose outcome it entered."""
    file: str = ""
    """The name of the file that it sent, or of those that it read."""
    counts: dict[str, int] = field(default_factory=dict)
    """The number of the event's notices, by action."""
    accepted: tuple[str, ...] = ()
    """The warnings, suppressions and withdrawals that were accepted."""
    undoes: int | None = None
    undone: bool = False
    filings: tuple[Filing, ...] = ()
    """The event's notices. The log of a whole register leaves them out."""
    sent: date | None = None
    """The date of sending of its submission."""
    fragments: tuple[str, ...] = ()
    note: str = ""
    on: date | None = None
    """The date of the Bureau's answer, if it was given."""
    reference: str = ""


@dataclass(frozen=True, kw_only=True)
class History(Result):
    """What `enter` has entered or, if it is not `written`, would enter."""

    submissions: tuple[Event, ...] = ()
    """The event of each file, with its notices, in the order of sending."""
    already_entered: tuple[str, ...] = ()
    """The files that were skipped because the register has them."""
    other_files: tuple[str, ...] = ()
    """The files of a folder that were skipped because they hold no notices."""
    faulty: int = 0
    """How many notices break today's rules."""
    carried: int = 0
    """How many notices are of a type that is not checked."""
    unconfirmed: bool = False
    """The result is not `valid` only because something must be accepted."""
    unaccepted: Mapping[str, int] = field(default_factory=dict, hash=False)
