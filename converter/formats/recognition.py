"""Tells what a file is from its content, whatever its name."""

import re
from pathlib import PurePath
from typing import Literal

from converter.errors import Ge06Error
from converter.formats.decoding import opening_text
from converter.formats.source import (
    HEADER_BYTES,
    SQLITE_SIGNATURE,
    Source,
    is_register,
)
from converter.kinds.base import BLANKS
from converter.wording import ByInterface, Command, Complaint, Message, Sentences

FileKind = Literal["text", "xml", "xlsx", "csv", "database", "register"]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
OWN_TABLE = ByInterface(
    command=Message(
        "If it is your own table, {map} and {command} make notices of it",
        map=Command("map"),
        command=Command("import"),
    ),
    page=Message(
        "If it is your own table, {command} makes notices of it", command=Command("import")
    ),
)

_SIGNATURES: dict[bytes, FileKind] = {
    b"PK\x03\x04": "xlsx",
    b"\xd0\xcf\x11\xe0": "xlsx",
    SQLITE_SIGNATURE: "database",
}
_OTHER_FILES = {
    r"(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!DOCTYPE html|html|table|meta)\b|MIME-Version": Complaint(
        "{key} is a web page (HTML), not a workbook that ge06 reads; "
        "open it in Excel and save it as .xlsx."
    ),
    r"<.{0,2000}urn:schemas-microsoft-com:office:spreadsheet": Complaint(
        "{key} is Excel 2003 XML, not a workbook that ge06 reads; "
        "open it in Excel and save it as .xlsx."
    ),
    r"....Standard (Jet|ACE) DB": Complaint(
        "{key} is an Access database, which ge06 does not read; "
        "of the BR IFIC, give the SQLite file (.db3)."
    ),
}
_XML_START = re.compile(r"<\?xml|<!--|<!DOCTYPE|<(\w+:)?ENOTICE", re.IGNORECASE)
_TEXT_MARKUP = re.compile(r"<\s*(HEAD|NOTICE|TAIL)\s*>|^\s*t_\w+\s*=", re.IGNORECASE | re.MULTILINE)
_NOTICE_MARKUP = re.compile(
    r"<(\w+:)?ENOTICE\b|^\s*<\s*(HEAD|NOTICE)\s*>\s*t_\w+\s*=|^\s*<\s*NOTICE\s*>\s*$",
    re.IGNORECASE | re.MULTILINE,
)
_ROWS_OF_A_TABLE = re.compile(r"^.*([,;\t|]).*\n.*\1", re.MULTILINE)


def recognise(source: Source) -> FileKind:
    if is_register(source.peek(HEADER_BYTES)):
        return "register"
    for signature, content in _SIGNATURES.items():
        if source.peek(len(signature)) == signature:
            return content
    start, suffix = opening_text(source).lstrip(BLANKS), PurePath(source.name).suffix.lower()
    for pattern, complaint in _OTHER_FILES.items():
        if re.match(pattern, start[:4000], re.IGNORECASE | re.DOTALL):
            raise Ge06Error(complaint.about(source.name))
    if _XML_START.match(start):
        return "xml"
    if _TEXT_MARKUP.search(start):
        return "text"
    is_binary = "\0" in start or start.startswith("%PDF")
    lines = "\n".join(line[:200] for line in start.splitlines()[:100])
    if not is_binary and (suffix in (".csv", ".tsv") or _ROWS_OF_A_TABLE.search(lines)):
        return "csv"
    if is_binary or suffix in WORKBOOK_SUFFIXES:
        if not source.size:
            raise Ge06Error(
                Message("{file} is empty (0 bytes). Copy or download it again.", file=source.name)
            )
        said = [
            Message(
                "{file} is not a workbook, XML or a notice file in text form.", file=source.name
            )
        ]
        if "\0" in start:
            said.append(Message("It holds NUL bytes, as a binary or damaged file does."))
        raise Ge06Error(Sentences(*said))
    return "text"


def has_notice_markup(source: Source) -> bool:
    """Whether a file starts as notices do, in text or XML. A letter that quotes a key does not."""
    if source.peek(HEADER_BYTES).startswith(tuple(_SIGNATURES)):
        return False
    return bool(_NOTICE_MARKUP.search(opening_text(source)))


def is_sheet_of_ours(source: Source) -> bool:
    """Whether a CSV file was saved from one of our workbooks."""
    return bool(re.search(r"t_fragment\W+t_prov", opening_text(source)))
