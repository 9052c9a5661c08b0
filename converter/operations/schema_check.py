"""A second opinion from the XSD 1.1 schema, taken notice by notice as the input is read."""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from lxml import etree

from converter.formats import xml
from converter.formats.source import Source, temporary_file
from converter.formats.xml.outline import FileOutline
from converter.formats.xml.reader import encoding_of
from converter.formats.xml.schema import Refusal, refusals_of_notice, refusals_of_outline
from converter.formats.xml.stream import DoctypeError, Element, root_tag, top_elements
from converter.formats.xml.writer import to_element
from converter.model import Fault, Notice, Record
from converter.operations.reading import Input
from converter.validation import checked
from converter.wording import Message
from converter.wording.catalogue import Code

Paired = Iterator[tuple[Element, Record | None]]


def check_with_schema(opened: Input, advice: bool = False) -> None:
    """Check XML as it is, and another format, if it has no error, as we would write it."""
    tally, is_xml = opened.tally, opened.format == "xml"
    frame: dict[str, Record] = {}
    records = _noting_frame(
        tally.collect(xml.screen(checked(opened.records, advice=advice))), frame
    )
    outline, refused = FileOutline(), []
    for element, record in _as_read(opened.source, records) if is_xml else _as_written(records):
        outline.add(element)
        if element.tag == "NOTICE" and record and not record.carries:
            refused += [(_fault(r, record, is_xml), record) for r in refusals_of_notice(element)]
            record.sections.clear()
    has_errors = any(finding.severity == "error" for finding in tally.findings)
    if tally.cut_short or (has_errors and not is_xml):
        return
    for refusal in refusals_of_outline(outline.root):
        top = (outline.root, refusal.element, *refusal.element.iterancestors())[-2]
        record = frame.get(str(top.tag)) or Record("")
        if not record.carries:
            refused.append((_fault(refusal, record, is_xml), record))
    for fault, record in refused:
        tally.add(fault, record)


def _noting_frame(records: Iterator[Record], frame: dict[str, Record]) -> Iterator[Record]:
    for record in records:
        if record.name in ("HEAD", "TAIL"):
            frame[record.name] = record
        yield record


def _as_written(records: Iterator[Record]) -> Paired:
    """Each record with its element, up to an error, after which the schema is not asked."""
    for record in records:
        if any(fault.severity == "error" for fault in record.faults):
            break
        yield to_element(record, {}), record
    for _ in records:
        pass


def _as_read(source: Source, records: Iterator[Record]) -> Paired:
    """Each element with its notice. It comes from a copy, since `records` reads the file too."""
    notices = (record for record in records if isinstance(record, Notice) and not record.stray)
    # What stops the parser here stops the reader too, which reports it.
    with temporary_file() as file, suppress(DoctypeError, etree.XMLSyntaxError):
        source.file.seek(0)
        shutil.copyfileobj(source.file, file)
        copy = replace(source, file=file, progress=lambda _share: None)
        codec = encoding_of(copy).codec
        for element in top_elements(copy, codec, root_tag(copy, codec)):
            is_notice = str(element.tag).rpartition("}")[2].upper() == "NOTICE"
            yield element, next(notices, None) if is_notice else None
    for _ in records:
        pass


def _fault(refusal: Refusal, record: Record, is_xml: bool) -> Fault:
    tag = str(refusal.element.tag)
    line = refusal.element.sourceline if is_xml and tag != record.name else None
    message = Message("the schema refuses {tag}: {reason}", tag=tag, reason=refusal.reason)
    return Fault(Code.SCHEMA, message, line or record.place, tag)
