"""Cells that show one thing and store another."""

import re
from functools import lru_cache
from typing import NamedTuple

from converter.kinds.base import as_typed
from converter.model import BadCell, Raw
from converter.wording import Complaint, Message, Typed

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^]]*\]|General|[Ee][+-]0+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?[0-9]+(?:\.[0-9]+)?)\]")
_HARMLESS = re.compile(r"General|@|[#0]*0(\.[0#]+)?(E\+0+)?", re.IGNORECASE)
_GROUPING = re.compile(r"[0#],[0#]")
_GROUPED = re.compile(r"[0-9][.,' \u00a0\u2019\u202f][0-9]{3}(?![0-9])")
_DIGITS = ("0", "#", "?", "general", "@")
_MINUS = re.compile(r"\s*[-\u2212\u2013(]|.*[0-9]-\s*$")
_FIGURE = re.compile(r"[-+\u2212]?[0-9][0-9.,]*(?:[Ee][+-][0-9]+)?")
_CURRENCY = re.compile(r"\[\$([^-0-9.,\]]*)")
_WEST_OR_SOUTH = re.compile(r"(?=.*(?:°|[0-9]{6}))(?:\s*[SWO]|.*[SWO]\s*$)")


class CellFormat(NamedTuple):
    number_format: str = "General"
    struck: bool = False
    shown: str | None = None
    """The cell's text on the screen, where the file has it."""

    @property
    def is_plain(self) -> bool:
        code = self.number_format
        return not self.struck and (
            _is_date(code) or bool(_HARMLESS.fullmatch(code) and not code.startswith("00"))
        )

    def applied_to(self, stored: Raw) -> Raw:
        """What to read: the stored value, the zeros that its format adds, or a refusal."""
        typed = as_typed(stored)
        if not typed or isinstance(stored, BadCell):
            return stored
        if self.struck:
            return BadCell(
                Complaint(
                    "{key} has struck-out text ({value}); delete it, or remove the strikethrough",
                    value=Typed(typed),
                ),
                held=stored,
            )
        if isinstance(stored, bool) or not isinstance(stored, str | float | int):
            return stored
        shown = self._shown(stored)
        if isinstance(stored, str):
            differs = not shown.strip() or bool(_MINUS.match(shown)) != bool(_MINUS.match(typed))
        elif typed.isdigit() and shown != typed and shown == typed.zfill(len(shown)):
            return shown
        else:
            differs = _contradicts(stored, shown, is_local=self.shown is not None)
        if not differs:
            return stored
        return BadCell(
            Complaint(
                "{key} shows {shown} but holds {value}; clear the cell's format and type the "
                "value that you mean",
                shown=Typed(shown.strip()) if shown.strip() else Message("nothing"),
                value=Typed(typed),
            ),
            held=stored,
        )

    def groups_digits(self, stored: Raw) -> bool:
        """Whether a whole number is shown with a thousands separator."""
        if not (isinstance(stored, float | int) and abs(stored) >= 1000 and stored % 1 == 0):
            return False
        if self.shown is None:
            return bool(_GROUPING.search(self.number_format))
        return bool(_GROUPED.search(self.shown)) and as_typed(abs(stored)) not in self.shown

    def words_beside(self, stored: Raw) -> str:
        """What the format shows besides the value and its sign, such as `mW`."""
        if isinstance(stored, bool) or not isinstance(stored, str | float | int) or stored == "":
            return ""
        shown = self._shown(stored)
        beside = shown.replace(stored, " ") if isinstance(stored, str) else _FIGURE.sub(" ", shown)
        return beside.strip() if any(map(str.isalpha, beside)) else ""

    def _shown(self, stored: str | float) -> str:
        return _render(self.number_format, stored) if self.shown is None else self.shown


def _contradicts(number: float, shown: str, *, is_local: bool) -> bool:
    """Whether the text has another sign or size. Local text may have either decimal mark."""
    if "%" in shown:
        return True
    if re.search(r"#|[0-9][Ee][+-][0-9]|[0-9]/[0-9]", shown):
        return False
    digits = re.sub(r"[^0-9.,]", "", shown).rstrip(".,")
    if not digits:
        # Zero may be shown as a dash, and a truth value as its word.
        return not shown.strip() or number not in (0, 1)
    readings = [digits.replace(",", "")]
    if is_local:
        readings.append(digits.replace(".", "").replace(",", "."))
    sizes = [float(reading) for reading in readings if reading.count(".") <= 1]
    looks_negative = bool(_MINUS.match(shown) or _WEST_OR_SOUTH.match(shown))
    has_wrong_sign = any(sizes) and looks_negative != (number < 0)
    return has_wrong_sign or not any(abs(size - abs(number)) <= 0.5 for size in sizes)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _is_date(code: str) -> bool:
    return any(token.lower() in tuple("dmyhs") for token in _sections(code)[0])


def _render(code: str, value: str | float) -> str:
    """Apply as much of an Excel number format as affects sign and size."""
    sections = _sections(code)
    if isinstance(value, str):
        tokens = next((s for s in sections if "@" in s), sections[3] if sections[3:] else ["@"])
        return "".join(value if token == "@" else _literal(token) for token in tokens)
    tokens, keeps_sign = _section_for(value, sections)
    places = [index for index, token in enumerate(tokens) if token.lower() in _DIGITS]
    if not places:
        return "".join(map(_literal, tokens))
    before, inside, after = (
        tokens[: places[0]],
        tokens[places[0] : places[-1] + 1],
        tokens[places[-1] + 1 :],
    )
    whole, _, fraction = "".join(t for t in inside if t in tuple("0#?.,")).partition(".")
    thousands = len(whole) - len(whole.rstrip(",")) + after.count(",")
    size = abs(value) * 100 ** tokens.count("%") / 1000**thousands
    digits = f"{size:.10f}".rstrip("0").rstrip(".").zfill(0 if fraction else whole.count("0"))
    sign = "-" if keeps_sign and value < 0 else ""
    return sign + "".join([*map(_literal, before), digits, *map(_literal, after)])


def _section_for(number: float, sections: list[list[str]]) -> tuple[list[str], bool]:
    """The part of a format that applies, and whether Excel adds the minus sign itself."""
    conditions = [_CONDITION.search("".join(section)) for section in sections]
    if any(conditions):
        for section, condition in zip(sections, conditions, strict=True):
            bound = float(condition[2]) if condition else number
            if not condition or _relation(number, bound) in condition[1]:
                return section, not (condition and "<" in condition[1] and bound <= 0)
    if number < 0 and sections[1:]:
        return sections[1], False
    return sections[2] if number == 0 and sections[2:] else sections[0], True


def _relation(number: float, bound: float) -> str:
    if number == bound:
        return "="
    return "<" if number < bound else ">"


def _literal(token: str) -> str:
    if currency := _CURRENCY.match(token):  # LibreOffice may keep a unit in this way.
        return currency[1]
    if token[0] in "_*[,." or re.fullmatch("[Ee][+-]0+", token):
        return ""
    return token.strip('"') if token[0] == '"' else token.removeprefix("\\")
