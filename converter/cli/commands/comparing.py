"""The commands that compare and update plain files."""

from typing import Annotated

from typer import Argument, Option

import converter
from converter.cli import json_output
from converter.cli import parameters as p
from converter.cli.console import lines, show, tell, working
from converter.cli.program import command, conclude, finish
from converter.cli.wildcards import expand
from converter.summaries import amendments, general
from converter.wording import Message

_JOB = "Keep a register"


@command(_JOB, "diff filed.txt edited.xlsx", "diff filed.txt edited.xlsx --format json")
def diff(
    old: p.Old,
    new: p.New,
    style: p.Style = "text",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Show the notices added, removed and changed. Exit 1 means that the files differ."""
    with working(Message("Comparing")) as progress:
        result = converter.diff(old, new, **p.reading(strict, category, encoding, ignore, progress))
    show(json_output.comparison(result) if style == "json" else lines(*amendments.diff(result)))
    for note in (*amendments.files_with_errors(result), *general.notes(result)):
        tell(lines(note))
    finish(not result.differences)


@command(
    _JOB,
    "amend register.txt edited.xlsx changes.txt --sent today",
    "amend register.txt part.xlsx changes.txt --no-suppress",
)
def amend(
    old: p.Old,
    new: p.New,
    target: p.Out,
    sent: p.SentOption = None,
    no_suppress: Annotated[
        bool, Option("--no-suppress", help="NEW is only a part of OLD; what it lacks stays.")
    ] = False,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Write the ADD, MODIFY and SUPPRESS notices that take the Bureau from OLD to NEW."""
    with working(Message("Comparing")) as progress:
        result = converter.amend(
            old,
            new,
            target,
            sent=sent,
            suppress=not no_suppress,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(lines(*general.finding_lines(result.findings), *amendments.amend(result, target)))
    finish(result.valid)


@command(_JOB, "apply register.txt changes.txt register-2.txt")
def apply(
    register: Annotated[str, Argument(metavar="OLD", help="What the Bureau had recorded.")],
    sent: Annotated[list[str], Argument(metavar="SENT...", help="What was sent, oldest first.")],
    target: p.Out,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Write the register as it is after the notices that were sent."""
    with working(Message("Applying")) as progress:
        result = converter.apply(
            register,
            expand(sent),
            target,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    conclude(result, amendments.apply(result, target))
