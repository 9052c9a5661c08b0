"""Guesses which columns tell stations apart: the identifier, and the grouping of rows."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from converter.importing.drafting.candidates import ranked
from converter.importing.drafting.columns import Guess, SeenColumn
from converter.importing.drafting.guessing import IDENTIFIER
from converter.importing.maps.key_paths import notice_paths
from converter.importing.maps.recipes import FREQUENCY

_ROWS_COMPARED = 2000
_OF_THE_PLACE = ("t_long", "t_lat", "t_site_name")
_OF_THE_SIGNAL = (FREQUENCY, "t_emi_cls", "t_bdwdth_cde")


class Stations(NamedTuple):
    identifier: Guess | None
    """The guessed identifier. It is unique among the rows or, with `group_by`, among the groups."""
    group_by: list[SeenColumn]

    @property
    def needs_grouping(self) -> bool:
        return self.identifier is not None and list(self.identifier.columns) == self.group_by


def guess_stations(columns: Sequence[SeenColumn], guesses: Mapping[str, Guess]) -> Stations:
    likely = [column for rank in ranked(columns, IDENTIFIER) for column in rank]
    headings = Counter(column.heading for column in columns)
    likely = [column for column in likely if headings[column.heading] == 1]
    # A row's number would name another station next month.
    likely = [c for c in likely if c.counts.total() == len(c.texts) and not c.numbers_the_rows]
    place, signal = _guessed(guesses, _OF_THE_PLACE), _guessed(guesses, _OF_THE_SIGNAL)
    antenna = _guessed(guesses, (name for name in guesses if name.startswith("ANTENNA/")))
    groupings = (_grouping(column, place, signal, antenna, columns) for column in likely)
    group_by = next(filter(None, groupings), [])
    candidates = [[column] for column in likely if column.is_unique]
    candidates += [group_by] if group_by else []
    frequency = _guessed(guesses, [FREQUENCY])[:1]
    candidates += [
        [c, *frequency] for c in likely if _distinct([c, *frequency], None) == len(c.texts)
    ]
    fitting = (Guess(tuple(parts)) for parts in candidates if _fits_an_identifier(parts))
    return Stations(next(fitting, None), group_by)


def _guessed(guesses: Mapping[str, Guess], names: Iterable[str]) -> list[SeenColumn]:
    return [column for name in names if name in guesses for column in guesses[name].columns]


def _grouping(
    station: SeenColumn,
    place: list[SeenColumn],
    signal: list[SeenColumn],
    antenna: list[SeenColumn],
    columns: Sequence[SeenColumn],
) -> list[SeenColumn]:
    """The columns in which the rows of one notice agree, if those rows differ in their antennas."""
    if station.is_unique or _distinct([station, *place]) > _distinct([station]):
        return []
    keys = [station]
    for column in signal:
        if _distinct([*keys, column]) > _distinct(keys):
            keys.append(column)
    if not signal:  # Then another column, such as the system, may stand for the frequency.
        others = (c for c in columns if not c.holds_dates and _has_antennas([*keys, c], antenna))
        best = max(others, key=lambda c: _distinct([*keys, c, *antenna]), default=station)
        if _distinct([*keys, best, *antenna]) > _distinct([*keys, *antenna]):
            keys.append(best)
    return keys if _has_antennas(keys, antenna) else []


def _has_antennas(keys: list[SeenColumn], antenna: list[SeenColumn]) -> bool:
    """Whether some rows that agree in the keys differ in their antennas."""
    return _distinct([*keys, *antenna]) > _distinct(keys)


def _distinct(columns: Sequence[SeenColumn], rows: int | None = _ROWS_COMPARED) -> int:
    return len(set(islice(zip(*(column.texts for column in columns), strict=True), rows)))


def _fits_an_identifier(columns: Sequence[SeenColumn]) -> bool:
    longest = max(map("/".join, zip(*(column.texts for column in columns), strict=True)), key=len)
    return notice_paths()[IDENTIFIER].model.read(longest).value is not None
