"""The notices that send the differences between two files."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from itertools import chain

from converter.changes.actions import ACTIONS, amendment
from converter.changes.checks import flag_typed_action
from converter.changes.file_baseline import Amender
from converter.changes.lineage import Lineage
from converter.changes.matching import match
from converter.changes.results import Amendment
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, Progress
from converter.model import Category, Record, each_notice
from converter.operations.dating import Sent, dated, day_of
from converter.operations.reading import ReadOptions, open_inputs, refuse_registers
from converter.operations.tally import UNREADABLE_CODES
from converter.operations.writing import deliver, destination
from converter.validation import checked, interpreted
from converter.wording.catalogue import Code


def amend(
    old: File,
    new: File,
    target: File,
    *,
    suppress: bool = True,
    sent: Sent = None,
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

    With `suppress` false, `new` is only a part of the register, and what it lacks stays.
    """
    options, day = ReadOptions(strict, category, encoding, progress, ignore), day_of(sent)
    to = destination(target, target_format, [old, new], force=force, spelling=spelling)
    with open_inputs([old, new], options) as (before, after):
        refuse_registers([before, after])
        tally = options.tally(before.source.name, after.source.name)
        old_head, head = next(before.records), next(after.records)
        lineage = Lineage(old_head, head)
        olds = _as_filed(lineage.old(chain([old_head], before.records)), encoding)
        news = checked(dated(lineage.new(chain([head], after.records)), day))
        matches = match(tally.collect(olds), tally.collect(each_notice(news, flag_typed_action)))
    tally.take(lineage.doubts())
    # After an error the files are not what they were meant to be, nor are their differences.
    is_sound = not tally.result().errors
    amender = Amender(matches, suppress=suppress, is_redated=bool(day))
    for record in amender.doubted() if is_sound else ():
        tally.take(record)
    done = {
        action: [s.assignment() for s in amender.steps if s.action == action] for action in ACTIONS
    }
    earlier, later = (record.value("t_d_sent", date) for record in (old_head, head))
    tally.notices = 0
    if tally.valid and amender.steps:
        deliver(interpreted(amender.records(), None), tally, to)
    repeated = later if later == earlier and not day else None
    return replace(
        amendment(tally.result(), done),
        repeated_date=repeated,
        made_from_old=lineage.new_is_from_old,
    )


def _as_filed(records: Iterable[Record], encoding: str | None) -> Iterator[Record]:
    """Keeps only the faults that make OLD unreadable, since NEW may well fix the others."""
    kept = UNREADABLE_CODES | {Code.ENCODING.slug} if encoding else UNREADABLE_CODES
    for record in records:
        record.faults = [fault for fault in record.faults if fault.code.slug in kept]
        yield record
