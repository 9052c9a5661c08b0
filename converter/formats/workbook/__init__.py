"""The workbook: one row for each notice, and linked sheets for what repeats within one."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from converter.formats.options import WriteOptions
from converter.formats.source import Source
from converter.formats.workbook.values import fits_cell
from converter.limits import CELL_LENGTH
from converter.model import Record
from converter.wording import Count, Message
from converter.wording.catalogue import Code


# Each direction imports its own library, which the other would only wait for.
def read(source: Source) -> Iterator[Record]:
    from converter.formats.workbook.reading.reader import read_workbook

    return read_workbook(source)


def is_own_table(source: Source) -> bool:
    """Whether a workbook has none of our sheets of data, and so is a table for `import`."""
    from converter.formats.workbook.reading.sheet_names import has_sheet_of_ours

    return not has_sheet_of_ours(source)


def write(records: Iterable[Record], file: BinaryIO, options: WriteOptions) -> None:
    from converter.formats.workbook.writing.writer import write_workbook

    write_workbook(records, file, options)


def screen(records: Iterable[Record]) -> Iterator[Record]:
    surely_fits = CELL_LENGTH // 8  # Even if every character has to be escaped.
    for record in records:
        for section in record.walk():
            for item in section.items:
                if len(item.text) > surely_fits and not fits_cell(item.text):
                    message = Message(
                        "{key} has {length} characters, and a cell holds {most}; divide it, or "
                        "write text or XML",
                        key=item.key,
                        length=Count(len(item.text)),
                        most=Count(CELL_LENGTH),
                    )
                    record.flag_item(Code.UNWRITABLE, message, item)
        yield record
