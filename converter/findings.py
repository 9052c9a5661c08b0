"""What the library tells its caller about a file."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal, NamedTuple, cast, get_args

from converter.model import Cell, Fault, Notice, Record
from converter.wording import Argument, Message, Typed, Wording
from converter.wording.catalogue import CODES, Code, Severity
from converter.wording.display import printable

Origin = Literal[
    "renamed",
    "set",
    "profile",
    "terrain",
    "estimated",
    "dropped",
    "missing",
    "left",
    "rounded",
    "converted",
    "edited",
    "recalculated",
]

UNREADABLE_CODES = frozenset(
    {
        Code.SYNTAX,
        Code.DOCTYPE,
        Code.FILE_STRUCTURE,
        Code.NOTICE_COUNT,
        Code.BAD_CELL,
        Code.BAD_HEADING,
        Code.BAD_LINK,
        Code.NOT_A_NOTICE,
    }
)
"""After one of these, what the file holds is not known, so a notice might seem to be absent."""

READING_CODES = frozenset({Code.CONVERTED, Code.REARRANGED, Code.ROUNDED})
"""These say how a value was read, and not that it is wrong."""


class _RenderedField:
    """The field `message`: it keeps the finding's wording, and renders it when it is read."""

    def __set__(self, finding: "Finding", message: Wording | str) -> None:
        vars(finding)["_wording"] = message

    def __get__(self, finding: "Finding | None", _owner: type) -> str:
        if finding is None:
            raise AttributeError("message")  # This tells the dataclass that there is no default.
        return str(finding.wording)


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One thing that is wrong, or may be. `str()` gives the line that the command prints."""

    severity: Severity
    code: str
    message: _RenderedField = _RenderedField()
    file: str
    line: int | None = None
    sheet: str | None = None
    cell: str | None = None
    notice: int | None = None
    key: str | None = None
    identifier: str | None = None

    @property
    def wording(self) -> Argument:
        """The message as data, for an interface to print."""
        return cast(Argument, vars(self)["_wording"])

    @property
    def place(self) -> str:
        """`plan.xlsx:G12!K14`, `plan.txt:120` or the file alone."""
        if self.sheet:
            return f"{self.file}:{self.sheet}!{self.cell}"
        return f"{self.file}:{self.line}" if self.line else self.file

    def __str__(self) -> str:
        return printable(str(line_of(self)))


def finding_of(fault: Fault, record: Record, file: str = "") -> Finding:
    """`file` is named if the record does not know its own."""
    notice = record if isinstance(record, Notice) and not record.stray else None
    cell = fault.place if isinstance(fault.place, Cell) else None
    return Finding(
        severity=fault.severity,
        code=fault.code.slug,
        message=fault.message,
        file=record.file or file,
        line=fault.place if isinstance(fault.place, int) else None,
        sheet=cell.sheet if cell else None,
        cell=cell.reference if cell else None,
        notice=notice.number if notice else None,
        key=fault.key,
        identifier=(notice.identifier or None) if notice else None,
    )


def findings_of(record: Record, codes: Container[Code] | None = None) -> Iterator[Finding]:
    """The findings of a record's faults, or only of those with these codes."""
    faults = record.current_faults()
    return (finding_of(f, record) for f in faults if codes is None or f.code in codes)


def note(code: Code, message: Wording, file: str) -> Finding:
    """A finding for `Result.notes`. Its message is one or more whole sentences."""
    return Finding(severity="note", code=code.slug, message=message, file=file)


def needs_acceptance(finding: Finding) -> bool:
    """Whether a register waits for it: a removal, or any warning except about own sheets."""
    if finding.severity == "warning":
        return CODES[finding.code] is not Code.IGNORED_CONTENT
    return CODES[finding.code] in (Code.SUPPRESSION, Code.WITHDRAWAL)


def to_accept(findings: Iterable[Finding]) -> list[Finding]:
    return list(filter(needs_acceptance, findings))


def notice_name(identifier: str | None, number: int) -> Wording:
    """What a message calls a notice."""
    return Typed(identifier) if identifier else Message("notice {number}", number=number)


def line_of(finding: Finding) -> Message:
    """A finding with its place, its code and its notice. Tools read all but the end of it."""
    label = f"{finding.severity}[{finding.code}]"
    start = label if finding.severity == "note" else f"{finding.place}: {label}"
    if not (finding.identifier or finding.notice):
        return Message("{start} {message}", start=start, message=finding.wording)
    notice = notice_name(finding.identifier, finding.notice or 0)
    return Message(
        "{start} {notice}: {message}", start=start, notice=notice, message=finding.wording
    )


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of a job. `valid` is false after an error or, if strict, a warning."""

    valid: bool
    notices: int
    findings: tuple[Finding, ...]
    written: bool = False
    ignored: Mapping[str, int] = field(default_factory=dict, hash=False)
    """How many findings `ignore` silenced, for each code."""
    open_in_excel: tuple[str, ...] = ()
    """The inputs that Excel or LibreOffice had open, and whose unsaved edits were not read."""
    between_workbooks: bool = False
    """A workbook was written from one, without its own sheets, comments and colours."""
    from_register: bool = False
    """What was written shows a register's stations, so it is to be submitted and not sent."""
    notes: tuple[Finding, ...] = ()
    """What else the user should know. A note is not counted, and never makes a result invalid."""

    @property
    def errors(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.severity == "error")

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.severity == "warning")


@dataclass(frozen=True, kw_only=True)
class Document:
    """A file as dictionaries, which are the caller's to change."""

    head: dict[str, Any]
    notices: list[dict[str, Any]]
    findings: tuple[Finding, ...]
    valid: bool


class _DecisionFields(NamedTuple):
    notice: int
    identifier: str
    key: str
    old_value: str
    new_value: str
    origin: Origin
    reason: str


class Decision(_DecisionFields):
    """A row of the ledger."""

    @classmethod
    def worded(
        cls,
        notice: int,
        identifier: str,
        key: str,
        old: str,
        new: str,
        origin: Origin,
        reason: Argument,
    ) -> "Decision":
        """A row whose `reason` is English, and which also keeps that as data."""
        english, attributes = _rendered(reason)
        decision = cls(notice, identifier, key, old, new, origin, english)
        decision.__dict__ = attributes
        return decision

    @property
    def wording(self) -> Argument:
        """The reason as data, for an interface or a file to print."""
        return cast(Argument, vars(self).get("_wording", self.reason))


@lru_cache(maxsize=1024, typed=True)
def _rendered(reason: Argument) -> tuple[str, dict[str, Argument]]:
    """An import gives a few reasons to a million rows, which share their text and attributes."""
    return str(reason), {"_wording": reason}


def cause(finding: Finding) -> tuple[str, str, str]:
    """What findings share when they are one fault repeated."""
    return finding.severity, finding.code, (finding.key or "").partition("@")[0]


def by_cause(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The findings in groups of one cause: the most serious first, then the largest."""
    groups: dict[tuple[str, str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault(cause(finding), []).append(finding)
    return sorted(
        groups.values(),
        key=lambda group: (get_args(Severity).index(group[0].severity), -len(group)),
    )
