"""Gives each item its typed value and canonical text, from the table of its section."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from converter.findings import READING_CODES
from converter.kinds.base import Reading, as_typed
from converter.model import BadCell, Fault, Item, Notice, Raw, Record, Section
from converter.specification.forms import NOTICE_TYPES, SectionTable, file_table, form_of
from converter.validation.carrying import carry_item, carry_section, carry_whole
from converter.validation.variants import standardise_items, standardise_sections
from converter.wording import Message
from converter.wording.catalogue import Code

_LONGEST_REMEMBERED = 200

R = TypeVar("R", bound=Record)


class _BindingPlan(NamedTuple):
    """What follows from a section's keys alone. A file has few different lists of them."""

    readers: tuple[Callable[[Raw], Reading], ...]
    in_order: Callable[[list[Item]], Any] | None
    """Gives the items in canonical order; None if they are."""
    has_repeats: bool


def interpret(record: Record) -> None:
    known = len(record.faults)
    _interpret(record)
    for fault in record.faults[known:]:
        fault.is_found_again = _shows_in_a_cell(fault)


def _shows_in_a_cell(fault: Fault) -> bool:
    """A draft has a value in its standard form, and shows all bad cells alike."""
    if isinstance(fault.subject, Item) and isinstance(fault.subject.raw, BadCell):
        return fault.code is Code.BAD_CELL
    return fault.code not in READING_CODES


def _interpret(record: Record) -> None:
    if not isinstance(record, Notice):
        _bind(record, record, file_table(record.name))
        return
    if not record.form_name and (item := record.item("t_notice_type")):
        name = as_typed(item.raw).upper()
        record.form_name = name if name in NOTICE_TYPES else ""
    if record.form_name:
        _bind(record, record, form_of(record.form_name).table)
    else:
        carry_whole(record, record)


def interpreted_again(record: R) -> R:
    """A record that was put together from known values. Its faults were reported before."""
    interpret(record)
    return record.without_faults()


def _bind(record: Record, section: Section, table: SectionTable) -> None:
    plan, remarks = _read_values(section, table)
    if remarks:  # What gives a remark may be another tool's way to write the same.
        standardise_items(record, section, table)
        plan, remarks = _read_values(section, table)
        for item, reading in remarks:
            _report(record, item, reading, table)
    if plan.in_order:
        section.items = list(plan.in_order(section.items))
    if plan.has_repeats and not record.damaged:
        _report_repeated_items(record, section, table)
    if section.sections:
        _bind_sections(record, section, table)


def _read_values(
    section: Section, table: SectionTable
) -> tuple[_BindingPlan, list[tuple[Item, Reading]]]:
    """Reads each item, and returns the section's plan with the readings that are not plain."""
    items, remarks = section.items, []
    planner = _remembered_plan if len(items) <= _LONGEST_REMEMBERED else _plan
    plan = planner(table, tuple([item.key for item in items]))
    for item, read in zip(items, plan.readers, strict=True):
        reading = read(item.raw)
        item.value, item.text, code, _ = reading
        if code:
            remarks.append((item, reading))
    return plan, remarks


def _plan(table: SectionTable, keys: tuple[str, ...]) -> _BindingPlan:
    fields = [table.fields.get(key) for key in keys]
    order = sorted(range(len(keys)), key=lambda index: table.rank_of(keys[index]))
    single = [field for field in fields if field and not field.repeats]
    return _BindingPlan(
        tuple(field.read if field else _read_unknown for field in fields),
        None if order == sorted(order) else itemgetter(*order),
        len(set(single)) < len(single),
    )


_remembered_plan = lru_cache(maxsize=4096)(_plan)


def _read_unknown(_raw: Raw) -> Reading:
    return Reading(None, "", Code.UNKNOWN_ITEM)


def _report(record: Record, item: Item, reading: Reading, table: SectionTable) -> None:
    if item.key not in table.fields:
        carry_item(record, item, table)
    elif reading.code:
        kept, message = item.value is not None, reading.about(item.key)
        record.flag_item(reading.code, message, item, "warning" if kept else "error")
        record.carries |= kept and reading.code is Code.UNKNOWN_CODE


def _report_repeated_items(record: Record, section: Section, table: SectionTable) -> None:
    """Flags each repeat of a single key, which canonical order has put beside the first."""
    for previous, item in pairwise(section.items):
        if item.key == previous.key and (field := table.fields.get(item.key)) and not field.repeats:
            message = Message(
                "{key} is given again, as {value} after {first}; keep one",
                key=item.key,
                value=item.text,
                first=section.text(item.key),
            )
            record.flag_item(Code.REPEATED, message, item)


def _bind_sections(record: Record, section: Section, table: SectionTable) -> None:
    standardise_sections(record, section, table)
    if len(section.sections) > 1:
        section.sections.sort(key=lambda child: table.rank_of(child.name))
    previous = None
    for child in section.sections:
        inner = table.tables.get(child.name)
        if inner is None:
            carry_section(record, child, table)
            continue
        if inner is previous and not (inner.repeats or record.damaged):
            message = Message(
                "{name} may appear only once in this {section}; keep one",
                name=child.name,
                section=section.name,
            )
            record.flag_section(Code.REPEATED, message, child)
        _bind(record, child, inner)
        previous = inner
