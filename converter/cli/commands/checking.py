"""Checking and converting."""

from typing import Annotated

from typer import Argument, Exit, Option

import converter
from converter.cli import json_output
from converter.cli import parameters as p
from converter.cli.console import complain, lines, show, tell, working
from converter.cli.program import CANNOT_WORK, command, conclude, finish
from converter.cli.wildcards import expand
from converter.errors import UsageError
from converter.formats import FormatName
from converter.summaries import conversions
from converter.summaries.general import finding_lines, notes
from converter.wording import Message
from converter.wording.catalogue import Code

_JOB = "Check and convert"


@command(
    _JOB,
    "validate plan.txt",
    "validate --advice *.txt",
    "validate --format json --xsd a.xml b.xlsx",
)
def validate(
    files: Annotated[list[str], Argument(metavar="FILE...", help="Text, XML or workbooks.")],
    style: p.Style = "text",
    xsd: Annotated[bool, Option("--xsd", help="Also run the XSD 1.1 schema.")] = False,
    advice: Annotated[
        bool, Option("--advice", help="Also give opinions that a right notice may draw.")
    ] = False,
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Check notices against CR/261, and list every fault."""
    results, all_were_read = [], True
    for file in expand(files):
        try:
            with working(Message("Checking")) as progress:
                results.append(
                    converter.validate(
                        file,
                        xsd=xsd,
                        advice=advice,
                        **p.reading(strict, category, encoding, ignore, progress),
                    )
                )
        except UsageError:
            raise
        except converter.Ge06Error as error:
            complain(error.wording)
            results.append(_unreadable(file, error))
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
    verdict = conversions.validate(result, file)
    show(lines(*finding_lines(result.findings), *notes(result), *verdict))


def _unreadable(file: str, error: converter.Ge06Error) -> converter.Result:
    finding = converter.Finding(
        severity="error", code=Code.UNREADABLE.slug, message=str(error), file=file
    )
    return converter.Result(valid=False, notices=0, findings=(finding,))


@command(
    _JOB,
    "convert plan.txt plan.xlsx",
    "convert north.xlsx south.xlsx all.txt --sent today",
    "convert bad.txt fix.xlsx --draft",
)
def convert(
    sources: Annotated[
        list[str], Argument(metavar="IN...", help="Text, XML or workbooks; - is standard input.")
    ],
    target: p.Out,
    sent: p.SentOption = None,
    source_format: Annotated[
        FormatName | None,
        Option("--from", help="The input's format; normally found from its content."),
    ] = None,
    draft: Annotated[
        bool, Option("--draft", help="Write a workbook despite errors, with them marked.")
    ] = False,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Convert between text, XML and Excel, or join files. With errors, nothing is written."""
    with working(Message("Converting")) as progress:
        result = converter.convert(
            expand(sources),
            target,
            sent=sent,
            source_format=source_format,
            draft=draft,
            **p.writing(to, force, spelling),
            **p.reading(strict, category, encoding, ignore, progress),
        )
    conclude(result, conversions.convert(result, target, draft=draft))


@command(_JOB, "report plan.txt review.html")
def report(
    source: p.In,
    target: Annotated[str, Argument(metavar="OUT.html", help="The page to write.")],
    _force: p.Force = False,
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> None:
    """Write one offline page for the person who signs the submission."""
    with working(Message("Reviewing")) as progress:
        result = converter.report(
            source, target, **p.reading(strict, category, encoding, ignore, progress)
        )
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
