"""Writes ENOTICE XML, as UTF-8."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from lxml import etree

from converter.catalogue import Code
from converter.formats.options import WriteOptions
from converter.formats.xml.names import ROOT, element_of
from converter.formats.xml.stream import Element
from converter.model import Fault, Record, Section


def screen(records: Iterable[Record]) -> Iterator[Record]:
    announced = False
    for record in records:
        if record.carries and not record.damaged and not announced:
            announced = True
            message = "the XML holds carried content, which the schemas do not cover"
            record.faults.append(Fault(Code.OUTSIDE_SCHEMA, message, record.place))
        yield record


def write(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{ROOT}>\n'.encode())
    for record in records:
        element = to_element(record, options.respelt)
        etree.indent(element, level=1)
        file.write(b"  " + etree.tostring(element, encoding="UTF-8") + b"\n")
    file.write(f"</{ROOT}>\n".encode())


def to_element(record: Record, respelt: dict[str, str]) -> Element:
    element = etree.Element(record.name)
    _fill(element, record, respelt)
    return element


def _fill(element: Element, section: Section, respelt: dict[str, str]) -> None:
    for item in section.items:
        tag, attributes = element_of(item.spelt(respelt) if respelt else item.key)
        etree.SubElement(element, tag, attributes).text = item.text
    for child in section.sections:
        _fill(etree.SubElement(element, child.name), child, respelt)
