"""Tells from its bytes that a sheet holds nothing to survey, far sooner than a parser could.

Only spellings that are listed here pass, so whatever is unknown goes to the parser.
"""

import re
from collections.abc import Collection, Iterable, Iterator

from converter.formats.workbook.reading.survey import is_too_large
from converter.model import column_number

_START, _END = b"<sheetData>", b"</sheetData>"
_SUSPECT_OUTSIDE = (b"sheetData", b"mergeCell", b"<!")
_OTHER_TAG = re.compile(rb'<(?!/|c |v>|is>|t>|t xml:space="preserve">|row )')
_ROW = re.compile(rb'<row r="([0-9]{1,9})"((?: [A-Za-z0-9:]+="[\w.:-]*")*) ?/?>')
# `(?:x|)` means `(?:x)?`, and is matched sooner.
_CELL = rb'<c r="([A-Z]{1,3})[0-9]{1,%d}"(?: s="[0-9]+"|)(?: t="(?:inlineStr|[snbd]|str)"|) ?/?>'
_HIDDEN = re.compile(rb' hidden="(?:1|true)"')
_STYLES = re.compile(rb' s="([0-9]+)"')


class _UnknownBytesError(Exception):
    """The sheet has something that only the parser can judge."""


def hidden_rows_if_plain(chunks: Iterable[bytes], unusual: Collection[str]) -> set[int] | None:
    """The hidden rows; None if the sheet needs the full survey, as with an `unusual` style."""
    try:
        return _hidden_rows(_rows_of(chunks), {style.encode() for style in unusual})
    except _UnknownBytesError:
        return None


def _hidden_rows(chunks: Iterable[bytes], unusual: set[bytes]) -> set[int]:
    hidden: set[int] = set()
    letters, last_row, values = {b"A"}, 0, 0
    for chunk in chunks:
        rows = _ROW.findall(chunk)
        last_row = max([last_row, *(int(number) for number, _ in rows)])
        columns = re.findall(_CELL % len(str(last_row)), chunk)
        if len(rows) != chunk.count(b"<row ") or len(columns) != chunk.count(b"<c "):
            raise _UnknownBytesError
        if _OTHER_TAG.search(chunk) or (unusual and unusual.intersection(_STYLES.findall(chunk))):
            raise _UnknownBytesError
        hidden.update(int(number) for number, traits in rows if _HIDDEN.search(traits))
        letters.update(columns)
        values += chunk.count(b"</c>")
    width = max(column_number(name.decode()) for name in letters)
    # Only the digits of each cell's row were counted, so it may lie this far down.
    if is_too_large(10 ** len(str(last_row)) * width, values):
        raise _UnknownBytesError
    return hidden


def _rows_of(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The bytes within the sheet's one `sheetData`."""
    has_started = has_ended = False
    for chunk in chunks:
        before, rows, after = b"", b"", chunk
        if not has_started:
            before, start, after = chunk.partition(_START)
            has_started = bool(start)
        if has_started and not has_ended:
            rows, end, after = after.partition(_END)
            has_ended = bool(end)
        if any(sign in before or sign in after for sign in _SUSPECT_OUTSIDE):
            raise _UnknownBytesError
        yield rows
    if not has_ended:
        raise _UnknownBytesError
