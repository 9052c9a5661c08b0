"""The summary of a job on a folder."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import PurePath

from converter.findings import Finding, by_cause, cause, line_of
from converter.formats.results import FileResult, FileStatus, FolderResult
from converter.migration.results import Migration
from converter.summaries import completions
from converter.summaries.general import SHOWN_OF_MANY, counted_codes, counts, ignored, severities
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
from converter.wording.catalogue import Code

STATUS_LABELS: dict[FileStatus, Wording] = {
    "valid": Message("valid"),
    "written": Message("written"),
    "unchanged": Message("already up to date"),
    "unselected": Message("nothing selected"),
    "draft": Message("draft with errors"),
    "failed": Message("failed"),
}
_SKIPPED_SHOWN = 10
_MAY_HOLD_NOTICES = (".txt", ".xml", ".xlsx", ".zip")


def findings(result: FolderResult, given: Collection[str] = ()) -> Iterator[Wording]:
    """The findings of all files, by cause. `given` has the keywords that a migration used."""
    if isinstance(result, Migration):
        yield from _by_cause([f for f in result.findings if not completions.is_gap(f)])
        yield from completions.remarks(result, given)
        yield from completions.recorded_already(result)
    else:
        yield from _by_cause(result.findings)
    yield from _by_cause(result.notes)
    yield from ignored(result)


def table(result: FolderResult, folder: str, outputs: str = "") -> list[list[Argument]]:
    """The headings, and a row for each file. Names are given from inside the two folders."""
    headings = Message("File"), Message("Result"), Message("Notices"), Message("Findings")
    rows: list[list[Argument]] = [[*headings, Message("Output")]]
    for row in result.files:
        label, notices = STATUS_LABELS[row.status], Count(row.result.notices)
        output = PurePath(row.output).relative_to(outputs) if row.output else ""
        rows.append([PurePath(row.file).relative_to(folder), label, notices, _found(row), output])
    return rows if any(row.output for row in result.files) else [row[:-1] for row in rows]


def totals(result: FolderResult, *, may_draft: bool = False) -> Iterator[Wording]:
    """The last lines: what was skipped, the counts, and what to do next."""
    if result.other_files:
        yield skipped(result.other_files)
    statuses = Counter(row.status for row in result.files)
    shares = (
        Message("{status}: {number}", status=label, number=Count(statuses[status]))
        for status, label in STATUS_LABELS.items()
        if status in statuses
    )
    yield Plural(
        "{count} file ({statuses}): {counts}.",
        "{count} files ({statuses}): {counts}.",
        len(result.files),
        statuses=Series(*shares),
        counts=completions.progress_made(result)
        if isinstance(result, Migration)
        else counts(result),
    )
    if statuses["draft"]:
        yield Message(
            "Fix the red cells of each draft in Excel, and then use {convert} on that workbook.",
            convert=Command("convert"),
        )
    elif may_draft and any(_needs_fixing(error) for error in result.errors):
        yield Message(
            "To get a workbook for each file with errors, add {draft}.", draft=Option("draft")
        )


def skipped(files: Sequence[str]) -> Wording:
    """The list is cut short, so the files whose name suggests notices come first."""
    files = sorted(files, key=lambda file: not file.lower().endswith(_MAY_HOLD_NOTICES))
    return Plural(
        "Skipped {count} other file: {files}.",
        "Skipped {count} other files: {files}.",
        len(files),
        files=Listing(files, most=_SKIPPED_SHOWN),
    )


def _needs_fixing(error: Finding) -> bool:
    return error.code not in (Code.OUTPUT_EXISTS.slug, Code.UNREADABLE.slug)


def _found(row: FileResult) -> Argument:
    if errors := Counter(error.code for error in row.result.errors):
        return counted_codes(errors)
    return severities(row.result) if row.result.findings else ""


def _line(finding: Finding) -> Wording:
    """The line of a note has no place, since most jobs have only one file."""
    if finding.severity == "note" and finding.file:
        return Sentences(f"{finding.place}:", line_of(finding))
    return line_of(finding)


def _by_cause(found: Sequence[Finding]) -> Iterator[Wording]:
    """One line for each cause. An error must be fixed, so its first few places are shown too."""
    for group in by_cause(dict.fromkeys(found)):
        severity, code, key = cause(group[0])
        if len(group) == 1 or (severity in ("error", "note") and len(group) <= SHOWN_OF_MANY):
            yield from map(_line, group)
            continue
        label = f"{severity}[{code}]"
        yield Plural(
            "{fault} occurs {count} time in {files}. The first is at {place}: {message}",
            "{fault} occurs {count} times in {files}. The first is at {place}: {message}",
            len(group),
            fault=Message("{label} about {key}", label=label, key=key) if key else label,
            files=Plural("{count} file", "{count} files", len({one.file for one in group})),
            place=group[0].place,
            message=group[0].wording,
        )
        if severity == "error":
            yield from map(line_of, group[1:SHOWN_OF_MANY])
