"""Gathers the findings of the records that pass through a job."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from converter.findings import Finding, Result, finding_of, note
from converter.formats.source import lock_file_of
from converter.model import Fault, Notice, Record
from converter.wording import Command, Message, Plural
from converter.wording.catalogue import CODES, Code


@dataclass
class Tally:
    strict: bool
    ignored: frozenset[Code]
    files: list[str] = field(default_factory=list)
    """The inputs, in the order in which their findings are to come."""
    findings: dict[Finding, None] = field(default_factory=dict)
    """Each once, although a notice may be checked both as it is read and as it is written."""
    notices: int = 0
    partly_checked: int = 0
    valid: bool = True
    cut_short: bool = False
    written: bool = False
    between_workbooks: bool = False
    from_register: bool = False
    silenced: dict[Finding, None] = field(default_factory=dict)
    """The findings whose code is ignored."""
    notes: list[Finding] = field(default_factory=list)
    open_in_excel: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.open_in_excel = tuple(filter(lock_file_of, dict.fromkeys(self.files)))

    def collect(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            if isinstance(record, Notice) and not record.stray:
                self.notices += 1
                self.partly_checked += record.damaged
            self.take(record)
            yield record

    def take(self, record: Record) -> None:
        """Add a record's faults, and remove from it those that are ignored."""
        self.cut_short |= record.cut_short
        if record.faults:
            record.faults = [fault for fault in record.current_faults() if self.add(fault, record)]
        if record.unreported:
            record.unreported = [
                fault
                for fault in record.unreported
                if fault.code not in self.ignored and fault.applies_to(record)
            ]

    def add(self, fault: Fault, record: Record) -> bool:
        """Make a finding of a fault. False if it is ignored instead."""
        return self._count(finding_of(fault, record, self.files[0]))

    def extend(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            self._count(finding)

    def result(self) -> Result:
        """The outcome. Findings come by line or, in a workbook, by notice; a whole file's lead."""
        ranks = {file: rank for rank, file in enumerate(dict.fromkeys(self.files), 1)}
        findings = sorted(
            self.findings, key=lambda f: (ranks.get(f.file, 0), f.line or f.notice or 0)
        )
        return Result(
            valid=self.valid,
            notices=self.notices,
            findings=tuple(findings),
            written=self.written,
            ignored=dict(Counter(finding.code for finding in self.silenced)),
            open_in_excel=self.open_in_excel,
            between_workbooks=self.between_workbooks and self.written,
            from_register=self.from_register and self.written,
            notes=(*self.notes, *self._notes_on_files()),
        )

    def _count(self, finding: Finding) -> bool:
        severity = finding.severity
        if severity == "note":
            self.notes.append(finding)
        elif severity != "error" and CODES[finding.code] in self.ignored:
            self.silenced[finding] = None
            return False
        else:
            self.findings[finding] = None
            self.valid &= severity == "advice" or (severity == "warning" and not self.strict)
        return True

    def _notes_on_files(self) -> Iterator[Finding]:
        if self.partly_checked:
            partial = Plural(
                "{count} notice could not be read completely, so it was only partly checked. More "
                "findings may appear after you fix it.",
                "{count} notices could not be read completely, so they were only partly checked. "
                "More findings may appear after you fix them.",
                self.partly_checked,
            )
            yield note(Code.PARTIAL_CHECK, partial, self.files[0])
        for file in self.open_in_excel:
            message = Message(
                "{file} is open in Excel or LibreOffice; edits that are not saved there were not "
                "read.",
                file=file,
            )
            yield note(Code.OPEN_IN_EXCEL, message, file)
        if self.between_workbooks and self.written:
            message = Message(
                "Your own columns are copied, as values; your links, own sheets, comments and "
                "colours are not."
            )
            yield note(Code.NOT_COPIED, message, self.files[0])
        if self.from_register and self.written:
            message = Message(
                "This file shows a register's stations, so do not send it; {submit} sends what "
                "you edit.",
                submit=Command("register submit"),
            )
            yield note(Code.FROM_REGISTER, message, self.files[0])
