"""The register's events: entering one, and looking them up."""

import getpass
import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from converter.changes.content import Content, content_of
from converter.changes.snapshot import section_of
from converter.formats import FormatName
from converter.formats.own_columns import own_from_json, own_to_json
from converter.model import Category, Record
from converter.register.database import UNDONE, Session, storable
from converter.register.details import NO_DETAILS, Details
from converter.register.discrepancies import DiscrepancyStore
from converter.register.integrity import checksum, decoding, verified
from converter.register.results import SENDING, Discrepancy, Event, EventKind, Filing
from converter.register.state import AssignmentState, Entry
from converter.register.store import ENTRY_COLUMNS, States, StateStore, content_from
from converter.register.versions import Version
from converter.specification.identity import AssignmentKey
from converter.validation.binding import interpreted_again
from converter.wording import Message, Typed, Wording

_EVENTS = (
    "SELECT number, time, user, kind, submission, file, counts, accepted, undoes, "
    f"number IN {UNDONE} FROM events"
)


@dataclass
class Revision:
    """What an event is to change."""

    stations: States = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    head: Record | None = None
    """The new header; None leaves it as it is."""
    discrepancies: Sequence[Discrepancy] = ()
    """The discrepancies that remain after an event that reads the Bureau's records."""
    categories: Mapping[Version, Category] = field(default_factory=dict)
    """The categories that a file states for stored versions that have none."""
    typed_rows: Mapping[int, Content] = field(default_factory=dict)
    """A workbook's rows as they were typed, where something else is sent."""

    def add(self, station: AssignmentState, *entries: Entry) -> None:
        self.stations[station.number] = station
        self.entries += entries


