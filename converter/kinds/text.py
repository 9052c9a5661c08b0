"""Free text, short symbols and truth values."""

import re
import unicodedata
from dataclasses import dataclass

from converter.kinds.base import Kind, Reading, is_number, refused
from converter.model import Raw
from converter.wording.catalogue import Code

_TRUE = ["TRUE", "1", "YES", "VRAI", "OUI", "VERDADERO", "SÍ", "SI", "WAHR", "JA"]
_FALSE = ["FALSE", "0", "NO", "FAUX", "NON", "FALSO", "FALSCH", "NEIN"]
_RETYPE = "format the cell as text and type it again"


@dataclass
class Text(Kind):
    free_text = True

    length: int | None = None

    @property
    def allowed(self) -> str:
        return f"text of at most {self.length} characters" if self.length else "text of any length"

    def parse(self, typed: str, raw: Raw) -> Reading:
        if not isinstance(raw, str) and (not is_number(raw) or "e" in typed):
            reason = f"the spreadsheet did not keep it as typed: {_RETYPE}"
            return refused(typed, Code.BAD_VALUE, reason)
        # macOS stores Ô as O and an accent, which ISO-8859-1 lacks and which would count twice.
        text = unicodedata.normalize("NFC", typed)
        if self.length and len(text) > self.length:
            reason = f"it has {len(text)} characters and may have {self.length}"
            return refused(typed, Code.TOO_LONG, reason)
        if is_number(raw):
            complaint = f"is the number {text}; if it has lost zeros, {_RETYPE}"
            return Reading(text, text, Code.CONVERTED, complaint)
        return Reading(text, text)


@dataclass
class Symbol(Kind):
    """A code from a list that is not public."""

    length: int
    padded: bool = False

    @property
    def allowed(self) -> str:
        return f"{'' if self.padded else 'at most '}{self.length} letters or digits"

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
    def allowed(self) -> str:
        return "TRUE or FALSE"

    def parse(self, typed: str, raw: Raw) -> Reading:
        if typed.upper() in _TRUE:
            return Reading(True, "TRUE")
        if typed.upper() in _FALSE:
            return Reading(False, "FALSE")
        return self.malformed(typed)
