"""Conversion between the formats."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from converter.findings import Result
from converter.formats import FormatName, load_format
from converter.formats.folders import is_folder
from converter.formats.options import Spelling, WriteOptions
from converter.formats.output import staged
from converter.formats.results import FolderResult
from converter.formats.source import File, Progress
from converter.model import Category, Notice, Record
from converter.operations.dating import Sent, dated, day_of
from converter.operations.reading import ReadOptions, check_choice, open_inputs, several
from converter.operations.workbook_metadata import with_workbook_metadata
from converter.operations.writing import Destination, check_suffix, deliver, destination
from converter.selection.conditions import Condition, Where, as_texts, parse_conditions
from converter.selection.filtering import nothing_selected, selected
from converter.specification.forms import G_TYPES
from converter.wording import Message


def convert(
    source: File | Sequence[File],
    target: File,
    *,
    source_format: FormatName | None = None,
    target_format: FormatName | None = None,
    where: Where = (),
    draft: bool = False,
    sent: Sent = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Result:
    """Write the notices in another format, if they are valid. Several sources are joined.

    With `draft`, a workbook is written even if they are not, with its findings marked. With
    `where`, only the notices that meet all those conditions are written. If the source is a
    folder, each of its files is converted into the folder `target`: see `FolderResult`.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    sources = several("source", source)
    check_choice("source_format", source_format, FormatName)
    job = _Conversion(source_format, day_of(sent), as_texts(where))
    parse_conditions(job.where)  # A wrong condition is reported before any work.
    if len(sources) == 1 and is_folder(sources[0]):
        from converter.operations.folders import FolderOutput

        output = FolderOutput(target, target_format, force, spelling, draft)
        return output.write(sources[0], job, options, FolderResult)
    to = destination(
        target, target_format, sources, force=force, spelling=spelling, ends_a_list=len(sources) > 1
    )
    return job(sources, to, options, draft)


@dataclass(frozen=True)
class _Conversion:
    source_format: FormatName | None
    day: str | None
    where: Sequence[str]

    def __call__(
        self, source: File | Sequence[File], to: Destination, options: ReadOptions, draft: bool
    ) -> Result:
        with open_inputs(several("source", source), options, self.source_format) as inputs:
            tally = options.tally(*(opened.source.name for opened in inputs))
            conditions = parse_conditions(self.where)
            streams = [
                dated(selected(one.records, conditions, may_be_empty=len(inputs) > 1), self.day)
                for one in inputs
            ]
            records = with_workbook_metadata(streams, tally, to)
            if conditions and len(inputs) > 1:
                records = _not_empty(records, conditions)
            deliver(records, tally, to, draft=draft, stamped=True)
            return tally.result()


def _not_empty(records: Iterable[Record], conditions: Sequence[Condition]) -> Iterator[Record]:
    """A join may have no match in some of its files, but not in all."""
    is_empty = True
    for record in records:
        is_empty &= not isinstance(record, Notice) or record.stray
        if is_empty and record.name == "TAIL":
            record.faults.append(nothing_selected(conditions))
            record.cut_short = True
        yield record


def template(target: File, *, force: bool = False) -> None:
    """Write a workbook with an empty sheet for each of G11-G14."""
    check_suffix(target, Message("a template is a workbook"), ".xlsx")
    with staged(target, replace=force) as file:
        options = WriteOptions(empty_sheets=G_TYPES)
        load_format("xlsx").write([Record("HEAD"), Record("TAIL")], file, options)
