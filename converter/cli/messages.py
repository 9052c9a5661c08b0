"""What each command prints about its result."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from converter import Amendment, Comparison, Difference, Finding, Migration, Result
from converter.catalogue import Code
from converter.findings import by_cause, cause
from converter.wording import counted, excerpt, listing, printable

_SHOWN_IN_FULL, _SHOWN_OF_MANY = 20, 5
_JSON_KEYS = ("severity", "code", "message", "file", "line", "sheet", "cell", "notice", "key")
_BEYOND_A_DRAFT = {
    c.slug for c in (Code.SYNTAX, Code.DOCTYPE, Code.FILE_STRUCTURE, Code.BAD_HEADING)
}
_DENSITY, _TERRAIN = "--pwr-dens flat", "--terrain FOLDER"
_FILLED_BY = {
    "t_pwr_dens": _DENSITY,
    "ANT_HGT": _TERRAIN,
    "t_eff_hgtmax": _TERRAIN,
    "t_site_alt": _TERRAIN,
}


def validation(result: Result, file: str) -> str:
    verdict = "valid" if result.valid else "not valid"
    return _text(*_findings(result.findings), f"{file}: {verdict}; {_counts(result)}.")


def validation_json(results: Sequence[Result]) -> str:
    findings = [{key: getattr(f, key) for key in _JSON_KEYS} for r in results for f in r.findings]
    valid, notices = all(r.valid for r in results), sum(r.notices for r in results)
    return json.dumps({"valid": valid, "notices": notices, "findings": findings})


def conversion(result: Result, target: str, *, draft: bool) -> str:
    if result.valid:
        outcome = f"Wrote {target}: {_counts(result)}."
    elif result.written:
        outcome = f"Wrote the draft {target}: {_counts(result)}. Its sheet Findings lists them."
    elif draft:
        outcome = f"Nothing written: {_counts(result)}. A draft would lack what could not be read."
    else:
        can_draft = result.errors and not any(f.code in _BEYOND_A_DRAFT for f in result.errors)
        advice = " To mend them in Excel, convert to .xlsx with --draft." if can_draft else ""
        outcome = f"Nothing written: {_counts(result)}.{advice}"
    return _text(*_findings(result.findings), outcome)


def review(result: Result, target: str) -> str:
    return _text(*_findings(result.findings), f"Wrote {target}: {_counts(result)}.")


def migration(result: Migration, target: str) -> str:
    gaps = [f for f in result.findings if f.code == Code.MISSING.slug and f.notice]
    others = [f for f in result.findings if f.code != Code.MISSING.slug or not f.notice]
    lines = [*_findings(others), *_gaps(gaps), *_decisions(result)]
    counts = f"{result.migrated:,} migrated of {_counts(result)}"
    if result.valid:
        lines.append(f"Wrote {target}: {counts}.")
    elif result.written:
        lines.append(f"Wrote the worklist {target}: {counts}.")
        lines.append(
            "Fill its red cells and run ge06 convert, or migrate it again with more options."
        )
    else:
        lines.append(f"Nothing written: {counts}.")
        if gaps:
            lines.append(
                "Give those options, or migrate to worklist.xlsx and fill the gaps in Excel."
            )
    return _text(*lines)


def _gaps(findings: Iterable[Finding]) -> Iterator[str]:
    for group in by_cause(findings):
        key, count = cause(group[0])[2], len({finding.notice for finding in group})
        option = _FILLED_BY.get(key, "--profile or --set")
        verb = "lacks" if count == 1 else "lack"
        yield f"{counted(count, 'notice')} {verb} {key}: use {option} (first at {group[0].place})"


def _decisions(result: Migration) -> Iterator[str]:
    dropped = Counter(row.key for row in result.ledger if row.origin == "dropped")
    left = [row for row in result.ledger if row.origin == "left" and row.old_value.startswith("T1")]
    for row in left[:_SHOWN_OF_MANY]:
        yield f"{row.identifier or f'notice {row.notice}'} stays {row.old_value}: {row.reason}"
    if len(left) > _SHOWN_OF_MANY:
        yield f"{len(left) - _SHOWN_OF_MANY:,} more stay as they are; the ledger says why."
    if dropped:
        count = counted(dropped.total(), "value")
        yield f"Dropped {count} of {listing(dropped)}; the ledger (--ledger) lists each."


def amendment(result: Amendment, target: str) -> str:
    actions = f"{result.added:,} ADD, {result.modified:,} MODIFY, {result.suppressed:,} SUPPRESS"
    if not result.valid:
        outcome = [f"Nothing written: {_severities(result)}."]
    elif not result.written:
        outcome = ["No differences between the notices, so nothing was written."]
    else:
        outcome = [f"Wrote {target}: {actions}."]
        if result.suppressed:
            count = counted(result.suppressed, "assignment")
            outcome.append(f"It suppresses {count}: the Bureau will delete what NEW no longer has.")
    return _text(*_findings(result.findings), *outcome)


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
        if totals[group] <= _SHOWN_IN_FULL or seen[group] <= _SHOWN_OF_MANY:
            yield str(finding)
    for (severity, code, key), total in totals.items():
        if total > _SHOWN_IN_FULL:
            about = f" about {key}" if key else ""
            yield (
                f"{severity}[{code}]{about} occurs {total} times; the first {_SHOWN_OF_MANY} are "
                "shown, and validate --format json has all"
            )


def _counts(result: Result) -> str:
    return f"{counted(result.notices, 'notice')}, {_severities(result)}"


def _severities(result: Result) -> str:
    return f"{counted(len(result.errors), 'error')}, {counted(len(result.warnings), 'warning')}"


def _text(*lines: str) -> str:
    return "\n".join(map(printable, lines))
