"""The commands that look things up."""

from typing import Annotated

from typer import Argument

import converter
from converter.cli.console import show, tell
from converter.cli.program import command
from converter.wording.display import printable
from converter.wording.phrases import listing

_JOB = "Look up"


@command(_JOB, "explain t_pwr_dens", "explain out-of-range")
def explain(
    name: Annotated[
        str, Argument(metavar="KEY-OR-CODE", help="A key, a section or a finding's code.")
    ],
) -> None:
    """Say what a key, a section or a finding means."""
    show(converter.explain(name))


@command(_JOB, "schema schemas")
def schema(
    folder: Annotated[str, Argument(metavar="FOLDER", help="It is made if it does not exist.")],
) -> None:
    """Write the XSD 1.0 and XSD 1.1 schemas into a folder."""
    tell(printable(f"Wrote {listing(converter.write_schemas(folder))}."))
