"""Checking and converting."""

from typing import Annotated

from typer import Argument, Exit, Option

import converter
from converter.cli import json_output
from converter.cli import parameters as p
from converter.cli.console import complain, lines, show, tell, working
from converter.cli.outcome import check_style, conclude_as, show_folder
from converter.cli.program import CANNOT_WORK, command, conclude, finish
from converter.cli.shared_options import READING, WRITING, SharedOptions, sharing
from converter.cli.wildcards import expand
from converter.formats import FormatName
from converter.formats.results import FolderResult
from converter.summaries import conversions
from converter.summaries.general import finding_lines, notes
from converter.wording import Message

_JOB = "Check and convert"


@command(
    _JOB,
    "validate plan.txt",
    "validate archive",
    "validate --advice *.txt",
    "validate --format json --xsd a.xml b.xlsx",
)
@sharing(*READING)
def validate(
    shared: SharedOptions,
    files: Annotated[
        list[str], Argument(metavar="FILE...", help="Text, XML, workbooks or folders.")
    ],
    style: p.Style = "text",
    xsd: Annotated[bool, Option("--xsd", help="Also run the XSD 1.1 schema.")] = False,
    advice: Annotated[
        bool, Option("--advice", help="Also show advice, which a correct notice may get too.")
    ] = False,
) -> None:
    """Check notices against CR/261, and list every fault."""
    results, all_were_read = [], True
    for file in expand(files):
        try:
            results.append(
                shared.run(Message("Checking"), converter.validate, file, xsd=xsd, advice=advice)
            )
        except converter.Ge06Error as error:
            from converter.operations.folders import unreadable

            results.append(unreadable(file, error))
            complain(error.wording)
            all_were_read = False
        else:
            if style == "text":
                _show_validation(results[-1], file)
    if style == "json":
        show(json_output.validation(results))
    if not all_were_read:
        raise Exit(CANNOT_WORK)
    finish(all(result.valid for result in results))


def _show_validation(result: converter.Result, file: str) -> None:
    if isinstance(result, FolderResult):
        show_folder(result, file)
    else:
        verdict = conversions.validate(result, file)
        show(lines(*finding_lines(result.findings), *notes(result), *verdict))


@command(
    _JOB,
    "convert plan.txt plan.xlsx",
    "convert archive archive-xml --to xml",
    "convert north.xlsx south.xlsx all.txt --sent today",
    "convert plan.txt part.xlsx --where t_op_agcy=003",
    "convert bad.txt fix.xlsx --draft",
)
@sharing(*WRITING, *READING)
def convert(
    shared: SharedOptions,
    sources: Annotated[
        list[str],
        Argument(metavar="IN...", help="Text, XML, workbooks, or one folder; - is standard input."),
    ],
    target: p.OutOrFolder,
    where: p.Where = None,
    sent: p.SentOption = None,
    source_format: Annotated[
        FormatName | None,
        Option("--from", help="The input's format; normally found from its content."),
    ] = None,
    draft: Annotated[
        bool, Option("--draft", help="Write a workbook despite errors, with them marked.")
    ] = False,
    style: p.Style = "text",
) -> None:
    """Convert between text, XML and Excel, or join files. A file with errors is not written."""
    check_style(style, target)
    files = expand(sources)
    own = {"where": where or (), "sent": sent, "source_format": source_format, "draft": draft}
    result = shared.run(Message("Converting"), converter.convert, files, target, **own)
    summary = conversions.convert(result, target, draft=draft)
    conclude_as(style, result, summary, files[0], target, given=["draft"] if draft else [])


@command(_JOB, "report plan.txt review.html")
@sharing(*READING)
def report(
    shared: SharedOptions,
    source: p.In,
    target: Annotated[str, Argument(metavar="OUT.html", help="The page to write.")],
    where: p.Where = None,
    _force: p.Force = False,
) -> None:
    """Write one offline page for the person who signs the submission."""
    result = shared.run(Message("Reviewing"), converter.report, source, target, where=where or ())
    conclude(result, conversions.report(result, target))


@command(_JOB, "template new.xlsx")
def template(
    target: Annotated[str, Argument(metavar="OUT.xlsx", help="The workbook to write.")],
    force: p.Force = False,
) -> None:
    """Write an empty workbook for new G11-G14 notices."""
    with working(Message("Writing")):
        converter.template(target, force=force)
    tell(lines(*conversions.template(target)))
