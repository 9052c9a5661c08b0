"""The app: every job from a page. Like the command, it is a thin layer over the library."""


def main() -> None:
    """The program `ge06-app`, for a double click."""
    from converter.app.web.desktop import start

    start()
