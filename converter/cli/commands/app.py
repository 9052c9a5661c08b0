"""The command that opens the app."""

from contextlib import suppress
from typing import Annotated

from typer import Option

from converter.cli.console import show, tell
from converter.cli.program import command


@command("Work in a browser", "app", "app --port 8606 --no-browser")
def app(
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port; 0 takes any that is free.")
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Do every job from a page. Your files stay on this computer."""
    import webbrowser
    from threading import Thread

    from converter.app.server import Server

    with Server(port) as server, suppress(KeyboardInterrupt):
        show(server.address)
        tell("The app is at that address. Stop it from its page, or with Ctrl+C.")
        if not no_browser:
            # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.wait()
