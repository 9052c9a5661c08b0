"""The first notices that a map makes of its table."""

from collections.abc import Iterator
from itertools import islice

from converter.findings import findings_of
from converter.importing.preview.results import FirstNotice, FirstNotices
from converter.importing.table.records import MappedTable
from converter.model import Notice, Record, Section
from converter.names import path_step
from converter.validation import checked


def first_notices(table: MappedTable, count: int) -> FirstNotices:
    head, *notices, tail = table.located(checked(_first(table, count)))
    return FirstNotices(
        _values(head),
        list(map(_described, notices)),
        [*findings_of(head), *findings_of(tail)],
    )


def _first(table: MappedTable, count: int) -> Iterator[Record]:
    records = table.records()
    yield next(records)
    yield from islice((record for record in records if isinstance(record, Notice)), count)
    yield Record("TAIL", faults=list(table.faults))


def _described(notice: Record) -> FirstNotice:
    paths = dict(_paths(notice))
    sections = [paths.get(fault.subject) for fault in notice.faults]
    return FirstNotice(_values(notice), list(findings_of(notice)), sections)


def _paths(section: Section, path: str = "") -> Iterator[tuple[object, str]]:
    yield from ((part, path) for part in (section, *section.items))
    for child in section.sections:
        yield from _paths(child, f"{path}{child.name}/")


def _values(section: Section, prefix: str = "") -> dict[str, str]:
    keys = dict.fromkeys(item.key for item in section.items)
    values = {prefix + key: ", ".join(item.text for item in section.every(key)) for key in keys}
    for name in dict.fromkeys(child.name for child in section.sections):
        for number, child in enumerate(section.children(name), 1):
            values |= _values(child, f"{prefix}{path_step(name, number)}/")
    return values
