"""Arguments and options that several commands share, and the keywords that they become."""

from typing import Annotated, Literal, TypedDict

from typer import Argument, Option

from converter import wording
from converter.completion.results import DensityMethod
from converter.errors import Ge06Error
from converter.formats import FormatName
from converter.formats.earlier import stop_keeping
from converter.formats.options import Spelling
from converter.formats.source import Progress
from converter.model import Category
from converter.wording import Message

_READING, _FILLING = "Reading", "Filling gaps"


def _keep_no_copy(force: bool) -> bool:
    if force:
        stop_keeping()
    return force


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
        help="Silence this warning. May repeat.",
        rich_help_panel=_READING,
    ),
]

Profile = Annotated[
    str | None,
    Option(
        "--profile", metavar="FILE", help="TOML rules that fill gaps.", rich_help_panel=_FILLING
    ),
]
Settings = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="Fill this gap everywhere. May repeat.",
        rich_help_panel=_FILLING,
    ),
]
TerrainOption = Annotated[
    str | None,
    Option(
        "--terrain",
        metavar="PATH",
        help="SRTM or GeoTIFF, for effective heights.",
        rich_help_panel=_FILLING,
    ),
]
MissingIsSea = Annotated[
    bool,
    Option(
        "--missing-is-sea",
        help="Take what the terrain lacks as sea level.",
        rich_help_panel=_FILLING,
    ),
]
Density = Annotated[
    DensityMethod | None,
    Option(
        "--pwr-dens",
        help="Estimate t_pwr_dens: spread over the bandwidth, or all in 4 kHz.",
        rich_help_panel=_FILLING,
    ),
]
LedgerOption = Annotated[
    str | None,
    Option(
        "--ledger", metavar="FILE.csv", help="List every decision there.", rich_help_panel=_FILLING
    ),
]

To = Annotated[
    FormatName | None, Option("--to", help="The output's format, if its name does not say.")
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


class FillingKeywords(TypedDict):
    profile: str | None
    settings: dict[str, list[str]]
    terrain: str | None
    missing_is_sea: bool
    pwr_dens: DensityMethod | None
    ledger: str | None


def reading(
    strict: bool,
    category: Category | None,
    encoding: str | None,
    ignore: list[str] | None,
    progress: Progress | None,
) -> ReadingKeywords:
    codes = [code for listed in ignore or () for code in listed.split(",")]
    return ReadingKeywords(
        strict=strict, category=category, encoding=encoding, ignore=codes, progress=progress
    )


def writing(to: FormatName | None, force: bool, spelling: Spelling) -> WritingKeywords:
    return WritingKeywords(target_format=to, force=force, spelling=spelling)


def filling(
    profile: str | None,
    pairs: list[str] | None,
    terrain: str | None,
    missing_is_sea: bool,
    pwr_dens: DensityMethod | None,
    ledger: str | None,
) -> FillingKeywords:
    settings: dict[str, list[str]] = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            typed = wording.Option("set", pair)
            raise Ge06Error(Message("{option}: write KEY=VALUE, as in t_polar=V.", option=typed))
        settings.setdefault(key.strip(), []).append(value)
    return FillingKeywords(
        profile=profile,
        settings=settings,
        terrain=terrain,
        missing_is_sea=missing_is_sea,
        pwr_dens=pwr_dens,
        ledger=ledger,
    )


def given(options: FillingKeywords) -> set[str]:
    """The keywords of the options that were used."""
    return {name for name, value in options.items() if value}
