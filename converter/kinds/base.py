"""What all kinds share: the result of reading a value, and the checks that come before parsing."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from typing import ClassVar, NamedTuple

from converter.model import BadCell, Raw, Value
from converter.wording import (
    Argument,
    Complaint,
    Listing,
    Message,
    Option,
    Typed,
    Wording,
)
from converter.wording.catalogue import Code

# str.strip() alone would also remove control characters, without a word.
BLANKS = " \t\r\n\u00a0\u2007\u2009\u202f\u3000\u200b\ufeff"
CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffd-\uffff]")
INVISIBLE = re.compile(
    "[\t\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\u3164\ufe00-\ufe0f\ufeff]"
)
MINUS_SIGNS = str.maketrans("\u2212\u2013\u2010\u2011", "----")

_REMEDIES = {
    **dict.fromkeys("\r\n", Message("remove the line break")),
    "\ufffd": Message(
        "a character could not be decoded: type it again, or give the right {encoding}",
        encoding=Option("encoding"),
    ),
}
_LINE_BREAKS = re.compile(r"[\r\n]+")
_SEPARATORS = re.compile(r"[,; \t\r\n\u00a0]+")


class Reading(NamedTuple):
    """A value and its canonical text. A complaint with a value warns; without, it is an error."""

    value: Value | None
    text: str
    code: Code | None = None
    complaint: Complaint | None = None
    """Present whenever `code` is."""

    def about(self, key: Argument) -> Message:
        """The complaint, for a reading that has one."""
        assert self.complaint
        return self.complaint.about(key)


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


def character_names(characters: Iterable[str]) -> Wording:
    """The code and the Unicode name of each, for characters that cannot be shown."""
    return Listing(
        (f"U+{ord(c):04X} ({unicodedata.name(c, 'TAB')})" for c in dict.fromkeys(characters)),
        most=3,
    )


def is_blank(raw: Raw) -> bool:
    return isinstance(raw, str) and not raw.strip(BLANKS)


def is_number(raw: Raw) -> bool:
    return isinstance(raw, float | int) and not isinstance(raw, bool)


def split_values(text: str, *, lines_only: bool) -> list[str]:
    pieces = (_LINE_BREAKS if lines_only else _SEPARATORS).split(text)
    return [stripped for piece in pieces if (stripped := piece.strip(BLANKS))]


def refused(typed: str, code: Code, reason: Wording) -> Reading:
    return Reading(None, typed, code, refusal(Typed(typed), reason))


def refusal(value: Argument, reason: Wording) -> Complaint:
    return Complaint("{key} is {value}; {reason}", value=value, reason=reason)


def rounded(typed: str, value: Value, text: str) -> Reading:
    complaint = Complaint("{key} is {value}; rounded to {text}", value=typed, text=text)
    return Reading(value, text, Code.ROUNDED, complaint)


def must_be(allowed: Argument) -> Message:
    return Message("it must be {allowed}", allowed=allowed)


def _not_latin(typed: str) -> Message | None:
    """Names another script, since many Cyrillic letters look just like Latin ones."""
    for character in "" if typed.isascii() else typed:
        script = unicodedata.name(character, "LATIN").split()[0]
        is_letter = unicodedata.category(character) in ("Lu", "Ll", "Lo") and character != "º"
        if (is_letter or character.isdecimal()) and script not in ("LATIN", "DIGIT"):
            if is_letter:
                return Message(
                    "its letters are {script}, not Latin; type it again on a Latin keyboard",
                    script=script.title(),
                )
            return Message(
                "its digits are {script}, not Latin; type it again on a Latin keyboard",
                script=script.title(),
            )
    return None


class Kind(ABC):
    free_text: ClassVar[bool] = False
    """Commas and spaces may be part of a value, so they do not separate several."""

    cell_format = "@"
    """The number format of its cells; `@` stores the canonical text."""

    @property
    @abstractmethod
    def allowed(self) -> Wording:
        """What a value must be, to follow "it must be"."""

    @abstractmethod
    def parse(self, typed: str, raw: Raw) -> Reading:
        """Read a value that is neither empty nor holds a control character."""

    def read(self, raw: Raw) -> Reading:
        typed = raw.strip(BLANKS) if isinstance(raw, str) else as_typed(raw)
        if isinstance(raw, BadCell):
            return Reading(None, typed, raw.code, raw.complaint)
        if not typed:
            complaint = Complaint("{key} has no value; give one or remove the key")
            return Reading(None, "", Code.EMPTY_VALUE, complaint)
        if found := CONTROL.search(typed):
            remedy = _REMEDIES.get(found[0], Message("remove the control character"))
            return refused(typed, Code.BAD_CHARACTER, remedy)
        reading = self.parse(typed, raw)
        if reading.value is None and not self.free_text and (foreign := _not_latin(typed)):
            return refused(typed, reading.code or Code.BAD_VALUE, foreign)
        return reading

    def malformed(self, typed: str, code: Code = Code.BAD_VALUE) -> Reading:
        return refused(typed, code, must_be(self.allowed))


class Readings(dict[Raw, Reading]):
    """The reading of each raw value, parsed once, since most recur thousands of times."""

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
