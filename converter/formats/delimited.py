"""Reads a CSV or TSV file as people save it. Rows are numbered as Excel shows them."""

import csv
import io
import math
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from converter import limits
from converter.errors import Ge06Error
from converter.formats.decoding import find_encoding, text_chunks
from converter.formats.source import Source
from converter.wording import Message, Wording

if TYPE_CHECKING:
    from _csv import Reader

HeadingCount = Callable[[Sequence[str]], int]
"""How many cells of a row are headings that the caller expects."""

_SEPARATORS = "\t;,|"
_SAMPLE_LINES = 200
_DECLARATION = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*\s*', re.IGNORECASE)


class Dialect(NamedTuple):
    codec: str
    separator: str
    is_guessed: bool
    """The codec is only the likeliest, since a CSV file does not name its code page."""
    is_contradicted: bool
    """The codec was given, and garbles what is sound UTF-8."""


def find_dialect(
    source: Source,
    separator: str | None = None,
    known_headings: HeadingCount = lambda _: 0,
    code_page: str | None = None,
) -> Dialect:
    """How a file is written. `code_page` applies if it is not Unicode, and no encoding is given."""
    codec, warning = find_encoding(source, None)
    is_guessed = codec == "cp1252" and not source.encoding
    if is_guessed and code_page:
        named = find_encoding(replace(source, encoding=code_page), None).codec
        if not named.startswith("utf"):
            codec, is_guessed = named, False
    sample = list(islice(_lines(source, codec), _SAMPLE_LINES))
    if sample and (declared := _DECLARATION.fullmatch(sample[0])):
        separator = separator or declared[1]
    separator = separator or max(_SEPARATORS, key=lambda one: _fit(sample, one, known_headings))
    return Dialect(codec, separator, is_guessed, bool(source.encoding and warning))


def read_delimited(source: Source, dialect: Dialect) -> list[list[str]]:
    """The rows, each as long as it was written."""
    lines = _lines(source, dialect.codec)
    first = [line for line in islice(lines, 1) if not _DECLARATION.fullmatch(line)]
    return _rows(source.name, chain(first, lines), dialect.separator)


def _lines(source: Source, codec: str) -> Iterator[str]:
    unfinished = ""
    for chunk in text_chunks(source, codec):
        *lines, unfinished = io.StringIO(unfinished + chunk, newline="").readlines() or [""]
        if len(unfinished) > limits.LINE_LENGTH:
            remedy = Message("Check that this is the right file")
            raise limits.exceeded(
                source.name, Message("the length of a line"), limits.LINE_LENGTH, remedy
            )
        yield from lines
    yield unfinished.removesuffix("\x1a")  # The end-of-file mark of DOS.


def _fit(sample: list[str], separator: str, known_headings: HeadingCount) -> tuple[int, float]:
    """Rank a separator: by the headings that it brings out, then by how even the rows are."""
    try:
        rows = [row for row in _reader(sample, separator, strict=False) if row]
    except csv.Error:
        return 0, 0
    widths = Counter(map(len, rows))
    evenness = max((count * math.log(width) for width, count in widths.items()), default=0)
    return max(map(known_headings, rows), default=0), evenness


def _reader(lines: Iterable[str], separator: str, *, strict: bool) -> "Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)


def _rows(name: str, lines: Iterator[str], separator: str) -> list[list[str]]:
    of_row: list[str] = []
    reader = _reader(_noting(lines, of_row), separator, strict=True)
    rows: list[list[str]] = []
    cells = 0
    while True:
        where = f"{name}:{len(rows) + 1}"
        of_row.clear()
        try:
            row = next(reader, None)
        except csv.Error as error:
            if "limit" in str(error):
                raise _too_long(where) from error
            row = _with_quotes_as_text(of_row, separator)
            if not row or len(row) != next((len(above) for above in reversed(rows) if above), 0):
                problem = Message("a cell opens with a quote and does not end with one")
                raise _open_quote(where, problem) from error
        if row is None:
            return rows
        cells += len(row) or 1
        _check_size(where, row, cells)
        if len(of_row) > 1:
            _check_not_swallowing(where, row, separator)
        rows.append(list(map(sys.intern, row)))  # Most cells of a register recur.


def _noting(lines: Iterator[str], noted: list[str]) -> Iterator[str]:
    for line in lines:
        noted.append(line)
        yield line


def _with_quotes_as_text(lines: list[str], separator: str) -> list[str]:
    """The cells of one line that has a cell such as `"Le Fort" north mast`, which keeps its quotes.

    There are none if the row has several lines, or a quote is never closed.
    """
    mark = re.escape(separator)
    cell = re.compile(
        rf' *(?:"((?:[^"]|"")*+)"|("(?:[^"]|"")*+"[^{mark}]*|(?![" ])[^{mark}]*)){mark}'
    )
    line = lines[0].rstrip("\r\n") + separator
    cells, start = [], 0
    while len(lines) == 1 and (match := cell.match(line, start)):
        cells.append(match[2] if match[1] is None else match[1].replace('""', '"'))
        start = match.end()
    return cells if start == len(line) else []


def check_width(where: str, columns: int) -> None:
    if columns > limits.TABLE_COLUMNS:
        remedy = Message("Delete the columns that the map does not use")
        raise limits.exceeded(where, Message("the number of columns"), limits.TABLE_COLUMNS, remedy)


def _check_size(where: str, row: list[str], cells: int) -> None:
    check_width(where, len(row))
    if max(map(len, row), default=0) > limits.CELL_LENGTH:
        raise _too_long(where)
    if cells > limits.SHEET_CELLS:
        raise limits.exceeded(
            where, Message("the number of cells"), limits.SHEET_CELLS, Message("Divide the table")
        )


def _too_long(where: str) -> Ge06Error:
    remedy = Message("Look for a quote that is never closed")
    return limits.exceeded(where, Message("the length of a cell"), limits.CELL_LENGTH, remedy)


def _check_not_swallowing(where: str, row: list[str], separator: str) -> None:
    """Refuse a stray quote that a later row's quote closes, such as the seconds of a latitude."""
    if any(cell.count(separator) >= max(len(row) - 1, 2) and _has_break(cell) for cell in row):
        raise _open_quote(
            where, Message("a cell opens with a quote and runs on into the rows below")
        )


def _open_quote(where: str, problem: Wording) -> Ge06Error:
    return Ge06Error(
        Message(
            "{where}: {problem}; close the quote, or write a quote that is part of the text twice "
            '("").',
            where=where,
            problem=problem,
        )
    )


def _has_break(cell: str) -> bool:
    return "\n" in cell or "\r" in cell
