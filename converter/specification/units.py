"""Recognises the units of `mappings/units.toml` in what users write."""

import re
from functools import lru_cache

from converter.specification.files import read_toml

_FACTS = read_toml("units")
_FAMILY = {unit: family for family, sizes in _FACTS["sizes"].items() for unit in sizes}
_FAMILY |= {unit: family for family, units in _FACTS["unconverted"].items() for unit in units}
_SPELT = {unit.lower(): unit for unit in _FAMILY} | {
    word.lower(): unit for unit, words in _FACTS["spellings"].items() for word in words
}
_UNIT = re.compile(r"([^\W\d_]+)(?:\s*/\s*([^\W\d_]+))?")

_DECIBELS_APART = re.compile(r"(?<![^\W_])dB[ _(]+(?=[Wm](?![^\W_]))", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")
_WORD_W = re.compile(r"\bw(?= \w|/o\b)")  # Polish for "in", and short for "without".


@lru_cache(maxsize=256)
def other_unit(text: str, unit: str) -> str | None:
    """The unit of the same quantity that a text such as `25 mW` names, if it is not `unit`."""
    match = _mention(text, unit)
    if match is None:
        return None
    wanted, _, wanted_per = unit.partition("/")
    named, per = (_SPELT.get(word.lower(), "") for word in match.groups(""))
    # A density may be shown with its unit of power alone.
    is_same = named == wanted and per in ("", wanted_per)
    return None if is_same else match[0]


def unit_like(text: str, unit: str) -> str | None:
    """The unit of the same quantity as `unit` that a text names, as a map spells it."""
    match = _mention(text, unit)
    return _SPELT[match[1].lower()] if match else None


def _mention(text: str, unit: str) -> re.Match[str] | None:
    family = _FAMILY.get(unit.partition("/")[0])
    plain = _WORD_W.sub("", _DECIBELS_APART.sub("dB", text))
    # What is in brackets comes first, as in "Height at the foot (m)".
    for match in _UNIT.finditer(" ".join([*_BRACKETED.findall(plain), plain])):
        named = _SPELT.get(match[1].lower())
        if named and _FAMILY[named] == family:
            return match
    return None
