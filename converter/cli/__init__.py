"""The command `ge06`: a thin layer over the library."""

import gc
import signal
import sys
from contextlib import ExitStack
from types import FrameType

from converter.cli.commands import program_for
from converter.cli.console import complain, prepare_streams, quiet_on_a_closed_pipe
from converter.cli.language import take_language
from converter.cli.program import CANNOT_WORK
from converter.errors import OUT_OF_MEMORY, Ge06Error
from converter.wording.languages import ENGLISH, speaking


def main() -> None:
    # The model has no cycles, so searching for them every 700 objects only costs time.
    gc.freeze()
    gc.set_threshold(100_000)
    signal.signal(signal.SIGTERM, _stop)
    try:
        run()
    finally:
        gc.freeze()  # Or Python would search all of its libraries for cycles before it ends.


def run(arguments: list[str] | None = None) -> None:
    """Run one command, by default that of the command line. It ends with `SystemExit`."""
    prepare_streams()
    with ExitStack() as stack:
        try:
            language, others = take_language(sys.argv[1:] if arguments is None else arguments)
            stack.enter_context(speaking(language))
            with quiet_on_a_closed_pipe():
                _run_program(others, is_english=language is ENGLISH)
        except Ge06Error as error:
            complain(error.wording)
            sys.exit(CANNOT_WORK)
        except MemoryError:
            complain(OUT_OF_MEMORY)
            sys.exit(CANNOT_WORK)


def _run_program(arguments: list[str], *, is_english: bool) -> None:
    # On Windows the library would expand wildcards, ~ and variables in every argument.
    settings = {"prog_name": "ge06", "windows_expand_args": False}
    program = program_for(arguments[0] if arguments else "")
    if is_english:
        program(arguments, **settings)
    else:
        from converter.cli.translated import run_translated

        run_translated(program, arguments, **settings)


def _stop(number: int, _frame: FrameType | None) -> None:
    """Unwind as Ctrl-C does, so that temporary files are removed."""
    sys.exit(128 + number)
