"""Stations and their versions, to and from the register's tables."""

import json
import sys
from collections.abc import Container, Iterable, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import chain
from typing import Any

from converter.changes.content import Content
from converter.formats.own_columns import own_from_json, own_to_json
from converter.model import Category
from converter.register.database import UNDONE, Session
from converter.register.integrity import checksum, decoding, verified
from converter.register.state import AssignmentState, Entry
from converter.register.versions import Version
from converter.specification.agreement import ARTICLE_4_FRAGMENT, ARTICLE_5_FRAGMENT
from converter.specification.identity import AssignmentKey, Brief, Name

States = dict[int, AssignmentState]

ENTRY_COLUMNS = "station, action, old, new, outcome, submission, place, sent, reason, withdraws"
_FACTS = "fragment, identifier, identity, type, site, frequency, category, expiry, should_migrate"
_CONTENT = "CAST(content AS BLOB), checksum"
_LIST_ENTRY = "t_plan_adm_ref_id"
_STATED_CATEGORY = (
    f"(SELECT category FROM categories WHERE version = number AND event NOT IN {UNDONE})"
)
_PRESENT = "present JOIN states USING (station, event)"


class StateStore:
    def __init__(self, session: Session) -> None:
        self._sql, self._name = session.sql, session.name
        self._versions: dict[int, Version] = {}
        self._last_station: int | None = None
        self._restarted: set[int] = set()

    def present(self, *, only_open: bool = False) -> States:
        """The stations that exist or have an open notice, in the order of their first filing."""
        self._load_versions("IN (SELECT filed FROM present WHERE is_open >= ?)", only_open)
        stations = self._stations(f"{_PRESENT} WHERE is_open >= ? ORDER BY station", only_open)
        return {station.number: station for station in stations}

    def station(self, number: int, revision: int = sys.maxsize) -> AssignmentState:
        """A station as it was after an event, or as it is."""
        latest = "states WHERE station = ? AND event <= ? ORDER BY event DESC LIMIT 1"
        return next(iter(self._stations(latest, number, revision)), AssignmentState(number))

    def changed_between(self, revision: int, later: int) -> list[int]:
        query = "SELECT station FROM states WHERE event > ? AND event <= ?"
        return sorted({number for (number,) in self._sql.execute(query, [revision, later])})

    def still_open(self, event: int) -> list[AssignmentState]:
        """The stations that an event changed and that have an open notice, as they are."""
        self._load_versions("IN (SELECT new FROM entries WHERE event = ?)", event)
        numbers = "SELECT station FROM states WHERE event = ?"
        return self._stations(f"{_PRESENT} WHERE is_open AND station IN ({numbers})", event)

    def new_station(self) -> AssignmentState:
        if self._last_station is None:
            self._last_station = self._sql.execute("SELECT max(station) FROM states").fetchone()[0]
        self._last_station = (self._last_station or 0) + 1
        return AssignmentState(self._last_station)

    def station_for(self, version: Version, unless: Container[int] = ()) -> AssignmentState:
        """The station that an ADD starts: one that was removed under its name, or else a new one.

        Of those in `unless`, it takes only one whose removal is still open.
        """
        named = self.once_called(version.key)
        removed = [s for s in named if not s.filed and s.number not in self._restarted]
        # If a renaming is open too, a return could leave the old station beside the new one.
        leaving = (s for s in removed if {v.name for v in s.versions} == {version.name})
        gone = (s for s in removed if not s.versions and s.number not in unless)
        station = next(chain(leaving, gone), None) or self.new_station()
        self._restarted.add(station.number)
        return station._replace(own=None)

    def once_called(self, key: AssignmentKey) -> list[AssignmentState]:
        """The stations that have had this name, even in an event that was undone; latest first."""
        if key.identifier:
            return self._once(key.fragment, "identifier = ?", key.identifier)
        return self._once(key.fragment, "identifier = '' AND identity = ?", key.identity)

    def once_like(self, key: AssignmentKey) -> list[AssignmentState]:
        """The stations that have had this key's identifying items, under any identifier."""
        return self._once(key.fragment, "identity = ?", key.identity)

    def list_entry(self, key: AssignmentKey) -> AssignmentState | None:
        """The present entry of the List that a notification with this key belongs to."""
        if key.fragment != ARTICLE_5_FRAGMENT:
            return None
        key = key._replace(fragment=ARTICLE_4_FRAGMENT)
        stations = (*self.once_called(key), *self.once_like(key))
        return next((s for s in stations if s.held and set(s.held.key.names) & {*key.names}), None)

    def ever_named(self, identifier: str) -> list[int]:
        query = "SELECT DISTINCT station FROM versions WHERE identifier = ?1 AND ?1 != ''"
        return [number for (number,) in self._sql.execute(query, [identifier])]

    def identifiers(self) -> list[str]:
        return [name for (name,) in self._sql.execute("SELECT DISTINCT identifier FROM versions")]

    def names(self) -> set[Name]:
        """Every name that the Bureau may have for a present station, or that was last filed."""
        versions = (v for one in self.present().values() for v in (*one.versions, one.filed) if v)
        return {name for version in versions for name in version.key.names}

    def count_present(self) -> int:
        return int(self._sql.execute("SELECT count(*) FROM present").fetchone()[0])

    def count_recorded(self) -> int:
        return int(self._sql.execute("SELECT total(is_recorded) FROM present").fetchone()[0])

    def expiring(self, day: date) -> list[Version]:
        return self._filed("expiry <= ? ORDER BY expiry, present.station", day.isoformat())

    def to_migrate(self) -> list[Version]:
        return self._filed("should_migrate ORDER BY present.station")

    def to_notify(self) -> list[Version]:
        """The recorded entries of the List to which no notification under article 5 belongs."""
        entries = self._filed(
            "is_recorded AND fragment = ? ORDER BY present.station", ARTICLE_4_FRAGMENT
        )
        notified = self._filed("fragment = ?", ARTICLE_5_FRAGMENT) if entries else []
        names = {name for version in notified for _, name in version.key.names}
        linked = "instr((SELECT content FROM contents WHERE version = number), ?)"
        for version in self._filed(linked, _LIST_ENTRY) if notified else ():
            names.update(version.load().values().get(_LIST_ENTRY, ()))
        return [one for one in entries if names.isdisjoint(name for _, name in one.key.names)]

    def every_station(self) -> list[AssignmentState]:
        """All the stations there have been, as they are now."""
        self._load_versions("> ?", 0)
        latest = "SELECT station, max(event) AS event FROM states GROUP BY station"
        return self._stations(f"({latest}) JOIN states USING (station, event) ORDER BY station")

    def as_json(self, version: Version) -> bytes:
        """The content of a stored version, checked but not yet decoded."""
        return self._json(version.number)

    def save_categories(self, event: int, categories: Mapping[Version, Category]) -> None:
        rows = [(version.number, event, category) for version, category in categories.items()]
        self._sql.executemany("INSERT INTO categories VALUES (?, ?, ?)", rows)

    def save_typed_rows(self, event: int, rows: Mapping[int, Content]) -> None:
        values = ((station, event, *_encoded(content)) for station, content in rows.items())
        self._sql.executemany("INSERT INTO typed_rows VALUES (?, ?, ?, ?)", values)

    def typed_row(self, station: int, event: int) -> Content | None:
        """The row of a workbook, if the event sent something else for it."""
        query = f"SELECT {_CONTENT} FROM typed_rows WHERE station = ? AND event = ?"
        row = self._sql.execute(query, [station, event]).fetchone()
        return _decoded(verified(row)) if row else None

    def save(self, event: int, stations: Iterable[AssignmentState]) -> None:
        states, present, gone = [], [], []
        for station in stations:
            number = station.number
            filed, settled = (
                self._saved(station.filed, number),
                self._saved(station.settled, number),
            )
            entries = _list_to_json([self.row_of(entry) for entry in station.entries])
            own = own_to_json(station.own) if station.own else None
            states.append((number, event, filed, settled, entries, own))
            if filed or station.entries:
                present.append(
                    (number, event, filed, bool(station.recorded), bool(station.entries))
                )
            else:
                gone.append((number,))
        self._sql.executemany("INSERT INTO states VALUES (?, ?, ?, ?, ?, ?)", states)
        self._sql.executemany("INSERT OR REPLACE INTO present VALUES (?, ?, ?, ?, ?)", present)
        self._sql.executemany("DELETE FROM present WHERE station = ?", gone)

    def row_of(self, entry: Entry) -> list[object]:
        """An entry as `ENTRY_COLUMNS`. Its versions are stored, if they are new."""
        return [
            entry.station,
            entry.action,
            self._saved(entry.old, entry.station),
            self._saved(entry.new, entry.station),
            entry.outcome,
            entry.submission,
            entry.place,
            entry.sent.isoformat() if entry.sent else None,
            entry.reason,
            _list_to_json(entry.withdraws),
        ]

    def entry_of(self, row: Iterable[Any]) -> Entry:
        station, action, old, new, outcome, submission, place, sent, reason, withdraws = row
        return Entry(
            station,
            action,
            self._version(old) if old else None,
            self._version(new) if new else None,
            outcome,
            submission,
            place,
            date.fromisoformat(sent) if sent else None,
            reason,
            tuple(_list_from_json(withdraws)),
        )

    def _stations(self, rest: str, *values: int) -> list[AssignmentState]:
        rows = self._sql.execute(f"SELECT station, settled, entries, own FROM {rest}", values)
        with decoding():
            return [
                AssignmentState(
                    number,
                    self._version(settled) if settled else None,
                    tuple(map(self.entry_of, _list_from_json(entries))),
                    own_from_json(own) if own else None,
                )
                for number, settled, entries, own in rows
            ]

    def _once(self, fragment: str, condition: str, value: str | None) -> list[AssignmentState]:
        query = f"SELECT station FROM versions WHERE fragment = ? AND {condition}"
        rows = self._sql.execute(f"{query} ORDER BY number DESC", [fragment, value])
        return [self.station(number) for (number,) in dict.fromkeys(rows)]

    def _filed(self, condition: str, *values: str) -> list[Version]:
        query = (
            f"SELECT number FROM present CROSS JOIN versions ON number = filed WHERE {condition}"
        )
        with decoding():
            return [self._version(number) for (number,) in self._sql.execute(query, values)]

    def _version(self, number: int) -> Version:
        """One object for each, so that most comparisons need no content."""
        if number not in self._versions:
            self._load_versions("= ?", number)
        return self._versions[number]

    def _load_versions(self, numbers: str, value: int) -> None:
        query = f"SELECT number, {_STATED_CATEGORY}, {_FACTS} FROM versions WHERE number {numbers}"
        for number, stated, *row in self._sql.execute(query, [value]):
            brief, load = Brief(AssignmentKey(*row[:3]), *row[3:6]), partial(self._content, number)
            category, expiry, should_migrate = row[6:]
            version = Version(
                brief, category or stated, expiry, should_migrate, load, self._name, number
            )
            self._versions.setdefault(number, version)

    def _content(self, number: int) -> Content:
        return _decoded(self._json(number))

    def _json(self, number: int) -> bytes:
        query = f"SELECT {_CONTENT} FROM contents WHERE version = ?"
        return verified(self._sql.execute(query, [number]).fetchone())

    def _saved(self, version: Version | None, station: int) -> int | None:
        if version is None:
            return None
        if not version.number:
            facts = [
                *version.key,
                *version.brief[1:],
                version.category,
                version.expiry,
                version.should_migrate,
            ]
            marks = ", ".join("?" * len(facts))
            insertion = f"INSERT INTO versions (station, {_FACTS}) VALUES (?, {marks})"
            version.number = self._sql.execute(insertion, [station, *facts]).lastrowid or 0
            row = [version.number, *_encoded(version.load())]
            self._sql.execute("INSERT INTO contents VALUES (?, ?, ?)", row)
        return version.number


def _encoded(content: Content) -> tuple[int, str]:
    text = json.dumps(content, separators=(",", ":"))
    return checksum(text.encode()), text


def _decoded(stored: bytes) -> Content:
    with decoding():
        return content_from(json.loads(stored))


def _list_to_json(values: Sequence[object]) -> str:
    """Most of these lists are empty, and `json` is slow to start on each."""
    return json.dumps(values) if values else "[]"


def _list_from_json(text: str) -> Any:
    return () if text == "[]" else json.loads(text)


def content_from(stored: list[Any]) -> Content:
    name, items, sections = stored
    return Content(name, tuple(map(sys.intern, items)), tuple(map(content_from, sections)))
