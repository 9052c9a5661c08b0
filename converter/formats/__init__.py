"""The three formats. Each is a package with the functions of `Format`."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import PurePath
from typing import BinaryIO, Literal, Protocol, cast

from converter.errors import Ge06Error
from converter.formats.options import WriteOptions
from converter.formats.recognition import OWN_TABLE, is_sheet_of_ours, recognise
from converter.formats.source import Source
from converter.model import Record
from converter.wording import Command, Message, Option

FormatName = Literal["text", "xml", "xlsx"]

_PACKAGES = {"text": "text", "xml": "xml", "xlsx": "workbook"}
SUFFIXES: dict[FormatName, str] = {"text": ".txt", "xml": ".xml", "xlsx": ".xlsx"}
BY_SUFFIX = {suffix: name for name, suffix in SUFFIXES.items()}


class Format(Protocol):
    def read(self, source: Source) -> Iterator[Record]:
        """The top-level sections as the file has them, with raw values."""

    def screen(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, with a fault for whatever this format cannot hold."""

    def write(self, records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
        """Write one HEAD, the notices and one TAIL."""


def load_format(name: FormatName) -> Format:
    """The package of a format.

    It is imported on demand, since lxml and openpyxl would double the start-up time.
    """
    return cast(Format, import_module(f"{__name__}.{_PACKAGES[name]}"))


def format_of_content(source: Source) -> FormatName:
    content = recognise(source)
    if content == "database" or content == "register":
        raise Ge06Error(
            Message(
                "{file} is a database; {command} reads the database of the BR IFIC.",
                file=source.name,
                command=Command("import"),
            )
        )
    if content == "csv":
        missing = Message("It holds only one sheet, so give the workbook that it was saved from")
        remedy = missing if is_sheet_of_ours(source) else OWN_TABLE
        raise Ge06Error(
            Message(
                "{file} is a CSV table, not a workbook or a notice file. {remedy}.",
                file=source.name,
                remedy=remedy,
            )
        )
    return content


def format_of_name(target: str) -> FormatName:
    name = "text" if target == "-" else BY_SUFFIX.get(PurePath(target).suffix.lower())
    if name is None:
        raise Ge06Error(
            Message(
                "{file}: end the output's name in .txt, .xml or .xlsx, or give {to}.",
                file=target,
                to=Option("to"),
            )
        )
    return name
