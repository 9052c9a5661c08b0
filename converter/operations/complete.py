"""Completion of G notices."""

from collections.abc import Iterable, Mapping

from converter.completion.results import Completion, DensityMethod
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress
from converter.model import Category
from converter.operations.gaps import deliver_filled, open_completer
from converter.operations.handing_on import handed_on
from converter.operations.reading import ReadOptions, open_input
from converter.operations.writing import destination


def complete(
    source: File,
    target: File,
    *,
    profile: File | None = None,
    settings: Mapping[str, object] | None = None,
    terrain: FilePath | None = None,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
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
    """Fill the gaps of the G notices. No type changes, and no value that a notice has.

    Text and XML are written only if no gap is left. A workbook is always written, as a worklist.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    to = destination(
        target,
        target_format,
        [source, profile, terrain],
        force=force,
        spelling=spelling,
        ledger=ledger,
    )
    with (
        open_completer(profile, settings, terrain, missing_is_sea, pwr_dens) as completer,
        open_input(source, options) as opened,
    ):
        records = handed_on([opened.records], opened.tally, to)
        return deliver_filled(completer.completed(records), opened.tally, to, completer)
