"""Reads one administration's rows, with a single pass over each table, indexed or not."""

import json
import shutil
import sqlite3
import tempfile
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from os import PathLike
from pathlib import Path
from urllib.parse import quote

from converter.errors import Ge06Error
from converter.formats.decoding import find_encoding
from converter.formats.source import File, Source
from converter.wording import Listing, Message

DatabaseValue = str | int | float
DatabaseRow = dict[str, DatabaseValue]
"""A row's values by column, in lower case. Empty columns are left out."""

ASSIGNMENTS, PLACES = "fxm_terra", "fxm_geo"


def key_of(row: DatabaseRow, column: str) -> int | None:
    """The number in a column of keys, which a database made from text files stores as text."""
    try:
        return int(float(row[column]))
    except (KeyError, ValueError, OverflowError):
        return None


class Database:
    def __init__(self, connection: sqlite3.Connection, name: str, codec: str) -> None:
        self._connection, self._codec = connection, codec
        connection.text_factory = self._decoded
        listed = connection.execute("SELECT lower(name) FROM sqlite_master WHERE type = 'table'")
        self.tables = {table for (table,) in listed}
        if not {ASSIGNMENTS, PLACES} <= self.tables:
            raise Ge06Error(
                Message(
                    "{name} does not have {tables}, so it is not the terrestrial database of "
                    "the BR IFIC. Export any other database as CSV, and import that with a map.",
                    name=name,
                    tables=Listing([ASSIGNMENTS, PLACES], "or"),
                )
            )
        columns = connection.execute(f"SELECT * FROM {PLACES} LIMIT 0").description
        if "longitude_dms" not in {column.lower() for column, *_ in columns}:
            raise Ge06Error(
                Message(
                    "{name} has the layout from before BR IFIC 3042 (March 2025), which ge06 does "
                    "not read; give a later issue.",
                    name=name,
                )
            )

    def assignments(self, administration: str) -> Iterator[DatabaseRow]:
        return self._select(ASSIGNMENTS, "upper(trim(adm)) = ?", administration)

    def rows_by(
        self, table: str, column: str, keys: Collection[int]
    ) -> dict[int | None, list[DatabaseRow]]:
        """The rows that have one of the keys, in the order in which they are stored."""
        found: dict[int | None, list[DatabaseRow]] = {}
        condition = f"CAST({column} AS INTEGER) IN (SELECT value FROM json_each(?))"
        if table in self.tables:
            for row in self._select(table, condition, json.dumps(list(keys))):
                found.setdefault(key_of(row, column), []).append(row)
        return found

    def _select(self, table: str, condition: str, argument: str) -> Iterator[DatabaseRow]:
        cursor = self._connection.execute(f"SELECT * FROM {table} WHERE {condition}", [argument])
        columns = [column.lower() for column, *_ in cursor.description]
        for values in cursor:
            pairs = zip(columns, map(self._stored, values), strict=True)
            yield {column: value for column, value in pairs if value != ""}

    def _stored(self, value: DatabaseValue | bytes | None) -> DatabaseValue:
        if isinstance(value, bytes):
            value = self._decoded(value)
        if isinstance(value, str):
            return value.strip()
        return "" if value is None else value

    def _decoded(self, content: bytes) -> str:
        """UTF-8, as SQLite means it, or else the codec. U+FFFD is later an error at its value."""
        try:
            return content.decode("utf-8")
        except UnicodeDecodeError:
            return content.decode(self._codec, "replace")


@contextmanager
def open_database(given: File, source: Source) -> Iterator[Database]:
    with ExitStack() as stack:
        path, is_copy = _whole_file(given, source, stack)
        # Unless it is immutable, SQLite makes files beside one that is in WAL mode.
        mode = "mode=rw" if is_copy else "mode=ro&immutable=1"
        try:
            # Path.as_uri would make a host of a Windows share's server, which SQLite refuses.
            connection = sqlite3.connect(f"file:{quote(bytes(path))}?{mode}", uri=True)
            stack.enter_context(closing(connection))
            connection.execute("PRAGMA trusted_schema = OFF")
            codec = find_encoding(source, None).codec if source.encoding else "utf-8"
            yield Database(connection, source.name, codec)
        except sqlite3.Error as error:
            message = Message(
                "{name} cannot be read as a BR IFIC database ({reason}); copy it again from the "
                "Bureau's issue.",
                name=source.name,
                reason=str(error),
            )
            raise Ge06Error(message) from error


def _whole_file(given: File, source: Source, stack: ExitStack) -> tuple[Path, bool]:
    """The path to open, and whether it is a copy: of a stream, or of a file with its log."""
    logs: dict[str, Path] = {}
    if isinstance(given, str | PathLike) and given != "-":
        path = Path(given).resolve()
        if not (logs := _logs_of(path)):
            return path, False
    copy = Path(stack.enter_context(tempfile.TemporaryDirectory()), "copy.db3")
    source.file.seek(0)
    with copy.open("wb") as file:
        shutil.copyfileobj(source.file, file)
    for ending, log in logs.items():
        shutil.copyfile(log, f"{copy}{ending}")
    return copy, True


def _logs_of(path: Path) -> dict[str, Path]:
    """The files beside a database that may hold its latest changes, by their endings."""
    logs = {ending: Path(f"{path}{ending}") for ending in ("-wal", "-journal")}
    return {ending: log for ending, log in logs.items() if log.is_file() and log.stat().st_size}
