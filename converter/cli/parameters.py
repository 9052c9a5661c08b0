"""Arguments and options that several commands share."""

from typing import Annotated, Literal

from typer import Argument, Option

from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.model import Category

_READING = "Reading"

In = Annotated[str, Argument(metavar="IN", help="Text, XML or a workbook; - is standard input.")]
Out = Annotated[
    str, Argument(metavar="OUT", help="A .txt, .xml or .xlsx file; - is standard output.")
]
Old = Annotated[str, Argument(metavar="OLD", help="The earlier file, in any format.")]
New = Annotated[str, Argument(metavar="NEW", help="The edited file, in any format.")]

Strict = Annotated[bool, Option("--strict", help="Stop at warnings too.", rich_help_panel=_READING)]
CategoryOption = Annotated[
    Category | None,
    Option("--category", help="Check every G notice as this category.", rich_help_panel=_READING),
]
Encoding = Annotated[
    str | None,
    Option(
        "--encoding",
        metavar="NAME",
        help="The input's encoding, such as cp1251.",
        rich_help_panel=_READING,
    ),
]

To = Annotated[
    FormatName | None, Option("--to", help="The output's format, if its name does not say.")
]
Force = Annotated[bool, Option("--force", help="Replace an existing workbook.")]
SpellingOption = Annotated[
    Spelling, Option("--spelling", help="bureau writes t_bdwdth_cde; cr261 writes t_bdwidth_cde.")
]
Style = Annotated[Literal["text", "json"], Option("--format", help="How to print the result.")]
