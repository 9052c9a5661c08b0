"""Guesses which columns give which key, from their headings and their values."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from converter.importing.drafting.columns import SeenColumn
from converter.importing.maps import units
from converter.importing.maps.angles import PACKED, looks_packed
from converter.importing.maps.key_paths import KeyPath, notice_paths
from converter.importing.maps.matching import words_in
from converter.importing.maps.recipes import COORDINATE_KINDS, FREQUENCY, NUMBER_KINDS
from converter.importing.maps.templates import reference_to
from converter.importing.table.azimuths import azimuth_runs
from converter.names import AZIMUTHS, azimuth_key
from converter.specification.agreement import band_of
from converter.specification.files import read_toml

IDENTIFIER = "t_adm_ref_id"

_FACTS = read_toml("headings")
_POLARISATION, _GAIN = "ANTENNA/t_polar", "ANTENNA/t_gain_max"


class Guess(NamedTuple):
    columns: tuple[SeenColumn, ...]
    """Several are joined by a slash."""
    unit: str | None = None
    is_mean: bool = False

    @property
    def entry(self) -> dict[str, str]:
        """The guess as an entry of a map."""
        entry = {"from": "/".join(reference_to(column.heading) for column in self.columns)}
        if self.is_mean:
            entry |= {"split": "/", "pick": "mean"}
        return entry | {"unit": self.unit} if self.unit else entry


def guess_columns(columns: Sequence[SeenColumn]) -> dict[str, Guess]:
    """The guess for each key but the identifier. A column serves one key, and a tie is no guess."""
    guesses = dict(_by_azimuth(columns))
    taken = {column for run in _runs(columns) for column in run}
    free = [column for column in columns if column not in taken]
    for name, ranks in ranked(free).items():
        path, best = notice_paths()[name], ranks[0]
        with_unit = [column for column in best if _unit(column, path)]
        if name == FREQUENCY and _are_band_edges(best):
            guesses[name] = Guess(tuple(best), _unit(best[0], path), is_mean=True)
        elif name != IDENTIFIER and (len(best) == 1 or _differ_in_unit(with_unit, path)):
            column = (with_unit or best)[0]
            guesses[name] = Guess((column,), _unit(column, path))
    axes = {name: guesses[name].columns[0] for name in ("t_long", "t_lat") if name in guesses}
    for name, column in axes.items():
        beside = (text for other in axes.values() if other is not column for text in other.counts)
        if looks_packed(column.counts, beside):
            guesses[name] = Guess((column,), PACKED)
    if FREQUENCY not in guesses:
        unnamed = (column for column in free if _key_of(column) in (None, FREQUENCY))
        found = [guess for column in unnamed if (guess := _frequency_by_range(column))]
        if len(found) == 1:
            guesses[FREQUENCY] = found[0]
    return guesses


def ranked(columns: Sequence[SeenColumn]) -> dict[str, list[list[SeenColumn]]]:
    """The columns that may hold each key: the likeliest first, and equally likely ones together."""
    scores: dict[str, dict[tuple[int, int], list[SeenColumn]]] = {}
    headings = Counter(column.heading for column in columns)
    for column in columns:
        if headings[column.heading] == 1 and (name := _key_of(column)):
            score = _fit(column, name), -len(words_in(column.title.replace(".", "")))
            scores.setdefault(name, {}).setdefault(score, []).append(column)
    return {name: [by[s] for s in sorted(by, reverse=True)] for name, by in scores.items()}


def likeliest_code_page(titles: Sequence[str]) -> str:
    """The one in which headings that were read as Windows-1252 have the most known words."""
    phrases = [_words(phrase) for known in _FACTS["keys"].values() for phrase in known]

    def known_in(code_page: str) -> int:
        read = (title.encode("cp1252", "ignore").decode(code_page, "ignore") for title in titles)
        return sum(phrase <= words for words in map(_words, read) for phrase in phrases)

    code_pages: list[str] = _FACTS["evidence"]["code_pages"]
    return max(code_pages, key=known_in)


def _key_of(column: SeenColumn) -> str | None:
    if column.title in notice_paths():
        return column.title
    if _has_word(column, "far_end"):
        return None
    fitting = [name for name in _FACTS["keys"] if _fit(column, name) and _suits(column, name)]
    return max(fitting, key=lambda name: _fit(column, name), default=None)


def _fit(column: SeenColumn, name: str) -> int:
    """How many words of a heading speak for a key. The key's own name beats any phrase."""
    if column.title == name:
        return len(name)
    words = _words(column.title)
    return max((len(own) for own in map(_words, _FACTS["keys"][name]) if own <= words), default=0)


