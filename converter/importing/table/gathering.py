"""The first half of a recipe: from the cells of a row to texts, before any is read as a value."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from converter import limits
from converter.importing.maps.figures import CellError, DecimalMark, refuse
from converter.importing.maps.map_errors import advise_setting, quoted
from converter.importing.maps.matching import meaning
from converter.importing.maps.recipes import Recipe
from converter.importing.table.placeholders import check_text, trusted
from converter.kinds.base import as_typed, is_number
from converter.model import BadCell, Raw
from converter.names import suggesting
from converter.wording import Count, Listing, MapOption, Message, Plural
from converter.wording.catalogue import Code


class Gathered(NamedTuple):
    parts: Sequence[Raw]
    """At least one."""
    before: str | None = None
    """The text as it was, if `replace` changed it."""


class Gatherer:
    """Applies `from`, `empty`, `replace`, `split`, `part` and `table`."""

    def __init__(self, recipe: Recipe, mark: DecimalMark | None) -> None:
        self._recipe, self._mark = recipe, mark
        self._holds_figures = recipe.is_numeric and recipe.table is None
        self._holds_text = recipe.path.kind == "text" and recipe.table is None
        self._by_meaning = _by_meaning(recipe.table or {})
        # All at once, so that two texts can be swapped, and no replacement is itself replaced.
        longest_first = sorted(recipe.replace, key=len, reverse=True)
        self._replaced = re.compile("|".join(map(re.escape, longest_first)))

    def gather(self, cells: Sequence[Raw]) -> Gathered:
        recipe = self._recipe
        cells = [self.cell(cell) for cell in cells]
        raw = cells[0] if recipe.source.is_one_cell else self._joined(cells)
        # A number cell has no separators to replace or to split at.
        is_whole = not isinstance(raw, str) and (self._holds_figures or not is_number(raw))
        before = None
        if recipe.replace and not is_whole:
            typed = as_typed(raw)
            replaced = self._replaced.sub(lambda match: recipe.replace[match[0]], typed)
            if replaced != typed:
                raw, before = self.cell(replaced), typed
        if not recipe.split or not as_typed(raw):
            return Gathered([raw], before)
        parts = [raw] if is_whole else self._split(as_typed(raw), recipe.split)
        if recipe.part:
            parts = [self._part(parts, recipe.part, as_typed(raw))]
        return Gathered([self.cell(part) for part in parts], before)

    def looked_up(self, typed: str) -> str:
        table, otherwise = self._recipe.table or {}, self._recipe.otherwise
        value = table.get(typed, self._by_meaning.get(meaning(typed, self._mark)))
        if value is not None or not typed:
            return value or ""
        if otherwise is None:
            reason = Message(
                "it is not in the map's table: add it, or use {otherwise}",
                otherwise=MapOption("otherwise"),
            )
            known = table if len(table) < limits.VALUES_IN_LIST else ()
            raise refuse(typed, suggesting(reason, typed, known))
        return otherwise

    def cell(self, cell: Raw) -> Raw:
        """One cell or part of one: emptied if the key's `empty` lists it, refused if an error."""
        if self._recipe.empty.texts and self._recipe.empty.lists(cell, self._mark):
            return ""
        cell = trusted(cell)
        if isinstance(cell, BadCell):
            raise CellError(cell)
        if self._holds_text and as_typed(cell) not in self._recipe.replace:
            check_text(as_typed(cell))
        return cell

    def _joined(self, cells: Sequence[Raw]) -> str:
        source = self._recipe.source
        texts = [as_typed(cell) for cell in cells]
        if all(texts):
            return source.filled(texts)
        empty = [name for name, text in zip(source.names, texts, strict=True) if not text]
        if len(empty) == len(source.columns):
            return ""
        if self._holds_figures:
            reason = Message(
                "its part from {columns} is empty: fill that in",
                columns=Listing(map(quoted, empty)),
            )
            raise refuse(source.filled(texts), reason)
        return source.filled(texts)

    def _split(self, typed: str, separator: str) -> list[Raw]:
        if self._holds_figures:
            self._check_separator(typed, separator)
        text = typed if self._recipe.reads_by_place else typed.removesuffix(separator)
        parts = text.split(None if separator == " " else separator)
        if len(parts) > limits.VALUES_IN_LIST:
            most = Count(limits.VALUES_IN_LIST)
            raise refuse(
                typed, Message("the list has more than {most} values: divide it", most=most)
            )
        stripped: list[Raw] = [as_typed(part) for part in parts]
        if self._recipe.is_mean_of_a_list:
            self._check_for_mean(stripped, typed)
        return stripped or [""]

    def _check_for_mean(self, parts: Sequence[Raw], typed: str) -> None:
        if "" in parts:
            raise refuse(
                typed, Message("a value of the list is empty, so it has no mean: fill it in")
            )
        if self._recipe.path.kind == "frequency" and len(parts) > 2:
            raise refuse(typed, Message("a band has only two edges: give each band its own row"))

    def _check_separator(self, typed: str, separator: str) -> None:
        """Refuse a list whose separator may as well be a decimal mark or a minus sign."""
        if separator == "-" and re.search(r"(^|-)\s*-", typed):
            reason = Message(
                '"-" is both the separator and a minus sign: separate the values with another'
            )
            raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)
        other = {",": ".", ".": ","}.get(separator)
        if other is None or other == self._mark or other in typed:
            return
        if re.search(rf"[0-9][{separator}][0-9]", typed):
            reason = Message(
                'it reads two ways, since "{separator}" may be a decimal mark: if it is a list, '
                "put a space after each separator or {remedy}",
                separator=separator,
                remedy=advise_setting("decimal", other),
            )
            raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)

    def _part(self, parts: Sequence[Raw], number: int, typed: str) -> Raw:
        if number > len(parts):
            reason = Plural(
                "it has {count} part, and the map takes part {number}: correct the cell, or list "
                "it in {empty}",
                "it has {count} parts, and the map takes part {number}: correct the cell, or list "
                "it in {empty}",
                len(parts),
                number=number,
                empty=MapOption("empty"),
            )
            raise refuse(typed, reason)
        return parts[number - 1]


def _by_meaning(table: Mapping[str, str]) -> dict[str, str]:
    """The entries by what their cells mean. Those such as mW and MW match exactly or not at all."""
    values: dict[str, set[str]] = {}
    for cell, value in table.items():
        values.setdefault(meaning(cell), set()).add(value)
    return {cell: found.pop() for cell, found in values.items() if len(found) == 1}
