"""Migration of T11-T14 to G11-G14."""

from collections.abc import Iterable, Mapping

from converter.completion.results import DensityMethod, TileProgress
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress
from converter.migration.migrator import Migrator, without_reminders
from converter.migration.results import Article, Migration
from converter.model import Category
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions, check_choice, open_input
from converter.operations.workbook_metadata import before_changes
from converter.operations.writing import destination


def migrate(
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
    ledger: File | None = None,
    article: Article = 5,
    round: bool = False,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Migration:
    """Turn the T notices that belong on a G form into G notices, and fill what can be filled.

    Text and XML are written only if no gap is left. A workbook is always written, as a worklist.
    """
    check_choice("article", article, Article)
    options = ReadOptions(strict, category, encoding, progress, ignore)
    filling = FillOptions(profile, settings, terrain, download, missing_is_sea, pwr_dens, fit_names)
    to = destination(
        target,
        target_format,
        [source, profile, terrain],
        force=force,
        spelling=spelling,
        ledger=ledger,
    )
    with (
        filling.open_completer() as completer,
        open_input(source, options) as opened,
    ):
        migrator = Migrator(completer, article, may_round=round)
        records = before_changes(opened, to)
        records = completer.prepared(records, as_filed=category != "secondary")
        records = migrator.migrated(records)
        done = deliver_filled(records, opened.tally, to, completer, without_reminders)
        return Migration(**vars(done), migrated=migrator.count)
