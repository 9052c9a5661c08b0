"""Reads ENOTICE XML."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from converter import limits
from converter.formats.decoding import Encoding, find_encoding, opening_text
from converter.formats.source import Source
from converter.formats.xml.names import AZIMUTH, ROOT, unescape
from converter.formats.xml.stream import DoctypeError, Element, root_tag, top_elements
from converter.formats.xml.syntax_errors import explained
from converter.kinds.base import BLANKS
from converter.model import Item, Record, Section, file_fault, new_record
from converter.names import SECTION_NAME, UNREADABLE, canonical_key
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code

_DECLARATION = re.compile(r"""<\?xml[^>]*encoding\s*=\s*["']([^"']+)""")
_SECTION_NAME = re.compile(SECTION_NAME)
_TOO_LARGE = re.compile("huge|too long|too big|limit exceeded", re.IGNORECASE)
_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_LAST_EXACT_LINE = 65_534


def read(source: Source) -> Iterator[Record]:
    codec, warning = encoding_of(source)
    if warning:
        yield file_fault(Code.ENCODING, warning, 1)
    try:
        tag = root_tag(source, codec)
        if _local(tag).upper() != ROOT:
            message = Message(
                "the root element is {name}; it must be {root}", name=Typed(_local(tag)), root=ROOT
            )
            yield file_fault(Code.FILE_STRUCTURE, message, 1, fatal=True)
            return
        for element in top_elements(source, codec, tag):
            yield _record(element, source.name)
    except DoctypeError:
        line = opening_text(source).partition("<!DOCTYPE")[0].count("\n") + 1
        message = Message("a DOCTYPE is not accepted; remove it")
        yield file_fault(Code.DOCTYPE, message, line, fatal=True)
    except etree.XMLSyntaxError as error:
        _refuse_if_past_a_limit(error, f"{source.name}:{error.lineno or 1}")
        message = Message(
            "the XML is not well formed, so reading stops here: {reason}",
            reason=explained(error.msg),
        )
        yield file_fault(Code.SYNTAX, message, error.lineno or 1, fatal=True)


def encoding_of(source: Source) -> Encoding:
    declared = _DECLARATION.search(opening_text(source))
    return find_encoding(source, declared[1] if declared else None)


def _refuse_if_past_a_limit(error: etree.XMLSyntaxError, where: str) -> None:
    """Report a limit of libxml2 as ours, since it meets its own before we can count."""
    if "Excessive depth" in error.msg:
        limits.check_shape(where, depth=limits.NESTING_DEPTH + 1)
    if _TOO_LARGE.search(error.msg):
        what = Message("the size of a name or value in bytes")
        remedy = Message("Check that this is a notice file")
        raise limits.exceeded(where, what, limits.XML_VALUE_BYTES, remedy) from error


def _record(element: Element, file_name: str) -> Record:
    is_root = element.getparent() is None
    record = new_record("" if is_root else _local(element.tag).upper(), _line(element))
    builder = _Builder(record, file_name)
    builder.fill(record, element, 1)
    builder.keep_loose_text(record, element.tail, element)
    return record


class _Builder:
    def __init__(self, record: Record, file_name: str) -> None:
        self._record = record
        self._where = f"{file_name}:{record.place}"
        self._values = 0

    def fill(self, section: Section, element: Element, depth: int) -> None:
        self._values += len(element)
        limits.check_shape(self._where, depth=depth, values=self._values)
        self._refuse_attributes(section, element, allowed="")
        self.keep_loose_text(section, element.text, element)
        items = section.items
        for child in element:
            tag, text, attributes = str(child.tag), child.text, child.items()
            key = _plain_key(tag, *attributes) if attributes else _plain_key(tag)
            if key and text and "\n" not in text and not len(child):
                items.append(Item(key, text, child.sourceline))
            elif len(child) or _is_empty_section(tag, text):
                self._add_section(section, child, depth + 1)
            else:
                self._refuse_attributes(section, child, allowed=AZIMUTH)
                items.append(Item(_key(tag, child.get(AZIMUTH)), text or "", _line(child)))
            if (tail := child.tail) and not tail.isspace():
                self.keep_loose_text(section, tail, child)

    def keep_loose_text(self, section: Section, text: str | None, near: Element) -> None:
        if bare := (text or "").strip(BLANKS):
            message = Message('"{text}" is not the value of any key; remove it', text=Typed(bare))
            self._keep(section, " ".join(bare.split()), message, near)

    def _add_section(self, parent: Section, element: Element, depth: int) -> None:
        name = _local(element.tag)
        section = Section(name.upper(), _line(element))
        if not _SECTION_NAME.fullmatch(name) or name.lower().startswith("t_"):
            message = Message(
                "{name} holds elements; write < as &lt; if they are part of a value",
                name=Typed(name),
            )
            self._keep(parent, name, message, element)
        parent.sections.append(section)
        self.fill(section, element, depth)

    def _refuse_attributes(self, section: Section, element: Element, allowed: str) -> None:
        for name, value in element.items():
            if name != allowed and not name.startswith(_XSI):
                message = Message(
                    "{element} takes no attribute {name}; remove it",
                    element=_local(element.tag),
                    name=Typed(name),
                )
                self._keep(section, f"{name}={value}", message, element)

    def _keep(self, section: Section, content: str, message: Wording, near: Element) -> None:
        item = Item(UNREADABLE, content, _line(near))
        section.items.append(item)
        self._record.damage(Code.SYNTAX, message, item.place, unreadable=item)


def _local(tag: object) -> str:
    return str(tag).rpartition("}")[2]


@lru_cache(maxsize=4096)
def _plain_key(tag: str, *attributes: tuple[str, str]) -> str | None:
    """An element's key, or None if it may be a section or its attributes need a closer look."""
    named = dict(attributes)
    if named.keys() - {AZIMUTH} or _is_empty_section(tag, None):
        return None
    return _key(tag, named.get(AZIMUTH))


def _key(tag: object, azimuth: str | None) -> str:
    name = unescape(_local(tag))
    return canonical_key(name if azimuth is None else f"{name}@azm{azimuth}")


def _is_empty_section(tag: str, text: str | None) -> bool:
    """Whether this is an empty section, which only its capitals tell from a key with no value."""
    if text and not text.isspace():
        return False
    name = unescape(_local(tag))
    return name != name.lower() and not name.lower().startswith("t_")


def _line(element: Element) -> int | None:
    """The line of the start tag. Past 65,535, libxml2 gives that on which the nearest text ends."""
    line = element.sourceline
    if line and line > _LAST_EXACT_LINE:
        nearest = element.text or ("" if len(element) else element.tail) or ""
        return line - nearest.count("\n")
    return line
