"""The option `recalculate` of the jobs that compare a file with a baseline."""

from collections.abc import Iterator
from contextlib import contextmanager

from converter.completion.results import Completion
from converter.editing.recalculation import Recalculator
from converter.errors import UsageError
from converter.findings import Finding, note
from converter.operations.gaps import FillOptions, account_of
from converter.summaries.terrain import terrain_used
from converter.wording import Message, Option, Sentences
from converter.wording.catalogue import Code


@contextmanager
def open_recalculator(filling: FillOptions, *, wanted: bool) -> Iterator[Recalculator | None]:
    """If it is not `wanted`, the options that only it would use are refused."""
    if wanted:
        with filling.open_completer() as completer:
            yield Recalculator(completer.ledger, completer.terrain, filling.pwr_dens)
    elif name := next((name for name, value in vars(filling).items() if value), None):
        message = Message(
            "{option} is only used with {recalculate}.",
            option=Option(name),
            recalculate=Option("recalculate"),
        )
        raise UsageError(message)
    else:
        yield None


def terrain_notes(recalculator: Recalculator | None, file: str) -> Iterator[Finding]:
    """What was skipped or downloaded for a recalculation, and the credit that its licence needs."""
    if recalculator and recalculator.terrain:
        account = account_of(recalculator.terrain)
        done = Completion(valid=True, notices=0, findings=(), ledger=(), **account)
        if sentences := list(terrain_used(done)):
            yield note(Code.TERRAIN_USED, Sentences(*sentences), file)
