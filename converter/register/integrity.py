"""Finds damage in a register. SQLite checks its own structure, but not a changed digit."""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

_TABLES = (
    "register",
    "events",
    "submissions",
    "versions",
    "entries",
    "discrepancies",
    "states",
    "present",
    "details",
    "categories",
    "typed_rows",
)

_LATEST_STATES = (
    "SELECT station, event, filed, entries != '[]' FROM (SELECT station, max(event) AS event, "
    "filed, entries FROM states GROUP BY station) WHERE filed OR entries != '[]'"
)
_PRESENT = "SELECT station, event, filed, is_open FROM present"
_CONTRADICTIONS = (
    f"{_LATEST_STATES} EXCEPT {_PRESENT}",
    f"{_PRESENT} EXCEPT {_LATEST_STATES}",
    "SELECT 1 FROM states WHERE entries = '[]' AND filed IS NOT settled",
    "SELECT 1 FROM states LEFT JOIN versions ON number = settled "
    "WHERE settled AND versions.station IS NOT states.station",
)


class DamageError(Exception):
    """The file's content cannot be what was written."""


@contextmanager
def decoding() -> Iterator[None]:
    """Treat a stored value of the wrong shape as damage."""
    try:
        yield
    except (ValueError, TypeError, LookupError) as error:
        raise DamageError from error


def checksum(content: bytes) -> int:
    return zlib.crc32(content)


def verified(row: tuple[bytes, int] | None) -> bytes:
    """The content of a row that has it beside its checksum."""
    if not (row and isinstance(row[0], bytes) and checksum(row[0]) == row[1]):
        raise DamageError
    return row[0]


def store_checksums(sql: sqlite3.Connection) -> None:
    sql.executemany("INSERT OR REPLACE INTO checksums VALUES (?, ?)", _checksums(sql).items())


def verify_checksums(sql: sqlite3.Connection) -> None:
    if dict(sql.execute("SELECT name, checksum FROM checksums")) != _checksums(sql):
        raise DamageError


def verify_format_1(sql: sqlite3.Connection) -> None:
    """Format 1 has no checksums of its tables, so they are compared with each other."""
    if any(sql.execute(query).fetchone() for query in _CONTRADICTIONS):
        raise DamageError
    query = "SELECT entries FROM present JOIN states USING (station, event) WHERE is_open"
    with decoding():
        for (stored,) in sql.execute(query).fetchall():
            for entry in json.loads(stored):
                logged = "SELECT * FROM entries WHERE station = ?"
                if tuple(entry) not in (row[1:] for row in sql.execute(logged, entry[:1])):
                    raise DamageError


def _checksums(sql: sqlite3.Connection) -> dict[str, int]:
    sums = {}
    for table in _TABLES:
        # A column `content` is large, and has a checksum of its own.
        names = [row[1] for row in sql.execute(f"PRAGMA table_info({table})")]
        values = " || ',' || ".join(f"quote({name})" for name in names if name != "content")
        rows = sql.execute(f"SELECT CAST({values} AS BLOB) FROM {table}")
        sums[table] = sum(map(zlib.crc32, chain.from_iterable(rows)))
    return sums
