"""The summaries of the jobs that check notices, convert them, or write a file to start from."""

from collections.abc import Iterator

from converter.findings import Result
from converter.summaries.general import counts, nothing_written, wrote
from converter.wording import Command, Message, Option, Sentences, Wording
from converter.wording.catalogue import Code

_BEYOND_A_DRAFT = {
    code.slug for code in (Code.SYNTAX, Code.DOCTYPE, Code.FILE_STRUCTURE, Code.BAD_HEADING)
}


def validate(result: Result, file: str) -> Iterator[Wording]:
    if result.valid:
        yield Message("{file}: valid; {counts}.", file=file, counts=counts(result))
    else:
        yield Message("{file}: not valid; {counts}.", file=file, counts=counts(result))


def convert(result: Result, target: str, *, draft: bool) -> Iterator[Wording]:
    if result.valid:
        yield wrote(target, counts(result))
    elif result.written:
        yield Message(
            "Wrote the draft {target}: {counts}. Its sheet Findings lists them.",
            target=target,
            counts=counts(result),
        )
    else:
        yield Sentences(nothing_written(counts(result)), *_about_a_draft(result, tried=draft))


def report(result: Result, target: str) -> Iterator[Wording]:
    yield wrote(target, counts(result)) if result.written else nothing_written(counts(result))


def template(target: str) -> Iterator[Wording]:
    yield Message("Wrote {target}; start at its sheet Guide.", target=target)


def write_map(source: str, target: str) -> Iterator[Wording]:
    yield Message(
        'Wrote {target}. Replace each "?" and check each GUESS, then run: {command}',
        target=target,
        command=Command("import", source, "notices.xlsx", Option("map", target)),
    )


def _about_a_draft(result: Result, *, tried: bool) -> Iterator[Wording]:
    if any(error.code == Code.NOTHING_SELECTED.slug for error in result.errors):
        return
    if tried:
        yield Message("No draft was written, because a part of the file could not be read.")
    elif result.errors and not any(error.code in _BEYOND_A_DRAFT for error in result.errors):
        yield Message("To fix them in Excel, convert to .xlsx with {draft}.", draft=Option("draft"))
