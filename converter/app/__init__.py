"""The app: every job from a page. Like the command, it is a thin layer over the library."""

# With no window to close, an app whose page is gone would otherwise run for ever.
_IDLE_SECONDS = 12 * 3600


def main() -> None:
    """The program `ge06-app`, for a double click. It has no console, so it prints nothing."""
    import webbrowser

    from converter.app.server import Server

    with Server() as server:
        webbrowser.open(server.address)
        server.wait(idle_seconds=_IDLE_SECONDS)
