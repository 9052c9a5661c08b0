"""Free text, short symbols and truth values."""

import re
import unicodedata
from dataclasses import dataclass

from converter.kinds.base import Kind, Reading, is_number, refused
from converter.model import Raw
from converter.wording import (
    Complaint,
    Listing,
    Message,
    Plural,
    Wording,
)
from converter.wording.catalogue import Code

_TRUE = ["TRUE", "1", "YES", "VRAI", "OUI", "VERDADERO", "SÍ", "SI", "WAHR", "JA"]
_FALSE = ["FALSE", "0", "NO", "FAUX", "NON", "FALSO", "FALSCH", "NEIN"]


@dataclass
class Text(Kind):
    free_text = True

    length: int | None = None

    @property
    def allowed(self) -> Wording:
        if not self.length:
            return Message("text of any length")
        return Plural(
            "text of at most {count} character", "text of at most {count} characters", self.length
        )

    def parse(self, typed: str, raw: Raw) -> Reading:
        if not isinstance(raw, str) and (not is_number(raw) or "e" in typed):
            reason = Message(
                "the spreadsheet did not keep it as typed: format the cell as text and type it "
                "again"
            )
            return refused(typed, Code.BAD_VALUE, reason)
        # macOS stores Ô as O and an accent, which is not in ISO-8859-1 and which would count twice.
        text = unicodedata.normalize("NFC", typed)
        if self.length and len(text) > self.length:
            reason = Plural(
                "it has {count} character and may have {most}",
                "it has {count} characters and may have {most}",
                len(text),
                most=self.length,
            )
            return refused(typed, Code.TOO_LONG, reason)
        if is_number(raw):
            complaint = Complaint(
                "{key} is the number {value}; if it has lost zeros, format the cell as text and "
                "type it again",
                value=text,
            )
            return Reading(text, text, Code.CONVERTED, complaint)
        return Reading(text, text)


@dataclass
class Symbol(Kind):
    """A code from a list that is not public."""

    length: int
    padded: bool = False

    @property
    def allowed(self) -> Wording:
        if self.padded:
            return Plural("{count} letter or digit", "{count} letters or digits", self.length)
        return Plural(
            "at most {count} letter or digit", "at most {count} letters or digits", self.length
        )

    def parse(self, typed: str, raw: Raw) -> Reading:
        if not re.fullmatch("[A-Za-z0-9]+", typed):
            return self.malformed(typed)
        text = typed.zfill(self.length) if self.padded and typed.isdigit() else typed.upper()
        if len(text) > self.length:
            return self.malformed(typed, Code.TOO_LONG)
        if self.padded and len(text) < self.length:
            return self.malformed(typed)
        return Reading(text, text)


class Boolean(Kind):
    cell_format = "General"

    @property
    def allowed(self) -> Wording:
        return Listing(["TRUE", "FALSE"], "or")

    def parse(self, typed: str, raw: Raw) -> Reading:
        if typed.upper() in _TRUE:
            return Reading(True, "TRUE")
        if typed.upper() in _FALSE:
            return Reading(False, "FALSE")
        return self.malformed(typed)
