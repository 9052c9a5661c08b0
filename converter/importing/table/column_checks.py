"""What a whole column shows, which no single cell does, set against how the map reads it."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date

from converter.importing.maps import angles, figures, units
from converter.importing.maps.map_file import Map
from converter.importing.maps.recipes import COORDINATE_KINDS
from converter.importing.maps.vocabulary import with_units_apart
from converter.importing.table.extraction import Extractor
from converter.importing.table.numerals import texts_among
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import MINUS_SIGNS, as_typed, is_number
from converter.model import Fault, Raw
from converter.specification.units import other_unit
from converter.wording import MapOption, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_NINES = re.compile(r"(-9{2,}|9{4,})([.,]0+|[.,]9+)?")
_SIDE = re.compile(r"[NSEWnsew]")


class ColumnChecks:
    """The warnings about one key's column, in the rows that are kept."""

    def __init__(
        self, extractor: Extractor, table_map: Map, table: WideTable, rows: Sequence[TableRow]
    ) -> None:
        self._map = table_map
        self._extractor, self._recipe = extractor, extractor.recipe
        self._table, self._rows = table, rows
        self._position = extractor.column - 1
        self.rows_of: dict[Fault, set[int]] = {}
        """The rows that a warning is about, where that is not the whole column."""

    def of_the_column(self) -> Iterator[Fault]:
        recipe, kind = self._recipe, self._recipe.path.kind
        yield from self._units_in_headings()
        is_read_as_it_is = recipe.source.is_one_cell and recipe.table is None
        if not (is_read_as_it_is and self._extractor.column and self._rows):
            return
        if kind in COORDINATE_KINDS:
            yield from self._packed_coordinates()
        elif kind == "date":
            yield from self._swapped_dates()
        elif kind == "text":
            yield from self._numbers_as_names()
        elif recipe.operands or recipe.stated_unit not in (None, units.own_unit(recipe.path)):
            yield from self._converted_placeholders()

    def _units_in_headings(self) -> Iterator[Fault]:
        for name, unit in self._recipe.units_of_columns.items():
            column = self._table.columns[self._table.position(name)]
            if named := other_unit(with_units_apart(column.title), unit):
                message = Message(
                    'the heading "{heading}" says {named}, but {key} reads its column in {unit}; '
                    "correct the unit in the map, or the heading",
                    heading=Typed(column.heading),
                    named=named,
                    key=self._recipe.path.key,
                    unit=unit,
                )
                place = self._table.main.cell(self._table.main.header_row or 1)
                yield Fault(Code.DOUBTFUL_COLUMN, message, place, self._recipe.path.key)

    def _packed_coordinates(self) -> Iterator[Fault]:
        if self._recipe.stated_unit == angles.PACKED:
            return
        other = self._map.other_coordinate(self._recipe)
        beside = Extractor(other, self._table).parts_in(self._rows) if other else ()
        if angles.looks_packed(self._extractor.parts_in(self._rows), beside):
            message = Message(
                "{key} is read as decimal degrees, yet no fraction in its column reaches .60; if "
                '51.4530 means 51°45\'30", give it {unit} = "dd.mmss"',
                key=self._recipe.path.key,
                unit=MapOption("unit"),
            )
            yield self._fault(message, self._rows[0])

    def of_rows(self) -> Iterator[tuple[int, Fault]]:
        """Each row with 0 degrees, in a column whose sign means west or south but has no -0."""
        names = self._recipe.source.columns
        if self._recipe.path.kind not in COORDINATE_KINDS or self._recipe.table is not None:
            return
        if len(names) < 2 or _SIDE.search("".join(self._recipe.source.literals)):
            return
        degrees = {
            as_typed(cell).translate(MINUS_SIGNS) for cell in self._table.values(self._position)
        }
        signed = {text for text in degrees if text.startswith("-")}
        if not signed or any(_is_zero(text[1:]) for text in signed):
            return
        positions = [self._table.position(name) for name in names]
        for row in self._rows:
            first, *others = (as_typed(row.cells[position]) for position in positions)
            is_unsigned = not any(_SIDE.search(text) or "-" in text for text in others)
            if _is_zero(first) and is_unsigned and not all(map(_is_zero, others)):
                message = Message(
                    "{key} has 0 degrees in a column of signed degrees, and is read as east or "
                    "north; a number cell cannot hold -0, so type -0 or +0 as text",
                    key=self._recipe.path.key,
                )
                yield row.number, self._fault(message, row)

    def _swapped_dates(self) -> Iterator[Fault]:
        key, stated = self._recipe.path.key, self._table.options.dates
        texts = list(texts_among(row.cells[self._position] for row in self._rows))
        if any(map(figures.has_year_last, texts)) and (row := self._first(_may_be_swapped)):
            message = Message(
                "the column of {key} mixes date cells with dates as text, as after Excel has "
                "swapped day and month in some; check each date cell, such as {date}",
                key=key,
                date=as_typed(row.cells[self._position]),
            )
            yield self._about(self._fault(message, row), _may_be_swapped)
        opposed = {
            text for text in set(texts) if figures.order_shown_by(text) not in (None, stated)
        }
        if stated and opposed and (row := self._first(lambda cell: as_typed(cell) in opposed)):
            message = Message(
                '{date} contradicts {dates} = "{order}", so other dates of {key} may have been '
                "read with day and month swapped; check that setting",
                date=Typed(as_typed(row.cells[self._position])),
                order=stated,
                key=key,
                dates=MapOption("dates"),
            )
            yield self._fault(message, row)

    def _numbers_as_names(self) -> Iterator[Fault]:
        numbers = [row for row in self._rows if is_number(row.cells[self._position])]
        if numbers:
            message = Plural(
                "{key} comes from {count} number cell, {value}; if it has lost zeros, format the "
                "column as text and type it again",
                "{key} comes from {count} number cells, such as {value}; if they have lost zeros, "
                "format the column as text and type them again",
                len(numbers),
                key=self._recipe.path.key,
                value=as_typed(numbers[0].cells[self._position]),
            )
            yield self._about(self._fault(message, numbers[0], Code.CONVERTED), is_number)

    def _converted_placeholders(self) -> Iterator[Fault]:
        """Warn of a -999, which no rule can recognise once it is converted."""
        if self._recipe.path.kind == "frequency":
            return
        values = {row.cells[self._position] for row in self._rows}
        nines = {
            cell
            for cell in values
            if _NINES.fullmatch(as_typed(cell)) and not self._recipe.empty.lists(cell)
        }
        if nines and (row := self._first(nines.__contains__)):
            message = Message(
                "the column of {key} holds {value}, which often means no value; if it does, "
                "put it in {empty}",
                key=self._recipe.path.key,
                value=as_typed(row.cells[self._position]),
                empty=MapOption("empty"),
            )
            yield self._about(self._fault(message, row), nines.__contains__)

    def _about(self, fault: Fault, test: Callable[[Raw], bool]) -> Fault:
        self.rows_of[fault] = {row.number for row in self._rows if test(row.cells[self._position])}
        return fault

    def _first(self, test: Callable[[Raw], bool]) -> TableRow | None:
        return next((row for row in self._rows if test(row.cells[self._position])), None)

    def _fault(self, message: Wording, row: TableRow, code: Code = Code.DOUBTFUL_COLUMN) -> Fault:
        place = self._table.main.cell(row.number, self._position + 1)
        return Fault(code, message, place, self._recipe.path.key)


def _may_be_swapped(cell: Raw) -> bool:
    return isinstance(cell, date) and cell.day <= 12 and cell.day != cell.month


def _is_zero(typed: str) -> bool:
    return bool(re.fullmatch(r"0+([.,]0*)?", typed))
