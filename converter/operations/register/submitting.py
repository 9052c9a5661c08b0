"""Sends an engineer's edits: the entry in the register first, and then the file."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from io import BytesIO
from itertools import chain
from pathlib import Path, PurePath
from typing import NamedTuple

from converter.changes.actions import amendment
from converter.changes.plan import plan
from converter.changes.results import Assignment, described
from converter.editing.recalculation import Recalculator
from converter.errors import Ge06Error
from converter.findings import Finding, note, to_accept
from converter.formats.ledger import refuse_other_file, write_csv
from converter.formats.output import Outputs, check_target, staging
from converter.formats.source import File, name_of
from converter.formats.workbook.own_content import keeping_own_columns
from converter.model import Record
from converter.operations.acceptance import Acceptance
from converter.operations.dating import Sent, dated
from converter.operations.reading import Input, ReadOptions, open_input
from converter.operations.recalculating import terrain_notes
from converter.operations.register.background import Background
from converter.operations.tally import Tally
from converter.operations.writing import Destination, check_suffix, deliver, note_earlier_output
from converter.register.baseline import RegisterBaseline, RegisterPlan, revision_of
from converter.register.details import Details
from converter.register.headers import followed_head, next_head
from converter.register.integrity import checksum
from converter.register.journal import Journal, Revision
from converter.register.other_records import second_additions
from converter.register.overview import filings_of
from converter.register.results import Submission
from converter.register.stamps import check_stamp
from converter.register.state import AssignmentState
from converter.validation import interpreted
from converter.validation.header_options import typed_day
from converter.wording import Command, Listing, Message, Option, Plural, Sentences, Typed
from converter.wording.catalogue import Code

_NAMED = 5


class _Prepared(NamedTuple):
    plan: RegisterPlan
    revision: Revision

    @property
    def stations(self) -> Iterable[AssignmentState]:
        """The stations as they will be afterwards."""
        return (self.plan.edits.merge.present | self.revision.stations).values()


@dataclass
class Submitter:
    journal: Journal
    to: Destination
    report: File | None
    options: ReadOptions
    acceptance: Acceptance
    background: Background | None
    details: Details
    recalculator: Recalculator | None

    def submit(
        self, edited: File, sent: Sent, *, whole: bool | None, merge: bool, dry_run: bool
    ) -> Submission:
        self._check_names()
        journal, day = self.journal, typed_day("sent", "today" if sent is None else sent)
        recalculator = self.recalculator
        with open_input(edited, self.options) as opened:
            tally = self.options.tally(opened.source.name, journal.name)
            records = dated(self._records_of(opened), day.isoformat())
            recalculate = recalculator.recalculate if recalculator else None
            baseline = RegisterBaseline(
                journal, day, whole=whole, merge=merge, recalculate=recalculate
            )
            planned = plan(records, baseline, is_redated=True)
            source = checksum(opened.source.peek(opened.source.size))
        tally.extend(terrain_notes(recalculator, opened.source.name))
        prepared = _Prepared(planned, revision_of(planned, journal.last_submission + 1, day))
        result = self._submission(prepared, tally, day)
        if recalculator:
            numbers = {notice.new.number for notice in planned.notices if notice.new}
            rows = (row for row in recalculator.ledger.rows if row.notice in numbers)
            result = replace(result, ledger=tuple(rows))
        if result.content:
            self._check_target()
        if result.valid and (result.filings or planned.edits.unsent):
            missing = self.acceptance.missing([*result.findings, *result.notes])
            result = replace(
                result, valid=not missing, unconfirmed=bool(missing), unaccepted=missing
            )
        if dry_run:
            with staging(self.to.inputs) as outputs:
                self._stage_extras(outputs, result)
        elif result.valid and result.content:
            return self._send(prepared, result, source)
        elif result.valid and (prepared.revision.stations or prepared.revision.categories):
            self._enter(prepared, result, opened.source.name)
            journal.commit()
        return result

    def _records_of(self, edited: Input) -> Iterator[Record]:
        if edited.format == "register":
            message = Message(
                "{file} is a register; give the workbook that you edited.", file=edited.source.name
            )
            raise Ge06Error(message)
        head = next(edited.records)
        if head.stamp.is_of_a_register:
            check_stamp(head.stamp, head.file, self.journal)
            head = followed_head(head, self.journal)
        return chain([head], keeping_own_columns(edited.records))

    def _submission(self, prepared: _Prepared, tally: Tally, day: date) -> Submission:
        """What would be sent."""
        planned, entries, edits = prepared.plan, prepared.revision.entries, prepared.plan.edits
        filings = tuple(
            replace(entry.filing(self.details), **vars(notice.assignment()))
            for notice, entry in zip(planned.notices, entries, strict=False)
        )
        tally.extend(self._findings(planned))
        file = BytesIO()
        if filings and tally.valid:
            deliver(
                interpreted(planned.records(), None),
                tally,
                replace(self.to, target=file, ledger=None),
            )
        elif tally.valid:
            note_earlier_output(self.to, tally)
        result = replace(tally.result(), notices=len(filings), written=False)
        submission = Submission(
            **vars(amendment(result, ((filing.action, filing) for filing in filings))),
            filings=filings,
            sent=day,
            revision=self.journal.revision,
            forgotten=filings_of(entries[len(filings) :]),
            annotated=len(edits.own),
            kept_columns=tuple(sorted(edits.own_cells.kept_columns)),
            absent=tuple(described(Assignment, brief) for brief in edits.absent),
            mergeable=edits.mergeable,
            merged=sum(row.is_merged for row in edits.rows),
            behind=edits.merge.behind,
            still_returned=filings_of([e for one in prepared.stations for e in one.returned]),
            content=file.getvalue(),
        )
        if not submission.valid:
            return submission
        return replace(submission, notes=(*result.notes, *_notes(submission, edits.head.file)))

    def _findings(self, planned: RegisterPlan) -> list[Finding]:
        background, journal = self.background or Background(), self.journal
        home = background.home or Path(journal.name).parent
        return [
            *background.merged_with(planned.findings, planned.notices, planned.edits.head.file),
            *second_additions(planned.notices, journal, home, background.other_registers),
        ]

    def _send(self, prepared: _Prepared, result: Submission, source: int) -> Submission:
        """The files wait under other names until the entry is safe, so none exists without it."""
        to, number, is_entered = self.to, self.journal.last_submission + 1, False
        result = replace(result, number=number)
        try:
            with staging(to.inputs) as outputs:
                with outputs.open(to.target, replace=to.replace) as file:
                    file.write(result.content)
                self._stage_extras(outputs, result)
                event = self._enter(prepared, result, name_of(to.target))
                self.journal.keep_file(number, event, to.format, result.content, source)
                self._check_target()
                self.journal.commit()
                is_entered = True
        except Ge06Error as error:
            if not is_entered:
                raise
            remedy = Message(
                "Submission {number} is already in the register: {export} writes its file, "
                "and {undo} takes it back.",
                number=number,
                export=Command("register export"),
                undo=Command("register undo"),
            )
            raise Ge06Error(Sentences(error.wording, remedy)) from error
        return replace(result, written=True)

    def _enter(self, prepared: _Prepared, result: Submission, file: str) -> int:
        edits = prepared.plan.edits
        head = next_head(edits.head, self.journal, is_sent=bool(result.number))
        head.own_headings = edits.own_cells.headings(prepared.stations, head)
        accepted = map(str, to_accept([*result.findings, *result.notes]))
        return self.journal.enter(
            "submit" if result.number else "edit",
            replace(prepared.revision, head=head),
            submission=result.number,
            file=PurePath(file).name,
            workbook=edits.head.stamp.workbook,
            details=self.details,
            accepted=[*accepted, *(str(Option("ignore", code)) for code in result.ignored)],
        )

    def _stage_extras(self, outputs: Outputs, result: Submission) -> None:
        if self.to.ledger and result.content:
            vet = None if self.to.force else refuse_other_file
            with outputs.open(self.to.ledger, vet=vet) as file:
                write_csv(result.ledger, file)
        if self.report and result.content:
            from converter.operations.report import write_review

            options, name = (
                replace(self.options, encoding=None, progress=None),
                name_of(self.to.target),
            )
            with outputs.open(self.report) as page:
                write_review(BytesIO(result.content), page, options, result, name)

    def _check_names(self) -> None:
        if self.to.format == "xlsx":
            message = Message(
                "{file}: the Bureau takes text or XML; end the submission's name in .txt or .xml.",
                file=name_of(self.to.target),
            )
            raise Ge06Error(message)
        if self.report:
            check_suffix(self.report, Message("the review is a web page"), ".html", ".htm")

    def _check_target(self) -> None:
        check_target(self.to.target, self.to.inputs, replace=self.to.replace)


def _notes(result: Submission, file: str) -> Iterator[Finding]:
    """What the sender should know about all that is not sent."""
    if result.kept_columns:
        message = Plural(
            "Your column {names} is not in this workbook, but the register keeps its cells. To "
            "remove them, empty them.",
            "Your columns {names} are not in this workbook, but the register keeps their cells. "
            "To remove them, empty them.",
            len(result.kept_columns),
            names=Listing(map(Typed, result.kept_columns)),
        )
        yield note(Code.KEPT_COLUMNS, message, file)
    if result.still_returned:
        message = Plural(
            "{count} returned notice is not sent again, since it has no edit that can be sent: "
            "{names}.",
            "{count} returned notices are not sent again, since they have no edit that can be "
            "sent: {names}.",
            len(result.still_returned),
            names=Listing((one.name for one in result.still_returned), most=_NAMED),
        )
        yield note(Code.STILL_RETURNED, message, file)
    if result.behind:
        message = Plural(
            "{count} notice has changed in the register since this workbook was made. A row that "
            "you did not edit is never sent.",
            "{count} notices have changed in the register since this workbook was made. A row that "
            "you did not edit is never sent.",
            result.behind,
        )
        yield note(Code.OLDER_WORKBOOK, message, file)
