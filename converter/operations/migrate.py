"""Migration of T11-T14 to G11-G14."""

import os
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from converter.completion.completer import Completer
from converter.completion.heights import open_terrain
from converter.completion.interface import DensityMethod
from converter.completion.ledger import write_csv
from converter.completion.profile import read_profile, rules_from_settings
from converter.errors import Ge06Error
from converter.formats import WORKBOOK_SUFFIXES, FormatName
from converter.formats.options import Spelling
from converter.formats.output import staged
from converter.formats.source import Progress
from converter.migration.interface import Article, Migration
from converter.migration.migrator import Migrator
from converter.model import Category
from converter.operations.reading import FilePath, check_choice, open_input
from converter.operations.writing import RejectedError, deliver, destination


def migrate(
    source: FilePath,
    target: FilePath,
    *,
    profile: FilePath | None = None,
    settings: Mapping[str, object] | None = None,
    terrain: FilePath | None = None,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
    article: Article = 5,
    ledger: FilePath | None = None,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Migration:
    """Turn the T notices that belong on a G form into G notices, and fill what can be filled.

    Text and XML are written only if no gap is left. A workbook is always written, as a worklist.
    """
    check_choice("pwr_dens", pwr_dens, DensityMethod)
    check_choice("article", article, Article)
    to = destination(
        target, target_format, [source, profile, terrain], force=force, spelling=spelling
    )
    if ledger:
        _check_ledger_name(os.fspath(ledger), to.name)
    rules = rules_from_settings(settings or {}) + (read_profile(Path(profile)) if profile else [])
    with ExitStack() as stack:
        ground = None
        if terrain:
            ground = stack.enter_context(open_terrain(Path(terrain), missing_is_sea))
        opened = stack.enter_context(open_input(source, strict, category, encoding, progress))
        completer = Completer(rules, ground, pwr_dens)
        migrator, decisions = Migrator(completer, article), completer.ledger.rows
        with suppress(RejectedError), ExitStack() as outputs:
            ledger_file = (
                outputs.enter_context(staged(os.fspath(ledger), to.inputs)) if ledger else None
            )
            records, is_worklist = migrator.migrated(opened.records), to.format == "xlsx"
            deliver(
                records,
                opened.tally,
                to,
                draft=is_worklist,
                after_checks=migrator.accounted,
                ledger=decisions,
            )
            if ledger_file:
                write_csv(decisions, ledger_file)
        return Migration(
            **vars(opened.tally.result()), migrated=migrator.count, ledger=tuple(decisions)
        )


def _check_ledger_name(ledger: str, output: str) -> None:
    if os.path.realpath(ledger) == os.path.realpath(output):
        raise Ge06Error(f"{ledger} is named as both the output and the ledger; use two names.")
    if ledger.lower().endswith(WORKBOOK_SUFFIXES):
        raise Ge06Error(f"{ledger}: the ledger is a CSV file; end its name in .csv.")
