"""The commands that make G notices and fill their gaps."""

from typing import Annotated

from typer import Option

import converter
from converter.cli import messages
from converter.cli import parameters as p
from converter.cli.console import tell, working
from converter.cli.program import command, finish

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
    terrain: p.Terrain = None,
    missing_is_sea: p.MissingIsSea = False,
    pwr_dens: p.Density = None,
    ledger: p.Ledger = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
    ignore: p.Ignore = None,
) -> None:
    """Turn T11-T14 into G11-G14. Output to .xlsx is a worklist of the gaps that remain."""
    filling = p.filling(profile, settings, terrain, missing_is_sea, pwr_dens, ledger)
    with working("Migrating") as progress:
        result = converter.migrate(
            source,
            target,
            article=4 if article == 4 else 5,
            round=may_round,
            **filling,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(messages.completion(result, target, p.given(filling)))
    finish(result.valid)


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
    terrain: p.Terrain = None,
    missing_is_sea: p.MissingIsSea = False,
    pwr_dens: p.Density = None,
    ledger: p.Ledger = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
    ignore: p.Ignore = None,
) -> None:
    """Fill the gaps of G notices, from a profile, terrain and the power."""
    filling = p.filling(profile, settings, terrain, missing_is_sea, pwr_dens, ledger)
    with working("Completing") as progress:
        result = converter.complete(
            source,
            target,
            **filling,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    tell(messages.completion(result, target, p.given(filling)))
    finish(result.valid)
