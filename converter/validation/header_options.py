"""Reads the options whose value has the form of a key of HEAD."""

from datetime import date

from converter.errors import UsageError
from converter.specification.forms import file_table
from converter.wording import Message, Option


def typed_day(option: str, typed: date | str) -> date:
    """The date of an option such as `sent`, which may also be `today`."""
    if isinstance(typed, str) and typed.strip().lower() == "today":
        return date.today()
    reading = file_table("HEAD").fields["t_d_sent"].read(typed)
    if not isinstance(reading.value, date):
        raise UsageError(Message("{fault}, or today.", fault=reading.about(Option(option))))
    return reading.value


def typed_administration(typed: str) -> str:
    reading = file_table("HEAD").fields["t_adm"].read(typed)
    if reading.code:
        raise UsageError(Message("{complaint}.", complaint=reading.about(Option("adm"))))
    return reading.text
