"""Tells our sheets from the user's own, and from those that may be either."""

import re
from contextlib import suppress
from typing import get_args

from converter.errors import Ge06Error
from converter.findings import Origin
from converter.formats.source import Source
from converter.formats.workbook.layout import (
    DATA_SHEETS,
    FINDINGS,
    LEDGER,
    LINKED_SHEETS,
    NOT_DATA,
    layout_of,
    standard_heading,
)
from converter.formats.workbook.own_content import LOOKS_LIKE_A_KEY
from converter.formats.workbook.reading.grids import Grid, Grids
from converter.formats.workbook.reading.headings import ROWS_SEARCHED
from converter.kinds.base import is_blank
from converter.model import Cell, Fault, Raw
from converter.names import nearest
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import CODES, Code

_MARK_OF_A_REPORT = 5  # The columns Code and Origin, counted from 0.
_KEYS_OF_A_COPY = 10  # A table of your own may well borrow a few keys as its headings.


def has_sheet_of_ours(source: Source) -> bool:
    names = {name.strip().lower() for name in Grids(source).names}
    return any(name.lower() in names for name in DATA_SHEETS)


def recognise_sheets(grids: Grids) -> tuple[dict[str, str], list[Wording], list[Fault]]:
    """Ours by their standard names, the user's own, and a fault for each that may be either."""
    standards = {name.lower(): name for name in (*DATA_SHEETS, *NOT_DATA)}
    found: dict[str, str] = {}
    ignored: list[Wording] = []
    unread = []
    for name in grids.names:
        standard = standards.get(name.strip().lower())
        if standard and standard not in found:
            found[standard] = name
        elif message := _why_unread(grids, name, standard or _misspelt(name)):
            unread.append(Fault(Code.BAD_HEADING, message, Cell(name, 1, 1)))
        else:
            ignored.append(Message("sheet {name}", name=Typed(name)))
    return found, ignored, unread


def _why_unread(grids: Grids, name: str, meant: str | None) -> Message | None:
    if meant and any(other.strip().lower() == meant.lower() for other in grids.names):
        if _has_keys(grids, name):
            return Message(
                'sheet "{name}" is not read; move its rows to {meant}, or name it something '
                "clearly your own",
                name=name,
                meant=meant,
            )
    elif meant:
        return Message(
            'sheet "{name}" is not read; name it {meant}, or something clearly your own',
            name=name,
            meant=meant,
        )
    with suppress(Ge06Error):  # A chart, or a table past our limits, is no copy of ours.
        if copied := _original_of(grids.load(name)):
            return Message(
                'sheet "{name}" is not read, but it has the keys of {copied}; name it {copied} or '
                "move its rows there, or delete its row of keys if it is only a copy",
                name=name,
                copied=copied,
            )
    return None


def namesakes_of_reports(grids: Grids, names: dict[str, str]) -> list[Wording]:
    """The user's own sheets that are named Findings or Ledger."""
    found = [names[report] for report in (FINDINGS, LEDGER) if report in names]
    return [Message("sheet {name}", name=Typed(n)) for n in found if not _is_report(grids, n)]


def _is_report(grids: Grids, name: str) -> bool:
    """Our headings may be in any language, but each row has a finding's code or an origin."""
    rows, marks = _first_rows(grids, name)[1:], {*CODES, *get_args(Origin)}
    texts = (v for row in rows for v in row[_MARK_OF_A_REPORT:] if isinstance(v, str))
    return not rows or not marks.isdisjoint(texts)


def _has_keys(grids: Grids, name: str) -> bool:
    cells = (value for row in _first_rows(grids, name) for value in row)
    return any(isinstance(value, str) and LOOKS_LIKE_A_KEY.search(value) for value in cells)


def _first_rows(grids: Grids, name: str) -> list[list[Raw]]:
    try:
        return grids.load(name).rows[:ROWS_SEARCHED]
    except Ge06Error:  # A chart, or a table past our limits.
        return []


def _misspelt(name: str) -> str | None:
    bare = re.sub(r"[\W_]", "", name)
    return nearest(bare, DATA_SHEETS) or (
        nearest(bare, NOTICE_TYPES, 0.6) if len(bare) == 3 else None
    )


def _original_of(grid: Grid) -> str | None:
    """The data sheet whose row of keys this one has, with something below it."""
    for number, row in enumerate(grid.rows[:ROWS_SEARCHED], 1):
        keys = {
            standard_heading(value) for value in row if isinstance(value, str) and "t_" in value
        }
        if len(keys) < 2 or all(is_blank(v) for below in grid.rows[number:] for v in below):
            continue
        layouts = map(layout_of, (*NOTICE_TYPES, *LINKED_SHEETS))
        fields = {one.name: {c.heading for c in one.columns if c.field} for one in layouts}
        name = min(fields, key=lambda name: (len(keys - fields[name]), len(fields[name])))
        if len(keys & fields[name]) >= min(_KEYS_OF_A_COPY, len(fields[name])):
            return name
    return None
