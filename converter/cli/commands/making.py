"""The commands that make G notices and fill their gaps."""

from itertools import chain
from typing import Annotated

from typer import Argument, Option

import converter
from converter.cli import parameters as p
from converter.cli.console import lines, tell, working
from converter.cli.outcome import check_style, conclude_as
from converter.cli.program import command, conclude
from converter.cli.shared_options import FILLING, READING, WRITING, SharedOptions, filling, sharing
from converter.summaries import completions, conversions, edits, imports
from converter.wording import Message

_JOB = "Migrate and import"


@command(
    _JOB,
    "migrate old.txt worklist.xlsx",
    "migrate archive migrated --to xml --profile office.toml --draft",
    "migrate old.txt new.txt --profile office.toml --terrain tiles --download --pwr-dens flat",
)
@sharing(*FILLING, *WRITING, *READING)
def migrate(
    shared: SharedOptions,
    source: Annotated[
        str, Argument(metavar="IN", help="Text, XML, a workbook or a folder; - is standard input.")
    ],
    target: p.OutOrFolder,
    article: Annotated[
        int, Option(min=4, max=5, metavar="4|5", help="The article of the migrated notices.")
    ] = 5,
    may_round: Annotated[
        bool, Option("--round", help="Round to the G form's decimals, and add missing seconds.")
    ] = False,
    draft: Annotated[
        bool, Option("--draft", help="In a folder, write a worklist for each file that has gaps.")
    ] = False,
    style: p.Style = "text",
) -> None:
    """Turn T11-T14 into G11-G14. Output to .xlsx is a worklist of the gaps that remain."""
    check_style(style, target)
    own = {"article": article, "round": may_round, "draft": draft}
    result = shared.run(Message("Migrating"), converter.migrate, source, target, **own)
    given = shared.given | ({"draft"} if draft else set())
    summary = completions.complete(result, target, given)
    conclude_as(style, result, summary, source, target, findings=False, given=given)


@command(
    _JOB,
    "complete worklist.xlsx new.txt --set t_polar=V",
    "complete edited.xlsx completed.xlsx --terrain srtm --pwr-dens flat",
)
@sharing(*FILLING, *WRITING, *READING)
def complete(
    shared: SharedOptions,
    source: p.In,
    target: p.Out,
    fill_optional: Annotated[
        bool, filling("--fill-optional", "Also fill notices where only optional items are missing.")
    ] = False,
    recalculate: Annotated[
        bool,
        filling(
            "--recalculate", "Recalculate what ge06 calculated, if you have edited its inputs."
        ),
    ] = False,
) -> None:
    """Fill the gaps of G notices, from a profile, terrain and the power."""
    own = {"fill_optional": fill_optional, "recalculate": recalculate}
    result = shared.run(Message("Completing"), converter.complete, source, target, **own)
    changes = edits.recalculated(result.ledger if recalculate else ())
    conclude(result, completions.complete(result, target, shared.given, changes), findings=False)


@command(_JOB, "map licences.xlsx licences.toml")
def write_map(
    source: Annotated[str, Argument(metavar="TABLE", help="Your table: CSV or a workbook.")],
    target: Annotated[str, Argument(metavar="MAP.toml", help="The map to write.")],
    force: p.Force = False,
    encoding: p.EncodingOption = None,
) -> None:
    """Write a first map for import, with a guess for each column of your table."""
    with working(Message("Reading")):
        converter.write_map(source, target, force=force, encoding=encoding)
    tell(lines(*conversions.write_map(source, target)))


@command(
    _JOB,
    "import licences.csv worklist.xlsx --map licences.toml",
    "import licences.xlsx new.txt --map licences.toml --terrain srtm --pwr-dens flat",
    "import BRIFIC_3075.db3 register.xlsx --adm SUI",
)
@sharing(*FILLING, *WRITING, *READING)
def import_register(
    shared: SharedOptions,
    source: Annotated[
        str, Argument(metavar="TABLE", help="CSV, a workbook, or the BR IFIC's SQLite file.")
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
    style: p.Style = "text",
) -> None:
    """Make notices from your own table, or from the Bureau's database."""
    check_style(style, target)
    result = shared.run(
        Message("Importing"),
        converter.import_register,
        source,
        target,
        map=map_file,
        adm=adm,
        all_bands=all_bands,
    )
    summary = chain(imports.rows(result), completions.complete(result, target, shared.given))
    conclude_as(style, result, summary, source, target, findings=False)
