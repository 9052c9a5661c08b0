"""Stations and their versions, to and from the register's tables."""

import json
import sys
from collections.abc import Container, Iterable
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import chain
from typing import Any

from converter.comparison.content import Content
from converter.formats.own_columns import own_from_json, own_to_json
from converter.register.database import Session, checksum, decoding, verified
from converter.register.stations import Entry, Station
from converter.register.versions import Facts, Version

Stations = dict[int, Station]

ENTRY_COLUMNS = "station, action, old, new, outcome, submission, place, sent, reason, withdraws"
_FACTS = ", ".join(Facts._fields)
_STATES = "SELECT station, settled, entries, own FROM"


class StationStore:
    def __init__(self, session: Session) -> None:
        self._sql, self._name = session
        self._versions: dict[int, Version] = {}
        self._last_station: int | None = None
        self._restarted: set[int] = set()

    def present(self, *, only_open: bool = False) -> Stations:
        """The stations that exist or have an open notice, in the order of their first filing."""
        query = f"{_STATES} present JOIN states USING (station, event) WHERE is_open >= ?"
        rows = self._sql.execute(f"{query} ORDER BY station", [only_open])
        return {row[0]: self._station(*row) for row in rows}

    def station(self, number: int, revision: int = sys.maxsize) -> Station:
        """A station as it was after an event, or as it is."""
        query = f"{_STATES} states WHERE station = ? AND event <= ? ORDER BY event DESC LIMIT 1"
        row = self._sql.execute(query, [number, revision]).fetchone()
        return self._station(*row) if row else Station(number)

    def changed_between(self, revision: int, later: int) -> list[int]:
        query = "SELECT station FROM states WHERE event > ? AND event <= ?"
        return sorted({number for (number,) in self._sql.execute(query, [revision, later])})

    def new_station(self) -> Station:
        if self._last_station is None:
            self._last_station = self._sql.execute("SELECT max(station) FROM states").fetchone()[0]
        self._last_station = (self._last_station or 0) + 1
        return Station(self._last_station)

    def station_for(self, version: Version, unless: Container[int] = ()) -> Station:
        """The station that an ADD starts: one that was removed under its name, or else a new one.

        Of those in `unless`, it takes only one whose removal is still open.
        """
        named = self.once_called(version)
        removed = [s for s in named if not s.filed and s.number not in self._restarted]
        # If a renaming is open too, a return could leave the old station beside the new one.
        leaving = (s for s in removed if {v.name for v in s.versions} == {version.name})
        gone = (s for s in removed if not s.versions and s.number not in unless)
        station = next(chain(leaving, gone), None) or self.new_station()
        self._restarted.add(station.number)
        return replace(station, own=None)

    def once_called(self, version: Version) -> list[Station]:
        """The stations that have had its name, even in an event that was undone; latest first."""
        query = (
            "SELECT station FROM versions WHERE identifier = ?1 AND fragment = ?2 "
            "AND (?1 != '' OR identity = ?3) ORDER BY number DESC"
        )
        facts = version.facts
        rows = self._sql.execute(query, [facts.identifier, facts.fragment, facts.identity])
        return [self.station(number) for (number,) in dict.fromkeys(rows)]

    def ever_named(self, identifier: str) -> list[int]:
        query = "SELECT DISTINCT station FROM versions WHERE identifier = ?1 AND ?1 != ''"
        return [number for (number,) in self._sql.execute(query, [identifier])]

    def identifiers(self) -> list[str]:
        return [name for (name,) in self._sql.execute("SELECT DISTINCT identifier FROM versions")]

    def count_recorded(self) -> int:
        return int(self._sql.execute("SELECT total(is_recorded) FROM present").fetchone()[0])

    def expiring(self, day: date) -> list[Version]:
        return self._filed("expiry <= ? ORDER BY expiry, present.station", day.isoformat())

    def to_migrate(self) -> list[Version]:
        return self._filed("should_migrate ORDER BY present.station")

    def save(self, event: int, stations: Iterable[Station]) -> None:
        for station in stations:
            number = station.number
            filed, settled = (self._saved(v, number) for v in (station.filed, station.settled))
            entries = json.dumps([self.row_of(entry) for entry in station.entries])
            own = own_to_json(station.own) if station.own else None
            self._sql.execute(
                "INSERT INTO states VALUES (?, ?, ?, ?, ?, ?)",
                [number, event, filed, settled, entries, own],
            )
            if filed or station.entries:
                self._sql.execute(
                    "INSERT OR REPLACE INTO present VALUES (?, ?, ?, ?, ?)",
                    [number, event, filed, bool(station.recorded), bool(station.entries)],
                )
            else:
                self._sql.execute("DELETE FROM present WHERE station = ?", [number])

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
            json.dumps(entry.withdraws),
        ]

    def entry_of(self, row: Iterable[Any]) -> Entry:
        with decoding():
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
                tuple(json.loads(withdraws)),
            )

    def _station(self, number: int, settled: int | None, entries: str, own: str | None) -> Station:
        with decoding():
            return Station(
                number,
                self._version(settled) if settled else None,
                tuple(map(self.entry_of, json.loads(entries))),
                own_from_json(own) if own else None,
            )

    def _filed(self, condition: str, *values: str) -> list[Version]:
        query = (
            f"SELECT number FROM present CROSS JOIN versions ON number = filed WHERE {condition}"
        )
        return [self._version(number) for (number,) in self._sql.execute(query, values)]

    def _version(self, number: int) -> Version:
        """One object for each, so that most comparisons need no content."""
        if number not in self._versions:
            query = f"SELECT {_FACTS} FROM versions WHERE number = ?"
            facts = Facts._make(self._sql.execute(query, [number]).fetchone())
            load = partial(self._content, number)
            self._versions[number] = Version(facts, load, self._name, number)
        return self._versions[number]

    def _content(self, number: int) -> Content:
        query = "SELECT CAST(content AS BLOB), checksum FROM contents WHERE version = ?"
        with decoding():
            return content_from(
                json.loads(verified(*self._sql.execute(query, [number]).fetchone()))
            )

    def _saved(self, version: Version | None, station: int) -> int | None:
        if version is None:
            return None
        if not version.number:
            marks = ", ".join("?" * len(version.facts))
            insertion = f"INSERT INTO versions (station, {_FACTS}) VALUES (?, {marks})"
            version.number = self._sql.execute(insertion, [station, *version.facts]).lastrowid or 0
            text = json.dumps(version.load(), separators=(",", ":"))
            self._sql.execute(
                "INSERT INTO contents VALUES (?, ?, ?)",
                [version.number, checksum(text.encode()), text],
            )
        return version.number


def content_from(stored: list[Any]) -> Content:
    name, items, sections = stored
    return Content(name, tuple(map(sys.intern, items)), tuple(map(content_from, sections)))
