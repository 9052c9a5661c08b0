"""The commands that keep a register."""

import converter
from converter.cli import messages
from converter.cli import parameters as p
from converter.cli.console import show, tell, working
from converter.cli.program import command, finish
from converter.wording import printable

_JOB = "Keep a register"


@command(_JOB, "diff filed.txt edited.xlsx", "diff filed.txt edited.xlsx --format json")
def diff(
    old: p.Old,
    new: p.New,
    style: p.Style = "text",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
    ignore: p.Ignore = None,
) -> None:
    """Show the notices added, removed and changed. Exit 1 means that the files differ."""
    with working("Comparing") as progress:
        result = converter.diff(old, new, **p.reading(strict, category, encoding, ignore, progress))
    show(messages.comparison_json(result) if style == "json" else messages.comparison(result))
    for file in dict.fromkeys(f.file for f in result.findings if f.severity == "error"):
        tell(printable(f"{file} has errors; ge06 validate lists them."))
    finish(not result.differences)


@command(_JOB, "amend filed.txt edited.xlsx changes.txt")
def amend(
    old: p.Old,
    new: p.New,
    target: p.Out,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
    ignore: p.Ignore = None,
) -> None:
    """Write the ADD, MODIFY and SUPPRESS notices that take the Bureau from OLD to NEW."""
    with working("Comparing") as progress:
        result = converter.amend(
            old,
            new,
            target,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(messages.amendment(result, target))
    finish(result.valid)
