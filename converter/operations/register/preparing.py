"""Reads an edited file against a register, and makes the bytes of the submission."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from io import BytesIO
from itertools import chain

from converter.comparison.content import Content, content_of
from converter.comparison.guarding import many_suppressions
from converter.comparison.headers import flag_other_administration
from converter.errors import Ge06Error
from converter.formats.workbook.own_content import keeping_own_columns
from converter.model import Notice, Record
from converter.operations.dating import dated
from converter.operations.joining import notices_of
from converter.operations.reading import Input
from converter.operations.tally import UNREADABLE_CODES, Tally
from converter.operations.writing import Destination, deliver
from converter.register.journal import Journal
from converter.register.planning import Planner
from converter.register.stamps import check_stamp
from converter.specification.annex_columns import category_of
from converter.validation import checked, interpreted
from converter.validation.structure import set_count, without_emptiness
from converter.wording import Message, Option


def planned(
    journal: Journal, edited: Input, tally: Tally, day: date, whole: bool | None
) -> Planner:
    """The plan for a file. The tally has the faults of what is sent, and of what is left out."""
    if edited.format == "register":
        raise Ge06Error(
            Message(
                "{file} is a register; give the workbook that you edited.", file=edited.source.name
            )
        )
    head = next(edited.records)
    records = keeping_own_columns(edited.records)
    if head.stamp.is_of_a_register:
        check_stamp(head.stamp, head.file, journal)
        _follow_register(head, journal)
        records = without_emptiness(records)
    head = next(dated([head], day.isoformat()))
    flag_other_administration(journal.head(journal.revision), head)
    tally.take(head)
    planner, tails = Planner(journal, head, day, whole=whole), list[Record]()
    notices = planner.sifted(notices_of(_readable(records, tally), tails))
    for _ in checked(chain([head], notices, tails)):
        pass
    if not tally.valid:  # What the file holds is not known, so a row might seem to be deleted.
        return planner
    for notice in planner.merger.notices:
        notice.category = category_of(notice)
    planner.decide()
    for notice in chain(planner.refused, *(dispatch.doubted() for dispatch in planner.dispatches)):
        tally.take(notice)
    remedy = Message(
        "if this file is only a part of it, use {option}", option=Option("no_suppress")
    )
    steps, total = (dispatch.step for dispatch in planner.dispatches), len(planner.merger.present)
    for fault in many_suppressions(steps, total, journal.name, remedy):
        tally.add(fault, tails[0])
    return planner


def printed(planner: Planner, tally: Tally, to: Destination) -> bytes:
    """The submission's file, or nothing if it does not pass. It uses up the plan's notices."""
    head, tail, file = planner.head, Record("TAIL"), BytesIO()
    head.faults = []
    set_count(tail, len(planner.dispatches))
    records = chain([head], (dispatch.notice() for dispatch in planner.dispatches), [tail])
    deliver(interpreted(records, None), tally, replace(to, target=file))
    tally.written = False
    return file.getvalue()


def _readable(records: Iterable[Record], tally: Tally) -> Iterator[Record]:
    """Tallies what makes a row unreadable. Its other faults count only if it is sent."""
    for record in records:
        if not isinstance(record, Notice) or record.stray:
            tally.take(record)
        else:
            for fault in record.faults:
                if record.damaged or fault.code.slug in UNREADABLE_CODES:
                    tally.add(fault, record)
        yield record


def _follow_register(head: Record, journal: Journal) -> None:
    """A header that was not edited is sent as the register has it now."""
    base, now = journal.head(head.stamp.revision), journal.head(journal.revision)
    if _undated(head) == _undated(base) != _undated(now):
        head.items, head.sections, head.faults = now.items, now.sections, []


def _undated(head: Record) -> Content:
    items = [item for item in head.items if item.key != "t_d_sent"]
    return content_of(replace(head, items=items)).unordered()
