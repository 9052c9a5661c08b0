"""The commands, by job. Each calls the library, prints its result and sets the exit code."""

from converter.cli.commands import app, checking, making, register, comparing, reference  # noqa: F401  # isort: skip
from converter.cli.program import program, program_for

__all__ = ["program", "program_for"]
