"""Arguments and options that several commands share, and the keywords that they become."""

from typing import Annotated, Literal, TypedDict

from typer import Argument, Option

from converter.formats import FormatName
from converter.formats.backups import stop_keeping
from converter.formats.options import Spelling
from converter.formats.source import Progress
from converter.model import Category

_READING = "Reading"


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

Strict = Annotated[bool, Option("--strict", help="Stop at warnings too.", rich_help_panel=_READING)]
CategoryOption = Annotated[
    Category | None,
    Option("--category", help="Check every G notice as this category.", rich_help_panel=_READING),
]
EncodingOption = Annotated[
    str | None,
    Option(
        "--encoding",
        metavar="NAME",
        help="The input's encoding, such as cp1251.",
        rich_help_panel=_READING,
    ),
]
Ignore = Annotated[
    list[str] | None,
    Option(
        "--ignore",
        metavar="CODE",
        help="Hide this warning. May repeat.",
        rich_help_panel=_READING,
    ),
]

To = Annotated[
    FormatName | None,
    Option("--to", help="The output's format, for a folder or if the name does not show it."),
]
Force = Annotated[
    bool,
    Option(
        "--force",
        help="Replace a file that may hold your work, and keep no copy.",
        callback=_keep_no_copy,
    ),
]
SpellingOption = Annotated[
    Spelling, Option("--spelling", help="bureau writes t_bdwdth_cde; cr261 writes t_bdwidth_cde.")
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


class ReadingKeywords(TypedDict):
    strict: bool
    category: Category | None
    encoding: str | None
    ignore: list[str]
    progress: Progress | None


class WritingKeywords(TypedDict):
    target_format: FormatName | None
    force: bool
    spelling: Spelling


def reading(
    strict: bool,
    category: Category | None,
    encoding: str | None,
    ignore: list[str] | None,
    progress: Progress | None,
) -> ReadingKeywords:
    return ReadingKeywords(
        strict=strict, category=category, encoding=encoding, ignore=codes(ignore), progress=progress
    )


def codes(ignore: list[str] | None) -> list[str]:
    return [code for listed in ignore or () for code in listed.split(",")]


def writing(to: FormatName | None, force: bool, spelling: Spelling) -> WritingKeywords:
    return WritingKeywords(target_format=to, force=force, spelling=spelling)
