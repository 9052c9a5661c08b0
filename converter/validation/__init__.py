"""Turns what a reader found into checked records: `interpreted`, then `checked`."""

from collections.abc import Callable, Iterable, Iterator

from converter.model import Category, Notice, Record
from converter.validation.binding import interpret
from converter.validation.file_rules import FileRules
from converter.validation.rules import check_notice
from converter.validation.rules.plausibility import check_head
from converter.validation.rules.presence import check_file_section
from converter.validation.stale_calculations import flag_stale_calculations
from converter.validation.structure import framed, settle_frame
from converter.wording.catalogue import Code


def interpreted(records: Iterable[Record], category: Category | None) -> Iterator[Record]:
    """One HEAD, the notices and one TAIL, with typed values in canonical order."""
    count = 0
    for record in framed(records):
        interpret(record)
        if isinstance(record, Notice):
            count += not record.stray
            record.category = category or record.category
        else:
            _apply_rules(check_file_section, record)
            settle_frame(record, count)
        yield record


class Checker:
    """Adds the faults of each record of one file, including those between its notices."""

    def __init__(self, head: Record, *, advice: bool = False) -> None:
        self._head, self._advice, self._file_rules = head, advice, FileRules(head)

    def check(self, record: Record) -> None:
        _apply_rules(self._check, record)

    def _check(self, record: Record) -> None:
        if isinstance(record, Notice):
            check_notice(record, self._head, advice=self._advice)
            self._file_rules.check_notice(record)
            if record.calculations:
                flag_stale_calculations(record)
        else:
            self._file_rules.check_tail(record)


def checked(records: Iterable[Record], *, advice: bool = False) -> Iterator[Record]:
    """The same records, each with all its faults and, if asked, with advice."""
    records = iter(records)
    head = next(records)
    _apply_rules(check_head, head)
    check = Checker(head, advice=advice).check
    yield head
    for record in records:
        check(record)
        yield record


def _apply_rules(rules: Callable[[Record], None], record: Record) -> None:
    """The rules will find the same in a draft, except that a workbook states each category."""
    known = len(record.faults)
    rules(record)
    for fault in record.faults[known:]:
        fault.is_found_again = fault.code is not Code.READ_AS_SECONDARY
