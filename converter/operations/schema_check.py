"""A second opinion from the XSD 1.1 schema, through xmlschema."""

from collections.abc import Iterator
from copy import deepcopy
from functools import cache
from typing import Any, cast

from lxml import etree
from xmlschema import XMLSchema11, XMLSchemaValidationError
from xmlschema.validators import XsdAssert

from converter.catalogue import Code
from converter.formats import xml
from converter.formats.xml.names import ROOT
from converter.formats.xml.reader import encoding_of
from converter.formats.xml.stream import Element, root_tag, top_elements
from converter.formats.xml.writer import to_element
from converter.model import Fault, Notice, Record
from converter.operations.reading import Input
from converter.tables.files import SCHEMAS
from converter.validation import checked
from converter.wording import excerpt


def check_with_schema(opened: Input) -> None:
    """XML is checked as it stands. Another format, if it has no error, as we would write it."""
    tally, root, records = opened.tally, etree.Element(ROOT), []
    for record in tally.collect(xml.screen(checked(opened.records))):
        if opened.format != "xml":
            root.append(to_element(record, {}))
        record.sections.clear()
        records.append(record)
    has_errors = any(finding.severity == "error" for finding in tally.findings)
    if tally.cut_short or (has_errors and opened.format != "xml"):
        return
    if opened.format == "xml":
        root = _document(opened)
    numbered = zip(
        root.iterchildren("NOTICE"),
        (r for r in records if isinstance(r, Notice) and not r.stray),
        strict=False,
    )
    owners: dict[Element, Record] = dict(numbered)
    owners |= dict.fromkeys(root.iterchildren("HEAD"), records[0])
    owners |= dict.fromkeys(root.iterchildren("TAIL"), records[-1])
    for element, message in _refusals(root):
        top = (root, element, *element.iterancestors())[-2]
        record = owners.get(top) or Record("")
        if not record.carries:
            line = element.sourceline if opened.format == "xml" else None
            tally.add(Fault(Code.SCHEMA, message, line or record.place, str(element.tag)), record)


@cache
def _schema() -> XMLSchema11:
    return XMLSchema11((SCHEMAS / "enotice-1.1.xsd").as_uri(), allow="local")


def _document(opened: Input) -> Element:
    codec = encoding_of(opened.source).codec
    elements = top_elements(opened.source, codec, root_tag(opened.source, codec))
    *children, root = map(deepcopy, elements)
    root.extend(children)
    return root


def _refusals(root: Element) -> Iterator[tuple[Element, str]]:
    for error in _schema().iter_errors(cast(Any, root), use_location_hints=False):
        element = error.elem if isinstance(error.elem, etree._Element) else root
        yield element, f"the schema refuses {element.tag!s}: {_reason(error)}"


def _reason(error: XMLSchemaValidationError) -> str:
    if isinstance(error.validator, XsdAssert) and error.validator.annotation:
        return " ".join(str(error.validator.annotation).split())
    return excerpt(error.reason or error.message, 200)
