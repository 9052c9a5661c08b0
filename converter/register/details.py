"""What a user says about an event. None of it goes to the Bureau."""

from datetime import date
from typing import NamedTuple

from converter.errors import UsageError
from converter.register.database import storable
from converter.validation.header_options import typed_day
from converter.wording import Count, Message, Option

_LONGEST_TEXT = 2_000  # It must fit in a cell.


class Details(NamedTuple):
    note: str = ""
    on: date | None = None
    reference: str = ""

    @classmethod
    def typed(
        cls, *, note: str = "", on: date | str | None = None, reference: str = ""
    ) -> "Details":
        day = typed_day("on", on) if on else None
        return cls(checked_text("note", note), day, checked_text("reference", reference))

    def check_date(self, sent: date | None) -> None:
        """Refuse a date on which the Bureau cannot have answered a submission."""
        if self.on and self.on > date.today():
            message = Message(
                "The answer's date, {day}, is in the future. Nothing was changed.", day=self.on
            )
        elif self.on and sent and self.on < sent:
            message = Message(
                "The answer's date, {day}, is before the submission was sent on {sent}. Nothing "
                "was changed.",
                day=self.on,
                sent=sent,
            )
        else:
            return
        raise UsageError(message)


NO_DETAILS = Details()


def checked_text(option: str, typed: object) -> str:
    text = storable("" if typed is None else str(typed).strip())
    if len(text) > _LONGEST_TEXT:
        message = Message(
            "{option} is too long; use at most {limit} characters. Nothing was changed.",
            option=Option(option),
            limit=Count(_LONGEST_TEXT),
        )
        raise UsageError(message)
    return text
