"""Applies the notices that were sent to a file of recorded notices."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import cast

from converter.changes.actions import amendment
from converter.changes.apply import Applier
from converter.changes.headers import update_head
from converter.changes.results import Amendment
from converter.errors import UsageError
from converter.findings import Finding, finding_of, note
from converter.formats import FormatName
from converter.formats.folders import DatedFile, in_date_order, is_folder, notice_files, undated
from converter.formats.options import Spelling
from converter.formats.source import File, Progress, name_of
from converter.model import Category, Fault, Notice, Record, notices_of
from converter.operations.folders import in_memory
from converter.operations.reading import (
    ReadOptions,
    open_input,
    open_inputs,
    refuse_registers,
    several,
)
from converter.operations.tally import Tally
from converter.operations.writing import deliver, destination
from converter.summaries.folders import skipped
from converter.validation import checked
from converter.validation.structure import set_count
from converter.wording import Message
from converter.wording.catalogue import Code

_SENT = "t_d_sent"


def apply(
    register: File,
    sent: File | Sequence[File],
    target: File | None = None,
    *,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Amendment:
    """Write the recorded notices as they are after those of `sent`, one file or several in order.

    A folder stands for its files, in the order of their dates. `apply(folder, target)` starts
    from no recorded notices.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    starts_empty = is_folder(register)
    if target is None:
        if not starts_empty or isinstance(sent, list | tuple):
            message = Message(
                "Give the old file, the files that were sent, and the output. Or give a folder "
                "and the output."
            )
            raise UsageError(message)
        sent, target = [], cast(File, sent)
    given = [register] if starts_empty and not sent else [register, *several("sent", sent)]
    files, remarks = _expanded(given, options)
    names = [*files, *(name_of(file) for file in files if file not in given)]
    to = destination(target, target_format, names, force=force, spelling=spelling, ends_a_list=True)
    if not starts_empty:
        files.append(files.pop(0))  # It is read last, and the progress follows this order.
    with open_inputs(files, options) as inputs:
        inputs = inputs if starts_empty else [inputs[-1], *inputs[:-1]]
        refuse_registers(inputs)
        tally = options.tally(*(opened.source.name for opened in inputs))
        tally.extend(remarks)
        streams = [opened.records for opened in inputs]
        if to.format == "xlsx":
            from converter.formats.workbook.own_content import keeping_own_columns

            streams = list(map(keeping_own_columns, streams))
            tally.between_workbooks = inputs[0].format == "xlsx"
        old = None if starts_empty else streams.pop(0)
        records = [r.without_faults() for file in streams for r in tally.collect(checked(file))]
        tally.notices = 0
        applier = Applier(
            (record for record in records if isinstance(record, Notice) and not record.damaged),
            {record.file: record.text(_SENT) for record in records if record.name == "HEAD"},
        )
        old = old or _emptied(records)
        deliver(_updated(old, records, applier, tally), tally, to)
    return replace(amendment(tally.result(), applier.done), withdrawn=applier.withdrawn)


def _expanded(given: Sequence[File], options: ReadOptions) -> tuple[list[File], list[Finding]]:
    """The files, with each folder replaced by its own; and the findings about the folders."""
    files: list[File] = []
    findings = []
    for one in given:
        if not is_folder(one):
            files.append(one)
            continue
        paths, others = notice_files(one)
        copies = in_date_order(_copied(path, options) for path in paths)
        files += (copy.file for copy in copies)
        findings += [
            _undated(copy, copies[i - 1] if i else None)
            for i, copy in enumerate(copies)
            if not copy.day
        ]
        if others:
            findings.append(note(Code.OTHER_FILES, skipped(list(map(str, others))), name_of(one)))
    return files, findings


def _copied(path: Path, options: ReadOptions) -> DatedFile:
    """A copy in memory, since a folder may have more files than can be open at once."""
    with open_input(path, replace(options, progress=None)) as opened:
        return DatedFile(in_memory(path), str(path), next(opened.records).value(_SENT, date))


def _undated(file: DatedFile, previous: DatedFile | None) -> Finding:
    return finding_of(Fault(Code.UNDATED_FILE, undated(previous)), Record(""), file.name)


def _emptied(sent: Sequence[Record]) -> Iterator[Record]:
    """A file with the first HEAD and the last TAIL of the sent ones, and no notices."""
    yield sent[0].copy()
    yield sent[-1].copy()


def _date_order(heads: Sequence[Record]) -> Iterator[Finding]:
    """A note about the first file that is older than the one before it."""
    days = [(head.file, day) for head in heads if (day := head.value(_SENT, date))]
    for (before, later), (file, earlier) in pairwise(days):
        if earlier < later:
            message = Message(
                "CHECK BEFORE YOU SEND: {file} ({earlier}) was applied after {before} ({later}), "
                "so an older value may have replaced a newer one. Name the oldest file first, or "
                "give their folder, which is taken in the order of the dates.",
                file=file,
                earlier=earlier,
                before=before,
                later=later,
            )
            yield note(Code.DATE_ORDER, message, file)
            return


def _updated(
    register: Iterator[Record], sent: list[Record], applier: Applier, tally: Tally
) -> Iterator[Record]:
    head = next(register)
    heads = [record for record in sent if record.name == "HEAD"]
    tally.extend(_date_order([head, *heads]))
    for record in heads:
        update_head(head, record)
    yield head
    tails: list[Record] = []
    count = 0
    for notice in applier.applied(notices_of(register, tails)):
        if not notice.stray:
            count += 1
        yield notice
    for record in sent:
        tally.take(record)
    [tail] = tails
    if not count:
        message = Message("no assignment would be left, and a file needs at least one")
        tail.faults.append(Fault(Code.FILE_STRUCTURE, message))
    set_count(tail, count)
    yield tail
