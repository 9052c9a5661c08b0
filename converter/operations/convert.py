"""Conversion between the formats."""

from collections.abc import Iterable

from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats import FormatName, load_format
from converter.formats.options import Spelling, WriteOptions
from converter.formats.output import staged
from converter.formats.source import File, Progress
from converter.model import Category, Record
from converter.operations.reading import ReadOptions, open_input
from converter.operations.writing import check_suffix, deliver, destination
from converter.tables.forms import G_TYPES


def convert(
    source: File,
    target: File,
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
    ignore: Iterable[str] = (),
) -> Result:
    """Write the notices in another format, if they are valid.

    With `draft`, a workbook is written even if they are not, with its findings marked.
    """
    to = destination(target, target_format, [source], force=force, spelling=spelling)
    if draft and to.format != "xlsx":
        raise Ge06Error("Only a workbook can be a draft; end the output's name in .xlsx.")
    with open_input(
        source, ReadOptions(strict, category, encoding, progress, ignore), source_format
    ) as opened:
        deliver(opened.records, opened.tally, to, draft=draft)
        return opened.tally.result()


def template(target: File, *, force: bool = False) -> None:
    """Write a workbook with an empty sheet for each of G11-G14."""
    check_suffix(target, "a template is a workbook", ".xlsx")
    with staged(target, replace=force) as file:
        options = WriteOptions(empty_sheets=G_TYPES)
        load_format("xlsx").write([Record("HEAD"), Record("TAIL")], file, options)
