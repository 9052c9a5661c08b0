"""The commands that compare and update plain files."""

from typing import Annotated

from typer import Argument, Option

import converter
from converter.cli import json_output
from converter.cli import parameters as p
from converter.cli.console import lines, show, tell
from converter.cli.program import command, finish
from converter.cli.shared_options import (
    CALCULATING,
    READING,
    WRITING,
    SharedOptions,
    filling,
    sharing,
)
from converter.cli.wildcards import expand
from converter.formats.folders import is_folder
from converter.summaries import amendments, general
from converter.wording import Message

_JOB = "Compare and change plain files"


@command(_JOB, "diff filed.txt edited.xlsx", "diff filed.txt edited.xlsx --format json")
@sharing(*READING)
def diff(shared: SharedOptions, old: p.Old, new: p.New, style: p.Style = "text") -> None:
    """Show the notices added, removed and changed. Exit 1 means that the files differ."""
    result = shared.run(Message("Comparing"), converter.diff, old, new)
    show(json_output.comparison(result) if style == "json" else lines(*amendments.diff(result)))
    for note in (*amendments.files_with_errors(result), *general.notes(result)):
        tell(lines(note))
    finish(not result.differences)


@command(
    _JOB,
    "amend recorded.txt edited.xlsx changes.txt --sent today",
    "amend recorded.txt part.xlsx changes.txt --no-suppress",
)
@sharing(*CALCULATING, *WRITING, *READING)
def amend(
    shared: SharedOptions,
    old: p.Old,
    new: p.New,
    target: p.Out,
    sent: p.SentOption = None,
    no_suppress: Annotated[
        bool, Option("--no-suppress", help="NEW is only a part of OLD; what it leaves out is kept.")
    ] = False,
    recalculate: Annotated[
        bool, filling("--recalculate", "Recalculate the values that follow from your edits.")
    ] = False,
) -> None:
    """Without a register: write the ADD, MODIFY and SUPPRESS notices that turn OLD into NEW.

    Use it for a single change, or in a script. It cannot know what the Bureau did with your
    earlier notices. For regular work, use ge06 register submit.
    """
    own = {"sent": sent, "suppress": not no_suppress, "recalculate": recalculate}
    result = shared.run(Message("Comparing"), converter.amend, old, new, target, **own)
    tell(lines(*general.finding_lines(result.findings), *amendments.amend(result, target)))
    finish(result.valid)


@command(_JOB, "apply recorded.txt changes.txt now.txt", "apply archive now.txt")
@sharing(*WRITING, *READING)
def apply(
    shared: SharedOptions,
    sources: Annotated[
        list[str],
        Argument(
            metavar="IN...",
            help="What the Bureau had recorded, then what was sent, oldest first. Or one folder.",
        ),
    ],
    target: p.Out,
) -> None:
    """Without a register: write what the Bureau has after the files that were sent.

    Use it after amend, to get the OLD file for the next change. It takes every notice as
    recorded. To keep a history, use ge06 register enter.
    """
    first, *sent = files = expand(sources)
    operands = (first, sent, target) if sent else (first, target)
    result = shared.run(Message("Applying"), converter.apply, *operands)
    summary = amendments.apply(result, target, of_a_folder=any(map(is_folder, files)))
    tell(lines(*general.finding_lines(result.findings), *summary))
    finish(result.valid)
