"""Content that the tables do not know. It keeps its text, as long as every format can hold it."""

import re

from converter.kinds.base import CONTROL
from converter.kinds.text import Text
from converter.model import Item, Notice, Record, Section
from converter.names import UNREADABLE, hint, split_azimuth
from converter.specification.dictionary import entries
from converter.specification.forms import SectionTable, form_for
from converter.wording.catalogue import Code
from converter.wording.display import excerpt

_ANY_TEXT = Text()
_SAFE_KEY = re.compile(r"[^=<;#][^=]{0,99}")


def carry_item(record: Record, item: Item, table: SectionTable) -> None:
    stem = split_azimuth(item.key)[0]
    if not _keep_text(record, item) or record.damaged:
        return
    if table.is_by_azimuth and stem == split_azimuth(next(iter(table.fields)))[0]:
        message = f"{item.key} needs an azimuth of 0, 10 ... 350, as in {stem}@azm120"
        record.flag_item(Code.BAD_NAME, message, item)
        return
    may_be_misspelt = stem not in entries() and (stem.startswith("t") or "_" in stem)
    suggestion = hint(item.key, table.fields) if may_be_misspelt else ""
    record.flag_item(Code.UNKNOWN_ITEM, _unknown(record, item.key, table) + suggestion, item)


def carry_section(record: Record, section: Section, table: SectionTable) -> None:
    if not record.damaged:
        suggestion = "" if section.name in entries() else hint(section.name, table.tables)
        message = _unknown(record, section.name, table) + suggestion
        record.flag_section(Code.UNKNOWN_ITEM, message, section)
    carry_whole(record, section)


def carry_whole(record: Record, section: Section) -> None:
    record.carries = True
    for part in section.walk():
        for item in part.items:
            _keep_text(record, item)


def _keep_text(record: Record, item: Item) -> bool:
    """Give the item its text, and say whether its key can be written."""
    record.carries = True
    reading = _ANY_TEXT.read(item.raw)
    item.value, item.text = None, reading.text
    if item.key == UNREADABLE and record.damaged:
        return False
    if item.key == UNREADABLE:
        message = f"this could not be read: {excerpt(item.text, 200)}; deal with it, then remove it"
        record.flag_item(Code.BAD_NAME, message, item)
        return False
    if not _SAFE_KEY.fullmatch(item.key) or CONTROL.search(item.key):
        message = f'"{excerpt(item.key)}" cannot be a key; correct it or remove the item'
        record.flag_item(Code.BAD_NAME, message, item)
        return False
    unchecked = isinstance(record, Notice) and not record.form_name and item.key != "t_notice_type"
    is_stray = isinstance(record, Notice) and record.stray
    if reading.code and not is_stray and not (unchecked and reading.code is Code.EMPTY_VALUE):
        record.flag_item(reading.code, f"{item.key} {reading.complaint}", item)
    return True


def _unknown(record: Record, name: str, table: SectionTable) -> str:
    form = form_for(record)
    owner = f"a {form.name}'s {table.name}" if form else table.name
    return f"{name} is not part of {owner}; it is carried unchecked"
