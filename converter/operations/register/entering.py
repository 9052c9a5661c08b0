"""Enters the files that were sent without the register."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from io import BytesIO
from pathlib import Path, PurePath
from typing import get_args

from converter.changes.actions import action_of
from converter.changes.headers import flag_other_administration, update_head
from converter.changes.results import Action
from converter.errors import Ge06Error
from converter.findings import UNREADABLE_CODES, Finding, findings_of, to_accept
from converter.formats import FormatName
from converter.formats.fingerprint import Fingerprint
from converter.formats.folders import DatedFile, in_date_order, is_folder, notice_files, undated
from converter.formats.source import File
from converter.model import Fault, Notice, Record, notices_of
from converter.operations.acceptance import Acceptance
from converter.operations.folders import in_memory
from converter.operations.reading import ReadOptions, open_input
from converter.register.details import NO_DETAILS, Details
from converter.register.entering import Replay, SentFile
from converter.register.history_checks import flag_far_future
from converter.register.integrity import checksum
from converter.register.journal import Journal
from converter.register.overview import filings_of
from converter.register.results import Event, History
from converter.register.state import Entry
from converter.specification.identity import AssignmentKey
from converter.validation import checked
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

# History is entered as it was, so only the faults that make a file's meaning unsure are shown.
_SHOWN = UNREADABLE_CODES | {Code.BAD_NAME, Code.ENCODING}


@dataclass
class Entering:
    """One call of `enter`. Nothing is committed until every file has been entered."""

    journal: Journal
    options: ReadOptions
    details: Details = NO_DETAILS
    only_new: bool = False
    """Take only the ADDs of assignments that the register has never had."""
    _findings: list[Finding] = field(default_factory=list)
    _events: list[tuple[Event, list[Entry]]] = field(default_factory=list)
    _seen: set[tuple[str, date | None]] = field(default_factory=set)
    _skipped: list[str] = field(default_factory=list)
    _faulty: int = 0
    _carried: int = 0

    def run(
        self, given: Sequence[File], acceptance: Acceptance, *, recorded: bool, dry_run: bool
    ) -> History:
        files: list[File] = []
        others: list[Path] = []
        for one in given:
            if is_folder(one):
                found, skipped = notice_files(one)
                files += found
                others += skipped
            else:
                files.append(one)
        self.options = replace(self.options, shares_encoding=len(files) > 1)
        ordered = in_date_order(map(self._dated, files))
        replay = Replay(self.journal, is_recorded=recorded)
        tally = self.options.tally(*(one.name for one in ordered))
        for index, sent in enumerate(ordered):
            options = replace(
                self.options, progress=self.options.progress_of_part(index, len(ordered))
            )
            self._enter(sent, ordered[index - 1] if index else None, replay, options)
        for event, entries in self._events if recorded else ():
            revision = replay.recorded(event.submission or 0, entries)
            if revision.entries:
                self.journal.enter("recorded", revision, submission=event.submission)
        tally.extend(self._findings)
        tally.notices = sum(len(entries) for _, entries in self._events)
        missing = acceptance.missing(tally.findings) if tally.valid else {}
        submissions = [
            replace(e, filings=filings_of(sent, self.journal)) for e, sent in self._events
        ]
        if tally.valid and self._events and not (missing or dry_run):
            self.journal.commit()
            tally.written = True
        return History(
            **vars(replace(tally.result(), valid=tally.valid and not missing)),
            submissions=tuple(submissions),
            already_entered=tuple(self._skipped),
            other_files=tuple(map(str, others)),
            faulty=self._faulty,
            carried=self._carried,
            unconfirmed=bool(missing),
            unaccepted=missing,
        )

    def _dated(self, file: File) -> DatedFile:
        if not isinstance(file, str | os.PathLike) or file == "-":
            file = in_memory(file)
        with open_input(file, replace(self.options, progress=None)) as opened:
            head = next(opened.records)
        if head.stamp.is_of_a_register:
            raise Ge06Error(
                Message(
                    "{file} is a register or its workbook; give the files that were sent to the "
                    "Bureau.",
                    file=head.file,
                )
            )
        if isinstance(file, BytesIO):
            file.seek(0)
        return DatedFile(file, head.file, head.value("t_d_sent", date))

    def _enter(
        self, sent: DatedFile, previous: DatedFile | None, replay: Replay, options: ReadOptions
    ) -> None:
        fingerprint = Fingerprint()
        reading, entering = (options.progress_of_part(half, 2) for half in (0, 1))
        with open_input(sent.file, replace(options, progress=reading)) as opened:
            head, *notices, tail = checked(fingerprint.taking(opened.records))
            content = opened.source.peek(opened.source.size)
        # An archive may have one submission both as text and as XML.
        if self.journal.has_file(content) or (str(fingerprint), sent.day) in self._seen:
            self._skipped.append(sent.name)
            return
        self._seen.add((str(fingerprint), sent.day))
        findings = [f for record in (head, *notices, tail) for f in _damage(record)]
        findings += self._header_findings(head, previous)
        if not any(finding.severity == "error" for finding in findings):
            file = SentFile(head, self.journal.last_submission + 1)
            for notice in notices_of(notices, []):
                findings += self._enter_notice(notice, file, replay)
                if entering:
                    entering(notice.number / len(notices))
            assert opened.format != "register"
            self._save(file, opened.format, content, findings)
        self._findings += findings

    def _header_findings(self, given: Record, previous: DatedFile | None) -> Iterator[Finding]:
        head = given.without_faults()
        flag_other_administration(self.journal.head(self.journal.revision), head)
        if day := head.value("t_d_sent", date):
            flag_far_future(head, day)
        else:
            head.faults.append(Fault(Code.UNDATED_FILE, undated(previous)))
        return findings_of(head)

    def _enter_notice(self, given: Notice, file: SentFile, replay: Replay) -> Iterator[Finding]:
        self._carried += not given.form_name
        self._faulty += any(fault.severity == "error" for fault in given.faults)
        notice, action = given.without_faults(), given.text("t_action")
        if action.upper() not in get_args(Action):
            if notice.form_name:
                message = Message(
                    "t_action is {action}, so this notice changes nothing in the register",
                    action=Typed(action) if action else Message("(absent)"),
                )
                notice.flag(Code.CANNOT_AMEND, message, notice, "t_action", "warning")
        elif not self.only_new or self._is_new(notice):
            replay.enter(notice, file)
        return findings_of(notice)

    def _is_new(self, notice: Notice) -> bool:
        return action_of(notice) == "ADD" and not self.journal.has_had(AssignmentKey.of(notice))

    def _save(
        self, file: SentFile, format_name: FormatName, content: bytes, findings: list[Finding]
    ) -> None:
        journal = self.journal
        for submission, returned in sorted(file.returned.items()):
            journal.enter("returned", returned, submission=submission)
        head = journal.head(journal.revision)
        if file.day and file.day >= (head.value("t_d_sent", date) or date.min):
            update_head(head, file.head.copy())
        number = journal.enter(
            "enter",
            replace(file.sent, head=head),
            submission=file.number,
            file=PurePath(file.head.file).name,
            details=self.details,
            accepted=list(map(str, to_accept(findings))),
        )
        journal.keep_file(file.number, number, format_name, content, checksum(content))
        self._events.append((journal.event(number), file.sent.entries))


def _damage(record: Record) -> Iterator[Finding]:
    if record.damaged:
        return (finding for finding in findings_of(record) if finding.severity == "error")
    return findings_of(record, _SHOWN)
