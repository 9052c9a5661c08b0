"""Migration of T11-T14 to G11-G14."""

from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass, field, replace
from os import PathLike
from typing import TYPE_CHECKING

from converter.completion.categories import CategoryCount
from converter.completion.results import DensityMethod, TileProgress
from converter.errors import Ge06Error, UsageError
from converter.findings import Decision, note
from converter.formats import FormatName
from converter.formats.folders import is_folder
from converter.formats.options import Spelling
from converter.formats.results import FolderResult
from converter.formats.source import File, FilePath, Progress, name_of
from converter.migration.migrator import Migrator, without_reminders
from converter.migration.results import Article, Migration
from converter.model import Category
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions, check_choice, open_input
from converter.operations.workbook_metadata import before_changes
from converter.operations.writing import Destination, destination
from converter.wording import Message
from converter.wording.catalogue import Code

if TYPE_CHECKING:
    from converter.operations.folders import FolderOutput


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
    draft: bool = False,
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

    If the source is a folder, `target` and `ledger` are folders too, and the result is also a
    `FolderResult`. With `draft`, a file of the folder that cannot be finished gets a worklist.
    """
    check_choice("article", article, Article)
    options = ReadOptions(strict, category, encoding, progress, ignore)
    filling = FillOptions(terrain, download, missing_is_sea, pwr_dens, profile, settings, fit_names)
    job = _Migrating(filling, article, round)
    if is_folder(source):
        from converter.operations.folders import FolderOutput

        output = FolderOutput(target, target_format, force, spelling, draft, ledger)
        return _migrate_folder(source, output, replace(job, of_a_folder=True), options)
    to = destination(
        target,
        target_format,
        [source, profile, terrain],
        force=force,
        spelling=spelling,
        ledger=ledger,
    )
    return job(source, to, options, draft)


@dataclass(frozen=True, kw_only=True)
class _FolderMigration(Migration, FolderResult):
    """The totals of all files. The defaults serve a folder in which none could be read."""

    ledger: tuple[Decision, ...] = ()
    migrated: int = 0


@dataclass(frozen=True, kw_only=True)
class _Counted(Migration):
    """One file of a folder, with the counts that the folder adds up."""

    categories: CategoryCount = field(compare=False, repr=False)


@dataclass
class _Migrating:
    filling: FillOptions
    article: Article
    may_round: bool
    of_a_folder: bool = False

    def __call__(
        self, source: File, to: Destination, options: ReadOptions, draft: bool
    ) -> Migration:
        if draft and to.format != "xlsx":
            raise Ge06Error(
                Message("Only a workbook can be a draft; end the output's name in .xlsx.")
            )
        with (
            self.filling.open_completer() as completer,
            open_input(source, options) as opened,
        ):
            migrator = Migrator(completer, self.article, may_round=self.may_round)
            records = before_changes(opened, to)
            records = completer.prepared(records, as_filed=options.category != "secondary")
            records = migrator.migrated(records)
            done = deliver_filled(records, opened.tally, to, completer, without_reminders)
        if done.download_failures and not done.downloaded_tiles:
            self._stop_downloading()
        if self.of_a_folder:
            return _Counted(**vars(done), migrated=migrator.count, categories=completer.categories)
        return Migration(**vars(done), migrated=migrator.count)

    def _stop_downloading(self) -> None:
        """The server is not answering, and each later file of a folder would wait for it too."""
        from converter.operations.tiles import has_terrain

        folder = self.filling.terrain
        terrain = folder if folder and has_terrain(folder) else None
        self.filling = replace(self.filling, terrain=terrain, download=False)


def _migrate_folder(
    folder: File, output: "FolderOutput", job: _Migrating, options: ReadOptions
) -> Migration:
    filling = job.filling
    if filling.profile and (
        not isinstance(filling.profile, str | PathLike) or filling.profile == "-"
    ):
        raise UsageError(Message("The profile is read again for each file, so give it by name."))
    with filling.open_completer():
        pass  # A mistake in the profile or the terrain is reported once, before any work.
    job = replace(job, filling=replace(filling, settings=dict(filling.settings or {})))
    # One process downloads, so that no tile is fetched twice.
    result = output.write(folder, job, options, _FolderMigration, parallel=not filling.download)
    read = [row.result for row in result.files if isinstance(row.result, _Counted)]
    unmet = set(result.unmet_identifiers).intersection(*(one.unmet_identifiers for one in read))
    total = CategoryCount(*map(sum, zip(*(astuple(one.categories) for one in read), strict=True)))
    notes = [one for one in result.notes if one.code != Code.CATEGORIES.slug]
    notes += (note(fault.code, fault.message, name_of(folder)) for fault in total.notes())
    return replace(result, unmet_identifiers=tuple(sorted(unmet)), notes=tuple(notes))
