"""Gives a submission the day on which it is sent."""

from collections.abc import Iterable, Iterator
from datetime import date

from converter.errors import Ge06Error
from converter.model import Record
from converter.specification.forms import file_table
from converter.wording import Message, Option
from converter.wording.catalogue import Code

Sent = date | str | None

_KEY = "t_d_sent"


def day_of(sent: Sent) -> str | None:
    if sent is None:
        return None
    is_today = isinstance(sent, str) and sent.strip().lower() == "today"
    reading = file_table("HEAD").fields[_KEY].read(date.today() if is_today else sent)
    if reading.value is None:
        fault = reading.about(Option("sent"))
        raise Ge06Error(Message("{fault}, or today.", fault=fault))
    return reading.text


def dated(records: Iterable[Record], day: str | None) -> Iterator[Record]:
    records = iter(records)
    head, table = next(records), file_table("HEAD")
    if day:
        item = table.fields[_KEY].new_item(day, head.place_of(_KEY))
        head.items = [item, *(other for other in head.items if other.key != _KEY)]
        # The faults of the replaced value go with it, but not what it said of the file.
        head.faults = [f for f in head.faults if f.key != _KEY or f.code is Code.OTHER_HEADER]
    yield head
    yield from records
