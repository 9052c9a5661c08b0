"""The parts that the summaries of all jobs share."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from converter.changes.results import Comparison
from converter.findings import Finding, Result, cause, line_of, needs_acceptance, to_accept
from converter.formats.backups import Backup
from converter.wording import (
    Argument,
    Command,
    Count,
    Listing,
    Message,
    Option,
    Plural,
    Sentences,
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
    """The notes, and what was ignored. Each summary lists its removals in its own way."""
    yield from (line_of(note) for note in result.notes if not needs_acceptance(note))
    yield from ignored(result)


def ignored(result: Result | Comparison) -> Iterator[Wording]:
    if result.ignored:
        yield Plural(
            "Ignored {count} finding: {codes}.",
            "Ignored {count} findings: {codes}.",
            sum(result.ignored.values()),
            codes=counted_codes(result.ignored),
        )


def counted_codes(counts: Mapping[str, int]) -> Wording:
    """`stale-value (2) and suppression (1)`."""
    counted = (Message("{code} ({number})", code=c, number=Count(n)) for c, n in counts.items())
    return Listing(counted, most=len(counts))


def to_be_accepted(unaccepted: Mapping[str, int], command: Argument) -> Iterator[Wording]:
    """The end of a run that has stopped. `command` is that run as it was typed."""
    yield Message(
        "Nothing was done, because these need to be accepted: {codes}. Check them above. If they "
        "are right, run:",
        codes=counted_codes(unaccepted),
    )
    yield Message("  {line}", line=Sentences(command, *(Option("accept", c) for c in unaccepted)))


def accepted(result: Result) -> Iterator[Wording]:
    if codes := Counter(finding.code for finding in to_accept([*result.findings, *result.notes])):
        yield Message("Accepted: {codes}.", codes=counted_codes(codes))


def replaced(kept: Backup) -> Wording:
    return Message(
        "Replaced another {file}, which is kept as {copy}.", file=kept.name, copy=kept.copy
    )


def finding_lines(
    findings: Sequence[Finding], listed_by: str | Wording = "validate"
) -> Iterator[Wording]:
    """The findings in order. A fault that repeats is shown a few times, and then counted.

    `listed_by` lists them all. It is a command that takes `--format json`, or any other wording.
    """
    if isinstance(listed_by, str):
        listed_by = Command(listed_by, Option("format", "json"))
    totals, seen = Counter(map(cause, findings)), Counter[tuple[str, str, str]]()
    for finding in findings:
        group = cause(finding)
        seen[group] += 1
        if totals[group] <= _SHOWN_IN_FULL or seen[group] <= SHOWN_OF_MANY:
            yield line_of(finding)
    for (severity, code, key), total in totals.items():
        if total > _SHOWN_IN_FULL:
            yield _repeated(f"{severity}[{code}]", key, total, listed_by)


def _repeated(label: str, key: str, total: int, listed_by: Wording) -> Wording:
    return Plural(
        "{fault} occurs {count} time; the first {shown} are shown, and {listing} lists all",
        "{fault} occurs {count} times; the first {shown} are shown, and {listing} lists all",
        total,
        fault=Message("{label} about {key}", label=label, key=key) if key else label,
        shown=SHOWN_OF_MANY,
        listing=listed_by,
    )
