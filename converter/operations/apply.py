"""Enters what was sent in the register."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from converter.changes.actions import amendment
from converter.changes.apply import Applier
from converter.changes.headers import update_head
from converter.changes.results import Amendment
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, Progress
from converter.model import Category, Fault, Notice, Record, notices_of
from converter.operations.reading import ReadOptions, open_inputs, refuse_registers, several
from converter.operations.tally import Tally
from converter.operations.writing import deliver, destination
from converter.validation import checked
from converter.validation.structure import set_count
from converter.wording import Message
from converter.wording.catalogue import Code


def apply(
    register: File,
    sent: File | Sequence[File],
    target: File,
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
    """Write the register as it is after the notices of `sent`, one file or several in order."""
    options = ReadOptions(strict, category, encoding, progress, ignore)
    files = [*several("sent", sent), register]
    to = destination(target, target_format, files, force=force, spelling=spelling, ends_a_list=True)
    with open_inputs(files, options) as (*submissions, recorded):
        refuse_registers([recorded, *submissions])
        tally = options.tally(*(opened.source.name for opened in (recorded, *submissions)))
        old, *files_sent = (opened.records for opened in (recorded, *submissions))
        if to.format == "xlsx":
            from converter.formats.workbook.own_content import keeping_own_columns

            old, *files_sent = map(keeping_own_columns, (old, *files_sent))
            tally.between_workbooks = recorded.format == "xlsx"
        records = [r.without_faults() for file in files_sent for r in tally.collect(checked(file))]
        tally.notices = 0
        applier = Applier(
            (record for record in records if isinstance(record, Notice) and not record.damaged),
            {record.file: record.text("t_d_sent") for record in records if record.name == "HEAD"},
        )
        deliver(_updated(old, records, applier, tally), tally, to)
    return replace(amendment(tally.result(), applier.done), withdrawn=applier.withdrawn)


def _updated(
    register: Iterator[Record], sent: list[Record], applier: Applier, tally: Tally
) -> Iterator[Record]:
    head = next(register)
    for record in sent:
        if record.name == "HEAD":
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
