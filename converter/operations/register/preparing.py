"""Reads an edited file against a register, and makes the submission without entering it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from io import BytesIO
from itertools import chain

from converter.changes.actions import ACTIONS, amendment
from converter.changes.checks import many_suppressions
from converter.changes.headers import flag_backdating, flag_other_administration
from converter.errors import Ge06Error
from converter.formats.workbook.own_content import keeping_own_columns
from converter.model import Notice, Record
from converter.operations.dating import dated
from converter.operations.joining import notices_of
from converter.operations.reading import Input
from converter.operations.tally import UNREADABLE_CODES, Tally
from converter.operations.writing import Destination, deliver
from converter.register.baseline import Planner
from converter.register.headers import follow_register, next_head
from converter.register.history_checks import flag_postdating
from converter.register.journal import Journal
from converter.register.overview import filings_of
from converter.register.results import Submission
from converter.register.stamps import check_stamp
from converter.register.state import AssignmentState
from converter.validation import checked, interpreted
from converter.validation.structure import set_count, without_emptiness
from converter.wording import Message, Option

_IF_A_PART = Message(
    "if this file is only a part of it, use {option}", option=Option("no_suppress")
)


class Preparation:
    """Its tally gets the faults of what is sent and of what is left out, and no others."""

    def __init__(
        self, journal: Journal, edited: Input, tally: Tally, day: date, whole: bool | None
    ) -> None:
        self._journal, self._tally, self._day = journal, tally, day
        self._tails: list[Record] = []
        self.head = self._head_of(edited)
        self.planner = Planner(journal, self.head, day, whole=whole)
        self._read(keeping_own_columns(edited.records))
        if tally.valid:  # Otherwise a row that could not be read might seem to be deleted.
            self._decide()
        self.revision = self.planner.revision(journal.last_submission + 1)

    def submission(self, to: Destination) -> Submission:
        """What would be sent. This uses up the plan's notices."""
        planner, entries = self.planner, self.revision.entries
        filings = tuple(
            replace(entry.filing(), **vars(dispatch.step.assignment()))
            for dispatch, entry in zip(planner.dispatches, entries, strict=False)
        )
        content = self._printed(to) if filings and self._tally.valid else b""
        result = replace(self._tally.result(), notices=len(filings), written=False)
        done = {action: [one for one in filings if one.action == action] for action in ACTIONS}
        withdrawn = sum(filing.action == "WITHDRAW" for filing in filings)
        return Submission(
            **vars(replace(amendment(result, done), withdrawn=withdrawn)),
            filings=filings,
            sent=self._day,
            revision=self._journal.revision,
            forgotten=filings_of(entries[len(filings) :]),
            annotated=planner.annotated,
            kept_columns=tuple(sorted(planner.annotator.kept_columns)),
            absent=tuple(filed.assignment() for row in planner.absent if (filed := row.now.filed)),
            behind=planner.merger.behind,
            still_returned=filings_of(
                [e for station in self._stations() for e in station.returned]
            ),
            content=content,
        )

    def next_head(self, *, is_sent: bool) -> Record:
        head = next_head(self.head, self._journal, is_sent=is_sent)
        head.own_headings = self.planner.annotator.headings(self._stations(), head)
        return head

    def _stations(self) -> Iterable[AssignmentState]:
        """As they will be afterwards."""
        return (self.planner.merger.present | self.revision.stations).values()

    def _head_of(self, edited: Input) -> Record:
        if edited.format == "register":
            message = Message(
                "{file} is a register; give the workbook that you edited.", file=edited.source.name
            )
            raise Ge06Error(message)
        journal, head = self._journal, next(edited.records)
        if head.stamp.is_of_a_register:
            check_stamp(head.stamp, head.file, journal)
            follow_register(head, journal)
        [head] = dated([head], self._day.isoformat())
        latest = journal.head(journal.revision)
        flag_other_administration(latest, head)
        flag_backdating(latest, head)
        flag_postdating(head, self._day)
        self._tally.take(head)
        return head

    def _read(self, records: Iterable[Record]) -> None:
        if self.head.stamp.is_of_a_register:
            records = without_emptiness(records)
        notices = self.planner.sifted(notices_of(self._readable(records), self._tails))
        for _ in checked(chain([self.head], notices, self._tails)):
            pass

    def _readable(self, records: Iterable[Record]) -> Iterator[Record]:
        """Tallies what makes a row unreadable. Its other faults count only if it is sent."""
        for record in records:
            is_a_row = isinstance(record, Notice) and not (record.stray or record.damaged)
            for fault in record.faults:
                if not is_a_row or fault.code.slug in UNREADABLE_CODES:
                    self._tally.add(fault, record)
            yield record

    def _decide(self) -> None:
        planner = self.planner
        planner.decide()
        for notice in chain(planner.refused, *(one.doubted() for one in planner.dispatches)):
            self._tally.take(notice)
        steps, total = (one.step for one in planner.dispatches), len(planner.merger.present)
        many = many_suppressions(steps, total, self._journal.name, _IF_A_PART)
        for fault in (*planner.faults, *many):
            self._tally.add(fault, self._tails[0])

    def _printed(self, to: Destination) -> bytes:
        """The submission's file, or nothing if it does not pass."""
        [tail], dispatches, file = self._tails, self.planner.dispatches, BytesIO()
        self.head.faults, tail.faults = [], []
        set_count(tail, len(dispatches))
        records = chain([self.head], (one.notice() for one in dispatches), [tail])
        deliver(interpreted(records, None), self._tally, replace(to, target=file))
        return file.getvalue()
