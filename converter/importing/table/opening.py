"""Reads a table's file once, and finds its sheet and its headings for each map."""

import io
import re
import zlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from threading import Lock
from typing import cast
from zipfile import BadZipFile

from converter.errors import Ge06Error
from converter.formats.delimited import Dialect, check_width, find_dialect, read_delimited
from converter.formats.recognition import recognise
from converter.formats.source import Progress, Source
from converter.formats.workbook.reading.grids import Grid, Grids
from converter.importing.maps.map_errors import setting_named
from converter.importing.maps.matching import comparable
from converter.importing.maps.source_options import TableOptions
from converter.importing.table.azimuths import azimuth_runs
from converter.importing.table.rows import SHARE_OF_A_FULL_ROW, Table, filled
from converter.importing.table.totals import declared_total_rows
from converter.kinds.base import as_typed
from converter.model import Fault, Raw
from converter.names import AZIMUTHS
from converter.wording import ByInterface, Command, Listing, MapOption, Message, Option, Typed
from converter.wording.catalogue import Code

_ROWS_SEARCHED = 100
_NO_HEADING = re.compile(r"[-+0-9.,:/ ]+")


class TableFile:
    """A CSV file or workbook in memory, which stays usable after its source is closed."""

    def __init__(self, source: Source) -> None:
        self.name = source.name
        self.encoding = source.encoding
        self._content = recognise(source)
        if self._content == "database":
            raise Ge06Error(
                Message(
                    "{name} is a database, which needs no map; import it with {adm}.",
                    name=self.name,
                    adm=Option("adm"),
                )
            )
        self._bytes = source.peek(-1)
        self._source = replace(source, file=io.BytesIO(self._bytes), progress=_unreported)
        self._workbook = Grids(self._source) if self._content == "xlsx" else None
        self._sheets: dict[str, Grid] = {}
        self._last_read: tuple[Dialect, Grid] | None = None
        self._lock = Lock()

    def table(
        self,
        options: TableOptions,
        wanted: Collection[str] = (),
        code_page: str | None = None,
        progress: Progress | None = None,
    ) -> Table:
        """The table whose sheet and row of headings have most of the `wanted` columns."""
        names = {comparable(name) for name in wanted}
        with self._lock:
            if self._workbook:
                table = self._of_workbook(self._workbook, options, names)
            else:
                table = self._of_text(options, names, code_page, progress or _unreported)
        if table.header_row > len(table.grid.rows) or not any(table.rows()):
            raise Ge06Error(_having_no_rows(self.name, table.header_row))
        check_width(self.name, len(table.titles))
        return table

    def _of_text(
        self, options: TableOptions, wanted: set[str], code_page: str | None, progress: Progress
    ) -> Table:
        if self._content != "csv" and not (self._content == "text" and options.separator):
            raise Ge06Error(
                Message(
                    "{name} is not a table; for a notice file, use {convert}.",
                    name=self.name,
                    convert=Command("convert"),
                )
            )
        source = replace(self._source, encoding=self.encoding or options.encoding)
        dialect = find_dialect(source, options.separator, partial(_found, wanted), code_page)
        if self._last_read is None or self._last_read[0][:2] != dialect[:2]:
            rows = read_delimited(replace(source, progress=progress), dialect)
            self._last_read = dialect, Grid(self.name, cast(list[list[Raw]], rows))
        faults = list(_warnings_about(dialect, options.part))
        table = self._table(self._last_read[1], options, wanted)
        return replace(table, faults=faults, separator=dialect.separator)

    def _of_workbook(self, grids: Grids, options: TableOptions, wanted: set[str]) -> Table:
        names = [n for n in grids.names if comparable(options.sheet or n) == comparable(n)]
        if not names:
            sheets = Listing(grids.names or [Message("none")])
            raise Ge06Error(
                Message(
                    '{name} has no sheet "{sheet}"; it has {sheets}.',
                    name=self.name,
                    sheet=Typed(options.sheet or ""),
                    sheets=sheets,
                )
            )
        tables, refusals = [], []
        for name in names:
            try:
                grid = self._sheets.get(name) or self._sheets.setdefault(name, grids.load(name))
            except Ge06Error as refusal:  # Such as a chart; it matters only if nothing else fits.
                refusals.append(refusal)
            else:
                table = self._table(grid, options, wanted)
                tables.append(
                    replace(
                        table,
                        faults=grids.faults,
                        sheets=grids.names,
                        declared_totals=self._totals(name),
                    )
                )
        with_rows = [table for table in tables if any(table.rows())]
        fitting = [table for table in with_rows if _found(wanted, table.headings) == len(wanted)]
        if refusals and not fitting:
            raise refusals[0]
        if wanted and len(fitting) > 1:
            sheets = Listing(table.grid.name for table in fitting)
            raise Ge06Error(
                Message(
                    "{name}: the map fits the sheets {sheets}; name one with {sheet}.",
                    name=self.name,
                    sheets=sheets,
                    sheet=setting_named("sheet", options.part),
                )
            )
        return max(with_rows, key=lambda table: _promise(table, wanted), default=tables[0])

    def _totals(self, sheet: str) -> set[int]:
        """Only .xlsx declares them. If that part is damaged, the total row gives errors."""
        try:
            return declared_total_rows(io.BytesIO(self._bytes), sheet)
        except (BadZipFile, KeyError, ValueError, SyntaxError, zlib.error):
            return set()

    def _table(self, grid: Grid, options: TableOptions, wanted: set[str]) -> Table:
        if options.header_row is None:
            return Table(self.name, grid, _header_row(grid, wanted))
        return Table(self.name, grid, options.header_row, is_header_stated=True)


