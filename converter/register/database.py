"""A register as an SQLite file: its transactions, its format, and what can go wrong with it."""

import os
import sqlite3
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from converter.errors import Ge06Error, cannot_read, cannot_write
from converter.formats.output import check_target, sync_folder
from converter.formats.source import APPLICATION_ID, sqlite_address, using_temporary_folder
from converter.register.integrity import (
    DamageError,
    store_checksums,
    verify_checksums,
    verify_format_1,
)
from converter.wording import Command, Message, Wording

FORMAT = 2
SECONDS_TO_WAIT = 30.0
UNDONE = "(SELECT undoes FROM events WHERE undoes IS NOT NULL)"
"""SQL for the numbers of the events that were undone."""


@dataclass(frozen=True)
class Session:
    """A register inside one transaction."""

    sql: sqlite3.Connection
    name: str
    keep_old_format: Callable[[], None] | None = None

    def commit(self) -> None:
        with _explained(self.name):
            store_checksums(self.sql)
            if self.keep_old_format:
                self.keep_old_format()
            self.sql.execute("COMMIT")

    def copy_to(self, target: str) -> None:
        """Write the register as a new file, which gets its name only when it is complete."""
        with _staged_copy(self.sql, target) as land:
            land()


@contextmanager
def opened(name: str, *, writing: bool = False, label: str | None = None) -> Iterator[Session]:
    """One transaction, which is rolled back unless it is committed. Writers take turns.

    A register of format 1 becomes format 2 in the transaction of its first change.
    """
    label = label or name
    _size_of(name)  # SQLite would not say why it cannot open a file.
    with _explained(label), closing(_connect(name)) as sql, ExitStack() as stack:
        sql.execute("PRAGMA synchronous = EXTRA")  # The commit is on disk before a file lands.
        sql.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
        version = _format_of(sql, label)
        _check_whole(sql, name, thoroughly=writing)
        if version == FORMAT:
            verify_checksums(sql)
            yield Session(sql, label)
            return
        verify_format_1(sql)
        keep = None
        if writing:
            with closing(_connect(name)) as reader:  # A writing connection cannot be copied.
                keep = stack.enter_context(_staged_copy(reader, _name_for_old_format(name)))
            sql.execute(f"PRAGMA user_version = {FORMAT}")
        _create_tables(sql, "schema-2.sql", temporary=not writing)
        yield Session(sql, label, keep)


@contextmanager
def glanced_at(name: str) -> Iterator[Session]:
    """For telling a register's revisions apart. It skips the slow check for damage."""
    _size_of(name)
    with _explained(name), closing(_connect(name)) as sql:
        sql.execute("BEGIN")
        _format_of(sql, name)
        yield Session(sql, name)


@contextmanager
def opened_copy(content: bytes, name: str) -> Iterator[Session]:
    """A register that came as a stream, to be read."""
    with ExitStack() as stack:
        with using_temporary_folder():
            copy = Path(stack.enter_context(tempfile.TemporaryDirectory()), "register")
            copy.write_bytes(content)
        yield stack.enter_context(opened(str(copy), label=name))


@contextmanager
def in_memory(name: str) -> Iterator[Session]:
    """The empty tables of a new register."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as sql:
        sql.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        sql.execute(f"PRAGMA user_version = {FORMAT}")
        sql.execute("BEGIN")
        _create_tables(sql, "schema.sql")
        _create_tables(sql, "schema-2.sql")
        yield Session(sql, name)


def check_new_name(name: str) -> None:
    """Refuse a name that a new register or a backup cannot have."""
    if os.path.lexists(name):
        raise Ge06Error(
            Message(
                "{file} exists, and a new register never replaces a file; choose another name.",
                file=name,
            )
        )
    if os.path.lexists(journal := f"{name}-journal"):
        raise Ge06Error(
            Message(
                "{journal} is left from an earlier register, and would damage a new one with this "
                "name. Move it to another folder, or choose another name.",
                journal=journal,
            )
        )
    check_target(name)


def storable(text: str) -> str:
    """The text, with any byte of a file's or user's name that is not Unicode spelt out."""
    return text.encode(errors="backslashreplace").decode()


def _connect(name: str) -> sqlite3.Connection:
    # Even a reader asks to write, since it may have to roll back what a killed command left.
    # SQLite falls back to reading if the file is read-only.
    address = sqlite_address(name, "mode=rw")
    sql = sqlite3.connect(address, timeout=SECONDS_TO_WAIT, isolation_level=None, uri=True)
    sql.execute("PRAGMA trusted_schema = OFF")
    sql.execute("PRAGMA temp_store = MEMORY")
    return sql


def _create_tables(sql: sqlite3.Connection, schema: str, *, temporary: bool = False) -> None:
    """`executescript` would commit the transaction. Temporary tables leave the file unchanged."""
    script = Path(__file__).with_name(schema).read_text("utf-8")
    for statement in script.split(";\n"):
        sql.execute(statement.replace("TABLE", "TEMP TABLE") if temporary else statement)


def _name_for_old_format(name: str) -> str:
    names = (f"{name}.format-1{f'-{n}' if n > 1 else ''}.bak" for n in count(1))
    return next(one for one in names if not os.path.lexists(one))


@contextmanager
def _staged_copy(sql: sqlite3.Connection, target: str) -> Iterator[Callable[[], None]]:
    """Copy a database to a temporary name, and give the function that renames it."""
    check_new_name(target)
    temporary = Path(target).with_name(f".ge06-{os.urandom(6).hex()}.tmp")

    def land() -> None:
        check_new_name(target)
        with _writing(target):
            temporary.replace(target)
        sync_folder(temporary.parent)

    try:
        with _writing(target):
            temporary.touch(exist_ok=False)  # SQLite would not let the user's group write it.
            with closing(_connect(str(temporary))) as copy:
                copy.execute("PRAGMA journal_mode = OFF")
                sql.backup(copy)
        yield land
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        with _explained(name):
            yield
    except OSError as error:
        raise cannot_write(name, error) from error


def _size_of(name: str) -> int:
    try:
        if Path(name).is_dir():
            raise IsADirectoryError
        return Path(name).stat().st_size
    except OSError as error:
        raise cannot_read(name, error) from None


def _format_of(sql: sqlite3.Connection, name: str) -> int:
    if _pragma(sql, "application_id") != APPLICATION_ID:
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
    return version


def _check_whole(sql: sqlite3.Connection, name: str, *, thoroughly: bool) -> None:
    """SQLite would fill a last page that was cut short with zeros."""
    pages = _pragma(sql, "page_count")  # From here on, no other command changes the file.
    if _size_of(name) < pages * _pragma(sql, "page_size"):
        raise DamageError
    if thoroughly and sql.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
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
                "Cannot use {file}: its disk is full, or cannot be reached. Fix that, and then "
                "run {log} to see what the register has.",
                file=name,
                log=Command("register log"),
            )
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            return Message(
                "Cannot use {file}: access is denied. To change a register, you must be able to "
                "write both it and its folder.",
                file=name,
            )
    return Message("{file} is damaged, and was not changed; restore it from a backup.", file=name)


def _not_a_register(name: str) -> Wording:
    return Message(
        "{file} is not a register, or is damaged; {create} makes one.",
        file=name,
        create=Command("register create"),
    )
