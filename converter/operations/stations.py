"""The stations of a file or a register, as a list that the app searches."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path

from converter.changes.content import content_of
from converter.operations.register import Register
from converter.operations.register.stations import stations_of
from converter.operations.report import change_views
from converter.register.database import glanced_at, opened
from converter.register.journal import Journal
from converter.register.results import SENDING, Station
from converter.register.source import stored_rows
from converter.review.items import changeable_items
from converter.review.ledger import changed_rows, ledger_views
from converter.review.results import Review, Row
from converter.review.search import (
    FILTERS,
    Listed,
    counts_of,
    filtered,
    rows_of,
    searched,
)
from converter.selection.conditions import split_conditions

__all__ = [
    "FILTERS",
    "Listed",
    "changeable_items",
    "changed_rows",
    "counts_of",
    "filtered",
    "ledger_views",
    "searched",
    "split_conditions",
]

_DIFFERENCES_IN_A_ROW = 3


@dataclass(frozen=True)
class StationList:
    review: Review
    by_id: dict[int, Listed]
    stations: dict[int, Station] = field(default_factory=dict)
    """What a register knows of each, by the same ids."""


def list_of_file(review: Review) -> StationList:
    listed = map(Listed.of, rows_of(review), review.notices)
    return StationList(review, {one.row.id: one for one in listed})


def list_of_register(path: Path, reviewed: Callable[[str], Review]) -> StationList:
    """Every station that the register has had. Those that are gone come last.

    `reviewed` gives the register's review. It gets a digest of the notices, so that it can keep
    the review through the events that change none of them, such as the Bureau's answers.
    """
    while True:  # Both must be of one revision, and a colleague may enter another meanwhile.
        before = state_of(path)
        review, stations = reviewed(_digest_of_notices(path)), stations_of(Register(path))
        if state_of(path) == before:
            break
    rows, by_id = rows_of(review), {}
    for station in sorted(stations, key=lambda one: one.row is None):
        row = rows[station.row - 1] if station.row else _row_of_gone(station)
        notice = review.notices[station.row - 1] if station.row else None
        by_id[station.number] = Listed.of(_with_state(row, station), notice)
    return StationList(review, by_id, {station.number: station for station in stations})


def state_of(path: Path) -> str:
    """A text that changes with each event of a register, and when a backup replaces it."""
    with glanced_at(str(path)) as session:
        journal = Journal(session)
        return f"{journal.revision} {journal.token(journal.revision)}"


def _digest_of_notices(path: Path) -> str:
    with opened(str(path)) as session:
        journal = Journal(session)
        digest = sha256(repr(content_of(journal.head(journal.revision))).encode())
        for _, version, content in stored_rows(journal, lambda station: station.filed):
            digest.update(content + str(version.category).encode())
    return digest.hexdigest()


def may_be_taken_back(path: Path, submissions: Iterable[int]) -> set[int]:
    """The submissions that were entered alone, and whose stations have no later entry."""
    with opened(str(path)) as session:
        journal = Journal(session)
        events = (journal.sending(number) for number in submissions)
        return {
            event.submission or 0
            for event in events
            if sum(one.kind in SENDING for one in journal.made_with(event)) == 1
            and all(
                journal.last_filing(entry.station) <= event.number
                for entry in journal.entries_in(event.number)
            )
        }


def signature_of(listed: Iterable[Listed]) -> str:
    """A text that changes when any value of these stations does."""
    digest = sha256()
    for one in listed:
        digest.update(repr((one.row.id, one.notice and one.notice.values)).encode())
    return digest.hexdigest()


def number_condition(numbers: Sequence[int]) -> str:
    """`no=1,4..6` for the notices 1, 4, 5 and 6."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return "no=" + ",".join(str(a) if a == b else f"{a}..{b}" for a, b in runs)


def _row_of_gone(station: Station) -> Row:
    identifier = station.identifier or ""
    return Row(
        identifier=identifier, type=station.type, site=station.site, frequency=station.frequency
    )


def _with_state(row: Row, station: Station) -> Row:
    filing = station.filing
    return replace(
        row,
        id=station.number,
        status=station.state,
        action=filing.action if filing else "",
        submission=filing.submission if filing else None,
        differences=change_views(station.values[:_DIFFERENCES_IN_A_ROW]),
        more_differences=max(0, len(station.values) - _DIFFERENCES_IN_A_ROW),
    )
