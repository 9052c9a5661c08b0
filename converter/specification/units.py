"""Recognises the units of `mappings/units.toml` in what users write."""

import re
from functools import lru_cache

from converter.specification.files import read_toml

_FACTS = read_toml("units")
_FAMILY = {unit: family for family, sizes in _FACTS["sizes"].items() for unit in sizes}
_SPELT = {unit.lower(): unit for unit in _FAMILY} | {
    word.lower(): unit for unit, words in _FACTS["spellings"].items() for word in words
}
_UNIT = re.compile(r"([^\W\d_]+)(?:\s*/\s*([^\W\d_]+))?")


@lru_cache(maxsize=256)
def other_unit(text: str, unit: str) -> str | None:
    """The unit of the same quantity that a text such as `25 mW` names, if it is not `unit`."""
    wanted, _, wanted_per = unit.partition("/")
    for match in _UNIT.finditer(text):
        named, per = (_SPELT.get(word.lower(), "") for word in match.groups(""))
        if named and _FAMILY[named] == _FAMILY.get(wanted):
            # A density may be shown with its unit of power alone.
            is_same = named == wanted and per in ("", wanted_per)
            return None if is_same else match[0]
    return None
