"""What the page shows of a register."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from converter import Event, Filing, Status
from converter.app.storage.registers import RegisterFile
from converter.operations.register import current_user
from converter.operations.report import assignment_view
from converter.register.results import SENDING
from converter.review.results import AssignmentView
from converter.summaries.register_events import event_description
from converter.wording import Argument, Wording


@dataclass(frozen=True, kw_only=True)
class FilingView(AssignmentView):
    action: str
    submission: int | None
    place: int | None
    sent: date | None
    reason: str


@dataclass(frozen=True, kw_only=True)
class EventView:
    number: int
    time: str
    user: str
    is_anothers: bool
    description: Wording
    is_undone: bool
    accepted: Sequence[str]
    submission: int | None
    """The submission that the event sent, unless that was undone."""
    filings: Sequence[FilingView]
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


def filing_views(filings: Iterable[Filing]) -> list[FilingView]:
    return [
        FilingView(
            **vars(assignment_view(one)),
            action=one.action,
            submission=one.submission,
            place=one.place,
            sent=one.sent,
            reason=one.reason,
        )
        for one in filings
    ]


def event_view(event: Event, pending: int = 0) -> EventView:
    """`pending` is the number of the event's notices that are still pending."""
    return EventView(
        number=event.number,
        time=event.time.strftime("%Y-%m-%d %H:%M"),
        user=event.user,
        is_anothers=event.user != current_user(),
        description=event_description(event),
        is_undone=event.undone,
        accepted=event.accepted,
        submission=event.submission if event.kind in SENDING and not event.undone else None,
        filings=filing_views(event.filings),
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
