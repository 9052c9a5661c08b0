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
from converter.importing.maps.blame import quoted, setting_named
from converter.importing.maps.map_file import SourceOptions
from converter.kinds.base import as_typed, is_blank
from converter.model import Fault, Raw, column_letters
from converter.names import did_you_mean, nearest
from converter.wording import Command, Listing, MapOption, Message, Option, Typed, Wording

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
    """The words and numbers of a text, without their case and accents."""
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
        """The rows above the headings that are too full to be titles, as after a sort."""
        full = _SHARE_OF_A_FULL_ROW * sum(map(bool, self.titles))
        above = self.grid.rows[: max(self.header_row - 1, 0)]
        return [number for number, cells in enumerate(above, 1) if len(_filled(cells)) >= full]

    def position(self, name: str) -> int:
        """Where the column of that name stands, from 0."""
        found = self._positions.get(comparable(name), [])
        found = [position for position in found if self.titles[position]] or found
        if len(found) > 1:
            letters = Listing(column_letters(position + 1) for position in found)
            raise SettingError(
                Message(
                    'columns {letters} are each headed "{name}"; rename one',
                    letters=letters,
                    name=Typed(name),
                )
            )
        if not found:
            raise SettingError(self._lacking(name))
        return found[0]

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for position, heading in enumerate(self.headings):
            positions.setdefault(comparable(heading), []).append(position)
        return positions

    def _lacking(self, name: str) -> Wording:
        problem = Message('the table has no column "{name}"', name=Typed(name))
        if meant := nearest(name, self.headings, 0.6):
            return did_you_mean(problem, quoted(meant))
        settings = ("separator", "encoding") if self.separator else ("sheet",)
        return Message(
            "{problem}; it has {headings}. If those are not its headings, set {settings}",
            problem=problem,
            headings=Listing((quoted(heading, 30) for heading in self.headings), most=8),
            settings=Listing(map(MapOption, ("header_row", *settings)), "or"),
        )


def open_table(source: Source, options: SourceOptions, wanted: Collection[str] = ()) -> Table:
    """Read a table. Its sheet and its row of headings are those with most `wanted` columns."""
    content, names = recognise(source), {comparable(name) for name in wanted}
    if content == "xlsx":
        table = _of_workbook(source, options, names)
    elif content == "csv" or (content == "text" and options.separator):
        source = replace(source, encoding=source.encoding or options.encoding)
        rows, separator, faults = read_delimited(source, options.separator, partial(_found, names))
        grid = Grid("the table", cast(list[list[Raw]], rows))
        table = Table(grid, _header_row(grid, options, names), faults, separator)
    elif content == "database":
        raise Ge06Error(
            Message(
                "{name} is a database, which needs no map; import it with {adm}.",
                name=source.name,
                adm=Option("adm"),
            )
        )
    else:
        raise Ge06Error(
            Message(
                "{name} is not a table; for a notice file, use {convert}.",
                name=source.name,
                convert=Command("convert"),
            )
        )
    if table.header_row > len(table.grid.rows) or not any(table.rows()):
        raise Ge06Error(_having_no_rows(source.name, table.header_row))
    check_width(source.name, len(table.titles))
    return table


def _having_no_rows(name: str, header_row: int) -> Message:
    if not header_row:
        return Message("{name} has no rows; check that this is the right file.", name=name)
    return Message(
        "{name} has no rows below row {row}; check that this is the right file.",
        name=name,
        row=header_row,
    )


def _of_workbook(source: Source, options: SourceOptions, wanted: set[str]) -> Table:
    grids = Grids(source)
    names = [n for n in grids.names if comparable(options.sheet or n) == comparable(n)]
    if not names:
        sheets = Listing(grids.names or [Message("none")])
        raise Ge06Error(
            Message(
                '{name} has no sheet "{sheet}"; it has {sheets}.',
                name=source.name,
                sheet=Typed(options.sheet or ""),
                sheets=sheets,
            )
        )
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
        sheets = Listing(table.grid.name for table in fitting)
        raise Ge06Error(
            Message(
                "{name}: the map fits the sheets {sheets}; name one with {sheet}.",
                name=source.name,
                sheets=sheets,
                sheet=setting_named("sheet"),
            )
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
