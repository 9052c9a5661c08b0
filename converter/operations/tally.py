"""Gathers the findings of the records that pass through a job."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from converter.findings import Finding, Result
from converter.formats.source import lock_file_of
from converter.model import Cell, Fault, Notice, Record
from converter.wording.catalogue import Code

# After one of these, what the file holds is not known, so a notice might seem to be absent.
UNREADABLE_CODES = frozenset(
    code.slug
    for code in (
        Code.SYNTAX,
        Code.DOCTYPE,
        Code.FILE_STRUCTURE,
        Code.NOTICE_COUNT,
        Code.BAD_CELL,
        Code.BAD_HEADING,
        Code.BAD_LINK,
        Code.NOT_A_NOTICE,
    )
)


@dataclass
class Tally:
    strict: bool
    ignored: frozenset[Code]
    files: list[str] = field(default_factory=list)
    """The inputs, in the order in which their findings are to come."""
    findings: dict[Finding, None] = field(default_factory=dict)
    """Each once, although a notice may be checked both as it is read and as it is written."""
    notices: int = 0
    valid: bool = True
    cut_short: bool = False
    written: bool = False
    between_workbooks: bool = False
    from_register: bool = False
    silenced: dict[Finding, None] = field(default_factory=dict)
    """The findings whose code is ignored."""
    open_in_excel: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.open_in_excel = tuple(filter(lock_file_of, dict.fromkeys(self.files)))

    def collect(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            if isinstance(record, Notice) and not record.stray:
                self.notices += 1
            self.take(record)
            yield record

    def take(self, record: Record) -> None:
        """Add a record's faults, and remove from it those that are ignored."""
        self.cut_short |= record.cut_short
        if record.faults:
            record.faults = [fault for fault in record.faults if self.add(fault, record)]

    def add(self, fault: Fault, record: Record) -> bool:
        """Make a finding of a fault. False if it is ignored instead."""
        severity = fault.severity
        notice = record if isinstance(record, Notice) and not record.stray else None
        cell = fault.place if isinstance(fault.place, Cell) else None
        finding = Finding(
            severity=severity,
            code=fault.code.slug,
            message=fault.message,
            file=record.file or self.files[0],
            line=fault.place if isinstance(fault.place, int) else None,
            sheet=cell.sheet if cell else None,
            cell=cell.reference if cell else None,
            notice=notice.number if notice else None,
            key=fault.key,
            identifier=(notice.identifier or None) if notice else None,
        )
        if severity != "error" and fault.code in self.ignored:
            self.silenced[finding] = None
            return False
        self.findings[finding] = None
        self.valid &= severity == "advice" or (severity == "warning" and not self.strict)
        return True

    def result(self) -> Result:
        """The outcome. Findings come by line or, in a workbook, by notice; a whole file's lead."""
        rank = self.files.index
        findings = sorted(self.findings, key=lambda f: (rank(f.file), f.line or f.notice or 0))
        return Result(
            valid=self.valid,
            notices=self.notices,
            findings=tuple(findings),
            written=self.written,
            ignored=dict(Counter(finding.code for finding in self.silenced)),
            open_in_excel=self.open_in_excel,
            between_workbooks=self.between_workbooks and self.written,
            from_register=self.from_register and self.written,
        )
