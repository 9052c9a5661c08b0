"""The commands that make G notices and fill their gaps."""

from typing import Annotated

from typer import Argument, Option

import converter
from converter.cli import parameters as p
from converter.cli.console import lines, tell, working
from converter.cli.program import command, conclude
from converter.summaries import completions, conversions, imports
from converter.wording import Message

_JOB = "Migrate and import"


@command(
    _JOB,
    "migrate old.txt worklist.xlsx",
    "migrate old.txt new.txt --profile office.toml --terrain srtm --pwr-dens flat",
)
def migrate(
    source: p.In,
    target: p.Out,
    article: Annotated[
        int, Option(min=4, max=5, metavar="4|5", help="The article of the migrated notices.")
    ] = 5,
    may_round: Annotated[
        bool, Option("--round", help="Round to the G form's decimals, and add absent seconds.")
    ] = False,
    profile: p.Profile = None,
    settings: p.Settings = None,
    terrain: p.TerrainOption = None,
    missing_is_sea: p.MissingIsSea = False,
    pwr_dens: p.Density = None,
    ledger: p.LedgerOption = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Turn T11-T14 into G11-G14. Output to .xlsx is a worklist of the gaps that remain."""
    filling = p.filling(profile, settings, terrain, missing_is_sea, pwr_dens, ledger)
    with working(Message("Migrating")) as progress:
        result = converter.migrate(
            source,
            target,
            article=4 if article == 4 else 5,
            round=may_round,
            **filling,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    conclude(result, completions.complete(result, target, p.given(filling)), findings=False)


@command(
    _JOB,
    "complete worklist.xlsx new.txt --set t_polar=V",
    "complete edited.xlsx completed.xlsx --terrain srtm --pwr-dens flat",
)
def complete(
    source: p.In,
    target: p.Out,
    profile: p.Profile = None,
    settings: p.Settings = None,
    terrain: p.TerrainOption = None,
    missing_is_sea: p.MissingIsSea = False,
    pwr_dens: p.Density = None,
    ledger: p.LedgerOption = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Fill the gaps of G notices, from a profile, terrain and the power."""
    filling = p.filling(profile, settings, terrain, missing_is_sea, pwr_dens, ledger)
    with working(Message("Completing")) as progress:
        result = converter.complete(
            source,
            target,
            **filling,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    conclude(result, completions.complete(result, target, p.given(filling)), findings=False)


@command(_JOB, "map licences.xlsx licences.toml")
def write_map(
    source: Annotated[str, Argument(metavar="REGISTER", help="Your table: CSV or a workbook.")],
    target: Annotated[str, Argument(metavar="MAP.toml", help="The map to write.")],
    force: p.Force = False,
) -> None:
    """Write a map for import to start from, with a guess at your table's columns."""
    with working(Message("Reading")):
        converter.write_map(source, target, force=force)
    tell(lines(*conversions.write_map(source, target)))


@command(
    _JOB,
    "import licences.csv worklist.xlsx --map licences.toml",
    "import licences.xlsx new.txt --map licences.toml --terrain srtm --pwr-dens flat",
    "import BRIFIC_3075.db3 register.xlsx --adm SUI",
)
def import_register(
    source: Annotated[
        str, Argument(metavar="REGISTER", help="CSV, a workbook, or the BR IFIC's SQLite file.")
    ],
    target: p.Out,
    map_file: Annotated[
        str | None, Option("--map", metavar="MAP.toml", help="How a table's columns become keys.")
    ] = None,
    adm: Annotated[
        str | None, Option(metavar="SYMBOL", help="Whose assignments to take from the BR IFIC.")
    ] = None,
    all_bands: Annotated[
        bool, Option("--all-bands", help="Also take those outside the GE06 bands.")
    ] = False,
    profile: p.Profile = None,
    settings: p.Settings = None,
    terrain: p.TerrainOption = None,
    missing_is_sea: p.MissingIsSea = False,
    pwr_dens: p.Density = None,
    ledger: p.LedgerOption = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Make notices of your own table, or of the Bureau's database."""
    filling = p.filling(profile, settings, terrain, missing_is_sea, pwr_dens, ledger)
    with working(Message("Importing")) as progress:
        result = converter.import_register(
            source,
            target,
            map=map_file,
            adm=adm,
            all_bands=all_bands,
            **filling,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    summary = completions.complete(result, target, p.given(filling))
    conclude(result, [*imports.rows(result), *summary], findings=False)
