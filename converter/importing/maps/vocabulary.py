"""Finds the meanings of a heading's words, also where they are run together or abbreviated."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from converter.importing.maps.matching import words_in
from converter.specification.files import read_toml

_LONGEST_ENDING = 7
_LONGEST_WORD = 40
_SHORTEST_INNER_STEM = 5
_CASE_CHANGE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_UNIT_AT_END = re.compile(r"([^\W\d_]+?)([kKMG]Hz|[MG]hz|[mkK]W|dB[mWid]?)(?![a-z])")
_INITIALS = re.compile(r"(?<![^\W_])(?:[^\W\d_]\.)+[^\W\d_](?![^\W_])")
# Letters that an export in ASCII replaces, although they have no accent to drop.
_PLAIN_LETTERS = str.maketrans("łøđıð", "lodid")
_SPELT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_IN_WATTS_OR_DECIBELS = ("power", "erp", "eirp", "gain", "loss")
_LONGEST_SYMBOL = 3


class Word(NamedTuple):
    text: str
    meanings: frozenset[str]
    """Empty for a word that is not known."""


@lru_cache(maxsize=4096)
def words_of(heading: str) -> tuple[Word, ...]:
    """The words of a heading, without its numbers. The points of P.A.R. do not separate words."""
    joined = _INITIALS.sub(lambda match: match[0].replace(".", ""), heading)
    return tuple(part for word in _plain(_spaced(joined)) for part in _parts(word))


def with_units_apart(heading: str) -> str:
    """A text to look for units in: the heading, and then the words that it runs together."""
    short = (word.text for word in words_of(heading) if 1 < len(word.text) <= _LONGEST_SYMBOL)
    return "; ".join([heading, _spaced(heading), *short])


@lru_cache(maxsize=4096)
def meanings_of(heading: str) -> frozenset[str]:
    return frozenset().union(*(word.meanings for word in words_of(heading)))


def reference_in(heading: str) -> str | None:
    """The reference antenna that a heading names: I for an isotropic one, and D for a dipole."""
    meanings = meanings_of(heading)
    if not meanings.isdisjoint(("eirp", "isotropic")):
        return "I"
    return None if meanings.isdisjoint(("erp", "dipole")) else "D"


def _spaced(heading: str) -> str:
    return _CASE_CHANGE.sub(" ", _UNIT_AT_END.sub(_unit_apart, heading))


def _unit_apart(match: re.Match[str]) -> str:
    """The first letter of a unit may instead end the word, as in PeakW and OccupiedBW."""
    before, unit = match.groups()
    last = "".join(_plain(_CASE_CHANGE.sub(" ", before))[-1:])
    if unit[0].isupper() or before[-1].isupper() or unit in ("dBm", "dBi", "dBd"):
        return f"{before} {unit} "
    if _exactly(last + unit[0]) and not _exactly(last):
        return f"{before}{unit[0]} {unit[1:]} "
    is_quantity = not _parts(last)[-1].meanings.isdisjoint(_IN_WATTS_OR_DECIBELS) if last else False
    if unit == "kHz" or is_quantity or (unit[0] != "d" and _exactly(last)):
        return f"{before} {unit} "
    # NadajnikW may be in W or in kW, so it names no unit.
    return match[0] if unit[0] == "d" else f"{before}{unit[0]} "


def _plain(text: str) -> list[str]:
    return [word.translate(_PLAIN_LETTERS) for word in words_in(text) if not word.isdigit()]


@cache
def _terms() -> dict[str, frozenset[str]]:
    """The meanings of each word, and of each stem with its star."""
    units = read_toml("units")
    lists = {name: text.split() for name, text in read_toml("vocabulary")["meanings"].items()}
    for family, sizes in units["sizes"].items():
        spellings = (word for unit in sizes for word in units["spellings"].get(unit, ()))
        lists[f"unit_{family}"] = [*sizes, *spellings]
    terms: dict[str, frozenset[str]] = {}
    for meaning, written in lists.items():
        for word in (*written, *(word.translate(_SPELT_UMLAUTS) for word in written)):
            term = "".join(_plain(word)) + "*" * word.endswith("*")
            terms[term] = terms.get(term, frozenset()) | {meaning}
    return terms


def _parts(word: str) -> tuple[Word, ...]:
    if meanings := _exactly(word):
        return (Word(word, meanings),)
    if len(word) <= _LONGEST_WORD and (best := _divided(word)):
        return best[1]
    inner = (
        Word(term[:-1], meanings)
        for term, meanings in _terms().items()
        if len(term) > _SHORTEST_INNER_STEM and term.endswith("*") and term[:-1] in word
    )
    return (Word(word, frozenset()), *inner)


def _exactly(word: str) -> frozenset[str]:
    return _terms().get(word, frozenset()) | _terms().get(f"{word}*", frozenset())


@lru_cache(maxsize=4096)
def _divided(letters: str) -> tuple[int, tuple[Word, ...]] | None:
    """The known words that make up the letters with the least left to endings, and that cost."""
    if not letters:
        return 0, ()
    ways = [
        (cost + rest[0], (first, *rest[1]))
        for cost, first in _beginnings(letters)
        if (rest := _divided(letters[len(first.text) :]))
    ]
    return min(ways, key=lambda way: (way[0], len(way[1])), default=None)


def _shortest_part(meanings: frozenset[str]) -> int:
    """Most short words are found by chance inside longer ones."""
    if not meanings.isdisjoint(read_toml("vocabulary")["short_parts"]):
        return 2
    return _SHORTEST_INNER_STEM if meanings == {"filler"} else 3


def _beginnings(letters: str) -> Iterator[tuple[int, Word]]:
    """Each possible first word with its cost: 1, and 1 more for each letter of its ending."""
    for length in range(2, len(letters) + 1):
        start = letters[:length]
        meanings = _exactly(start)
        if meanings and length >= _shortest_part(meanings):
            yield 1, Word(start, meanings)
        if meanings := _terms().get(f"{start}*", frozenset()):
            for ending in range(1, min(_LONGEST_ENDING, length + 1, len(letters) - length) + 1):
                yield 1 + ending, Word(letters[: length + ending], meanings)
