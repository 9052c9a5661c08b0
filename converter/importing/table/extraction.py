"""A recipe at work on a table: from the cells of a row to raw values."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from converter import limits
from converter.importing.accounts import Alteration
from converter.importing.maps import figures, units
from converter.importing.maps.blame import quoted, setting_named
from converter.importing.maps.figures import CellError, DecimalMark, refuse, shown
from converter.importing.maps.map_file import SourceOptions
from converter.importing.maps.recipes import NUMBER_KINDS, Recipe
from converter.importing.maps.templates import COUNTER
from converter.importing.table.rows import Table, comparable
from converter.kinds.base import as_typed
from converter.model import BadCell, Raw
from converter.names import suggesting
from converter.specification.agreement import band_of
from converter.wording import Count, Listing, MapOption, Message

_VALUES_REMEMBERED = 4096
_NEEDS_EVERY_PART = ("longitude", "latitude", *NUMBER_KINDS)
_MARKS_OF_NOTHING = frozenset({"nan", "NaN", "NULL", "null", "None", "n/a", "N/A", "\\N"})
_SHORTENED_NUMBER = re.compile(r"[1-9]([.,][0-9]+)?E\+[0-9]{2}")


class Piece(NamedTuple):
    """One value. An empty one keeps its place in a list."""

    raw: Raw
    change: Alteration | None = None


class Extractor:
    def __init__(self, recipe: Recipe, table: Table, options: SourceOptions) -> None:
        self.recipe, self.path = recipe, recipe.path
        self._table, self._options = table, options
        self._positions = [None if n == COUNTER else table.position(n) for n in recipe.names]
        own = self._positions[: len(recipe.source.names)]
        self.column = next((position + 1 for position in own if position is not None), 0)
        """The first that it reads, from 1; 0 for a constant."""
        self._by_comparable = _without_case(recipe.table or {})
        self._cached = lru_cache(maxsize=_VALUES_REMEMBERED, typed=True)(self._pieces)
        self._only_position = self._positions[0] if len(self._positions) == 1 else None
        stated = recipe.unit.literals[0] if recipe.unit and not recipe.unit.names else ""
        self._stated_unit = units.unit_named(stated, self.path)
        self._holds_text = self.path.kind == "text" and recipe.table is None
        self._is_one_whole_cell = (
            recipe.source.is_one_cell and len(recipe.names) == 1 and not recipe.split
        ) and not self._holds_text

    def pieces(self, cells: Sequence[Raw], count: int = 1) -> tuple[Piece, ...]:
        """The values that a row gives, at least one. `count` is what `{#}` stands for."""
        if self._only_position is not None:
            return self._cached(cells[self._only_position])
        return self._cached(*[str(count) if i is None else cells[i] for i in self._positions])

    def _pieces(self, *cells: Raw) -> tuple[Piece, ...]:
        if self._is_one_whole_cell:
            return (self._piece(cells[0], ()),)
        own = len(self.recipe.source.names)
        try:
            if self._holds_text:
                _check_texts(cells[:own])
            parts = self._parts(cells[:own])
        except CellError as error:
            return (Piece(error.cell),)
        return tuple([self._piece(part, cells[own:]) for part in parts])

    def _parts(self, cells: Sequence[Raw]) -> list[Raw]:
        raw, separator = self._joined(cells), self.recipe.split
        if not separator or not isinstance(raw, str):
            return [raw]
        parts = as_typed(raw).removesuffix(separator).split(None if separator == " " else separator)
        if len(parts) > limits.VALUES_IN_LIST:
            most = Count(limits.VALUES_IN_LIST)
            raise refuse(
                raw, Message("the list is past the limit of {most} values: divide it", most=most)
            )
        return [as_typed(part) for part in parts] or [""]

    def _joined(self, cells: Sequence[Raw]) -> Raw:
        source = self.recipe.source
        if source.is_one_cell:
            return cells[0]
        for cell in cells:
            if isinstance(cell, BadCell):
                return cell
        texts = [as_typed(cell) for cell in cells]
        if all(texts):
            return source.filled(texts)
        empty = [name for name, text in zip(source.names, texts, strict=True) if not text]
        if len(empty) == len(source.columns):
            return ""
        if self.path.kind in _NEEDS_EVERY_PART and self.recipe.table is None:
            reason = Message(
                "it lacks its part from {columns}: fill that in",
                columns=Listing(map(quoted, empty)),
            )
            raise refuse(source.filled(texts), reason)
        return source.filled(texts)

    def _piece(self, raw: Raw, unit_cells: Sequence[Raw]) -> Piece:
        if isinstance(raw, BadCell):
            return Piece(raw)
        try:
            typed = as_typed(raw)
            if self.recipe.table is not None:
                raw = typed = self._looked_up(typed)
            if not typed:
                return Piece("")
            return self._converted(raw, typed, self._stated_unit or self._unit(typed, unit_cells))
        except CellError as error:
            return Piece(error.cell)

    def _looked_up(self, typed: str) -> str:
        table, otherwise = self.recipe.table or {}, self.recipe.otherwise
        value = table.get(typed, self._by_comparable.get(comparable(typed)))
        if value is not None or not typed:
            return value or ""
        if otherwise is None:
            reason = Message(
                "the map's table lacks it: add it, or {otherwise}", otherwise=MapOption("otherwise")
            )
            known = table if len(table) < limits.VALUES_IN_LIST else ()
            raise refuse(typed, suggesting(reason, typed, known))
        return otherwise

    def _unit(self, value: str, cells: Sequence[Raw]) -> str | None:
        if self.recipe.unit is None:
            return None
        typed = self.recipe.unit.filled(map(as_typed, cells))
        if unit := units.unit_named(typed, self.path):
            return unit
        allowed = units.allowed_units(typed, self.path)
        raise refuse(
            value, Message("its unit is {unit}, but {allowed}", unit=shown(typed), allowed=allowed)
        )

    def _converted(self, raw: Raw, old: str, unit: str | None) -> Piece:
        recipe, kind = self.recipe, self.path.kind
        if kind == "date" and isinstance(raw, str):
            return Piece(figures.year_first(old, self._options.dates))
        if not (unit or kind in NUMBER_KINDS):
            return Piece(raw)
        typed = old
        if isinstance(raw, str) and (unit is None or units.is_quantity(unit)):
            raw = typed = self._with_decimal_point(old, unit)
        change = None
        if unit:
            change = units.convert(typed, unit, self.path, recipe.decimals)
        elif recipe.decimals is not None:
            change = units.rounded(typed, recipe.decimals)
        if change:
            return Piece(change.new, change if old == typed else change._replace(old=old))
        if typed != old and figures.reads_either_way(old) and typed == old.replace(old[-4], ""):
            return Piece(
                raw,
                Alteration(
                    old, typed, "converted", Message('"{mark}" separates thousands', mark=old[-4])
                ),
            )
        return Piece(raw)

    def _with_decimal_point(self, typed: str, unit: str | None) -> str:
        if unit and typed.endswith(unit):
            typed = as_typed(typed.removesuffix(unit)) or typed
        if figures.is_plain(typed):
            return typed
        is_from_map = not self.column or self.recipe.table is not None
        mark = self._options.decimal
        if is_from_map:
            mark = "." if "," not in typed else None
        elif mark is None and figures.needs_mark(typed):
            mark = self._mark_of_frequency(typed, unit) or self._mark_of_column
        return figures.with_decimal_point(typed, mark)

    @cached_property
    def _mark_of_column(self) -> DecimalMark | None:
        return figures.mark_shown_by(self._texts_of_column())

    def _texts_of_column(self) -> Iterator[str]:
        own = self._positions[: len(self.recipe.source.names)]
        rows = (
            row.cells for row in self._table.rows() if len(row.cells) >= len(self._table.titles)
        )
        for cells in {tuple("1" if i is None else cells[i] for i in own) for cells in rows}:
            try:
                yield from (as_typed(part) for part in self._parts(cells) if isinstance(part, str))
            except CellError:
                continue

    def _mark_of_frequency(self, typed: str, unit: str | None) -> DecimalMark | None:
        """470.125 MHz is in a GE06 band, and a thousand times that is no radio station's."""
        is_megahertz = self.path.kind == "frequency" and unit in (None, "MHz")
        if not (is_megahertz and figures.reads_either_way(typed)):
            return None
        mark: DecimalMark = "," if "," in typed else "."
        return mark if band_of(figures.number_in(typed.replace(mark, "."))) else None


def _check_texts(cells: Sequence[Raw]) -> None:
    """Any text passes as a name, even what a program has left in place of one."""
    for typed in map(as_typed, cells):
        if typed in _MARKS_OF_NOTHING:
            raise refuse(
                typed,
                Message(
                    'if that means no value, put "{text}" in {empty}',
                    text=typed,
                    empty=setting_named("empty"),
                ),
            )
        if _SHORTENED_NUMBER.fullmatch(typed):
            raise refuse(
                typed, Message("Excel has cut a long number short: export the column as text")
            )


def _without_case(table: Mapping[str, str]) -> dict[str, str]:
    """Entries that differ only in case, as mW and MW do, are matched exactly or not at all."""
    values: dict[str, set[str]] = {}
    for cell, value in table.items():
        values.setdefault(comparable(cell), set()).add(value)
    return {cell: found.pop() for cell, found in values.items() if len(found) == 1}
