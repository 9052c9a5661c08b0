"""The command `ge06`: a thin layer over the library."""

import gc
import signal
import sys
from types import FrameType

from converter.cli.commands import app
from converter.cli.console import prepare_streams, tell
from converter.errors import Ge06Error
from converter.wording import printable

_CANNOT_WORK = 2


def main() -> None:
    # The model has no cycles, so searching for them every 700 objects only costs time.
    gc.freeze()
    gc.set_threshold(100_000)
    prepare_streams()
    signal.signal(signal.SIGTERM, _stop)
    try:
        app(prog_name="ge06")
    except Ge06Error as error:
        tell(f"ge06: {printable(str(error))}")
        sys.exit(_CANNOT_WORK)
    except MemoryError:
        tell("ge06: There is not enough memory for this file; divide it.")
        sys.exit(_CANNOT_WORK)


def _stop(number: int, _frame: FrameType | None) -> None:
    """Unwind as Ctrl-C does, so that temporary files are removed."""
    sys.exit(128 + number)
