"""Arguments and options that several commands share."""

from typing import Annotated, Literal

from typer import Argument, Option

from converter.formats.backups import stop_keeping


def _keep_no_copy(force: bool) -> bool:
    if force:
        stop_keeping()
    return force


In = Annotated[str, Argument(metavar="IN", help="Text, XML or a workbook; - is standard input.")]
Out = Annotated[
    str, Argument(metavar="OUT", help="A .txt, .xml or .xlsx file; - is standard output.")
]
OutOrFolder = Annotated[
    str,
    Argument(
        metavar="OUT",
        help="A .txt, .xml or .xlsx file; - is standard output. If IN is a folder, a folder.",
    ),
]
Old = Annotated[str, Argument(metavar="OLD", help="The earlier file, in any format.")]
New = Annotated[str, Argument(metavar="NEW", help="The edited file, in any format.")]

EncodingOption = Annotated[
    str | None,
    Option(
        "--encoding",
        metavar="NAME",
        help="The input's encoding, such as cp1251.",
        rich_help_panel="Reading",
    ),
]
Force = Annotated[
    bool,
    Option(
        "--force",
        help="Replace a file that may hold your work, and keep no copy.",
        callback=_keep_no_copy,
    ),
]
SentOption = Annotated[
    str | None, Option("--sent", metavar="DATE", help="Set t_d_sent to this date, or to today.")
]
Where = Annotated[
    list[str] | None,
    Option(
        "--where",
        metavar="CONDITION",
        help="Take only the notices that match, as in t_op_agcy=003. May repeat.",
    ),
]
Style = Annotated[Literal["text", "json"], Option("--format", help="How to print the result.")]


def codes(given: list[str] | None) -> list[str]:
    return [code for listed in given or () for code in listed.split(",")]
