"""What programs leave in a cell in place of a value."""

import re

from converter.importing.maps.figures import refuse
from converter.importing.maps.map_errors import setting_named
from converter.model import BadCell, Raw
from converter.wording import Complaint, Message, Typed
from converter.wording.catalogue import Code

MARKS_OF_NOTHING = frozenset({"nan", "NaN", "NULL", "null", "None", "n/a", "N/A", "\\N"})

# What Excel puts in a CSV file for an error, in any of its languages.
_ERROR_VALUE = re.compile(r"\s*#(N/[AD]|NV|\u041d/\u0414|[¡¿]?[^\Wa-z][^\sa-z]{1,15}[!?]|##+)\s*")
_SHORTENED_NUMBER = re.compile(r"[1-9]([.,][0-9]+)?E\+[0-9]{2}")
_DIGIT = re.compile(r"\d")


def trusted(cell: Raw) -> Raw:
    """The cell or, if it is the text of one of Excel's errors, a cell that says so."""
    if isinstance(cell, str) and "#" in cell and _ERROR_VALUE.fullmatch(cell):
        complaint = Complaint(
            "{key} holds the error {error}; type its value, or empty it", error=Typed(cell)
        )
        return BadCell(complaint, held=cell)
    return cell


def has_digit(typed: str) -> bool:
    return bool(_DIGIT.search(typed))


def check_text(typed: str) -> None:
    """Refuse what would pass as a name or an unknown code, and is neither."""
    if typed in MARKS_OF_NOTHING:
        raise refuse(typed, _advise_empty(typed))
    if _SHORTENED_NUMBER.fullmatch(typed):
        raise refuse(typed, Message("Excel has cut a long number short: export the column as text"))


def check_figure(typed: str) -> None:
    """Refuse a word in a column of numbers or dates, where it usually means "no value"."""
    if not has_digit(typed):
        reason = Message("it has no digit: correct it or, {advice}", advice=_advise_empty(typed))
        raise refuse(typed, reason, Code.BAD_VALUE)


def _advise_empty(typed: str) -> Message:
    return Message(
        'if that means no value, put "{text}" in {empty}',
        text=Typed(typed),
        empty=setting_named("empty"),
    )
