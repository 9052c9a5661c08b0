"""A recipe at work on a table: from the cells of a row to raw values."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from converter.importing.maps import dates, figures, units
from converter.importing.maps.figures import CellError, refuse, shown
from converter.importing.maps.map_errors import quoted
from converter.importing.maps.recipes import NUMBER_KINDS, Recipe
from converter.importing.maps.templates import COUNTER
from converter.importing.row_counts import Alteration
from converter.importing.table.gathering import Gatherer
from converter.importing.table.numerals import Numerals, numerals_of, texts_among
from converter.importing.table.placeholders import (
    MARKS_OF_NOTHING,
    check_figure,
    check_text,
    trusted,
)
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed, is_number
from converter.model import BadCell, Raw
from converter.wording import Message, Series, Typed

_VALUES_REMEMBERED = 20_000
_REPLACED = Message("the map's replacements")


class Piece(NamedTuple):
    """One value. An empty one keeps its place in a list."""

    raw: Raw
    change: Alteration | None = None


class Extractor:
    def __init__(self, recipe: Recipe, table: WideTable) -> None:
        self.recipe, self.path = recipe, recipe.path
        self.varies = bool(recipe.names or recipe.columns)
        """Whether rows may differ in what it gives."""
        self._table = table
        self._positions = [None if n == COUNTER else table.position(n) for n in recipe.names]
        self._own = self._positions[: len(recipe.source.names)]
        self.column = next((position + 1 for position in self._own if position is not None), 0)
        """The first that it reads, from 1; 0 for a constant."""
        self._only_position = self._positions[0] if len(self._positions) == 1 else None
        is_one_value = recipe.source.is_one_cell and not (recipe.replace or recipe.split)
        self._cached = lru_cache(maxsize=_VALUES_REMEMBERED, typed=True)(
            self._one_piece if is_one_value else self._pieces
        )
        self._gatherer = Gatherer(recipe, table.options.decimal)
        self._numerals = Numerals(
            table.options.decimal, lambda: texts_among(self.parts_in(table.rows))
        )
        self._of_operands = {
            operand.column: numerals_of(table, table.position(operand.column))
            for operand in recipe.operands
            if operand.column and operand.column != COUNTER
        }
        self._needs_digit = recipe.is_numeric or self.path.kind in ("date", "hours")
        self._kept = None if recipe.pick == "mean" else recipe.kept_decimals

    def pieces(self, cells: Sequence[Raw], count: int = 1) -> tuple[Piece, ...]:
        """The values that a row gives, at least one. `count` is what `{#}` stands for."""
        if self._only_position is not None:
            return self._cached(cells[self._only_position])
        return self._cached(*[str(count) if i is None else cells[i] for i in self._positions])

    def parts_in(self, rows: Iterable[TableRow]) -> Iterator[Raw]:
        """What these rows hold for the key before it is read, without repeating a row's cells."""
        seen = set()
        for row in rows:
            cells = tuple(["1" if i is None else row.cells[i] for i in self._own])
            if cells in seen:
                continue
            seen.add(cells)
            with suppress(CellError):
                yield from self._gatherer.gather(cells).parts

    def ends_with_separator(self, row: TableRow) -> bool:
        """Whether the last value of a row's list is empty."""
        return list(self.parts_in([row]))[-1:] == [""]

    def plain(self, raw: Raw, unit: str | None = None, cells: Sequence[Raw] = ()) -> str:
        """A number of its column, with a decimal point and no separators."""
        typed = as_typed(raw)
        if not isinstance(raw, str):
            return typed
        if unit and typed.endswith(unit):
            typed = as_typed(typed.removesuffix(unit)) or typed
        if self._is_printed_by_us(cells):
            mark = figures.mark_shown_by([typed]) or (None if "," in typed else ".")
            return figures.with_decimal_point(typed, mark)
        is_megahertz = self.path.kind == "frequency" and unit in (None, "MHz")
        return self._numerals.plain(typed, is_megahertz=is_megahertz)

    def _is_printed_by_us(self, cells: Sequence[Raw]) -> bool:
        """Whether a number's mark is from the map or a number cell, and not from a text."""
        source = self.recipe.source
        if not self.column or self.recipe.table is not None:
            return True
        if source.is_one_cell:
            return False
        return "." in source.literals or (bool(cells) and all(map(is_number, cells)))

    def _one_piece(self, *cells: Raw) -> tuple[Piece, ...]:
        """What `_pieces` gives for a whole cell, sooner."""
        try:
            return (self._piece(self._gatherer.cell(cells[0]), cells),)
        except CellError as error:
            return (Piece(error.cell),)

    def _pieces(self, *cells: Raw) -> tuple[Piece, ...]:
        try:
            parts, before = self._gatherer.gather(cells[: len(self._own)])
        except CellError as error:
            return (Piece(error.cell),)
        pieces = [self._piece(part, cells) for part in parts]
        if before is not None:
            pieces = [_after_replacing(piece, before) for piece in pieces]
        return tuple(pieces)

    def _piece(self, raw: Raw, cells: Sequence[Raw]) -> Piece:
        try:
            typed = as_typed(raw)
            if self.recipe.table is not None:
                typed = self._gatherer.looked_up(typed)
                raw = typed
            elif typed and self._needs_digit:
                if not typed[-1].isdigit():
                    check_figure(typed)
            elif typed in MARKS_OF_NOTHING:
                check_text(typed)
            return self._converted(raw, typed, cells) if typed else Piece("")
        except CellError as error:
            return Piece(error.cell)

    def _converted(self, raw: Raw, old: str, cells: Sequence[Raw]) -> Piece:
        recipe, kind = self.recipe, self.path.kind
        if kind == "date":
            return self._date(raw, old, cells)
        if kind == "text" and is_number(raw) and "e" not in old:
            return Piece(old)  # The warning is given once for the column.
        unit = recipe.stated_unit or self._unit(old, cells)
        if not (unit or kind in NUMBER_KINDS):
            return Piece(raw)
        typed = old
        if isinstance(raw, str) and (unit is None or units.is_quantity(unit)):
            typed = self.plain(raw, unit, cells[: len(self._own)])
            raw = typed
        change = None
        if unit or recipe.operands:
            unit = unit or units.own_unit(self.path)
            offset = self._offset(old, cells) if recipe.operands else None
            change = units.convert(typed, unit, self.path, self._kept, offset)
        elif self._kept is not None:
            change = units.rounded(typed, self._kept)
        if change:
            return Piece(change.new, change if old == typed else change._replace(old=old))
        if typed != old and figures.reads_either_way(old) and typed == old.replace(old[-4], ""):
            reason = Message('"{mark}" separates thousands', mark=old[-4])
            return Piece(raw, Alteration(old, typed, "converted", reason))
        return Piece(raw)

    def _date(self, raw: Raw, old: str, cells: Sequence[Raw]) -> Piece:
        if dates.looks_like_serial(old) and (unit := self._unit(old, cells)):
            change = dates.from_serial(old, unit)
            return Piece(change.new, change)
        dates.check_date(old)
        if not isinstance(raw, str):
            return Piece(raw)
        return Piece(figures.year_first(dates.without_month_name(old), self._table.options.dates))

    def _unit(self, value: str, cells: Sequence[Raw]) -> str | None:
        template = self.recipe.unit
        if template is None:
            return None
        typed = template.filled(map(as_typed, cells[len(self._own) :][: len(template.names)]))
        if unit := units.unit_named(typed, self.path):
            return unit
        allowed = units.allowed_units(typed, self.path)
        raise refuse(
            value, Message("its unit is {unit}, but {allowed}", unit=shown(typed), allowed=allowed)
        )

    def _offset(self, value: str, cells: Sequence[Raw]) -> Decimal:
        """The sum of `plus` and `minus`."""
        by_name = dict(zip(self.recipe.names, cells, strict=True))
        return sum(
            (
                sign * (self._operand(value, column, by_name[column]) if column else number)
                for sign, column, number in self.recipe.operands
            ),
            Decimal(0),
        )

    def _operand(self, value: str, column: str, cell: Raw) -> Decimal:
        typed = as_typed(cell)
        if not typed or self.recipe.empty.lists(cell):
            reason = Message(
                '"{column}" is empty, so the sum is not known: fill it, with 0 if there is none',
                column=Typed(column),
            )
            raise refuse(value, reason)
        try:
            if isinstance(unknown := trusted(cell), BadCell):
                raise CellError(unknown)
            is_text = isinstance(cell, str) and column in self._of_operands
            return figures.number_in(self._of_operands[column].plain(typed) if is_text else typed)
        except CellError as error:
            raise refuse(
                value, error.cell.complaint.about(quoted(column)), error.cell.code
            ) from error


def _after_replacing(piece: Piece, before: str) -> Piece:
    raw, change = piece
    if isinstance(raw, BadCell):
        return piece
    if change:
        return Piece(raw, change._replace(old=before, reason=Series(_REPLACED, change.reason)))
    return Piece(raw, Alteration(before, as_typed(raw), "converted", _REPLACED))
