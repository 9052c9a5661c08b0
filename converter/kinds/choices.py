"""Values that come from a list."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from converter.kinds.base import Kind, Reading
from converter.model import Raw
from converter.names import hint
from converter.wording.catalogue import Code
from converter.wording.phrases import excerpt, listing

_ONE_WORD = re.compile(r"[A-Za-z0-9_.-]+")


@dataclass
class Choice(Kind):
    meanings: Mapping[str, str]
    lenient: bool = False
    """An unknown code is kept, with a warning."""
    synonyms: Mapping[str, str] = field(default_factory=dict)
    """Old spellings that are written as filed but mean a current code."""
    advice: Mapping[str, str] = field(default_factory=dict)
    """What to say about particular wrong codes."""
    summary: str = ""
    """Stands for a list too long to print."""
    spaced: bool = False
    """An unknown code may be several words."""

    def __post_init__(self) -> None:
        self._by_upper = {code.upper(): code for code in (*self.meanings, *self.synonyms)}

    @property
    def allowed(self) -> str:
        return self.summary or listing(self.meanings, "or")

    def parse(self, typed: str, raw: Raw) -> Reading:
        if code := self._by_upper.get(typed.upper()):
            return Reading(self.synonyms.get(code, code), code)
        advice = self.advice.get(typed.upper())
        suggestion = f" ({advice})" if advice else hint(typed, self.meanings, 0.7)
        if self.lenient and _ONE_WORD.fullmatch(typed.replace(" ", "") if self.spaced else typed):
            complaint = f"is {excerpt(typed)}, not {self.allowed}; it is kept as typed{suggestion}"
            return Reading(typed, typed, Code.UNKNOWN_CODE, complaint)
        return self.malformed(typed, Code.UNKNOWN_CODE, suggestion)
