"""Where a rule across notices first met a value."""

from converter.model import Cell, Notice, Place
from converter.wording import Message, Wording

FirstOccurrence = tuple[int, Place, str]
"""A notice's number, place and file. Each notice leaves several, so it is a plain tuple."""


def named_for(later: Notice, first: FirstOccurrence) -> Wording:
    """What a finding of a later notice calls the first one."""
    number, place, file = first
    if file == later.file:
        name = Message("notice {number}", number=number)
    else:
        name = Message("notice {number} of {file}", number=number, file=file)
    if isinstance(place, Cell):
        return Message(
            "{notice} (row {row} of {sheet})", notice=name, row=place.row, sheet=place.sheet
        )
    return Message("{notice} (line {line})", notice=name, line=place) if place else name
