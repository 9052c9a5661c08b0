"""Findings by cause, in the one shape that the review page and the app both show."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import get_args

from converter.findings import Finding, by_cause, cause, needs_acceptance, notice_name
from converter.review.results import Cause, FindingView
from converter.specification.dictionary import entries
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


def causes_of(
    findings: Iterable[Finding], listed: str | None = None, *, has_places: bool = True
) -> list[Cause]:
    """The causes, the most serious first. `listed` is the file whose notices are shown too."""
    groups = [part for group in by_cause(findings) for part in _apart(group)]
    return [_cause(group, listed, has_places=has_places) for group in sorted(groups, key=_rank)]


def _apart(group: list[Finding]) -> list[list[Finding]]:
    """Each warning about the Bureau's records has another reason, and so needs its own tick."""
    return [[one] for one in group] if group[0].code == Code.DOUBTFUL_RECORDS.slug else [group]


def _severity(finding: Finding) -> Severity:
    """A removal is shown as a warning, since it must be accepted like one."""
    return "warning" if needs_acceptance(finding) else finding.severity


def _rank(group: list[Finding]) -> tuple[int, int]:
    severity, code = get_args(Severity).index(_severity(group[0])), CODES[group[0].code]
    if code in _SERIOUS:
        return severity, _SERIOUS.index(code) - len(_SERIOUS)
    return severity, 1 if code in _MINOR else 0


def _cause(group: list[Finding], listed: str | None, *, has_places: bool) -> Cause:
    _, code, key = cause(group[0])
    findings = [_finding(one, is_listed=one.file == listed, has_place=has_places) for one in group]
    return Cause(_severity(group[0]), code, key, CODES[code].explanation, findings, len(group))


def _finding(finding: Finding, *, is_listed: bool, has_place: bool) -> FindingView:
    has_notice, key = finding.identifier or finding.notice, finding.key or ""
    is_a_value = "kind" in entries().get(key, {}) and key != "t_notice_type"
    return FindingView(
        finding.notice if is_listed else None,
        notice_name(finding.identifier, finding.notice or 0) if has_notice else "",
        _place(finding, is_listed=is_listed) if has_place and finding.severity != "note" else "",
        finding.wording,
        key if is_listed and finding.notice and is_a_value else "",
    )


def _place(finding: Finding, *, is_listed: bool) -> Argument:
    if is_listed and finding.line and not finding.sheet:
        return Message("line {number}", number=finding.line)
    within = finding.place.removeprefix(finding.file)
    return within.removeprefix(":") if is_listed else PurePath(finding.file).name + within
