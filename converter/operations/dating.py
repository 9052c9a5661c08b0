"""Gives a submission the day on which it is sent."""

from collections.abc import Iterable, Iterator
from datetime import date

from converter.model import Record
from converter.specification.forms import file_table
from converter.validation.header_options import typed_day
from converter.wording.catalogue import Code

Sent = date | str | None

_KEY = "t_d_sent"


def day_of(sent: Sent) -> str | None:
    return None if sent is None else typed_day("sent", sent).isoformat()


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