def _suits(column: SeenColumn, name: str) -> bool:
    kind = notice_paths()[name].kind
    if not column.counts:
        return True
    if kind in (*NUMBER_KINDS, *COORDINATE_KINDS):
        return column.holds_figures
    if name == "t_site_name":
        return not (column.numbers or column.holds_dates)
    return column.holds_dates == (kind == "date")


def _unit(column: SeenColumn, path: KeyPath) -> str | None:
    allowed = units.units_of(path)
    named = column.unit_like(allowed[0]) if allowed else None
    return named if named in allowed else None


def _differ_in_unit(columns: list[SeenColumn], path: KeyPath) -> bool:
    """Whether they are one quantity in several units, as ERP [dBW] and ERP [kW] are."""
    return len({_unit(column, path) for column in columns}) == len(columns) > 1


def _are_band_edges(columns: list[SeenColumn]) -> bool:
    return len(columns) == 2 and all(_has_word(column, "band_edge") for column in columns)


def _frequency_by_range(column: SeenColumn) -> Guess | None:
    """A column of radio frequencies: by a unit in its heading, or by lying in the GE06 bands."""
    if not column.numbers:
        return None
    if unit := _unit(column, notice_paths()[FREQUENCY]):
        typical = units.in_unit(median(column.numbers), unit, "MHz")
        return Guess((column,), unit) if typical >= _FACTS["evidence"]["least_mhz"] else None
    for unit in units.units_of(notice_paths()[FREQUENCY]):
        megahertz = [units.in_unit(number, unit, "MHz") for number in column.numbers]
        if all(map(band_of, megahertz)) and _are_channels(megahertz, unit):
            return Guess((column,), unit)
    return None


def _are_channels(megahertz: list[Decimal], unit: str) -> bool:
    """Tell frequencies from altitudes and serial numbers that happen to lie in the bands."""
    if unit == "MHz":
        return any(number % 1 for number in megahertz)
    steps = _FACTS["evidence"]["channel_steps_khz"]
    return unit != "GHz" and all(any(1000 * n % step == 0 for step in steps) for n in megahertz)


def _runs(columns: Sequence[SeenColumn]) -> list[Sequence[SeenColumn]]:
    starts = azimuth_runs([column.title for column in columns])
    return [columns[start : start + len(AZIMUTHS)] for start in starts]


def _by_azimuth(columns: Sequence[SeenColumn]) -> Iterator[tuple[str, Guess]]:
    for run in _runs(columns):
        for section, stem in _homes_of(run, columns):
            for azimuth, column in zip(AZIMUTHS, run, strict=True):
                name = f"ANTENNA/{section}/{azimuth_key(stem, azimuth)}"
                yield name, Guess((column,), _unit(column, notice_paths()[name]))


def _homes_of(run: Sequence[SeenColumn], columns: Sequence[SeenColumn]) -> list[tuple[str, str]]:
    """The sections and key of 36 columns. Of two diagrams, each row's polarisation picks one."""
    _, high = notice_paths()["ANTENNA/ANT_DIAGR_H/t_attn@azm000"].model.entry["range"]
    numbers = [number for column in run for number in column.numbers]
    if any(abs(number) > high for number in numbers) or _has_word(run[0], "effective_height"):
        return [("ANT_HGT", "t_eff_hgt")]
    if _fit(run[0], _GAIN):  # That is the opposite of an attenuation.
        return []
    if _has_word(run[0], "vertical"):
        shown = {"V"}
    elif _has_word(run[0], "horizontal"):
        shown = {"H"}
    else:
        of_polarisation = (column for column in columns if _key_of(column) == _POLARISATION)
        shown = {text[0].upper() for column in of_polarisation for text in column.counts}
    letters = shown if shown in ({"H"}, {"V"}) else ("H", "V")
    return [(f"ANT_DIAGR_{letter}", "t_attn") for letter in letters]


def _has_word(column: SeenColumn, kind: str) -> bool:
    return any(_words(word) <= _words(column.title) for word in _FACTS["words"][kind])


@lru_cache(maxsize=4096)
def _words(heading: str) -> frozenset[str]:
    """The words of a heading, in which points may part words or letters, as in P.A.R."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    return frozenset([*words_in(spaced), *words_in(spaced.replace(".", ""))])
