"""Guesses the columns of a site's coordinates, their form and their datum."""

from collections.abc import Sequence
from typing import Any

from converter.importing.drafting.candidates import fit, ranked
from converter.importing.drafting.columns import Guess, SeenColumn
from converter.importing.maps import angles
from converter.importing.maps.matching import words_in
from converter.importing.maps.templates import reference_to
from converter.specification.files import read_toml

_AXES = {"t_long": "longitude", "t_lat": "latitude"}
_DATUMS = read_toml("headings")["datums"]
_PARTS = ("degrees", "minutes", "seconds")
_MARKS = ("°", "'", '"', "")
_SIDES = frozenset("NSEW")


def guess_position(columns: Sequence[SeenColumn]) -> dict[str, Guess]:
    found = {name: guess for name in _AXES if (guess := _axis(columns, name))}
    is_named = all(_AXES[name] in guess.columns[0].meanings for name, guess in found.items())
    if len(found) < len(_AXES) and not is_named:  # An X is a longitude only beside a Y.
        return {}
    datum = _datum(columns)
    guesses = {}
    for name, guess in found.items():
        beside = [
            text for other in found.keys() - {name} for text in found[other].columns[0].counts
        ]
        unit = None if guess.source else angle_unit(guess.columns[0], beside)
        guesses[name] = guess._replace(settings=({"unit": unit} if unit else {}) | datum)
    return guesses


def angle_unit(column: SeenColumn, beside: Sequence[str] = ()) -> str | None:
    """Degrees or DD.MMSS, if the values tell. `beside` are those of the other axis."""
    if angles.looks_packed(column.counts, beside):
        return angles.PACKED
    if not column.mostly(angles.whole_and_fraction):
        return None
    parts = filter(None, map(angles.whole_and_fraction, [*column.sample, *beside]))
    return None if all(angles.may_be_packed(fraction) for _, fraction in parts) else angles.DEGREES


def _axis(columns: Sequence[SeenColumn], name: str) -> Guess | None:
    whole = [c for c in columns if c.meanings.isdisjoint(_PARTS[1:])]
    if not (ranks := ranked(whole, name)):
        return _in_parts(columns, name)
    # One position is often given twice, as decimal degrees and with minutes and seconds.
    decimal = [column for column in ranks[0] if column.mostly(angles.whole_and_fraction)]
    best = decimal or ranks[0]
    return Guess((best[0],)) if all(column.texts == best[0].texts for column in best) else None


def _in_parts(columns: Sequence[SeenColumn], name: str) -> Guess | None:
    """Degrees, minutes and seconds in a column each, and perhaps the side in a fourth."""
    own = [c for c in columns if fit(c, name, *_PARTS, "number", "code", "direction")]
    sides = [c for c in own if c.counts and _SIDES.issuperset(map(str.upper, c.counts))]
    parts = [[c for c in own if part in c.meanings and c.numbers] for part in _PARTS]
    if any(len(found) != 1 for found in parts) or len(sides) > 1:
        return None
    used = (*(found[0] for found in parts), *sides)
    texts = (reference_to(c.heading) + mark for c, mark in zip(used, _MARKS, strict=False))
    return Guess(used, source="".join(texts))


def _datum(columns: Sequence[SeenColumn]) -> dict[str, Any]:
    """A look-up, if a column names other datums than WGS84. The user must add the unknown ones."""
    for column in columns:
        codes = {text: _DATUMS.get("".join(words_in(text))) for text in column.sample}
        is_datum = any(codes.values()) or column.meanings >= {"datum", "coordinate"}
        if is_datum and set(codes.values()) - {_DATUMS["wgs84"]}:
            table = {text: code for text, code in codes.items() if code}
            return {"crs": {"from": reference_to(column.heading), "table": table}}
    return {}
