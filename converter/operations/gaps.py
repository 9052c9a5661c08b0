"""What the jobs that fill gaps share."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from converter.completion.completer import Completer
from converter.completion.heights import needing_extra
from converter.completion.profile import read_profile, rules_from_settings
from converter.completion.results import Completion, DensityMethod, TileProgress
from converter.errors import UsageError
from converter.formats.source import File, FilePath
from converter.model import Record
from converter.operations.reading import check_choice
from converter.operations.tally import Tally
from converter.operations.writing import Destination, Stage, deliver
from converter.specification import copernicus
from converter.wording import Message, Option
from converter.wording.english import English

if TYPE_CHECKING:
    from converter.completion.terrain.radials import Terrain


@dataclass(frozen=True)
class FillOptions:
    """What the jobs that fill gaps or recalculate take."""

    terrain: FilePath | None
    download: bool | TileProgress
    missing_is_sea: bool
    pwr_dens: DensityMethod | None
    profile: File | None = None
    settings: Mapping[str, object] | None = None
    fit_names: bool = False

    def __post_init__(self) -> None:
        check_choice("pwr_dens", self.pwr_dens, DensityMethod)
        if self.download and not self.terrain:
            message = Message(
                "{download} needs {terrain}, the folder that is to keep the tiles.",
                download=Option("download"),
                terrain=Option("terrain", "FOLDER"),
            )
            raise UsageError(message)

    @contextmanager
    def open_completer(self, *, fill_optional: bool = False) -> Iterator[Completer]:
        rules = rules_from_settings(self.settings or {})
        if self.profile:
            rules += read_profile(self.profile)
        with self._open_terrain() as terrain:
            yield Completer(
                rules, terrain, self.pwr_dens, fit_names=self.fit_names, fill_optional=fill_optional
            )

    def _open_terrain(self) -> "AbstractContextManager[Terrain | None]":
        if not self.terrain:
            return nullcontext()
        with needing_extra():
            from converter.completion.terrain.radials import Terrain
        return closing(
            Terrain(Path(self.terrain), missing_is_sea=self.missing_is_sea, download=self.download)
        )


def deliver_filled(
    records: Iterable[Record],
    tally: Tally,
    to: Destination,
    completer: Completer,
    after_checks: Stage = iter,
) -> Completion:
    """Write the notices: as text or XML only if no gap is left, as a workbook in any case."""
    ledger = completer.ledger.rows
    deliver(
        records,
        tally,
        to,
        draft=to.format == "xlsx",
        stamped=True,
        after_checks=lambda checked: completer.accounted(after_checks(checked)),
        ledger=ledger,
    )
    return Completion(
        **vars(tally.result()),
        ledger=tuple(ledger),
        completed=completer.count,
        made_secondary=completer.made_secondary,
        unmet_identifiers=tuple(completer.watch.unmet_identifiers),
        missing_tiles=tuple(sorted(square.name for square in completer.missing_tiles)),
        **(account_of(completer.terrain) if completer.terrain else {}),
    )


def account_of(terrain: "Terrain") -> dict[str, Any]:
    """The fields of a `Completion` that only a job with terrain has."""
    account: dict[str, Any] = {
        "skipped_terrain": tuple(map(English, terrain.folder.skipped)),
        "terrain_credit": copernicus.CREDIT if terrain.owes_credit else "",
    }
    if downloader := terrain.downloader:
        account["downloaded_tiles"] = tuple(square.name for square in downloader.fetched)
        account["download_failures"] = {a: English(why) for a, why in downloader.failures.items()}
    return account
