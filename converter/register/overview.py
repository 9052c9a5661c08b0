"""A register's status and its log."""

import re
from dataclasses import replace
from datetime import date

from converter.errors import Ge06Error
from converter.kinds.times import months_after
from converter.names import suggesting
from converter.register.database import decoding, storable
from converter.register.journal import Journal
from converter.register.outcomes import submission_event
from converter.register.results import Event, Filing, Status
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
        pending=filings_of([entry for station in stations for entry in station.pending]),
        returned=filings_of([entry for station in stations for entry in station.returned]),
        expiring=tuple(expiring),
        to_migrate=tuple(version.assignment() for version in store.to_migrate()),
        discrepancies=tuple(journal.discrepancies.current()),
    )


def filings_of(entries: list[Entry]) -> tuple[Filing, ...]:
    """The entries in the order in which they were sent."""
    return tuple(e.filing() for e in sorted(entries, key=lambda e: (e.submission, e.place)))


def log_of(journal: Journal, name: str) -> list[Event]:
    """The events of the stations that have had an identifier, or that of a place such as `2#3`."""
    events: dict[int, Event] = {}
    for station in _stations_named(journal, storable(name).strip()):
        for event in journal.events_of(station):
            entries = journal.entries_about(station, event.number)
            filings = [e.filing(with_values=_is_first_told(e)) for e in entries]
            earlier = events.get(event.number, event).filings
            events[event.number] = replace(event, filings=(*earlier, *filings))
    return [events[number] for number in sorted(events)]


def _is_first_told(entry: Entry) -> bool:
    return entry.outcome == "pending" or not entry.submission


def _stations_named(journal: Journal, name: str) -> list[int]:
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
