"""A register's status and its log."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from itertools import count

from converter.changes.results import described
from converter.errors import Ge06Error
from converter.kinds.times import months_after
from converter.names import suggesting
from converter.register.database import storable
from converter.register.integrity import decoding
from converter.register.journal import Journal
from converter.register.outcomes import submission_event
from converter.register.results import Event, Filing, Station, StationState, Status
from converter.register.state import Entry
from converter.specification.files import read_toml
from converter.wording import Message, Typed

_PLACE = re.compile(r"([0-9]{1,9})#([0-9]{1,9})")


def status_of(journal: Journal) -> Status:
    store = journal.store
    stations = store.present(only_open=True).values()
    soon = months_after(date.today(), read_toml("register")["months"]["expiring"])
    with decoding():
        expiring = [
            (version.assignment(), date.fromisoformat(version.expiry or ""))
            for version in store.expiring(soon)
        ]
    return Status(
        id=journal.id,
        administration=journal.administration,
        revision=journal.revision,
        recorded=store.count_recorded(),
        pending=filings_of((e for station in stations for e in station.pending), journal),
        returned=filings_of((e for station in stations for e in station.returned), journal),
        expiring=tuple(expiring),
        to_migrate=tuple(version.assignment() for version in store.to_migrate()),
        discrepancies=tuple(journal.discrepancies.current()),
        to_notify=tuple(version.assignment() for version in store.to_notify()),
    )


def filings_of(entries: Iterable[Entry], journal: Journal | None = None) -> tuple[Filing, ...]:
    """The entries in the order in which they were sent. A journal adds their details."""
    ordered = sorted(entries, key=lambda entry: (entry.submission, entry.place))
    return tuple(journal.filing(entry) if journal else entry.filing() for entry in ordered)


def stations_of(journal: Journal) -> Iterator[Station]:
    """Every station that there has been, except those whose every notice was undone."""
    states, last_entries, rows = journal.store.every_station(), journal.last_entries(), count(1)
    for state in states:
        filed, recorded, last = state.filed, state.recorded, last_entries.get(state.number)
        if last is None:
            continue
        current = state.open_entry
        yield described(
            Station,
            (filed or recorded or last.subject).brief,
            values=filed.changes_from(recorded)
            if filed and recorded and filed is not recorded
            else (),
            number=state.number,
            row=next(rows) if filed else None,
            state=current.outcome if current else "recorded" if filed else _how_it_ended(last),
            recorded=recorded.assignment() if recorded else None,
            filing=journal.filing(current) if current else None,
        )


def _how_it_ended(last: Entry) -> StationState:
    if last.outcome in ("returned", "forgotten"):
        return "given_up"
    return "withdrawn" if last.action == "WITHDRAW" else "suppressed"


def log_of(
    journal: Journal, stations: Iterable[int], is_wanted: Callable[[Entry], bool] | None = None
) -> list[Event]:
    """The events of these stations, each with its notices about them that are wanted."""
    events: dict[int, Event] = {}
    filings: dict[int, list[Filing]] = {}
    for station in stations:
        for event in journal.events_of(station):
            entries = list(filter(is_wanted, journal.entries_about(station, event.number)))
            if entries or not is_wanted or event.undoes in events:
                events[event.number] = event
                filings.setdefault(event.number, []).extend(
                    journal.filing(e, event.number, with_values=_is_first_told(e)) for e in entries
                )
    return [replace(events[number], filings=tuple(filings[number])) for number in sorted(events)]


def _is_first_told(entry: Entry) -> bool:
    return entry.outcome == "pending" or not entry.submission


def stations_named(journal: Journal, typed: str) -> list[int]:
    """The stations that have had an identifier, or the one at a place such as `2#3`."""
    name = storable(typed).strip()
    numbers = journal.store.ever_named(name)
    if not numbers and (match := _PLACE.fullmatch(name)):
        submission, place = map(int, match.groups())
        entries = journal.entries_in(submission_event(journal, submission).number)
        numbers = [e.station for e in entries if (e.submission, e.place) == (submission, place)]
    if not numbers:
        problem = Message("{file} has never had {name}", file=journal.name, name=Typed(name))
        suggestion = suggesting(problem, name, filter(None, journal.store.identifiers()), 0.6)
        raise Ge06Error(Message("{problem}.", problem=suggestion))
    return numbers
