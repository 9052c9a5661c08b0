"""The option `recalculate` of the jobs that compare a file with a baseline."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from converter.completion.results import DensityMethod, TileProgress
from converter.editing.recalculation import Recalculator
from converter.errors import UsageError
from converter.formats.source import FilePath
from converter.operations.gaps import FillOptions
from converter.wording import Message, Option


@dataclass(frozen=True)
class Recalculation:
    terrain: FilePath | None = None
    download: bool | TileProgress = False
    missing_is_sea: bool = False
    pwr_dens: DensityMethod | None = None

    @contextmanager
    def opened(self) -> Iterator[Recalculator]:
        filling = FillOptions(None, None, fit_names=False, **vars(self))
        with filling.open_completer() as completer:
            yield Recalculator(completer.ledger, completer.terrain, self.pwr_dens)


def recalculation_of(
    recalculate: bool,
    terrain: FilePath | None,
    download: bool | TileProgress,
    missing_is_sea: bool,
    pwr_dens: DensityMethod | None,
) -> Recalculation | None:
    recalculation = Recalculation(terrain, download, missing_is_sea, pwr_dens)
    if recalculate:
        return recalculation
    for name, value in vars(recalculation).items():
        if value:
            message = Message(
                "{option} is only used with {recalculate}.",
                option=Option(name),
                recalculate=Option("recalculate"),
            )
            raise UsageError(message)
    return None
