"""Findings by cause, in the one shape that the review page and the app both show."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import Any, get_args

from converter.findings import Finding, by_cause, cause, notice_name
from converter.wording import Argument, Message
from converter.wording.catalogue import CODES, Code, Severity

# Among warnings, these mean that the wrong station is filed or lost, and those only inform.
_SERIOUS = (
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


def causes_of(findings: Iterable[Finding], listed: str | None = None) -> list[dict[str, Any]]:
    """The most serious first. `listed` is the file whose notices stand beside them, if one does."""
    return [_cause(group, listed) for group in sorted(by_cause(findings), key=_rank)]


def _rank(group: list[Finding]) -> tuple[int, int]:
    severity, code = get_args(Severity).index(group[0].severity), CODES[group[0].code]
    if code in _SERIOUS:
        return severity, _SERIOUS.index(code) - len(_SERIOUS)
    return severity, 1 if code in _MINOR else 0


def _cause(group: list[Finding], listed: str | None) -> dict[str, Any]:
    severity, code, key = cause(group[0])
    return {
        "severity": severity,
        "code": code,
        "key": key,
        "explanation": CODES[code].explanation,
        "findings": [_finding(finding, is_listed=finding.file == listed) for finding in group],
    }


def _finding(finding: Finding, *, is_listed: bool) -> dict[str, Any]:
    has_notice = finding.identifier or finding.notice
    return {
        "notice": finding.notice if is_listed else None,
        "name": notice_name(finding.identifier, finding.notice or 0) if has_notice else "",
        "place": _place(finding, is_listed=is_listed),
        "message": finding.wording,
    }


def _place(finding: Finding, *, is_listed: bool) -> Argument:
    if is_listed and finding.line and not finding.sheet:
        return Message("line {number}", number=finding.line)
    within = finding.place.removeprefix(finding.file)
    return within.removeprefix(":") if is_listed else PurePath(finding.file).name + within
