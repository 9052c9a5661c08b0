"""Standard output and standard error, whatever is behind them."""

import io
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TextIO

from converter.errors import Ge06Error, describe_os_error, is_closed_pipe
from converter.formats.source import Progress
from converter.wording import Argument, Message, say
from converter.wording.display import printable

_SECONDS_BEFORE_PROGRESS = 1


def prepare_streams() -> None:
    """Give a file or pipe UTF-8, where Windows would choose a code page with no Cyrillic.

    A stream that still cannot hold a character shows its number in place of a traceback.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")


def show(text: str) -> None:
    """Print a command's result."""
    _print(text, sys.stdout)


def tell(text: str) -> None:
    """Print what is said about the work."""
    _print(text, sys.stderr)


def lines(*wordings: Argument) -> str:
    """A line for each, in the user's language, with nothing in it that a terminal would obey."""
    return "\n".join(printable(say(wording)) for wording in wordings)


def table(rows: Sequence[Sequence[Argument]]) -> str:
    """Rows with their columns aligned. No cell is cut short or wrapped."""
    from rich.cells import cell_len

    def width_of(text: str) -> int:
        return len(text) if text.isascii() else cell_len(text)

    def padded(cells: Sequence[Argument]) -> list[str]:
        texts = [printable(cell if type(cell) is str else say(cell)) for cell in cells]
        widths = list(map(width_of, texts))
        widest = max(widths)
        return [text + " " * (widest - width) for text, width in zip(texts, widths, strict=True)]

    columns = map(padded, zip(*rows, strict=True))
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def complain(error: Argument) -> None:
    tell(f"ge06: {lines(error)}")


def _print(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        _silence(stream)
        if stream is sys.stdout and not is_closed_pipe(error):
            message = Message("Cannot write the result: {reason}.", reason=describe_os_error(error))
            raise Ge06Error(message) from error


def _silence(stream: TextIO) -> None:
    """Send a stream to nowhere, or Python would fail again as it flushes it on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def quiet_on_a_closed_pipe() -> Iterator[None]:
    """Exit quietly if the pipe closes, which the libraries that print help see only on POSIX."""
    try:
        yield
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        _silence(sys.stdout)
        sys.exit(1)


@contextmanager
def working(label: Argument) -> Iterator[Progress | None]:
    """Runs a job, with a progress bar once it has taken a second, on a terminal only."""
    try:
        with ExitStack() as stack:
            yield _DelayedBar(label, stack).update if sys.stderr.isatty() else None
    except BrokenPipeError:
        _silence(sys.stdout)
        message = Message("Standard output was closed before everything was written.")
        raise Ge06Error(message) from None


class _DelayedBar:
    def __init__(self, label: Argument, stack: ExitStack) -> None:
        self._label = label
        self._stack = stack
        self._due = time.monotonic() + _SECONDS_BEFORE_PROGRESS
        self._advance: Progress | None = None

    def update(self, share: float) -> None:
        if self._advance is None and time.monotonic() >= self._due:
            self._advance = self._start()
        if self._advance:
            self._advance(share)

    def _start(self) -> Progress:
        from rich import progress
        from rich.console import Console

        columns = (*progress.Progress.get_default_columns(), progress.SpinnerColumn("line"))
        bar = progress.Progress(
            *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
        )
        task = self._stack.enter_context(bar).add_task(say(self._label), total=1)
        # Saving a workbook goes on after the last notice is read, so the bar never claims 100%.
        return lambda share: bar.update(task, completed=min(share, 0.99))