def _unreported(_share: float) -> None:
    pass


def _having_no_rows(name: str, header_row: int) -> Message:
    if not header_row:
        return Message("{name} has no rows; check that this is the right file.", name=name)
    return Message(
        "{name} has no rows below row {row}; check that this is the right file.",
        name=name,
        row=header_row,
    )


def _warnings_about(dialect: Dialect, part: str) -> Iterator[Fault]:
    if dialect.is_contradicted:
        garbling = Message(
            "the file appears to be UTF-8, but is read as {codec}, which changes its accents; "
            "remove {encoding}",
            codec=dialect.codec,
            encoding=setting_named("encoding", part),
        )
        yield Fault(Code.ENCODING, garbling)
    if not dialect.is_guessed:
        return
    message = ByInterface(
        command=Message(
            "the file is not UTF-8, so it is read as Windows-1252; check the accented names, then "
            'set encoding = "cp1252" under [{part}] in the map, or another such as "cp1250" or '
            '"cp1251"',
            part=part,
        ),
        page=Message(
            "the file is not UTF-8, so it is read as Windows-1252; check the accented names, then "
            "use {encoding}",
            encoding=MapOption("encoding"),
        ),
    )
    yield Fault(Code.ENCODING, message)


def _promise(table: Table, wanted: set[str]) -> tuple[int, int]:
    return _found(wanted, table.headings), len(table.grid.rows) * len(table.titles)


def _header_row(grid: Grid, wanted: set[str]) -> int:
    rows = [filled(cells) for cells in grid.rows[:_ROWS_SEARCHED]]
    found = [_found(wanted, cells) for cells in rows]
    if any(found):
        return found.index(max(found)) + 1
    full = SHARE_OF_A_FULL_ROW * max(map(len, rows), default=0)
    for number, cells in enumerate(rows, 1):
        if cells and len(cells) >= full:
            # A map for a table with no headings says so itself.
            return number if wanted or _are_headings([as_typed(cell) for cell in cells]) else 0
    return 0


def _are_headings(texts: list[str]) -> bool:
    """Whether few of the texts are figures, the azimuths of a diagram aside."""
    of_azimuths = {start + i for start in azimuth_runs(texts) for i in range(len(AZIMUTHS))}
    others = [text for position, text in enumerate(texts) if position not in of_azimuths]
    return sum(1 for text in others if _NO_HEADING.fullmatch(text)) <= len(others) // 10


def _found(wanted: set[str], cells: Sequence[Raw]) -> int:
    return len(wanted.intersection(map(comparable, cells))) if wanted else 0
