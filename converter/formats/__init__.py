"""The three formats. Each is a package with the functions of `Format`."""

import re
from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import PurePath
from typing import BinaryIO, Literal, Protocol, cast

from converter.errors import Ge06Error
from converter.formats.decoding import opening_text
from converter.formats.options import WriteOptions
from converter.formats.source import Source
from converter.kinds.base import BLANKS
from converter.model import Record

FormatName = Literal["text", "xml", "xlsx"]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_PACKAGES = {"text": "text", "xml": "xml", "xlsx": "workbook"}
_BY_SUFFIX: dict[str, FormatName] = {".txt": "text", ".xml": "xml", ".xlsx": "xlsx"}
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_XML_START = re.compile(r"<\?xml|<!--|<!DOCTYPE|<(\w+:)?ENOTICE", re.IGNORECASE)
_TEXT_TAG = re.compile(r"<\s*(HEAD|NOTICE|TAIL)\s*>", re.IGNORECASE)


class Format(Protocol):
    def read(self, source: Source) -> Iterator[Record]:
        """The top-level sections as they stand, with raw values."""

    def screen(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, with a fault for whatever this format cannot hold."""

    def write(self, records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
        """Write one HEAD, the notices and one TAIL."""


def load_format(name: FormatName) -> Format:
    """Imported on demand, since lxml and openpyxl would double the start-up time."""
    return cast(Format, import_module(f"{__name__}.{_PACKAGES[name]}"))


def format_of_content(source: Source) -> FormatName:
    if source.peek(4) in _WORKBOOK_SIGNATURES:
        return "xlsx"
    start = opening_text(source).lstrip(BLANKS)
    if _XML_START.match(start):
        return "xml"
    claims_workbook = PurePath(source.name).suffix.lower() in WORKBOOK_SUFFIXES
    is_binary = "\0" in start or start.startswith("%PDF")
    if (claims_workbook or is_binary) and not _TEXT_TAG.search(start):
        raise Ge06Error(f"{source.name} is not a workbook, XML or a notice file in text form.")
    return "text"


def format_of_name(target: str) -> FormatName:
    name = "text" if target == "-" else _BY_SUFFIX.get(PurePath(target).suffix.lower())
    if name is None:
        raise Ge06Error(f"{target}: end the output's name in .txt, .xml or .xlsx, or give --to.")
    return name
