"""How cells hold values."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache

from converter.formats.cells import split_cell
from converter.kinds.base import as_typed
from converter.limits import CELL_LENGTH, CELL_LINE_BREAKS
from converter.model import BadCell, Item, Raw, Stored
from converter.specification.forms import Field
from converter.wording import Complaint, Typed

# Before this day, programs disagree about which date a number is, or it may be a year mistyped.
FIRST_SAFE_DATE = date(1911, 1, 1)
_EXCEL_EPOCH = 1900
_SPREADSHEET_DIGITS = 15

FIX_MARK = "#FIX! "
"""A draft puts it before the content of a cell that cannot be trusted, to keep it an error."""
FIX_MARKS = FIX_MARK, "#MEND! "  # Layout 2 had the second.

_NEEDS_ESCAPE = re.compile("_(?=[xX][0-9A-Fa-f]{4})|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """Excel reads `_x000D_` as a character, so text that looks like it is escaped in turn."""
    if "_" not in text and text.isprintable():
        return text
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def fits_cell(text: str) -> bool:
    """openpyxl would cut a longer text without a word. Excel counts UTF-16 units."""
    return len(escape(text).encode("utf-16-le")) // 2 <= CELL_LENGTH


def cell_value(item: Item) -> Raw:
    """A real number, date or boolean where a cell holds one exactly, and otherwise text."""
    value, text = item.value, item.text
    if isinstance(value, Decimal):
        return float(value) if len(text) <= _SPREADSHEET_DIGITS else text
    if isinstance(value, bool) or (isinstance(value, date) and value >= FIRST_SAFE_DATE):
        return value
    if value is None and not isinstance(item.raw, str):
        return item.raw
    if len(text) <= CELL_LENGTH // 8 or fits_cell(text):
        return text
    return BadCell(Complaint("{key} is too long"))


def still_to_fix(text: str) -> BadCell:
    """What a cell is that still starts with one of `FIX_MARKS`."""
    mark, _, held = text.partition(" ")
    complaint = Complaint(
        "{key} is still marked {mark} from a draft, since {value} could not be trusted; type the "
        "value that you mean",
        mark=mark,
        value=Typed(held),
    )
    return BadCell(complaint, held=held)


def own_value(value: Stored) -> Stored:
    """A value of the engineer's own as it is, or as text if it is a date too early for Excel."""
    return as_typed(value) if isinstance(value, date) and value.year <= _EXCEL_EPOCH else value


def join_cell(items: Sequence[Item], field: Field) -> Raw | None:
    """The values of a repeating key as one cell, or None if that would not read back the same."""
    if len(items) == 1 and not isinstance(value := cell_value(items[0]), str):
        return value
    if any(isinstance(item.raw, BadCell) for item in items):
        return None
    return _joined(tuple([item.text for item in items]), field)


@lru_cache(maxsize=1024)
def _joined(texts: tuple[str, ...], field: Field) -> str | None:
    joined = ("\n" if field.is_prose else ", ").join(texts)
    is_faithful = tuple(split_cell(joined, field)) == texts
    return joined if is_faithful and len(texts) <= CELL_LINE_BREAKS and fits_cell(joined) else None
