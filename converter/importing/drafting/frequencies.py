"""Guesses a frequency and its unit where the heading alone does not give them."""

import re
from collections.abc import Sequence
from decimal import Decimal
from statistics import median

from converter.importing.drafting.candidates import EVIDENCE, fit, stated_unit, unknown_words
from converter.importing.drafting.columns import Guess, SeenColumn
from converter.importing.maps.key_paths import notice_paths
from converter.importing.maps.recipes import FREQUENCY
from converter.importing.maps.units import in_unit
from converter.specification.agreement import band_of

_EDGES = (("low", "start"), ("high", "end"))
_LETTERS = ("letter_f", "letter_x", "letter_y")
_SPAN = re.compile(r"[0-9.,]+ ?- ?[0-9.,]+")


def guess_frequency(columns: Sequence[SeenColumn]) -> dict[str, Guess]:
    """The frequency as two band edges, or as the one column whose values can only be that."""
    lows, highs = ([c for c in columns if _is_edge(c, edge)] for edge in _EDGES)
    if len(lows) == len(highs) == 1 and lows != highs:
        return {FREQUENCY: _mean((*lows, *highs), "/")}
    found = [guess for column in columns if (guess := _by_values(column))]
    found = [guess for guess in found if "tx" in guess.columns[0].meanings] or found
    return {FREQUENCY: found[0]} if len(found) == 1 else {}


def unit_by_values(numbers: Sequence[Decimal]) -> str | None:
    if not numbers:
        return None
    typical = EVIDENCE["typical_frequencies"]
    shares = {unit: _share_in_bands(numbers, unit) for unit in typical}
    fitting = [unit for unit in typical if shares[unit] >= EVIDENCE["least_share_in_bands"]]
    fitting = fitting or [u for u, (low, high) in typical.items() if low <= median(numbers) <= high]
    return fitting[0] if len(fitting) == 1 else None


def _share_in_bands(numbers: Sequence[Decimal], unit: str) -> float:
    return sum(1 for number in numbers if band_of(in_unit(number, unit, "MHz"))) / len(numbers)


def _is_edge(column: SeenColumn, edge: tuple[str, str]) -> bool:
    is_named = not column.meanings.isdisjoint(edge) and fit(column, FREQUENCY, "band", *edge)
    return bool(is_named and any(column.numbers))


def _mean(columns: tuple[SeenColumn, ...], separator: str) -> Guess:
    unit = stated_unit(columns[0], notice_paths()[FREQUENCY]) or unit_by_values(columns[0].numbers)
    return Guess(columns, {"split": separator, "pick": "mean"} | ({"unit": unit} if unit else {}))


def _by_values(column: SeenColumn) -> Guess | None:
    if not column.numbers:
        return None
    if column.mostly(_SPAN.fullmatch):
        is_band = unknown_words(column, FREQUENCY, "band", "frequency") == 0
        return _mean((column,), "-") if is_band and "band" in column.meanings else None
    if unknown_words(column, FREQUENCY, "frequency", *_LETTERS) is None:
        return None
    if unit := stated_unit(column, notice_paths()[FREQUENCY]):
        is_likely = in_unit(median(column.numbers), unit, "MHz") >= EVIDENCE["least_mhz"]
    elif unit := unit_by_values(column.numbers):
        is_named = not column.meanings.isdisjoint(("tx", "frequency", "letter_f"))
        is_in_bands = _share_in_bands(column.numbers, unit) == 1
        is_likely = (is_named or is_in_bands) and _are_channels(column.numbers, unit, is_in_bands)
    return Guess((column,), {"unit": unit}) if unit and is_likely else None


def _are_channels(numbers: Sequence[Decimal], unit: str, is_in_bands: bool) -> bool:
    """Tell frequencies from altitudes, powers and serial numbers of the same size."""
    if unit == "MHz":
        return any(number % (1 if is_in_bands else Decimal("0.1")) for number in numbers)
    kilohertz = [in_unit(number, unit, "kHz") for number in numbers]
    return all(any(n % step == 0 for step in EVIDENCE["channel_steps_khz"]) for n in kilohertz)
