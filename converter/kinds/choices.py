"""Values that come from a list."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from converter.kinds.base import Kind, Reading, must_be, refused
from converter.model import Raw
from converter.names import suggesting
from converter.wording import (
    Complaint,
    Listing,
    Message,
    Typed,
    Wording,
)
from converter.wording.catalogue import Code

_ONE_WORD = re.compile(r"[A-Za-z0-9_.-]+")


@dataclass
class Choice(Kind):
    meanings: Mapping[str, str]
    """In English, and empty where none is known. `Term` shows one."""
    lenient: bool = False
    """An unknown code is kept, with a warning."""
    synonyms: Mapping[str, str] = field(default_factory=dict)
    """Old spellings that are written as filed but mean a current code."""
    advice: Mapping[str, Wording] = field(default_factory=dict)
    """What to say about particular wrong codes."""
    summary: Wording | None = None
    """Stands for a list too long to print."""
    spaced: bool = False
    """An unknown code may be several words."""

    def __post_init__(self) -> None:
        self._by_upper = {code.upper(): code for code in (*self.meanings, *self.synonyms)}

    @property
    def allowed(self) -> Wording:
        return self.summary or Listing(self.meanings, "or")

    def parse(self, typed: str, raw: Raw) -> Reading:
        if code := self._by_upper.get(typed.upper()):
            return Reading(self.synonyms.get(code, code), code)
        if self.lenient and _ONE_WORD.fullmatch(typed.replace(" ", "") if self.spaced else typed):
            kept = self._advised(Message("it is kept as typed"), typed)
            complaint = Complaint(
                "{key} is {value}, not {allowed}; {kept}",
                value=Typed(typed),
                allowed=self.allowed,
                kept=kept,
            )
            return Reading(typed, typed, Code.UNKNOWN_CODE, complaint)
        return refused(typed, Code.UNKNOWN_CODE, self._advised(must_be(self.allowed), typed))

    def _advised(self, message: Wording, typed: str) -> Wording:
        if advice := self.advice.get(typed.upper()):
            return Message("{message} ({advice})", message=message, advice=advice)
        return suggesting(message, typed, self.meanings, 0.7)
