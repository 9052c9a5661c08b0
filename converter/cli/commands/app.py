"""The command that opens the app."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from converter.cli.console import lines, show, tell
from converter.cli.program import command
from converter.wording import Message


@command("Work in a browser", "app", "app office.ge06", "app --port 8606 --no-browser")
def app(
    file: Annotated[
        Path | None, Argument(metavar="[FILE]", help="A register or any other file to open.")
    ] = None,
    home: Annotated[
        Path | None,
        Option(
            metavar="FOLDER",
            help="The folder for registers, answers and terrain. The default is GE06 in your "
            "documents, or in your user folder if those are synchronised.",
        ),
    ] = None,
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port; 0 takes any that is free.")
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Do every job in your browser. Your files stay on this computer."""
    from converter.app.storage.home import Home
    from converter.app.web.launcher import launch

    launch(
        Home(home),
        file,
        port=port,
        browse=not no_browser,
        may_join=not (port or no_browser),  # A script expects an app of its own.
        announce=_announce,
        warn=lambda wording: tell(lines(wording)),
    )


def _announce(address: str) -> None:
    show(address)
    tell(lines(Message("The app is at that address. Stop it from its page, or with Ctrl+C.")))
