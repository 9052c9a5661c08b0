"""Sends an engineer's edits: the entry in the register first, and then the file."""

from dataclasses import dataclass, replace
from datetime import date
from io import BytesIO
from pathlib import PurePath

from converter.errors import Ge06Error
from converter.formats.output import Outputs, check_target, staging
from converter.formats.source import File, name_of
from converter.operations.dating import Sent, day_of
from converter.operations.reading import ReadOptions, open_input
from converter.operations.register.preparing import Preparation
from converter.operations.writing import Destination, check_suffix
from converter.register.database import checksum
from converter.register.journal import Journal
from converter.register.results import Submission
from converter.wording import Command, Message, Option, Sentences
from converter.wording.catalogue import Code


@dataclass
class Submitter:
    journal: Journal
    to: Destination
    report: File | None
    options: ReadOptions

    def submit(
        self, edited: File, sent: Sent, *, whole: bool | None, dry_run: bool, yes: bool
    ) -> Submission:
        self._check_names()
        day = date.fromisoformat(day_of(sent) or date.today().isoformat())
        with open_input(edited, self.options) as opened:
            tally = self.options.tally(opened.source.name, self.journal.name)
            prepared = Preparation(self.journal, opened, tally, day, whole)
            source = checksum(opened.source.peek(opened.source.size))
        result = prepared.submission(self.to)
        if result.content:
            self._check_target()
        planner = prepared.planner
        is_doubted = _doubts(result) and (result.filings or planner.refused or planner.faults)
        if result.valid and not yes and (is_doubted or result.suppressed or result.withdrawn):
            result = replace(result, valid=False, unconfirmed=True)
        if dry_run:
            with staging(self.to.inputs) as outputs:
                self._stage_report(outputs, result)
        elif result.valid and result.content:
            return self._send(prepared, result, source)
        elif result.valid and prepared.revision.stations:
            self._enter(prepared, result, opened.source.name)
            self.journal.commit()
        return result

    def _send(self, prepared: Preparation, result: Submission, source: int) -> Submission:
        """The files wait under other names until the entry is safe, so none exists without it."""
        to, number, is_entered = self.to, self.journal.last_submission + 1, False
        result = replace(result, number=number)
        try:
            with staging(to.inputs) as outputs:
                with outputs.open(to.target, replace=to.replace) as file:
                    file.write(result.content)
                self._stage_report(outputs, result)
                event = self._enter(prepared, result, name_of(to.target))
                self.journal.keep_file(number, event, to.format, result.content, source)
                self._check_target()
                self.journal.commit()
                is_entered = True
        except Ge06Error as error:
            if not is_entered:
                raise
            remedy = Message(
                "Submission {number} is entered all the same: {export} writes its file, and "
                "{undo} takes it back.",
                number=number,
                export=Command("register export"),
                undo=Command("register undo"),
            )
            raise Ge06Error(Sentences(error.wording, remedy)) from error
        return replace(result, written=True)

    def _enter(self, prepared: Preparation, result: Submission, file: str) -> int:
        head = prepared.next_head(is_sent=bool(result.number))
        return self.journal.enter(
            "submit" if result.number else "edit",
            replace(prepared.revision, head=head),
            submission=result.number,
            file=PurePath(file).name,
            workbook=prepared.head.stamp.workbook,
            accepted=[*_doubts(result), *(str(Option("ignore", code)) for code in result.ignored)],
        )

    def _stage_report(self, outputs: Outputs, result: Submission) -> None:
        if self.report and result.content:
            from converter.operations.report import write_review

            options, name = (
                replace(self.options, encoding=None, progress=None),
                name_of(self.to.target),
            )
            with outputs.open(self.report) as page:
                write_review(BytesIO(result.content), page, options, name=name, changes=result)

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


def _doubts(result: Submission) -> list[str]:
    """The warnings that must be accepted: all but that about the engineer's own sheets."""
    return [str(one) for one in result.warnings if one.code != Code.IGNORED_CONTENT.slug]
