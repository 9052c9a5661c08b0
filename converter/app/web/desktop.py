"""The start by a double click. There is no console, so it keeps a log and speaks in a window."""

import argparse
import gc
import logging
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler
from pathlib import Path
from threading import Thread
from typing import NoReturn

from converter.app.storage.home import Home
from converter.errors import Ge06Error
from converter.wording import Argument, Message, say

# With no window to close, an app whose page is gone would otherwise run for ever.
_IDLE_SECONDS = 12 * 3600
_LOG_BYTES = 1_000_000
_TITLE = "GE06"
_WARNING_IN_FRONT = 0x30 | 0x10000  # MB_ICONWARNING and MB_SETFOREGROUND
_OSASCRIPT = ("-e", "on run words", "-e", "display alert (item 1 of words)", "-e", "end run")
_WINDOWS = {
    "zenity": ("--warning", "--no-markup", "--text"),
    "kdialog": ("--sorry",),
    "osascript": _OSASCRIPT,
    "xmessage": ("-center",),
}

_log = logging.getLogger(__name__)


class _Arguments(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        show_message(f"{message}\n{self.format_usage()}")
        sys.exit(2)


def start(arguments: Sequence[str] | None = None) -> None:
    parser = _Arguments(prog="ge06-app", add_help=False)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--home", type=Path)
    parser.add_argument("--no-browser", action="store_true")
    given = parser.parse_args(arguments)
    gc.set_threshold(100_000)  # As in the command: the model has no cycles.
    try:
        home = Home(given.home)
    except Ge06Error as error:
        show_message(error.wording)
        sys.exit(2)
    with _logging_to(home.log):
        try:
            from converter.app.web.launcher import launch

            launch(
                home,
                given.file,
                browse=not given.no_browser,
                warn=_warn,
                idle_seconds=_IDLE_SECONDS,
            )
        except Exception as error:
            _log.exception("Could not start")
            reason = error.wording if isinstance(error, Ge06Error) else repr(error)
            words = Message(
                "The app could not start. {reason}\n\nIts log is {log}.",
                reason=reason,
                log=home.log,
            )
            show_message(words)
            sys.exit(2)


def show_message(wording: Argument) -> None:
    """Show it in a window of the system, and wait until that is closed."""
    text = say(wording)
    if sys.stderr:
        print(text, file=sys.stderr)
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, _TITLE, _WARNING_IN_FRONT)
    elif program := next(filter(shutil.which, _WINDOWS), None):
        subprocess.run([program, *_WINDOWS[program], text], check=False)


def _warn(wording: Argument) -> None:
    _log.warning("No browser was found")
    Thread(target=show_message, args=[wording]).start()


@contextmanager
def _logging_to(path: Path) -> Iterator[None]:
    """A home folder that cannot be written does not keep the app from checking a file."""
    handler: logging.Handler
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=_LOG_BYTES, backupCount=1, encoding="utf-8")
    except OSError:
        handler = logging.NullHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    logging.getLogger("converter").setLevel(logging.INFO)
    logging.root.addHandler(handler)
    try:
        yield
    finally:
        logging.root.removeHandler(handler)
        handler.close()
