"""Notices as plain dictionaries, for programs."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Real
from typing import Any, cast, get_args

from converter import limits
from converter.errors import Ge06Error, in_callers_code
from converter.findings import notice_name
from converter.formats.cells import items_in_cell
from converter.kinds.base import is_blank
from converter.model import BadCell, Category, Item, Notice, Raw, Record, Section
from converter.names import SECTION_NAME, azimuth_key, canonical_key, split_azimuth
from converter.specification.annex_columns import category_of
from converter.specification.forms import (
    NOTICE_TYPES,
    Field,
    SectionTable,
    file_table,
    form_for,
    form_of,
)
from converter.wording import Complaint, Message, Typed
from converter.wording.catalogue import Code

SOURCE_NAME = "<notices>"
_CATEGORY, _TAIL = "category", "TAIL"
_FLOAT_DIGITS = 15
_INFINITIES = (math.inf, -math.inf)
_SECTION_NAME = re.compile(SECTION_NAME)


def read(head: Mapping[str, Any], notices: Iterable[Mapping[str, Any]]) -> Iterator[Record]:
    """The records of these dictionaries. What TAIL carries is in the head, under that name."""
    given = dict(_mapping(head, "head"))
    carried, count = _mapping(given.pop(_TAIL, {}), _TAIL), 0
    yield _filled(Record("HEAD"), given, file_table("HEAD"))
    with in_callers_code():
        for count, notice in enumerate(notices, 1):
            yield _notice(_mapping(notice, count))
    yield _filled(Record(_TAIL), {**carried, "t_num_notices": str(count)}, file_table(_TAIL))


def write(records: Iterable[Record]) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    head: dict[str, Any] = {}
    notices = []
    for record in records:
        if isinstance(record, Notice):
            if not record.stray:
                notices.append(_notice_as_dictionary(record))
        elif record.name == "HEAD":
            head = _dictionary(record, file_table("HEAD"))
        else:
            tail = _dictionary(record, None)
            del tail["t_num_notices"]
            head |= {_TAIL: tail} if tail else {}
    return head, notices


def _notice_as_dictionary(notice: Notice) -> dict[str, Any]:
    form, category = form_for(notice), category_of(notice)
    values = _dictionary(notice, form.table if form else None)
    return values | {_CATEGORY: category} if category else values


def _mapping(value: object, name: str | int) -> Mapping[Any, Any]:
    """The value, if it is a dictionary. A notice is named by its number."""
    if not isinstance(value, Mapping):
        what = notice_name(None, name) if isinstance(name, int) else name
        raise Ge06Error(
            Message(
                "{what} is a {type}; it must be a dictionary.", what=what, type=type(value).__name__
            )
        )
    return value


def _notice(given: Mapping[str, Any]) -> Record:
    notice, name = Notice(), str(given.get("t_notice_type")).strip().upper()
    form = form_of(name) if name in NOTICE_TYPES else None
    if form and form.is_ge06 and _CATEGORY in given:
        given = dict(given)
        category = str(given.pop(_CATEGORY) or "").strip().lower()
        if category in get_args(Category):
            notice.category = cast(Category, category)
        elif category:
            notice.bad_category = category
            message = Message(
                "category is {value}; it must be primary, secondary or None", value=Typed(category)
            )
            notice.flag(Code.BAD_VALUE, message, notice, _CATEGORY)
    return _filled(notice, given, form.table if form else None)


def _filled(record: Record, given: Mapping[Any, Any], table: SectionTable | None) -> Record:
    record.file = SOURCE_NAME
    _fill(record, record, given, table, 1)
    return record


def _fill(
    record: Record,
    section: Section,
    given: Mapping[Any, Any],
    table: SectionTable | None,
    depth: int,
) -> None:
    limits.check_shape(SOURCE_NAME, depth=depth)
    for name, entry in given.items():
        key, is_list = _key(name, table), isinstance(entry, list | tuple)
        field = table.fields.get(key) if table else None
        for value in entry if is_list else [entry]:
            if isinstance(value, Mapping) and _SECTION_NAME.fullmatch(key) and key[:2] != "t_":
                section.sections.append(child := Section(key.upper()))
                _fill(record, child, value, table and table.tables.get(child.name), depth + 1)
            elif value is None or (table and is_blank(value)):
                continue  # Like an empty cell. A carried notice may have keys with no value.
            elif field and field.repeats and not is_list:
                section.items += items_in_cell(record, field, _raw(value), None)
            else:
                section.items.append(Item(key, _raw(value)))


def _key(name: object, table: SectionTable | None) -> str:
    if table and table.is_by_azimuth and re.fullmatch("[0-9]{1,3}", str(name)):
        return azimuth_key(split_azimuth(next(iter(table.fields)))[0], int(str(name)))
    return canonical_key(str(name))


def _raw(value: object) -> Raw:
    # NaN, and the NaT of pandas, which is a date, differ from themselves.
    if isinstance(value, Real | Decimal | date) and (value != value or value in _INFINITIES):
        complaint = Complaint(
            "{key} is {value}; give its value, or None for none", value=str(value)
        )
        return BadCell(complaint, Code.BAD_VALUE)
    if isinstance(value, str | bool | date | time | timedelta):
        return value
    if isinstance(value, Decimal) or (isinstance(value, int) and abs(value) >= 10**_FLOAT_DIGITS):
        return str(value)
    if isinstance(value, Real):
        return float(value)
    complaint = Complaint(
        "{key} is a {type}; give text, a number, a date or a truth value", type=type(value).__name__
    )
    return BadCell(complaint, Code.BAD_VALUE)


def _dictionary(section: Section, table: SectionTable | None) -> dict[Any, Any]:
    fields, tables = (table.fields, table.tables) if table else ({}, {})
    lists: dict[Any, list[Any]] = {}
    for item in section.items:
        lists.setdefault(item.key, []).append(_plain(item, fields.get(item.key)))
    for child in section.sections:
        lists.setdefault(child.name, []).append(_dictionary(child, tables.get(child.name)))
    values = {}
    for name, found in lists.items():
        row = fields.get(name) or tables.get(name)
        repeats = len(found) > 1 or (row.repeats if row else name.isupper())
        azimuth = split_azimuth(name)[1] if row else None
        values[name if azimuth is None else azimuth] = found if repeats else found[0]
    return values


def _plain(item: Item, field: Field | None) -> object:
    """The value as a program gets it. One that could not be read stays one that `read` refuses."""
    value = item.value
    if isinstance(item.raw, BadCell):
        return math.nan
    if isinstance(value, Decimal) and field and len(item.text) <= _FLOAT_DIGITS:
        return (
            int(value) if value == int(value) and not field.entry.get("decimals") else float(value)
        )
    if isinstance(value, bool | date):
        return value
    return item.raw if value is None and field and not isinstance(item.raw, str) else item.text
