"""Content that the tables do not know. It keeps its text, as long as every format can hold it."""

import re

from converter.kinds.base import CONTROL
from converter.kinds.text import Text
from converter.model import Item, Notice, Record, Section
from converter.names import UNREADABLE, split_azimuth, suggesting
from converter.specification.dictionary import entries
from converter.specification.forms import SectionTable, form_for
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code

_ANY_TEXT = Text()
_SAFE_KEY = re.compile(r"[^=<;#][^=]{0,99}")


def carry_item(record: Record, item: Item, table: SectionTable) -> None:
    stem = split_azimuth(item.key)[0]
    if not _keep_text(record, item) or record.damaged:
        return
    if table.is_by_azimuth and stem == split_azimuth(next(iter(table.fields)))[0]:
        message: Wording = Message(
            "{key} needs an azimuth of 0, 10 ... 350, as in {stem}@azm120", key=item.key, stem=stem
        )
        record.flag_item(Code.BAD_NAME, message, item)
        return
    message = _unknown(record, item.key, table)
    if stem not in entries() and (stem.startswith("t") or "_" in stem):
        message = suggesting(message, item.key, table.fields)
    record.flag_item(Code.UNKNOWN_ITEM, message, item)


def carry_section(record: Record, section: Section, table: SectionTable) -> None:
    if not record.damaged:
        message = _unknown(record, section.name, table)
        if section.name not in entries():
            message = suggesting(message, section.name, table.tables)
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
        message = Message(
            "this could not be read: {text}; enter its value in the right place, then remove it",
            text=Typed(item.text, 200),
        )
        record.flag_item(Code.BAD_NAME, message, item)
        return False
    if not _SAFE_KEY.fullmatch(item.key) or CONTROL.search(item.key):
        message = Message(
            '"{key}" cannot be a key; correct it or remove the item', key=Typed(item.key)
        )
        record.flag_item(Code.BAD_NAME, message, item)
        return False
    unchecked = isinstance(record, Notice) and not record.form_name and item.key != "t_notice_type"
    is_stray = isinstance(record, Notice) and record.stray
    if reading.code and not is_stray and not (unchecked and reading.code is Code.EMPTY_VALUE):
        record.flag_item(reading.code, reading.about(item.key), item)
    return True


def _unknown(record: Record, name: str, table: SectionTable) -> Wording:
    if form := form_for(record):
        return Message(
            "{name} is not part of a {type}'s {section}; it is carried unchecked",
            name=name,
            type=form.name,
            section=table.name,
        )
    return Message(
        "{name} is not part of {section}; it is carried unchecked", name=name, section=table.name
    )
