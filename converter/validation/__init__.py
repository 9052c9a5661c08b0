"""Turns what a reader found into checked records: `interpreted`, then `checked`."""

from collections.abc import Iterable, Iterator

from converter.model import Category, Notice, Record
from converter.validation.binding import interpret
from converter.validation.file_rules import FileRules
from converter.validation.rules import check_notice
from converter.validation.rules.plausibility import check_head
from converter.validation.stale_calculations import flag_stale_calculations
from converter.validation.structure import framed, settle_frame


def interpreted(records: Iterable[Record], category: Category | None) -> Iterator[Record]:
    """One HEAD, the notices and one TAIL, with typed values in canonical order."""
    count = 0
    for record in framed(records):
        interpret(record)
        if isinstance(record, Notice):
            count += not record.stray
            record.category = category or record.category
        else:
            settle_frame(record, count)
        yield record


def checked(records: Iterable[Record], *, advice: bool = False) -> Iterator[Record]:
    """The same records, each with all its faults and, if asked, with advice."""
    records = iter(records)
    head = next(records)
    check_head(head)
    file_rules = FileRules(head)
    yield head
    for record in records:
        if isinstance(record, Notice):
            check_notice(record, head, advice=advice)
            file_rules.check_notice(record)
            if record.calculations:
                flag_stale_calculations(record)
        else:
            file_rules.check_tail(record)
        yield record
