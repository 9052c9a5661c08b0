"""When a cell is the same as what a map names: a heading, a value of `only`, a mark for nothing."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from string import ascii_letters, digits
from typing import NamedTuple

from converter.importing.maps.figures import DecimalMark, reads_either_way
from converter.kinds.base import MINUS_SIGNS, as_typed
from converter.model import BadCell, Raw

# With a leading zero it is a code, and 013 is not 13.
_NUMBER = re.compile(r"\+?(-?(?:0|[1-9][0-9]*))(?:([.,])([0-9]+))?")


@lru_cache(maxsize=256, typed=True)
def comparable(raw: Raw) -> str:
    """A text without its case and stray spaces."""
    text = unicodedata.normalize("NFC", as_typed(raw)).casefold()
    return " ".join(text.replace("{", " ").replace("}", " ").split())


def meaning(raw: Raw, mark: DecimalMark | None = None, *, is_key: bool = False) -> str:
    """A comparable text in which each number has one spelling, so that -999,0 is -999.

    A key names a row, so its fraction keeps its zeros: station 12.10 is not station 12.1.
    """
    if isinstance(raw, str) and raw.isalnum() and raw.isascii():
        return raw.lower()  # As most keys of a join are.
    text = comparable(raw)
    match = _NUMBER.fullmatch(text if text.isascii() else text.translate(MINUS_SIGNS))
    if not match or (match[2] != mark and reads_either_way(text)):
        return text
    whole, fraction = match[1], match[3] or ""
    if not fraction.strip("0"):
        return whole
    return f"{whole}.{fraction if is_key else fraction.rstrip('0')}"


def words_in(text: str) -> list[str]:
    """The words and numbers of a text, without their case, accents and leading zeros."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = re.findall(r"[^\W\d_]+|\d+", "".join(letters).casefold())
    return [word.lstrip("0") or "0" for word in words]


class Bounds(NamedTuple):
    """A range of numbers, with its ends. One that is None is open."""

    low: Decimal | None
    high: Decimal | None

    def holds(self, number: Decimal) -> bool:
        is_above = self.low is None or self.low <= number
        return is_above and (self.high is None or number <= self.high)


class ValueSet:
    """The values that a map lists, and the ranges among them."""

    def __init__(self, texts: Iterable[str] = (), ranges: Iterable[Bounds] = ()) -> None:
        self.texts = tuple(texts)
        self.ranges = tuple(ranges)
        self._forms = {form(text): text for text in self.texts for form in (meaning, comparable)}

    def text_for(self, cell: Raw, mark: DecimalMark | None = None) -> str | None:
        """The listed text that means the same as a cell, if there is one."""
        if isinstance(cell, BadCell):
            return None
        return self._forms.get(comparable(cell), self._forms.get(meaning(cell, mark)))

    def lists(self, cell: Raw, mark: DecimalMark | None = None) -> bool:
        return self.text_for(cell, mark) is not None

    def candidates(self, cells: Iterable[Raw]) -> list[Raw]:
        """The few of many cells that it may list, which spares the others a closer look."""
        initials = {form[:1] for form in self._forms}
        others = {c for c in ascii_letters + digits if c.lower() not in initials}
        return [cell for cell in cells if not (isinstance(cell, str) and cell[:1] in others)]
