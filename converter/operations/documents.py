"""Notices to and from a program's own dictionaries."""

from collections.abc import Iterable, Mapping
from typing import Any

from converter.findings import UNREADABLE_CODES, Document, Result
from converter.formats import FormatName, dictionaries
from converter.formats.options import Spelling
from converter.formats.source import File, Progress
from converter.model import Category
from converter.names import UNREADABLE
from converter.operations.reading import ReadOptions, open_input
from converter.operations.writing import deliver, destination
from converter.validation import checked, interpreted
from converter.wording.catalogue import Code

_LOSS_OF_CONTENT = {code.slug for code in UNREADABLE_CODES - {Code.BAD_CELL}}


def read(
    source: File,
    *,
    source_format: FormatName | None = None,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Document:
    """The header and the notices of a file in any format, valid or not, with its findings."""
    with open_input(
        source, ReadOptions(strict, category, encoding, progress, ignore), source_format
    ) as opened:
        head, notices = dictionaries.write(opened.tally.collect(checked(opened.records)))
    result = opened.tally.result()
    # Writing the document back must not pass off a part of the file as the whole.
    if lost := next((f for f in result.errors if f.code in _LOSS_OF_CONTENT), None):
        head[UNREADABLE] = str(lost)
    return Document(head=head, notices=notices, findings=result.findings, valid=result.valid)


def write(
    head: Mapping[str, Any],
    notices: Iterable[Mapping[str, Any]],
    target: File,
    *,
    draft: bool = False,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    ignore: Iterable[str] = (),
) -> Result:
    """Check notices that are dictionaries and, if they are valid, write them."""
    tally = ReadOptions(strict, category, ignore=ignore).tally(dictionaries.SOURCE_NAME)
    to = destination(target, target_format, [], force=force, spelling=spelling)
    deliver(interpreted(dictionaries.read(head, notices), category), tally, to, draft=draft)
    return tally.result()
