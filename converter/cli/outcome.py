"""Prints the result of a command that takes a file or a folder, as text or as JSON."""

from collections.abc import Collection, Iterable
from typing import NoReturn

from converter.cli import json_output
from converter.cli.console import lines, show, table
from converter.cli.program import conclude, finish
from converter.errors import UsageError
from converter.findings import Result
from converter.formats.results import FolderResult
from converter.wording import Message, Option, Wording


def check_style(style: str, target: str) -> None:
    if style == "json" and target == "-":
        message = Message(
            "{json} needs standard output; name a file as OUT.", json=Option("format", "json")
        )
        raise UsageError(message)


def conclude_as(
    style: str,
    result: Result,
    summary: Iterable[Wording],
    source: str,
    target: str,
    *,
    findings: bool = True,
    given: Collection[str] = (),
) -> NoReturn:
    """Ends a command with JSON, with a folder's table or, for one file, with `summary`."""
    if style == "json":
        show(json_output.writing(result))
    elif isinstance(result, FolderResult):
        show_folder(result, source, target, given)
    else:
        conclude(result, summary, findings=findings)
    finish(result.valid)


def show_folder(
    result: FolderResult, source: str, target: str = "", given: Collection[str] = ()
) -> None:
    from converter.summaries import folders

    parts = (
        lines(*folders.findings(result, given)),
        table(folders.table(result, source, target)),
        lines(*folders.totals(result, may_draft=bool(target) and "draft" not in given)),
    )
    show("\n\n".join(filter(None, parts)))
