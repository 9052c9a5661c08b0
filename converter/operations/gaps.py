"""What the jobs that fill gaps share."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path

from converter.completion.completer import Completer
from converter.completion.heights import open_terrain
from converter.completion.profile import read_profile, rules_from_settings
from converter.completion.results import Completion, DensityMethod
from converter.formats.source import File, FilePath
from converter.model import Record
from converter.operations.reading import check_choice
from converter.operations.tally import Tally
from converter.operations.writing import Destination, Stage, deliver
from converter.wording.english import English


@contextmanager
def open_completer(
    profile: File | None,
    settings: Mapping[str, object] | None,
    terrain: FilePath | None,
    missing_is_sea: bool,
    pwr_dens: DensityMethod | None,
) -> Iterator[Completer]:
    check_choice("pwr_dens", pwr_dens, DensityMethod)
    rules = rules_from_settings(settings or {}) + (read_profile(profile) if profile else [])
    with open_terrain(Path(terrain), missing_is_sea) if terrain else nullcontext() as ground:
        yield Completer(rules, ground, pwr_dens)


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
        skipped_terrain=tuple(map(English, completer.skipped_terrain)),
    )
