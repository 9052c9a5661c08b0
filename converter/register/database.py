"""A register as an SQLite file: its transactions, its format, and what can go wrong with it."""

import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from converter.errors import Ge06Error, describe_os_error
from converter.formats.recognition import REGISTER_MARK
from converter.wording import Command, Message, Wording

FORMAT = 1
SECONDS_TO_WAIT = 30.0
UNDONE = "(SELECT undoes FROM events WHERE undoes IS NOT NULL)"
"""SQL for the numbers of the events that no longer stand."""

_APPLICATION_ID = int.from_bytes(REGISTER_MARK)
_SCHEMA = Path(__file__).with_name("schema.sql")


class DamageError(Exception):
    """What the file holds cannot be what was written."""


class Session(NamedTuple):
    """A register inside one transaction."""

    sql: sqlite3.Connection
    name: str

    def commit(self) -> None:
        with _explained(self.name):
            self.sql.execute("COMMIT")


@contextmanager
def opened(name: str, *, writing: bool = False) -> Iterator[Session]:
    """One transaction, which is rolled back unless it is committed. Writers take turns."""
    _size_of(name)  # SQLite would not say why it cannot open a file.
    # Path.as_uri would make a host of a Windows share's server. Even a reader asks to write,
    # since it may have to roll back what a killed command left; SQLite settles for less.
    address = f"file:{quote(bytes(Path(name).resolve()))}?mode=rw"
    connect = partial(sqlite3.connect, timeout=SECONDS_TO_WAIT, isolation_level=None, uri=True)
    with _explained(name), closing(connect(address)) as sql:
        sql.execute("PRAGMA trusted_schema = OFF")
        sql.execute("PRAGMA synchronous = EXTRA")  # The commit is on disk before a file lands.
        _check_format(sql, name)
        sql.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
        _check_whole(sql, partial(_size_of, name), thoroughly=writing)
        yield Session(sql, name)


@contextmanager
def opened_copy(content: bytes, name: str) -> Iterator[Session]:
    """A register that came as a stream, to be read."""
    with _explained(name), closing(sqlite3.connect(":memory:")) as sql:
        sql.deserialize(content)
        sql.execute("PRAGMA trusted_schema = OFF")
        _check_format(sql, name)
        _check_whole(sql, lambda: len(content), thoroughly=False)
        yield Session(sql, name)


@contextmanager
def in_memory(name: str) -> Iterator[Session]:
    """The empty tables of a new register. `sql.serialize()` gives its file."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as sql:
        sql.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        sql.execute(f"PRAGMA user_version = {FORMAT}")
        sql.executescript(_SCHEMA.read_text("utf-8"))
        sql.execute("BEGIN")
        yield Session(sql, name)


@contextmanager
def decoding() -> Iterator[None]:
    """Takes a stored value of the wrong shape for damage."""
    try:
        yield
    except (ValueError, TypeError, LookupError) as error:
        raise DamageError from error


def checksum(content: bytes) -> int:
    """SQLite checks its own structure, but would not notice a changed digit."""
    return zlib.crc32(content)


def verified(content: bytes, expected: int) -> bytes:
    if checksum(content) != expected:
        raise DamageError
    return content


def storable(text: str) -> str:
    """The text, with any byte of a file's or user's name that is not Unicode spelt out."""
    return text.encode(errors="backslashreplace").decode()


def _size_of(name: str) -> int:
    try:
        if Path(name).is_dir():
            raise IsADirectoryError
        return Path(name).stat().st_size
    except OSError as error:
        reason = describe_os_error(error)
        raise Ge06Error(
            Message("Cannot read {file}: {reason}.", file=name, reason=reason)
        ) from None


def _check_format(sql: sqlite3.Connection, name: str) -> None:
    if _pragma(sql, "application_id") != _APPLICATION_ID:
        raise Ge06Error(_not_a_register(name))
    version = _pragma(sql, "user_version")
    if version > FORMAT:
        raise Ge06Error(
            Message(
                "{file} is a register of format {version}, from a newer ge06; this one reads "
                "format {known}. Install the newer one.",
                file=name,
                version=version,
                known=FORMAT,
            )
        )
    if version < 1:
        raise DamageError


def _check_whole(sql: sqlite3.Connection, size: Callable[[], int], *, thoroughly: bool) -> None:
    """SQLite would fill a last page that was cut short with zeros."""
    pages = _pragma(sql, "page_count")  # From here on, no other command changes the file.
    if size() < pages * _pragma(sql, "page_size"):
        raise DamageError
    if thoroughly and sql.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise DamageError


def _pragma(sql: sqlite3.Connection, name: str) -> int:
    return int(sql.execute(f"PRAGMA {name}").fetchone()[0])


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, DamageError, UnicodeDecodeError) as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        raise Ge06Error(_explanation(code, name)) from error


def _explanation(code: int, name: str) -> Wording:
    match code:
        case sqlite3.SQLITE_NOTADB:
            return _not_a_register(name)
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return Message(
                "{file} is in use by another command or program, and is unchanged. Try again "
                "when that has finished.",
                file=name,
            )
        case sqlite3.SQLITE_FULL | sqlite3.SQLITE_IOERR:
            return Message(
                "Cannot use {file}: its disk is full, or cannot be reached. Mend that, and see "
                "with {log} what the register has.",
                file=name,
                log=Command("register log"),
            )
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            return Message(
                "Cannot use {file}: access is denied. To change a register, you must be able to "
                "write both it and its folder.",
                file=name,
            )
    return Message("{file} is damaged, and is left as it is; restore it from a backup.", file=name)


def _not_a_register(name: str) -> Wording:
    return Message(
        "{file} is not a register, or is damaged; {create} makes one.",
        file=name,
        create=Command("register create"),
    )
