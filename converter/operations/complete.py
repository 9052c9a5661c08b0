"""Completion of G notices."""

from collections.abc import Iterable, Mapping

from converter.completion.results import Completion, DensityMethod, TileProgress
from converter.editing.recalculation import Recalculator
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress
from converter.model import Category
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions, open_input
from converter.operations.workbook_metadata import before_changes
from converter.operations.writing import destination


def complete(
    source: File,
    target: File,
    *,
    profile: File | None = None,
    settings: Mapping[str, object] | None = None,
    terrain: FilePath | None = None,
    download: bool | TileProgress = False,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
    fit_names: bool = False,
    fill_optional: bool = False,
    recalculate: bool = False,
    ledger: File | None = None,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Completion:
    """Fill the gaps of the G notices. It changes no type, and no value that a notice has.

    Only `recalculate` replaces values: those that ge06 calculated, and whose inputs were edited.

    Text and XML are written only if no gap is left. A workbook is always written, as a worklist.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    filling = FillOptions(terrain, download, missing_is_sea, pwr_dens, profile, settings, fit_names)
    to = destination(
        target,
        target_format,
        [source, profile, terrain],
        force=force,
        spelling=spelling,
        ledger=ledger,
    )
    with (
        filling.open_completer(fill_optional=fill_optional) as completer,
        open_input(source, options) as opened,
    ):
        records = before_changes(opened, to)
        if recalculate:
            recalculator = Recalculator(completer.ledger, completer.terrain, pwr_dens)
            records = recalculator.from_workbook(records)
        records = completer.prepared(records, as_filed=category != "secondary")
        return deliver_filled(completer.completed(records), opened.tally, to, completer)
