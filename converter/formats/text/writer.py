"""Writes the text format, as ISO-8859-1 with CRLF."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from converter.formats.options import WriteOptions
from converter.kinds.base import INVISIBLE, character_names
from converter.model import Item, Record, Section
from converter.wording import Listing, Message, Typed
from converter.wording.catalogue import Code

_CHARACTER_SET = "ISO-8859-1"


def screen(records: Iterable[Record]) -> Iterator[Record]:
    for record in records:
        for section in record.walk():
            for item in section.items:
                if not (item.text.isascii() and item.key.isascii()):
                    _check_characters(record, item)
        yield record


def _check_characters(record: Record, item: Item) -> None:
    foreign = dict.fromkeys(c for c in item.key + item.text if c > "\xff")
    if not foreign or any(f.subject is item and f.severity == "error" for f in record.faults):
        return
    if invisible := INVISIBLE.findall("".join(foreign)):
        message = Message(
            "{key} contains the invisible character {characters}, which a text file cannot hold; "
            "type the value again",
            key=item.key,
            characters=character_names(invisible),
        )
    else:
        message = Message(
            "{key} is {value}; a text file is {encoding}, which has no {characters}: "
            "spell it differently, or write XML",
            key=item.key,
            value=Typed(item.text),
            encoding=_CHARACTER_SET,
            characters=Listing((f"{c} (U+{ord(c):04X})" for c in foreign), "or", most=5),
        )
    record.flag_item(Code.UNWRITABLE, message, item)


def write(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    for record in records:
        lines: list[str] = []
        _add_lines(lines, record, options.respelt)
        if record.name == "HEAD":
            lines.insert(1, f"t_char_set={_CHARACTER_SET}\r\n")
        file.write("".join(lines).encode(_CHARACTER_SET))


def _add_lines(lines: list[str], section: Section, respelt: dict[str, str]) -> None:
    lines.append(f"<{section.name}>\r\n")
    lines += [
        f"{item.spelt(respelt) if respelt else item.key}={item.text}\r\n" for item in section.items
    ]
    for child in section.sections:
        _add_lines(lines, child, respelt)
    lines.append(f"</{section.name}>\r\n")
