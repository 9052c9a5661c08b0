"""The ledger as CSV."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

from converter.errors import Ge06Error
from converter.findings import Decision
from converter.wording import Message, Option, say
from converter.wording.display import printable

_HEADINGS = [name.replace("_", " ") for name in Decision._fields]
_LINE_BREAK = re.compile(r"\r?\n")
_PLAIN_NUMBER = re.compile(r"[+-]?(0|[1-9][0-9]{0,8})(\.[0-9]{1,6})?")

# Where a comma is the decimal mark, Excel splits a line at semicolons and ignores our quotes.
_WOULD_BE_EVALUATED = re.compile(r"""^(?=\s*[=+@-]|[0-9][0-9./:eE+-]*$)|(?<=;)(?=[\s"]*[=+@-])""")


def write_csv(ledger: Iterable[Decision], file: BinaryIO) -> None:
    """Write the ledger, with its reasons in the user's language."""
    write_rows(_HEADINGS, (row._replace(reason=say(row.wording)) for row in ledger), file)


def write_rows(headings: Iterable[str], rows: Iterable[Iterable[object]], file: BinaryIO) -> None:
    """Write CSV in which Excel takes every value as it is."""
    # Without a byte order mark, Excel takes UTF-8 for the local code page.
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(headings)
    for row in rows:
        writer.writerow(_as_text(str(value)) for value in row)
    text.detach()


def refuse_other_file(name: str) -> None:
    """Let a ledger replace only an empty file or a ledger, even as Excel has saved it again."""
    with Path(name).open("rb") as file:
        start = file.read(200)
    first_line = start.replace(b"\0", b"").partition(b"\n")[0].decode("ascii", "ignore")
    headings = [cell.strip('"\r') for cell in re.split("[,;\t]", first_line)]
    if start and headings[: len(_HEADINGS)] != _HEADINGS:
        raise Ge06Error(
            Message(
                "{file} exists and is not a ledger; choose another name, or give {force}.",
                file=name,
                force=Option("force"),
            )
        )


def _as_text(value: str) -> str:
    """The value, with an apostrophe where Excel would read a formula or a date, or drop zeros."""
    if _PLAIN_NUMBER.fullmatch(value):
        return value
    lines = (_WOULD_BE_EVALUATED.sub("'", printable(line)) for line in _LINE_BREAK.split(value))
    return "\n".join(lines)
