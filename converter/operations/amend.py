"""The notices that send the differences between two files."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from itertools import chain

from converter.changes.actions import amendment
from converter.changes.file_baseline import FileBaseline
from converter.changes.lineage import Lineage
from converter.changes.plan import plan
from converter.changes.recalculating import recalculated
from converter.changes.results import Amendment
from converter.changes.snapshot import Snapshot
from converter.completion.results import DensityMethod, TileProgress
from converter.findings import UNREADABLE_CODES, Finding, note
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress
from converter.model import Category, Notice, Record
from converter.operations.dating import Sent, dated, day_of
from converter.operations.gaps import FillOptions
from converter.operations.reading import ReadOptions, open_inputs, refuse_registers
from converter.operations.recalculating import open_recalculator, terrain_notes
from converter.operations.writing import deliver, destination, note_earlier_output
from converter.validation import interpreted
from converter.wording import ByInterface, Command, Message, Option
from converter.wording.catalogue import Code


def amend(
    old: File,
    new: File,
    target: File,
    *,
    suppress: bool = True,
    sent: Sent = None,
    recalculate: bool = False,
    terrain: FilePath | None = None,
    download: bool | TileProgress = False,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
    ledger: File | None = None,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Amendment:
    """Write the ADD, MODIFY and SUPPRESS notices that turn the assignments of `old` into `new`.

    With `suppress` false, `new` is only a part of the register, and nothing is suppressed.
    With `recalculate`, the values that follow from an edit are recalculated, as `edit` does.
    """
    options, day = ReadOptions(strict, category, encoding, progress, ignore), day_of(sent)
    filling = FillOptions(terrain, download, missing_is_sea, pwr_dens)
    to = destination(
        target, target_format, [old, new, terrain], force=force, spelling=spelling, ledger=ledger
    )
    with (
        open_recalculator(filling, wanted=recalculate) as recalculator,
        open_inputs([old, new], options) as (before, after),
    ):
        refuse_registers([before, after])
        tally = options.tally(before.source.name, after.source.name)
        old_head, head = next(before.records), next(after.records)
        lineage = Lineage(old_head, head)
        counted = UNREADABLE_CODES | {Code.ENCODING} if encoding else UNREADABLE_CODES
        olds = lineage.old(chain([old_head], before.records))
        news = dated(lineage.new(chain([head], after.records)), day)
        if recalculator:
            kept = list(olds)
            snapshots = [Snapshot.of(one) for one in kept if isinstance(one, Notice)]
            olds, news = iter(kept), recalculated(news, snapshots, recalculator)
        baseline = FileBaseline(olds, counted, whole=suppress, was_given=lineage.was_given)
        planned = plan(news, baseline, is_redated=bool(day))
    decisions = tuple(recalculator.ledger.rows) if recalculator else ()
    tally.extend(planned.findings)
    tally.extend(terrain_notes(recalculator, head.file))
    tally.take(lineage.checked_head())
    if tally.valid and planned.notices:
        deliver(interpreted(planned.records(), None), tally, to, ledger=decisions)
    elif tally.valid:
        note_earlier_output(to, tally)
    earlier, later = (record.value("t_d_sent", date) for record in (old_head, head))
    result = replace(
        amendment(tally.result(), ((one.action, one.assignment()) for one in planned.notices)),
        repeated_date=later if later == earlier and not day else None,
        ledger=decisions,
        made_from_old=lineage.new_is_from_old,
    )
    return replace(result, notes=(*result.notes, *_notes(result, old_head, head)))


def _notes(result: Amendment, old: Record, new: Record) -> Iterator[Finding]:
    if stamped := next((head for head in (new, old) if head.stamp.is_of_a_register), None):
        message = Message(
            "{file} is the workbook of a register, which will not know about these changes. Send "
            "them with {submit} instead.",
            file=stamped.file,
            submit=Command("register submit"),
        )
        yield note(Code.FROM_REGISTER, message, stamped.file)
    if result.written and result.made_from_old is False:
        message = Message(
            "The new file was not made from the old file, so it may undo changes that it never "
            "had. Check each change."
        )
        yield note(Code.NOT_FROM_OLD, message, new.file)
    if result.written and (day := result.repeated_date):
        remedy = ByInterface(
            command=Message(
                "The submission has the same date as the old file, {day}; give {sent} or {today}.",
                day=day,
                sent=Option("sent", "DATE"),
                today=Option("sent", "today"),
            ),
            page=Message(
                "The submission has the same date as the old file, {day}; use {sent}.",
                day=day,
                sent=Option("sent"),
            ),
        )
        yield note(Code.REPEATED_DATE, remedy, new.file)
