"""What the cells and the heading of one column show by themselves."""

import re
from collections import Counter
from decimal import Decimal
from functools import cached_property
from itertools import islice

from converter.importing.maps import figures
from converter.importing.maps.figures import CellError, DateOrder, DecimalMark
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.kinds.times import Date
from converter.specification.units import unit_like
from converter.wording.catalogue import Code

_VALUES_SAMPLED = 200
_FIGURE = re.compile(r"[NSEW+\u2212-]? ?[.,]?[0-9]")


class SeenColumn:
    def __init__(self, table: WideTable, position: int) -> None:
        self._column = table.columns[position]
        self.heading, self.title = self._column.heading, self._column.title
        empty = table.options.empty
        self.texts = [as_typed(row.cells[position]) for row in table.rows]
        """One for each row."""
        self.counts = Counter(self.texts)
        """The number of rows that have each value, except the empty one."""
        for text in list(self.counts) if empty.texts else [""]:
            if not text or empty.lists(text):
                del self.counts[text]
        self._sample = list(islice(self.counts, _VALUES_SAMPLED))

    @property
    def is_unique(self) -> bool:
        """Whether every row has a value of its own."""
        return len(self.counts) == len(self.texts)

    @property
    def numbers_the_rows(self) -> bool:
        first = self.texts[0]
        if first not in ("0", "1") or len(self.texts) < 3:
            return False
        return all(text == str(number) for number, text in enumerate(self.texts, int(first)))

    @cached_property
    def holds_dates(self) -> bool:
        readings = map(Date().read, self._sample)
        return self._is_most(sum(r.code in (None, Code.AMBIGUOUS_VALUE) for r in readings))

    @cached_property
    def holds_figures(self) -> bool:
        """Whether most of its values start as a number or a coordinate does."""
        count = sum(1 for text in self._sample if _FIGURE.match(text))
        return self._is_most(count) and not self.holds_dates

    @cached_property
    def decimal(self) -> DecimalMark | None:
        return figures.mark_shown_by(self.counts) if self.holds_figures else None

    @cached_property
    def dates(self) -> DateOrder | None:
        """The order of day and month, if some dates show it and none contradicts them."""
        shown = map(figures.order_shown_by, self.counts) if self.holds_dates else ()
        orders = set(filter(None, shown))
        return orders.pop() if len(orders) == 1 else None

    @cached_property
    def numbers(self) -> list[Decimal]:
        """Some of its values, in order, if most are numbers. 470.125 is taken as a fraction."""
        numbers = []
        for text in self._sample:
            try:
                mark = self.decimal or ("," if "," in text else ".")
                numbers.append(figures.number_in(figures.with_decimal_point(text, mark)))
            except CellError:
                continue
        return sorted(numbers) if self._is_most(len(numbers)) else []

    def unit_like(self, unit: str) -> str | None:
        """The unit of the same quantity that its heading names, or all of its formats that do."""
        of_formats = {unit_like(words, unit) for words in self._formats} - {None}
        named = unit_like(self.title, unit)
        return named or (of_formats.pop() if len(of_formats) == 1 else None)

    @cached_property
    def _formats(self) -> set[str]:
        shown = self._column.table.grid.units.items()
        return {words for cell, words in shown if cell.column == self._column.position + 1}

    def _is_most(self, count: int) -> bool:
        return 2 * count > len(self._sample)
