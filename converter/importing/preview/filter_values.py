"""The values of the columns that choose rows, so that a new one leaves no station out unseen."""

from collections import Counter
from collections.abc import Mapping, Sequence

from converter.importing.maps.matching import ValueSet
from converter.importing.preview.results import FilterValues
from converter.importing.table.filters import Filter
from converter.importing.table.placeholders import has_digit
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.model import BadCell

_MOST_VALUES = 1000
"""A column with more names its rows, and has new values every month."""


def filter_values(table: WideTable, met: Mapping[str, Sequence[str]]) -> dict[str, FilterValues]:
    """The values of each such column, by heading.

    `met` has the values that the mapping knows, by heading. Other columns have no new values.
    """
    only = table.options.only
    filters = {heading: Filter(table, heading, kept) for heading, kept in only.items()}
    values = {
        heading: _named_values(table, one.position, only[heading])
        for heading, one in filters.items()
    }
    new: dict[str, set[str]] = {heading: set() for heading in filters}
    for heading in filters.keys() & met.keys():
        known = ValueSet(met[heading])
        new[heading] = {text for text in values[heading] if not known.lists(text)}
    unmet = {heading: Counter[str]() for heading in filters}
    for row in table.rows if any(new.values()) else ():
        refused = {
            heading: as_typed(row.cells[one.position])
            for heading, one in filters.items()
            if (verdict := one.verdict(row)) and not isinstance(verdict, BadCell)
        }
        # A row that a known value leaves out stays out, whatever else is new in it.
        if all(text in new[heading] for heading, text in refused.items()):
            for heading, text in refused.items():
                unmet[heading][text] += 1
    return {h: FilterValues(values[h], unmet[h].most_common()) for h in filters}


def _named_values(table: WideTable, position: int, kept: ValueSet) -> list[str]:
    """A range decides about every number, even one that is still to come."""
    texts = {as_typed(row.cells[position]) for row in table.rows}
    named = [text for text in texts if not (kept.ranges and has_digit(text))]
    return sorted(named) if len(named) <= _MOST_VALUES else []
