"""What the cells and the heading of one column show by themselves."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import islice
from types import MappingProxyType
from typing import Any, NamedTuple

from converter.importing.maps import dates, figures, units
from converter.importing.maps.figures import CellError, DateOrder, DecimalMark
from converter.importing.maps.key_paths import notice_paths
from converter.importing.maps.templates import reference_to
from converter.importing.maps.vocabulary import meanings_of, with_units_apart
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.kinds.times import Date
from converter.specification.files import read_toml
from converter.specification.units import unit_like
from converter.wording.catalogue import Code

_VALUES_SAMPLED = 200
_FIGURE = re.compile(r"[NSEW+\u2212-]? ?[.,]?[0-9]")
_USUAL_PATHS = [*read_toml("headings")["keys"], "ANTENNA/t_pwr_eiv", "ANTENNA/t_gain_type"]
_NEARLY_ALL = read_toml("headings")["evidence"]["nearly_all"]
_ZERO = re.compile(r"0+([.,]0*)?")
_UNIT_AFTER = re.compile(r"(?<=[0-9]) ?([A-Za-z]{1,3})$")
_LIST_SEPARATOR = re.compile(r"(?<=[0-9]) ?(?:[/;-]|, ) ?(?=[0-9])")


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
        self.sample = list(islice(self.counts, _VALUES_SAMPLED))
        """Its first different values."""
        self.meanings = meanings_of(self.title)
        keys = (table.columns[i] for join in table.lookups_behind(position) for i in join.ours)
        self.is_of_far_end = any("far" in meanings_of(one.title) for one in (self._column, *keys))
        """The heading is about the receiver, or so is the key by which its table is joined."""
        self.stated_reference: str | None = None
        """The reference antenna that another column gives for this power or gain."""

    @cached_property
    def own_key(self) -> str | None:
        """The key that the heading names as we do, or without `t_` as the Bureau's tables do."""
        if self.title in notice_paths():
            return self.title
        is_short_name = "_" in self.title and self.counts and not self.is_nearly_all_zeros
        paths = (name for name in _USUAL_PATHS if name.rpartition("/")[2] == f"t_{self.title}")
        return next(paths, None) if is_short_name else None

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self._is_most(sum(1 for text in self.sample if test(text)))

    @property
    def is_nearly_all_zeros(self) -> bool:
        zeros = sum(self.counts[text] for text in self.sample if _ZERO.fullmatch(text))
        return bool(zeros >= _NEARLY_ALL * self.counts.total())

    @cached_property
    def holds_designators(self) -> bool:
        return self.mostly(units.is_designator)

    @cached_property
    def holds_day_counts(self) -> bool:
        return self.mostly(dates.looks_like_serial)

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
        readings = (Date().read(dates.without_month_name(text)) for text in self.sample)
        return self._is_most(sum(r.code in (None, Code.AMBIGUOUS_VALUE) for r in readings))

    @cached_property
    def holds_figures(self) -> bool:
        """Whether most of its values start as a number or a coordinate does."""
        return self.mostly(_FIGURE.match) and not self.holds_dates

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
        for typed in () if self.holds_dates else self.sample:
            text = _UNIT_AFTER.sub("", _LIST_SEPARATOR.split(typed)[0])
            try:
                mark = self.decimal or ("," if "," in text else ".")
                numbers.append(figures.number_in(figures.with_decimal_point(text, mark)))
            except CellError:
                continue
        return sorted(numbers) if self._is_most(len(numbers)) else []

    def unit_like(self, unit: str) -> str | None:
        """The unit of the same quantity that its heading names, or all of its cells that do."""
        of_formats = {unit_like(words, unit) for words in self._formats} - {None}
        named = unit_like(with_units_apart(self.title), unit)
        return named or (of_formats.pop() if len(of_formats) == 1 else None)

    @cached_property
    def _formats(self) -> set[str]:
        shown = self._column.table.grid.units.items()
        typed = {match[1] for text in self.sample if (match := _UNIT_AFTER.search(text))}
        return typed | {words for cell, words in shown if cell.column == self._column.position + 1}

    def _is_most(self, count: int) -> bool:
        return 2 * count > len(self.sample)


class Guess(NamedTuple):
    columns: tuple[SeenColumn, ...]
    settings: Mapping[str, Any] = MappingProxyType({})
    """The other keys of the entry, such as the unit."""
    source: str = ""
    """The entry's text. Without it, the columns are joined by a slash."""

    @property
    def entry(self) -> dict[str, Any]:
        """The guess as an entry of a map."""
        joined = "/".join(reference_to(column.heading) for column in self.columns)
        return {"from": self.source or joined, **self.settings}
