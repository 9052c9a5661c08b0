"""The commands, by job. Each calls the library, prints its result and sets the exit code."""

# The order of these imports is the order of the help.
from converter.cli.commands import app, checking, editing, making  # noqa: F401  # isort: skip
from converter.cli.commands import register, comparing, reference  # noqa: F401  # isort: skip
from converter.cli.program import program, program_for

__all__ = ["program", "program_for"]
