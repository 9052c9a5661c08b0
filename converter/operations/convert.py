"""Conversion between the formats."""

from contextlib import suppress

from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats import FormatName, load_format
from converter.formats.options import Spelling, WriteOptions
from converter.formats.output import staged
from converter.formats.source import Progress
from converter.model import Category, Record
from converter.operations.reading import FilePath, open_input
from converter.operations.writing import RejectedError, deliver, destination
from converter.tables.forms import G_TYPES


def convert(
    source: FilePath,
    target: FilePath,
    *,
    source_format: FormatName | None = None,
    target_format: FormatName | None = None,
    draft: bool = False,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Result:
    """Write the notices in another format, if they are valid.

    With `draft`, a workbook is written even if they are not, with its findings marked.
    """
    to = destination(target, target_format, [source], force=force, spelling=spelling)
    if draft and to.format != "xlsx":
        raise Ge06Error("Only a workbook can be a draft; end the output's name in .xlsx.")
    with open_input(source, strict, category, encoding, progress, source_format) as opened:
        with suppress(RejectedError):
            deliver(opened.records, opened.tally, to, draft=draft)
        return opened.tally.result()


def template(target: FilePath, *, force: bool = False) -> None:
    """Write a workbook with an empty sheet for each of G11-G14."""
    to = destination(target, "xlsx", [], force=force)
    if to.name != "-" and not to.name.lower().endswith(".xlsx"):
        raise Ge06Error(f"{to.name}: a template is a workbook; end its name in .xlsx.")
    with staged(to.name, replace=to.replace) as file:
        options = WriteOptions(empty_sheets=G_TYPES)
        load_format(to.format).write([Record("HEAD"), Record("TAIL")], file, options)
