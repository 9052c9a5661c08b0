"""What the page shows of a register."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from converter import Event, Filing, Status
from converter.app.storage.registers import RegisterFile
from converter.operations.register import current_user
from converter.operations.report import MOST_ROWS, assignment_view
from converter.register.results import SENDING
from converter.review.results import AssignmentView
from converter.summaries.register_events import event_description, event_details
from converter.wording import Argument, Wording

_ACCEPTED_SHOWN = 10


@dataclass(frozen=True, kw_only=True)
class FilingView(AssignmentView):
    action: str
    submission: int | None
    place: int | None
    sent: date | None
    reason: str
    outcome: str


@dataclass(frozen=True)
class FilingList:
    """The first notices of a list that may be long."""

    first: Sequence[FilingView]
    total: int


@dataclass(frozen=True, kw_only=True)
class StepView(FilingView):
    """What one event did to one station."""

    day: date
    """The day of sending or of the Bureau's answer, or else that of the entry."""
    user: str
    file: str
    note: str
    reference: str
    is_undone: bool


@dataclass(frozen=True, kw_only=True)
class EventView:
    number: int
    time: str
    user: str
    is_anothers: bool
    description: Wording
    details: Sequence[Wording]
    is_undone: bool
    accepted: Sequence[str]
    accepted_total: int
    submission: int | None
    """The submission that the event sent, unless that was undone."""
    is_sending: bool
    has_outcomes: bool


@dataclass(frozen=True, kw_only=True)
class RegisterSummary:
    key: str
    name: str
    is_sample: bool
    folder: str
    """The folder of a register that is not in the home folder."""
    fault: Argument | None = None
    administration: str = ""
    recorded: int = 0
    pending: int = 0
    returned: int = 0


def filing_view(one: Filing) -> FilingView:
    return FilingView(
        **vars(assignment_view(one)),
        action=one.action,
        submission=one.submission,
        place=one.place,
        sent=one.sent,
        reason=one.reason,
        outcome=one.outcome,
    )


def filing_list(filings: Sequence[Filing], most: int = MOST_ROWS) -> FilingList:
    return FilingList(list(map(filing_view, filings[:most])), len(filings))


def step_views(events: Iterable[Event]) -> list[StepView]:
    """A station's history, the latest first. An undo shows only as a mark on what it undid."""
    steps = [
        StepView(
            **vars(filing_view(filing)),
            day=(filing.sent if event.kind in SENDING else event.on) or event.time.date(),
            user=event.user,
            file=event.file,
            note=event.note,
            reference=event.reference,
            is_undone=event.undone,
        )
        for event in events
        if event.kind != "undo"
        for filing in event.filings
    ]
    return steps[::-1]


def event_view(event: Event, pending: int = 0) -> EventView:
    """`pending` is the number of the event's notices that are still pending."""
    return EventView(
        number=event.number,
        time=event.time.strftime("%Y-%m-%d %H:%M"),
        user=event.user,
        is_anothers=event.user != current_user(),
        description=event_description(event),
        is_undone=event.undone,
        details=event_details(event),
        accepted=event.accepted[:_ACCEPTED_SHOWN],
        accepted_total=len(event.accepted),
        submission=event.submission if event.kind in SENDING and not event.undone else None,
        is_sending=event.kind in SENDING,
        has_outcomes=sum(event.counts.values()) > pending,
    )


def summary_of(file: RegisterFile, status: Status | Argument) -> RegisterSummary:
    """Summarise a register by its status, or by the reason why it cannot be read."""
    folder = str(file.path.parent) if file.is_elsewhere else ""
    named = RegisterSummary(key=file.key, name=file.name, is_sample=file.is_sample, folder=folder)
    if not isinstance(status, Status):
        return replace(named, fault=status)
    return replace(
        named,
        administration=status.administration,
        recorded=status.recorded,
        pending=len(status.pending),
        returned=len(status.returned),
    )
