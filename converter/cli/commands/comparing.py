"""The commands that compare and update plain files."""

from typing import Annotated

from typer import Argument, Option

import converter
from converter.cli import messages
from converter.cli import parameters as p
from converter.cli.console import show, tell, working
from converter.cli.program import command, finish
from converter.cli.wildcards import expand
from converter.wording.display import printable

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
    with working("Comparing") as progress:
        result = converter.diff(old, new, **p.reading(strict, category, encoding, ignore, progress))
    show(messages.comparison_json(result) if style == "json" else messages.comparison(result))
    for file in dict.fromkeys(f.file for f in result.findings if f.severity == "error"):
        tell(printable(f"{file} has errors; ge06 validate lists them."))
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
    with working("Comparing") as progress:
        result = converter.amend(
            old,
            new,
            target,
            sent=sent,
            suppress=not no_suppress,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(messages.amendment(result, target))
    finish(result.valid)


@command(_JOB, "apply register.txt changes.txt register-2.txt")
def apply(
    register: Annotated[str, Argument(metavar="REGISTER", help="What the Bureau had recorded.")],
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
    with working("Applying") as progress:
        result = converter.apply(
            register,
            expand(sent),
            target,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(messages.application(result, target))
    finish(result.valid)
