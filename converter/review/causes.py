"""Findings by cause, in the one shape that the review page and the app both show."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import get_args

from converter.findings import Finding, Result, by_cause, cause, needs_acceptance, notice_name
from converter.review.results import Cause, FindingView
from converter.wording import Argument, Message
from converter.wording.catalogue import CODES, Code, Severity

# Among warnings, these mean that the wrong station is filed or lost, and those only inform.
_SERIOUS = (
    Code.SECOND_ADD,
    Code.LOST_NOTICE,
    Code.SUPPRESSION,
    Code.WITHDRAWAL,
    Code.SWAPPED_FILES,
    Code.OTHER_STATION,
    Code.MOVED_VALUES,
    Code.MOVED_IDENTIFIER,
    Code.MANY_SUPPRESSIONS,
    Code.OUTSIDE_AREA,
    Code.DISTANT_STATION,
    Code.READ_AS_SECONDARY,
    Code.COPIED_HEIGHTS,
    Code.STALE_AGREEMENT,
    Code.STALE_VALUE,
)
_MINOR = (Code.CONVERTED, Code.ROUNDED, Code.REARRANGED, Code.SKIPPED_TEXT, Code.IGNORED_CONTENT)
_NOT_IN_A_CELL = (Code.UNWRITABLE, Code.OTHER_ADMINISTRATION)


def excel_helps(result: Result, file: str | None = None) -> bool:
    """Whether a draft of the file would have a red cell, and would hold the whole file."""
    errors = [error for error in result.errors if file in (None, error.file)]
    if any(CODES[error.code] in (Code.SYNTAX, Code.DOCTYPE) for error in errors):
        return False
    return any(CODES[error.code] not in _NOT_IN_A_CELL for error in errors)


def causes_of(findings: Iterable[Finding], listed: str | None = None) -> list[Cause]:
    """The most serious first. `listed` is the file whose notices stand beside them, if one does."""
    return [_cause(group, listed) for group in sorted(by_cause(findings), key=_rank)]


def _severity(finding: Finding) -> Severity:
    """A removal is shown as a warning, since it must be accepted like one."""
    return "warning" if needs_acceptance(finding) else finding.severity


def _rank(group: list[Finding]) -> tuple[int, int]:
    severity, code = get_args(Severity).index(_severity(group[0])), CODES[group[0].code]
    if code in _SERIOUS:
        return severity, _SERIOUS.index(code) - len(_SERIOUS)
    return severity, 1 if code in _MINOR else 0


def _cause(group: list[Finding], listed: str | None) -> Cause:
    _, code, key = cause(group[0])
    findings = [_finding(finding, is_listed=finding.file == listed) for finding in group]
    return Cause(_severity(group[0]), code, key, CODES[code].explanation, findings, len(group))


def _finding(finding: Finding, *, is_listed: bool) -> FindingView:
    has_notice = finding.identifier or finding.notice
    return FindingView(
        finding.notice if is_listed else None,
        notice_name(finding.identifier, finding.notice or 0) if has_notice else "",
        "" if finding.severity == "note" else _place(finding, is_listed=is_listed),
        finding.wording,
    )


def _place(finding: Finding, *, is_listed: bool) -> Argument:
    if is_listed and finding.line and not finding.sheet:
        return Message("line {number}", number=finding.line)
    within = finding.place.removeprefix(finding.file)
    return within.removeprefix(":") if is_listed else PurePath(finding.file).name + within
