"""Where a rule across notices first met a value."""

from typing import NamedTuple

from converter.model import Cell, Notice, Place
from converter.wording import Message, Wording


class Sighting(NamedTuple):
    number: int
    place: Place
    file: str

    def seen_from(self, later: Notice) -> Wording:
        """What a finding of a later notice calls this one."""
        if self.file == later.file:
            name = Message("notice {number}", number=self.number)
        else:
            name = Message("notice {number} of {file}", number=self.number, file=self.file)
        if isinstance(self.place, Cell):
            return Message(
                "{notice} (row {row} of {sheet})",
                notice=name,
                row=self.place.row,
                sheet=self.place.sheet,
            )
        if self.place:
            return Message("{notice} (line {line})", notice=name, line=self.place)
        return name
