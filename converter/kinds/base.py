"""What all kinds share: the result of reading a value, and the checks that come before parsing."""

import re
import unicodedata
from abc import ABC, abstractmethod
from datetime import datetime, time, timedelta
from typing import ClassVar, NamedTuple

from converter.model import BadCell, Raw, Value
from converter.wording.catalogue import Code
from converter.wording.phrases import excerpt

# str.strip() alone would also remove control characters, without a word.
BLANKS = " \t\r\n\u00a0\u2007\u2009\u202f\u3000\u200b\ufeff"
CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffd-\uffff]")
MINUS_SIGNS = str.maketrans("\u2212\u2013\u2010\u2011", "----")

_REMEDIES = {
    **dict.fromkeys("\r\n", "remove the line break"),
    "\ufffd": "a character could not be decoded: type it again, or give the right --encoding",
}
_LINE_BREAKS = re.compile(r"[\r\n]+")
_SEPARATORS = re.compile(r"[,; \t\r\n\u00a0]+")


class Reading(NamedTuple):
    """A value and its canonical text. A complaint with a value warns; without, it is an error."""

    value: Value | None
    text: str
    code: Code | None = None
    complaint: str = ""
    """The rest of a sentence that starts with the key."""


def as_typed(raw: Raw) -> str:
    """A raw value as its author would have seen it."""
    match raw:
        case str():
            return raw.strip(BLANKS)
        case bool():
            return str(raw).upper()
        case float() | int():
            return f"{raw:.15g}"  # Spreadsheets keep 15 digits; the rest is binary noise.
        case datetime() if raw.time() == time():
            return raw.date().isoformat()
        case timedelta():
            minutes, seconds = divmod(round(raw.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
        case BadCell():
            return "#N/A"
    return str(raw)


def is_blank(raw: Raw) -> bool:
    return isinstance(raw, str) and not raw.strip(BLANKS)


def is_number(raw: Raw) -> bool:
    return isinstance(raw, float | int) and not isinstance(raw, bool)


def split_values(text: str, *, lines_only: bool) -> list[str]:
    pieces = (_LINE_BREAKS if lines_only else _SEPARATORS).split(text)
    return [stripped for piece in pieces if (stripped := piece.strip(BLANKS))]


def refused(typed: str, code: Code, reason: str) -> Reading:
    return Reading(None, typed, code, f"is {excerpt(typed)}; {reason}")


def _not_latin(typed: str) -> str | None:
    """Many Cyrillic letters look just like Latin ones, so the usual complaint would baffle."""
    for character in "" if typed.isascii() else typed:
        script = unicodedata.name(character, "LATIN").split()[0]
        is_letter = unicodedata.category(character) in ("Lu", "Ll", "Lo") and character != "º"
        if (is_letter or character.isdecimal()) and script not in ("LATIN", "DIGIT"):
            noun = "letters" if is_letter else "digits"
            return f"its {noun} are {script.title()}, not Latin; type it again on a Latin keyboard"
    return None


class Kind(ABC):
    free_text: ClassVar[bool] = False
    """Commas and spaces may be part of a value, so they do not separate several."""

    cell_format = "@"
    """The number format of its cells; `@` stores the canonical text."""

    @property
    @abstractmethod
    def allowed(self) -> str:
        """What a value must be, to follow "it must be"."""

    @abstractmethod
    def parse(self, typed: str, raw: Raw) -> Reading:
        """Read a value that is neither empty nor holds a control character."""

    def read(self, raw: Raw) -> Reading:
        typed = raw.strip(BLANKS) if isinstance(raw, str) else as_typed(raw)
        if isinstance(raw, BadCell):
            return Reading(None, typed, raw.code, raw.complaint)
        if not typed:
            return Reading(None, "", Code.EMPTY_VALUE, "has no value; give one or remove the key")
        if found := CONTROL.search(typed):
            remedy = _REMEDIES.get(found[0], "remove the control character")
            return refused(typed, Code.BAD_CHARACTER, remedy)
        reading = self.parse(typed, raw)
        if reading.value is None and not self.free_text and (foreign := _not_latin(typed)):
            return refused(typed, reading.code or Code.BAD_VALUE, foreign)
        return reading

    def malformed(self, typed: str, code: Code = Code.BAD_VALUE, hint: str = "") -> Reading:
        return refused(typed, code, f"it must be {self.allowed}{hint}")


class Readings(dict[Raw, Reading]):
    """Most values recur thousands of times in a register, so each is parsed once."""

    _MOST = 8192

    def __init__(self, kind: Kind) -> None:
        self._kind = kind

    def __missing__(self, raw: Raw) -> Reading:
        reading = self._kind.read(raw)
        if len(self) >= self._MOST:
            self.clear()
        if raw not in (0, 1):  # As keys, these numbers are the same as FALSE and TRUE.
            self[raw] = reading
        return reading
