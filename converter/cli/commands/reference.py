"""The commands that look things up."""

from typing import Annotated

from typer import Argument

import converter
from converter.cli import parameters as p
from converter.cli.console import lines, show, tell
from converter.cli.program import command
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
    from converter.operations.explain import explanation

    show(say(explanation(" ".join(words))))


@command(_JOB, "schema schemas")
def schema(
    folder: Annotated[str, Argument(metavar="FOLDER", help="It is made if it does not exist.")],
    _force: p.Force = False,
) -> None:
    """Write the XSD 1.0 and XSD 1.1 schemas into a folder."""
    written = Listing(converter.write_schemas(folder))
    tell(lines(Message("Wrote {files}.", files=written)))
