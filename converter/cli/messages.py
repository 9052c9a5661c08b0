"""What each command prints about its result."""

import json
import os
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict

from converter import (
    Amendment,
    Comparison,
    Completion,
    Difference,
    Finding,
    Migration,
    Result,
)
from converter.findings import cause
from converter.summaries import sentences as summaries
from converter.summaries.sentences import SHOWN_OF_MANY
from converter.wording.catalogue import Code
from converter.wording.display import excerpt, printable

_SHOWN_IN_FULL = 20
_JSON_KEYS = ("severity", "code", "message", "file", "line", "sheet", "cell", "notice", "key")
_BEYOND_A_DRAFT = {
    c.slug for c in (Code.SYNTAX, Code.DOCTYPE, Code.FILE_STRUCTURE, Code.BAD_HEADING)
}


def validation(result: Result, file: str) -> str:
    verdict = "valid" if result.valid else "not valid"
    return _text(*_findings(result.findings), f"{file}: {verdict}; {summaries.counts(result)}.")


def validation_json(results: Sequence[Result]) -> str:
    findings = [{key: getattr(f, key) for key in _JSON_KEYS} for r in results for f in r.findings]
    valid, notices = all(r.valid for r in results), sum(r.notices for r in results)
    return json.dumps({"valid": valid, "notices": notices, "findings": findings})


def conversion(result: Result, target: str, *, draft: bool) -> str:
    counts = summaries.counts(result)
    if result.valid:
        outcome = f"Wrote {target}: {counts}."
    elif result.written:
        outcome = f"Wrote the draft {target}: {counts}. Its sheet Findings lists them."
    elif draft:
        outcome = f"Nothing written: {counts}. A draft would lack what could not be read."
    else:
        can_draft = result.errors and not any(f.code in _BEYOND_A_DRAFT for f in result.errors)
        advice = " To mend them in Excel, convert to .xlsx with --draft." if can_draft else ""
        outcome = f"Nothing written: {counts}.{advice}"
    return _text(*_findings(result.findings), outcome)


def review(result: Result, target: str) -> str:
    return _text(*_findings(result.findings), f"Wrote {target}: {summaries.counts(result)}.")


def completion(result: Completion, target: str, given: Collection[str]) -> str:
    """Also for `migrate` and `import`."""
    others = [finding for finding in result.findings if not summaries.is_gap(finding)]
    lines = [*_findings(others), *summaries.gaps(result, given), *summaries.decisions(result)]
    counts = summaries.progress_made(result)
    if result.valid:
        if isinstance(result, Migration):
            lines += summaries.recorded_already(result)
        lines.append(f"Wrote {target}: {counts}.")
    elif result.written:
        lines.append(f"Wrote the worklist {target}: {counts}.")
        lines.append("Fill its red cells and run ge06 convert, or ge06 complete with more options.")
    else:
        lines.append(f"Nothing written: {counts}.")
        if len(others) < len(result.findings):
            lines.append("Fill the gaps as shown, or write worklist.xlsx and fill them in Excel.")
    return _text(*lines)


def amendment(result: Amendment, target: str) -> str:
    lines = list(_findings(result.findings))
    if not result.valid:
        return _text(*lines, f"Nothing written: {summaries.severities(result)}.")
    if result.written:
        lines.append(f"Wrote {target}: {summaries.actions(result)}.")
    lines += summaries.amendment(result)
    lines += [f"  {assignment}" for assignment in result.suppressions]
    if not result.written and os.path.lexists(target):
        lines.append(f"{target} is from an earlier run; do not send it again.")
    return _text(*lines)


def application(result: Amendment, target: str) -> str:
    if result.valid:
        outcome = f"Wrote {target}: {summaries.application(result)}."
    else:
        outcome = f"Nothing written: {summaries.severities(result)}."
    return _text(*_findings(result.findings), outcome)


def comparison(result: Comparison) -> str:
    counts = Counter(difference.change for difference in result.differences)
    summary = ", ".join(
        f"{counts[change]:,} {change}" for change in ("added", "removed", "changed")
    )
    lines = [line for difference in result.differences for line in _difference(difference)]
    return _text(*lines, f"{summary}." if lines else "No differences.")


def _difference(difference: Difference) -> Iterator[str]:
    number = difference.new_notice or difference.old_notice
    side = "NEW" if difference.new_notice else "OLD"
    words = [
        difference.change,
        difference.type,
        difference.identifier,
        number and f"(notice {number} of {side})",
    ]
    yield " ".join(str(word) for word in words if word)
    for value in difference.values if difference.change == "changed" else ():
        old, new = (
            "(absent)" if text is None else text or "(empty)" for text in (value.old, value.new)
        )
        yield f"  {excerpt(value.key, 200)}: {old} -> {new}"


def comparison_json(result: Comparison) -> str:
    differences = [asdict(difference) for difference in result.differences]
    return json.dumps({"same": not differences, "differences": differences})


def _findings(findings: Sequence[Finding]) -> Iterator[str]:
    """In order, except that a fault which repeats is shown a few times and then counted."""
    totals, seen = Counter(map(cause, findings)), Counter[tuple[str, str, str]]()
    for finding in findings:
        group = cause(finding)
        seen[group] += 1
        if totals[group] <= _SHOWN_IN_FULL or seen[group] <= SHOWN_OF_MANY:
            yield str(finding)
    for (severity, code, key), total in totals.items():
        if total > _SHOWN_IN_FULL:
            about = f" about {key}" if key else ""
            yield (
                f"{severity}[{code}]{about} occurs {total} times; the first {SHOWN_OF_MANY} are "
                "shown, and validate --format json has all"
            )


def _text(*lines: str) -> str:
    return "\n".join(map(printable, lines))
