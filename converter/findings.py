"""What the library tells its caller about a file."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from converter.wording.catalogue import Severity
from converter.wording.phrases import excerpt, printable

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
]


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One thing that is wrong, or may be. `str()` gives the line that the command prints."""

    severity: Severity
    code: str
    message: str
    file: str
    line: int | None = None
    sheet: str | None = None
    cell: str | None = None
    notice: int | None = None
    key: str | None = None
    identifier: str | None = None

    @property
    def place(self) -> str:
        """`plan.xlsx:G12!K14`, `plan.txt:120` or the file alone."""
        if self.sheet:
            return f"{self.file}:{self.sheet}!{self.cell}"
        return f"{self.file}:{self.line}" if self.line else self.file

    def __str__(self) -> str:
        who = self.identifier or (self.notice and f"notice {self.notice}")
        subject = f"{excerpt(who)}: " if who else ""
        return printable(f"{self.place}: {self.severity}[{self.code}] {subject}{self.message}")


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of a job. `valid` is false after an error or, if strict, a warning."""

    valid: bool
    notices: int
    findings: tuple[Finding, ...]
    written: bool = False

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


class Decision(NamedTuple):
    """A row of the ledger."""

    notice: int
    identifier: str
    key: str
    old_value: str
    new_value: str
    origin: Origin
    reason: str


def cause(finding: Finding) -> tuple[str, str, str]:
    """What findings share when they are one fault repeated."""
    return finding.severity, finding.code, (finding.key or "").partition("@")[0]


def by_cause(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The findings in groups of one cause: the gravest first, then the largest."""
    groups: dict[tuple[str, str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault(cause(finding), []).append(finding)
    return sorted(
        groups.values(),
        key=lambda group: (get_args(Severity).index(group[0].severity), -len(group)),
    )
