"""The commands that select notices and change them."""

from collections.abc import Sequence
from typing import Annotated, Literal

from typer import Argument, Option

import converter
from converter.cli import parameters as p
from converter.cli.console import lines, show, table, tell
from converter.cli.program import command, conclude, finish
from converter.cli.shared_options import CALCULATING, READING, WRITING, SharedOptions, sharing
from converter.errors import UsageError
from converter.summaries import edits, general
from converter.wording import Message
from converter.wording import Option as Flag

_JOB = "Find and edit stations"

Source = Annotated[str, Argument(metavar="IN", help="Text, XML, a workbook or a register.")]


@command(
    _JOB,
    'list office.ge06 --where "t_op_agcy=003"',
    'list plan.txt --where "border=F,50" --count-by t_stn_cls',
    'list plan.txt --columns "t_adm_ref_id,latitude,longitude" --format csv',
)
@sharing("category", "encoding")
def list_notices(
    shared: SharedOptions,
    source: Source,
    where: p.Where = None,
    columns: Annotated[
        list[str] | None, Option(metavar="KEY,...", help="The keys to show.")
    ] = None,
    count_by: Annotated[
        str | None, Option(metavar="KEY", help="Count the notices for each value of this key.")
    ] = None,
    style: Annotated[
        Literal["text", "csv", "json", "geojson"],
        Option("--format", help="How to print the result."),
    ] = "text",
) -> None:
    """List or count the notices that meet the conditions."""
    from converter.selection import listing

    if count_by and style == "geojson":
        message = Message(
            "Counts have no position, so {count_by} cannot be used with {geojson}.",
            count_by=Flag("count_by"),
            geojson=Flag("format", "geojson"),
        )
        raise UsageError(message)
    own = {"columns": columns, "count_by": count_by, "positions": style == "geojson"}
    result = shared.run(Message("Reading"), converter.select, source, where=where or (), **own)
    if style == "csv":
        _show_csv(result.columns, listing.text_rows(result))
    elif style != "text":
        show(listing.as_json(result) if style == "json" else listing.as_geojson(result))
    elif result.rows:
        show(table([result.columns, *listing.text_rows(result)]))
    tell(lines(*edits.selection(result), *general.notes(result)))
    finish(result.valid)


@command(
    _JOB,
    'edit office.ge06 edited.xlsx --where "t_op_agcy=003" --change "power+=3"',
    'edit plan.txt new.txt --where "t_site_name=bulle*" --change "t_hgt_agl+=5"',
    'edit office.ge06 notify.xlsx --article 5 --change "t_d_inuse=2027-01-15" --pwr-dens flat',
)
@sharing(*CALCULATING, *WRITING, *READING)
def edit(
    shared: SharedOptions,
    source: Source,
    target: p.Out,
    where: p.Where = None,
    change: Annotated[
        list[str] | None,
        Option(
            "--change",
            metavar="CHANGE",
            help="Such as t_polar=H, t_hgt_agl+=5, COORD/t_adm+=F or power+=3. May repeat.",
        ),
    ] = None,
    article: Annotated[
        int | None, Option(metavar="5", help="Notify the selected List entries under article 5.")
    ] = None,
) -> None:
    """Change the notices that meet the conditions, and recalculate what follows."""
    own = {"where": where or (), "change": change or (), "article": article}
    result = shared.run(Message("Editing"), converter.edit, source, target, **own)
    conclude(result, edits.edit(result, target, shared.given), findings=False)


def _show_csv(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    from converter.formats.ledger import write_rows
    from converter.formats.output import staged

    with staged("-", replace=True) as file:
        write_rows(headings, rows, file)
