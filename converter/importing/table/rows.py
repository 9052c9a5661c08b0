"""An office's table, from CSV or a workbook: its headings and its rows."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple, cast

from converter.errors import Ge06Error
from converter.formats.delimited import check_width, read_delimited
from converter.formats.recognition import recognise
from converter.formats.source import Source
from converter.formats.toml import SettingError
from converter.formats.workbook.reading.grids import Grid, Grids
from converter.importing.maps.map_file import SourceOptions
from converter.kinds.base import as_typed, is_blank
from converter.model import Fault, Raw, column_letters
from converter.names import nearest
from converter.wording.display import excerpt
from converter.wording.phrases import listing

_ROWS_SEARCHED = 100
_SHARE_OF_A_FULL_ROW = 0.8
_NO_HEADING = re.compile(r"[-+0-9.,:/ ]+")


class TableRow(NamedTuple):
    number: int
    cells: list[Raw]


@lru_cache(maxsize=256, typed=True)
def comparable(raw: Raw) -> str:
    """A text without its case and stray spaces."""
    text = unicodedata.normalize("NFC", as_typed(raw)).casefold()
    return " ".join(text.replace("{", " ").replace("}", " ").split())


def words_in(text: str) -> list[str]:
    """Also without its accents and punctuation."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+|\d+", "".join(letters).casefold())


@dataclass
class Table:
    grid: Grid
    """That of a CSV file has rows of any length."""
    header_row: int
    """0 if there are no headings."""
    faults: list[Fault] = field(default_factory=list)
    separator: str | None = None
    """None for a workbook."""
    sheets: Sequence[str] = ()

    @cached_property
    def usual_width(self) -> int:
        widths = Counter(len(cells) for cells in self.grid.rows[self.header_row :] if any(cells))
        return max(widths, key=widths.__getitem__, default=0)

    @cached_property
    def titles(self) -> list[str]:
        """The row of headings as it stands."""
        if not self.header_row:
            return [""] * self.usual_width
        return [" ".join(as_typed(cell).split()) for cell in self.grid.rows[self.header_row - 1]]

    @cached_property
    def headings(self) -> list[str]:
        """A column with no title goes by its letter."""
        return [title or column_letters(number) for number, title in enumerate(self.titles, 1)]

    def rows(self) -> Iterator[TableRow]:
        for number, cells in enumerate(self.grid.rows[self.header_row :], self.header_row + 1):
            if not all(map(is_blank, cells)):
                yield TableRow(number, cells)

    def full_rows_above(self) -> list[int]:
        """Those too full to be titles, as when the headings were sorted in among the rows."""
        full = _SHARE_OF_A_FULL_ROW * sum(map(bool, self.titles))
        above = self.grid.rows[: max(self.header_row - 1, 0)]
        return [number for number, cells in enumerate(above, 1) if len(_filled(cells)) >= full]

    def position(self, name: str) -> int:
        """Of a column, from 0."""
        found = self._positions.get(comparable(name), [])
        found = [position for position in found if self.titles[position]] or found
        if len(found) > 1:
            letters = listing(column_letters(position + 1) for position in found)
            raise SettingError(f'columns {letters} are each headed "{excerpt(name)}"; rename one')
        if not found:
            raise SettingError(f'the table has no column "{excerpt(name)}"{self._instead(name)}')
        return found[0]

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for position, heading in enumerate(self.headings):
            positions.setdefault(comparable(heading), []).append(position)
        return positions

    def _instead(self, name: str) -> str:
        if meant := nearest(name, self.headings, 0.6):
            return f' (did you mean "{excerpt(meant)}"?)'
        shown = listing((f'"{excerpt(heading, 30)}"' for heading in self.headings), most=8)
        keys = "separator or encoding" if self.separator else "sheet"
        return f"; it has {shown}. If those are not its headings, set header_row, {keys}"


def open_table(source: Source, options: SourceOptions, wanted: Collection[str] = ()) -> Table:
    """The sheet and the row of headings are those that have most of the `wanted` columns."""
    content, names = recognise(source), {comparable(name) for name in wanted}
    if content == "xlsx":
        table = _of_workbook(source, options, names)
    elif content == "csv" or (content == "text" and options.separator):
        source = replace(source, encoding=source.encoding or options.encoding)
        rows, separator, faults = read_delimited(source, options.separator, partial(_found, names))
        grid = Grid("the table", cast(list[list[Raw]], rows))
        table = Table(grid, _header_row(grid, options, names), faults, separator)
    elif content == "database":
        raise Ge06Error(f"{source.name} is a database, which needs no map; import it with --adm.")
    else:
        raise Ge06Error(f"{source.name} is not a table; for a notice file, use ge06 convert.")
    if table.header_row > len(table.grid.rows) or not any(table.rows()):
        below = f" below row {table.header_row}" if table.header_row else ""
        raise Ge06Error(f"{source.name} has no rows{below}; check that this is the right file.")
    check_width(source.name, len(table.titles))
    return table


def _of_workbook(source: Source, options: SourceOptions, wanted: set[str]) -> Table:
    grids = Grids(source)
    names = [n for n in grids.names if comparable(options.sheet or n) == comparable(n)]
    if not names:
        sheets = listing(grids.names or ["none"])
        raise Ge06Error(f'{source.name} has no sheet "{options.sheet}"; it has {sheets}.')
    tables, refusals = [], []
    for name in names:
        try:
            grid = grids.load(name)
        except Ge06Error as refusal:  # Such as a chart, which matters only if nothing else fits.
            refusals.append(refusal)
        else:
            header_row = _header_row(grid, options, wanted)
            tables.append(Table(grid, header_row, grids.faults, sheets=grids.names))
    filled = [table for table in tables if any(table.rows())]
    fitting = [table for table in filled if _found(wanted, table.headings) == len(wanted)]
    if refusals and not fitting:
        raise refusals[0]
    if wanted and len(fitting) > 1:
        sheets = listing(table.grid.name for table in fitting)
        raise Ge06Error(
            f"{source.name}: the map fits the sheets {sheets}; name one with sheet under [source]."
        )
    return max(filled, key=lambda table: _promise(table, wanted), default=tables[0])


def _promise(table: Table, wanted: set[str]) -> tuple[int, int]:
    return _found(wanted, table.headings), len(table.grid.rows) * len(table.titles)


def _header_row(grid: Grid, options: SourceOptions, wanted: set[str]) -> int:
    if options.header_row is not None:
        return options.header_row
    rows = [_filled(cells) for cells in grid.rows[:_ROWS_SEARCHED]]
    found = [_found(wanted, cells) for cells in rows]
    if any(found):
        return found.index(max(found)) + 1
    full = _SHARE_OF_A_FULL_ROW * max(map(len, rows), default=0)
    for number, cells in enumerate(rows, 1):
        if cells and len(cells) >= full:
            figures = sum(bool(_NO_HEADING.fullmatch(as_typed(cell))) for cell in cells)
            # Numbers may head the columns of a diagram, but a map that names none says so itself.
            return number if wanted or figures <= len(cells) // 10 else 0
    return 0


def _found(wanted: set[str], cells: Sequence[Raw]) -> int:
    return len(wanted.intersection(map(comparable, cells))) if wanted else 0


def _filled(cells: list[Raw]) -> list[Raw]:
    return [cell for cell in cells if not is_blank(cell)]