class Journal:
    def __init__(self, session: Session) -> None:
        self._sql, self.name = session.sql, session.name
        self.commit, self.copy_to = session.commit, session.copy_to
        self._token = random_id()
        self.store = StateStore(session)
        self.discrepancies = DiscrepancyStore(session)
        self._known_events: dict[tuple[object, ...], Event] = {}

    def begin(self, administration: str) -> None:
        """Give a new register its identity."""
        self._sql.execute("INSERT INTO register VALUES (?, ?)", [random_id(), administration])

    @property
    def id(self) -> str:
        return str(self._value("SELECT id FROM register"))

    @property
    def administration(self) -> str:
        return str(self._value("SELECT administration FROM register"))

    @property
    def revision(self) -> int:
        return int(self._value("SELECT coalesce(max(number), 0) FROM events"))

    @property
    def last_submission(self) -> int:
        """The highest number given, even to one that was undone."""
        return int(self._value("SELECT coalesce(max(number), 0) FROM submissions"))

    def token(self, revision: int) -> str:
        return str(self._value("SELECT token FROM events WHERE number = ?", revision))

    def head(self, revision: int) -> Record:
        with decoding():
            stored = json.loads(self._value("SELECT head FROM events WHERE number = ?", revision))
            section = section_of(content_from(stored["content"]))
            head = Record("HEAD", None, section.items, section.sections, file=self.name)
            head.own = own_from_json(stored["own"])
            head.own_headings = stored["headings"]
        return interpreted_again(head)

    def enter(
        self,
        kind: EventKind,
        revision: Revision,
        *,
        submission: int | None = None,
        file: str = "",
        workbook: str = "",
        undoes: int | None = None,
        accepted: Sequence[str] = (),
        details: Details = NO_DETAILS,
    ) -> int:
        """Add an event, and return its number. It counts once it is committed."""
        number = self.revision + 1
        head = revision.head or self.head(number - 1)
        counts = Counter(e.action for e in revision.entries if e.outcome != "forgotten")
        self._sql.execute(
            "INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [
                number,
                self._token,
                datetime.now().astimezone().isoformat(timespec="seconds"),
                current_user(),
                kind,
                submission,
                storable(file),
                workbook or None,
                undoes,
                json.dumps(counts),
                json.dumps(accepted),
                _stored(head),
            ],
        )
        self._sql.executemany(
            "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [[number, *self.store.row_of(entry)] for entry in revision.entries],
        )
        self.store.save(number, revision.stations.values())
        self.store.save_categories(number, revision.categories)
        self.store.save_typed_rows(number, revision.typed_rows)
        self.discrepancies.save(number, revision.discrepancies)
        if any(details):
            row = [number, details.note, details.on and details.on.isoformat(), details.reference]
            self._sql.execute("INSERT INTO details VALUES (?, ?, ?, ?)", row)
        return number

    def keep_file(
        self, submission: int, event: int, format_: FormatName, content: bytes, source: int
    ) -> None:
        """`source` is the checksum of the file that it was made from."""
        self._sql.execute(
            "INSERT INTO submissions VALUES (?, ?, ?, ?, ?, zeroblob(?))",
            [submission, event, format_, source, checksum(content), len(content)],
        )
        # As a parameter, a large file would be copied twice in memory.
        with self._sql.blobopen("submissions", "content", submission) as blob:
            blob.write(content)

    def submission_with(self, file_checksum: int) -> int | None:
        """The latest submission that is the file with this checksum, or was made from it."""
        query = "SELECT max(number) FROM submissions WHERE ? IN (source, checksum)"
        return int(self._value(query, file_checksum) or 0) or None

    def file(self, submission: int) -> tuple[FormatName, bytes]:
        query = "SELECT format, content, checksum FROM submissions WHERE number = ?"
        with decoding():
            row = self._sql.execute(query, [submission]).fetchone()
            return row[0], verified(row[1:])

    def events(self) -> list[Event]:
        return self._events("ORDER BY number")

    def event(self, number: int) -> Event:
        with decoding():
            return self._events("WHERE number = ?", number)[0]

    def sending(self, submission: int) -> Event:
        """The event that sent a submission."""
        return self.event(self._value("SELECT event FROM submissions WHERE number = ?", submission))

    def latest_active(self) -> Event:
        """The latest event that is no undo and was not undone."""
        condition = f"WHERE undoes IS NULL AND number NOT IN {UNDONE}"
        with decoding():
            return self._events(f"{condition} ORDER BY number DESC LIMIT 1")[0]

    def made_with(self, event: Event) -> list[Event]:
        """The active events of the call that made this one, the latest first."""
        condition = f"WHERE token = ? AND number NOT IN {UNDONE} ORDER BY number DESC"
        return self._events(condition, self.token(event.number))

    def has_file(self, content: bytes) -> bool:
        """Whether a submission that was not undone has exactly these bytes."""
        query = f"SELECT 1 FROM submissions WHERE checksum = ? AND event NOT IN {UNDONE} "
        values = [checksum(content), content]
        return self._sql.execute(f"{query} AND content = ?", values).fetchone() is not None

    def last_days_of_sending(self) -> dict[int, date]:
        """The date of the latest notice about each station, or of the file that created it."""
        query = (
            "SELECT station, max(coalesce(sent, CASE event WHEN 1 THEN ? END)) FROM entries "
            f"WHERE +event NOT IN {UNDONE} GROUP BY station"
        )
        created = self.head(1).value("t_d_sent", date)
        with decoding():
            rows = self._sql.execute(query, [created.isoformat() if created else None])
            return {station: date.fromisoformat(day) for station, day in rows if day}

    def undone_since(self, revision: int) -> list[Event]:
        """The events up to a revision that were undone after it."""
        undone = "SELECT undoes FROM events WHERE number > ?1 AND undoes <= ?1"
        return self._events(f"WHERE number IN ({undone}) ORDER BY number", revision)

    def last_filing(self, station: int, except_submission: int | None = None) -> int:
        """The latest active event about a station, leaving out one submission."""
        query = (
            "SELECT max(event) FROM entries WHERE station = ? AND submission IS NOT ? "
            f"AND +event NOT IN {UNDONE}"
        )
        return int(self._value(query, station, except_submission) or 0)

    def outcome_event(self, notice: Entry) -> int | None:
        """The number of the first active event that gave a notice an outcome."""
        query = (
            "SELECT min(event) FROM entries WHERE station = ? AND submission = ? "
            f"AND outcome != 'pending' AND +event NOT IN {UNDONE}"
        )
        return int(self._value(query, notice.station, notice.submission) or 0) or None

    def changes_by(self, workbook: str) -> Iterator[tuple[AssignmentState, AssignmentState]]:
        """Each station that a workbook or a copy has changed, before and after; undone or not."""
        query = "SELECT station, event FROM events JOIN states ON event = number WHERE workbook = ?"
        for number, event in self._sql.execute(query, [workbook]).fetchall():
            yield self.store.station(number, event - 1), self.store.station(number, event)

    def events_of(self, station: int) -> list[Event]:
        return self._events(
            "WHERE number IN (SELECT event FROM states WHERE station = ?) ORDER BY number", station
        )

    def last_change(self, station: int) -> Event:
        """The event that made a station's row what it is."""
        query = (
            "SELECT max(event) FROM (SELECT event, filed, lag(filed) OVER (ORDER BY event) AS was "
            "FROM states WHERE station = ?) WHERE filed IS NOT was"
        )
        return self.event(self._value(query, station))

    def filing(
        self, entry: Entry, event: int | None = None, *, with_values: bool = False
    ) -> Filing:
        """An entry with its details. Without its `event`, it has those of its latest outcome."""
        if event is None and entry.outcome != "pending":
            query = (
                "SELECT max(event) FROM entries WHERE station = ? AND submission = ? "
                f"AND outcome = ? AND +event NOT IN {UNDONE}"
            )
            event = self._value(query, entry.station, entry.submission, entry.outcome)
        sending = "(SELECT event FROM submissions WHERE number = ?)"
        note = self._details(sending, entry.submission).note
        details = self._details("?", event)._replace(note=note)
        return entry.filing(details, with_values=with_values)

    def last_entries(self) -> dict[int, Entry]:
        """The latest entry about each station, in the events that were not undone."""
        latest = f"SELECT max(rowid) FROM entries WHERE event NOT IN {UNDONE} GROUP BY station"
        return {entry.station: entry for entry in self._entries(f"rowid IN ({latest})")}

    def entries_in(self, event: int) -> list[Entry]:
        return self._entries("event = ?", event)

    def entries_about(self, station: int, event: int) -> list[Entry]:
        # The plus sign keeps SQLite off the index of events, one of which may have thousands.
        return self._entries("station = ? AND +event = ?", station, event)

    def history(self, station: int) -> list[Entry]:
        """A station's entries in the events that were not undone."""
        return self._entries(f"station = ? AND event NOT IN {UNDONE}", station)

    def has_had(self, key: AssignmentKey) -> bool:
        """Whether the register has an assignment, or had it before it was changed or removed."""
        stations = (*self.store.once_called(key), *self.store.once_like(key))
        return any(self.history(station.number) for station in stations)

    def entries_from(self, workbook: str) -> list[Entry]:
        """What a workbook and its copies have changed, in the events that were not undone."""
        events = f"SELECT number FROM events WHERE workbook = ? AND number NOT IN {UNDONE}"
        return self._entries(f"event IN ({events})", workbook)

    def last_from(self, workbook: str, station: int) -> Event:
        """The latest active event in which a workbook or a copy has changed a station."""
        query = (
            "SELECT max(event) FROM entries CROSS JOIN events ON number = event "
            f"WHERE station = ? AND workbook = ? AND +event NOT IN {UNDONE}"
        )
        return self.event(self._value(query, station, workbook))

    def _entries(self, condition: str, *values: object) -> list[Entry]:
        query = f"SELECT {ENTRY_COLUMNS} FROM entries WHERE {condition} ORDER BY rowid"
        with decoding():
            return list(map(self.store.entry_of, self._sql.execute(query, values)))

    def _events(self, rest: str, *values: object) -> list[Event]:
        rows = self._sql.execute(f"{_EVENTS} {rest}", values).fetchall()
        # An event may have thousands of notices, and each of them may ask for it.
        self._known_events |= {r: self._event(r) for r in rows if r not in self._known_events}
        return [self._known_events[row] for row in rows]

    def _event(self, row: Iterable[Any]) -> Event:
        number, time, user, kind, submission, file, counts, accepted, undoes, undone = row
        query = (
            "SELECT fragment, max(CASE submission WHEN ? THEN sent END) FROM entries CROSS JOIN "
            "versions ON number = coalesce(new, old) WHERE event = ? GROUP BY 1 ORDER BY 1"
        )
        days = dict(self._sql.execute(query, [submission, number]))
        with decoding():
            return Event(
                number=number,
                time=datetime.fromisoformat(time),
                user=user,
                kind=kind,
                submission=submission,
                file=file,
                counts=json.loads(counts),
                accepted=tuple(json.loads(accepted)),
                undoes=undoes,
                undone=bool(undone),
                sent=next(map(date.fromisoformat, filter(None, days.values())), None),
                fragments=tuple(filter(None, days)),
                **self._details("?", number)._asdict(),
            )

    def _details(self, event: str, value: int | None) -> Details:
        query = f"SELECT note, day, reference FROM details WHERE event = {event}"
        note, day, reference = self._sql.execute(query, [value]).fetchone() or ("", None, "")
        return Details(note, date.fromisoformat(day) if day else None, reference)

    def _value(self, query: str, *values: object) -> Any:
        with decoding():
            return self._sql.execute(query, values).fetchone()[0]


def event_name(event: Event) -> Wording:
    user = Typed(event.user)
    if event.kind in SENDING:
        return Message("submission {number} by {user}", number=event.submission or 0, user=user)
    return Message("event {number} of the log by {user}", number=event.number, user=user)


def random_id() -> str:
    return os.urandom(8).hex()


def current_user() -> str:
    try:
        return storable(getpass.getuser())
    except (ImportError, KeyError, OSError):  # An account with no name, as in a container.
        return "?"


def _stored(head: Record) -> str:
    own, headings = own_to_json(head.own), dict(head.own_headings or {})
    return json.dumps({"content": content_of(head), "own": own, "headings": headings})
