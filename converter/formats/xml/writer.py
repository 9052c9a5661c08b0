"""Writes ENOTICE XML, as UTF-8."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import BinaryIO

from lxml import etree

from converter.formats.options import WriteOptions
from converter.formats.xml.names import ROOT, tags_of
from converter.formats.xml.stream import Element
from converter.model import Fault, Record, Section
from converter.wording import Message
from converter.wording.catalogue import Code

_INDENT = "  "
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_MARKUP = re.compile("[&<>]")


def screen(records: Iterable[Record]) -> Iterator[Record]:
    announced = False
    for record in records:
        if record.carries and not record.damaged and not announced:
            announced = True
            message = Message("the XML holds carried content, which the schemas do not cover")
            record.faults.append(Fault(Code.OUTSIDE_SCHEMA, message, record.place))
        yield record


def write(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{ROOT}>\n'.encode())
    respelt = options.respelt
    for record in records:
        file.write(to_xml(record, respelt).encode())
    file.write(f"</{ROOT}>\n".encode())


def to_xml(section: Section, respelt: Mapping[str, str], indent: str = _INDENT) -> str:
    """A section as XML. Building lxml's elements instead would take a fifth of a conversion."""
    if not (section.items or section.sections):
        return f"{indent}<{section.name}/>\n"
    inner = indent + _INDENT
    texts = [item.text for item in section.items]
    if _MARKUP.search("".join(texts)):
        texts = [text.translate(_ESCAPES) for text in texts]
    keys = tuple([item.spelt(respelt) if respelt else item.key for item in section.items])
    pieces = list(_tags_around(keys, inner))
    pieces[1::3] = texts
    items = "".join(pieces)
    children = "".join([to_xml(child, respelt, inner) for child in section.sections])
    return f"{indent}<{section.name}>\n{items}{children}{indent}</{section.name}>\n"


@lru_cache(maxsize=1024)
def _tags_around(keys: tuple[str, ...], indent: str) -> tuple[str, ...]:
    """The start tag, a place for the value and the end tag of each key."""
    elements = ((f"{indent}<{start}>", "", f"</{end}>\n") for start, end in map(tags_of, keys))
    return tuple(chain.from_iterable(elements))


def to_element(record: Record, respelt: dict[str, str]) -> Element:
    return etree.fromstring(to_xml(record, respelt))
