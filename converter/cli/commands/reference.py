"""The commands that look things up."""

from typing import Annotated

from typer import Argument
from typer.main import get_command

import converter
from converter.cli import parameters as p
from converter.cli.console import lines, show, tell
from converter.cli.program import command, program
from converter.wording import Listing, Message, say

_JOB = "Look up"


@command(_JOB, "explain t_pwr_dens", "explain out-of-range", "explain NB", "explain polarisation")
def explain(
    words: Annotated[
        list[str],
        Argument(
            metavar="KEY-OR-CODE", help="A key, a section, a finding, a code, or plain words."
        ),
    ],
) -> None:
    """Say what a key, a section, a finding or a code of a list means."""
    from converter.operations.explain import explanation, is_a_name

    typed = " ".join(words)
    may_be_an_option = "-" in typed and not is_a_name(typed)
    if may_be_an_option and (helps := _helps_of_option(f"--{typed.removeprefix('--')}")):
        show("\n".join(helps))
    else:
        show(say(explanation(typed)))


def _helps_of_option(name: str) -> list[str]:
    """A line for each meaning that the option has, with the commands that take it so."""
    from converter.cli.translated import commands_in

    takers: dict[str, list[str]] = {}
    for one in commands_in(get_command(program)):
        for option in (option for option in one.params if name in option.opts):
            takers.setdefault(option.help, []).append(one.name)
    return [f"{name} ({', '.join(names)}): {text}" for text, names in takers.items()]


@command(_JOB, "schema schemas")
def schema(
    folder: Annotated[str, Argument(metavar="FOLDER", help="It is made if it does not exist.")],
    _force: p.Force = False,
) -> None:
    """Write the XSD 1.0 and XSD 1.1 schemas into a folder."""
    written = Listing(converter.write_schemas(folder))
    tell(lines(Message("Wrote {files}.", files=written)))
