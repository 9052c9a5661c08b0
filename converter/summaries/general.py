"""The parts that the summaries of all jobs share."""

from collections import Counter
from collections.abc import Iterator, Sequence

from converter.changes.results import Comparison
from converter.findings import Finding, Result, cause, line_of
from converter.formats.backups import Backup
from converter.wording import (
    Argument,
    Command,
    Count,
    Listing,
    Message,
    Option,
    Plural,
    Series,
    Wording,
)

SHOWN_OF_MANY = 5
_SHOWN_IN_FULL = 20


def notices(count: int) -> Wording:
    return Plural("{count} notice", "{count} notices", count)


def counts(result: Result) -> Wording:
    """`3 notices, 0 errors, 1 warning`."""
    return Series(notices(result.notices), severities(result))


def severities(result: Result) -> Wording:
    """`0 errors, 1 warning`, and the advice if there is any."""
    errors, warnings = len(result.errors), len(result.warnings)
    parts = [
        Plural("{count} error", "{count} errors", errors),
        Plural("{count} warning", "{count} warnings", warnings),
    ]
    if advice := len(result.findings) - errors - warnings:
        parts.append(Plural("{count} piece of advice", "{count} pieces of advice", advice))
    return Series(*parts)


def wrote(target: Argument, contents: Wording) -> Wording:
    return Message("Wrote {target}: {contents}.", target=target, contents=contents)


def nothing_written(counted: Wording) -> Wording:
    return Message("Nothing written: {counts}.", counts=counted)


def notes(result: Result | Comparison) -> Iterator[Wording]:
    """What the findings do not show: unsaved edits, and what was not copied or was ignored."""
    for file in result.open_in_excel:
        yield Message(
            "{file} is open in Excel or LibreOffice; edits that are not saved there were not read.",
            file=file,
        )
    if isinstance(result, Result) and result.between_workbooks:
        yield Message(
            "Your own columns are copied, as values; your links, own sheets, comments and colours "
            "are not."
        )
    if result.ignored:
        yield Plural(
            "Ignored {count} finding: {codes}.",
            "Ignored {count} findings: {codes}.",
            sum(result.ignored.values()),
            codes=Listing(
                Message("{code} ({number})", code=code, number=Count(count))
                for code, count in result.ignored.items()
            ),
        )
    if isinstance(result, Result) and result.from_register:
        yield Message(
            "It shows a register's stations, so do not send it; {submit} sends what you edit.",
            submit=Command("register submit"),
        )


def replaced(kept: Backup) -> Wording:
    return Message(
        "Replaced another {file}, which is kept as {copy}.", file=kept.name, copy=kept.copy
    )


def finding_lines(findings: Sequence[Finding], listed_by: str = "validate") -> Iterator[Wording]:
    """The findings in order. A fault that repeats is shown a few times, and then counted."""
    totals, seen = Counter(map(cause, findings)), Counter[tuple[str, str, str]]()
    for finding in findings:
        group = cause(finding)
        seen[group] += 1
        if totals[group] <= _SHOWN_IN_FULL or seen[group] <= SHOWN_OF_MANY:
            yield line_of(finding)
    for (severity, code, key), total in totals.items():
        if total > _SHOWN_IN_FULL:
            yield _repeated(f"{severity}[{code}]", key, total, listed_by)


def _repeated(label: str, key: str, total: int, listed_by: str) -> Wording:
    return Plural(
        "{fault} occurs {count} time; the first {shown} are shown, and {listing} has all",
        "{fault} occurs {count} times; the first {shown} are shown, and {listing} has all",
        total,
        fault=Message("{label} about {key}", label=label, key=key) if key else label,
        shown=SHOWN_OF_MANY,
        listing=Command(listed_by, Option("format", "json")),
    )
