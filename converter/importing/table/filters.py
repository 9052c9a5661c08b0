"""One column of a map's `only`, which keeps or leaves out each row."""

from collections.abc import Iterator, Sequence

from converter.importing.maps import figures
from converter.importing.maps.figures import CellError, shown
from converter.importing.maps.matching import Bounds, ValueSet, comparable, words_in
from converter.importing.table.numerals import mark_of_frequency, numerals_of
from converter.importing.table.placeholders import has_digit, trusted
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.model import BadCell, Fault, Raw
from converter.names import suggesting
from converter.wording import MapOption, Message, Typed, Wording
from converter.wording.catalogue import Code

_MOST_VALUES_FOR_A_HINT = 1000

Verdict = Wording | BadCell | None
"""Why a row is left out, or why that cannot be told; None keeps it."""


class Filter:
    def __init__(self, table: WideTable, name: str, kept: ValueSet) -> None:
        self.position = table.position(name)
        self._table, self._kept = table, kept
        self._heading = Typed(table.columns[self.position].heading)
        self._numerals = numerals_of(table, self.position)
        self._verdicts: dict[tuple[type, Raw], Verdict] = {}
        self._matched: set[str] = set()
        self._by_words = {tuple(words_in(text)): text for text in kept.texts if text}
        self._near_misses: dict[str, Fault] = {}

    def verdict(self, row: TableRow) -> Verdict:
        cell = row.cells[self.position]
        key = type(cell), cell  # As keys, 1 and TRUE would be the same.
        if key not in self._verdicts:
            self._verdicts[key] = self._judged(cell, row.number)
        return self._verdicts[key]

    def warnings(self) -> Iterator[Fault]:
        """The values that nearly matched, and the listed ones that no row has."""
        yield from self._near_misses.values()
        for text in self._kept.texts:
            if text not in self._matched:
                seen = sorted({comparable(cell) for _, cell in self._verdicts})
                message = Message(
                    '{only}: no row has "{value}" under "{heading}"; check it',
                    only=MapOption("only"),
                    value=Typed(text),
                    heading=self._heading,
                )
                known = seen[:_MOST_VALUES_FOR_A_HINT]
                yield Fault(Code.UNUSED_SETTING, suggesting(message, text, known, 0.6))

    def _judged(self, cell: Raw, number: int) -> Verdict:
        mark, typed = self._numerals.mark, as_typed(cell)
        is_empty = not typed or self._table.options.empty.lists(cell, mark)
        text = self._kept.text_for(cell, mark)
        if text is None and is_empty:
            text = self._kept.text_for("")
        if text is not None:
            self._matched.add(text)
            return None
        if not is_empty and isinstance(unknown := trusted(cell), BadCell):
            return unknown
        if self._kept.ranges and not is_empty and has_digit(typed):
            return self._by_range(cell)
        if like := self._by_words.get(tuple(words_in(typed))):
            message = Message(
                'rows with "{value}" are left out, although {only} keeps "{kept}"; add it '
                "there if it means the same",
                value=Typed(typed),
                only=MapOption("only"),
                kept=Typed(like),
            )
            place = self._table.main.cell(number, self.position + 1)
            self._near_misses.setdefault(comparable(cell), Fault(Code.DOUBTFUL_ROW, message, place))
        return Message('"{heading}" is {value}', heading=self._heading, value=shown(typed))

    def _by_range(self, cell: Raw) -> Verdict:
        try:
            if self._holds(self._plain(cell)):
                return None
        except CellError as error:
            return error.cell
        return _outside(self._heading, self._kept.ranges)

    def _plain(self, cell: Raw) -> str:
        """The number in a cell. One such as 150.125 is only ambiguous if that decides its row."""
        typed = as_typed(cell)
        if not isinstance(cell, str):
            return typed
        if self._numerals.mark is None and figures.reads_either_way(typed):
            small, large = (typed.replace(typed[-4], mark) for mark in (".", ""))
            if self._holds(small) == self._holds(large) or (
                self._holds(small) and mark_of_frequency(typed)
            ):
                return small
        return self._numerals.plain(typed)

    def _holds(self, plain: str) -> bool:
        number = figures.number_in(plain)
        return any(bounds.holds(number) for bounds in self._kept.ranges)


def _outside(heading: Typed, ranges: Sequence[Bounds]) -> Message:
    if len(ranges) > 1:
        only = MapOption("only")
        return Message('"{heading}" is in no range of {only}', heading=heading, only=only)
    low, high = ranges[0]
    if low is None:
        return Message('"{heading}" is above {high}', heading=heading, high=str(high))
    if high is None:
        return Message('"{heading}" is below {low}', heading=heading, low=low)
    return Message('"{heading}" is not from {low} to {high}', heading=heading, low=low, high=high)
