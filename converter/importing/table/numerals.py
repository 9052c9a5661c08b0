"""Reads the numbers of one column, all by the same decimal mark."""

from collections.abc import Callable, Iterable
from functools import cached_property

from converter.importing.maps import figures
from converter.importing.maps.figures import DecimalMark, refuse
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.model import Raw
from converter.specification.agreement import band_of
from converter.wording import MapOption, Message
from converter.wording.catalogue import Code


class Numerals:
    def __init__(self, stated: DecimalMark | None, texts: Callable[[], Iterable[str]]) -> None:
        """`texts` gives those of the whole column, and is called only if a number is ambiguous."""
        self._stated, self._texts = stated, texts

    def plain(self, typed: str, *, is_megahertz: bool = False) -> str:
        """The number with a decimal point and no separators. What is no number stays as it is."""
        if figures.is_plain(typed) and (self._stated != "," or "." not in typed):
            return typed
        mark = self._stated
        if mark:
            self._check(typed, mark)
        elif figures.needs_mark(typed):
            mark = (mark_of_frequency(typed) if is_megahertz else None) or self.mark
        return figures.with_decimal_point(typed, mark)

    @property
    def mark(self) -> DecimalMark | None:
        """The map's mark, or else one that some values of the column show and none contradicts."""
        if self._stated:
            return self._stated
        return next(iter(self._marks)) if len(self._marks) == 1 else None

    @cached_property
    def _marks(self) -> set[DecimalMark]:
        return figures.marks_shown_by(self._texts())

    def _check(self, typed: str, mark: DecimalMark) -> None:
        decimal = MapOption("decimal")
        if figures.marks_shown_by([typed]) - {mark}:
            reason = Message(
                'it contradicts {decimal} = "{mark}": correct the cell or the map, or give the key '
                "a {replace}",
                decimal=decimal,
                mark=mark,
                replace=MapOption("replace"),
            )
            raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)
        if figures.reads_either_way(typed) and mark not in typed and self._marks - {mark}:
            reason = Message(
                'with {decimal} = "{mark}" that is {number}, but other cells of the column have '
                '"{other}" as their decimal mark: write them all alike',
                decimal=decimal,
                mark=mark,
                number=figures.with_decimal_point(typed, mark),
                other=typed[-4],
            )
            raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)


def mark_of_frequency(typed: str) -> DecimalMark | None:
    """The mark in 470.125 MHz, which is in a GE06 band; a thousand times that is no station's."""
    if not figures.reads_either_way(typed):
        return None
    mark: DecimalMark = "," if "," in typed else "."
    return mark if band_of(figures.number_in(typed.replace(mark, "."))) else None


def numerals_of(table: WideTable, position: int) -> Numerals:
    """The reader of a column whose cells each hold one number."""
    return Numerals(table.options.decimal, lambda: texts_among(table.values(position)))


def texts_among(cells: Iterable[Raw]) -> Iterable[str]:
    return (as_typed(cell) for cell in cells if isinstance(cell, str))
