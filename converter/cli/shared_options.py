"""The options that several commands pass on to the library. They are declared once, here."""

import inspect
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any, NamedTuple, TypeVar

from typer import Option

from converter import wording
from converter.cli import parameters as p
from converter.cli.console import lines, tell, working
from converter.completion.results import DensityMethod
from converter.errors import Ge06Error
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.model import Category
from converter.wording import Figure, Message, Wording

R = TypeVar("R")
Command = Callable[..., None]

_SECONDS_BETWEEN_LINES = 5


def filling(name: str, help: str, metavar: str | None = None) -> Any:
    return Option(name, help=help, metavar=metavar, rich_help_panel="Filling and calculating")


def _reading(name: str, help: str, metavar: str | None = None) -> Any:
    return Option(name, help=help, metavar=metavar, rich_help_panel="Reading")


@dataclass
class _Declarations:
    """Each option under the name of the library's keyword, in the order of the help."""

    profile: Annotated[str | None, filling("--profile", "TOML rules that fill gaps.", "FILE")] = (
        None
    )
    settings: Annotated[
        list[str] | None, filling("--set", "Fill this gap everywhere. May repeat.", "KEY=VALUE")
    ] = None
    terrain: Annotated[
        str | None, filling("--terrain", "SRTM or GeoTIFF, for effective heights.", "PATH")
    ] = None
    download: Annotated[
        bool, filling("--download", "Download missing tiles into the terrain folder.")
    ] = False
    missing_is_sea: Annotated[
        bool, filling("--missing-is-sea", "Use sea level where the terrain has no data.")
    ] = False
    pwr_dens: Annotated[
        DensityMethod | None,
        filling("--pwr-dens", "Estimate t_pwr_dens: spread over the bandwidth, or all in 4 kHz."),
    ] = None
    fit_names: Annotated[
        bool, filling("--fit-names", "Transliterate and shorten site names that do not fit.")
    ] = False
    ledger: Annotated[
        str | None, filling("--ledger", "List every change in this file.", "FILE.csv")
    ] = None
    target_format: Annotated[
        FormatName | None,
        Option("--to", help="The output's format, for a folder or if the name does not show it."),
    ] = None
    force: p.Force = False
    spelling: Annotated[
        Spelling,
        Option("--spelling", help="bureau writes t_bdwdth_cde; cr261 writes t_bdwidth_cde."),
    ] = "bureau"
    strict: Annotated[bool, _reading("--strict", "Stop at warnings too.")] = False
    category: Annotated[
        Category | None, _reading("--category", "Check every G notice as this category.")
    ] = None
    encoding: p.EncodingOption = None
    ignore: Annotated[
        list[str] | None, _reading("--ignore", "Hide this warning. May repeat.", "CODE")
    ] = None


READING = ("strict", "category", "encoding", "ignore")
WRITING = ("target_format", "force", "spelling")
CALCULATING = ("terrain", "download", "missing_is_sea", "pwr_dens", "ledger")
FILLING = ("profile", "settings", "fit_names", *CALCULATING)


class SharedOptions(NamedTuple):
    keywords: dict[str, Any]

    @property
    def given(self) -> set[str]:
        """The keywords of the options that were used."""
        return {name for name, value in self.keywords.items() if value}

    def run(self, label: Wording, job: Callable[..., R], *files: object, **own: object) -> R:
        with working(label) as progress:
            return job(*files, **own, **self.keywords, progress=progress)


def sharing(*names: str) -> Callable[[Command], Command]:
    """Adds these options to a command, which gets them together as its first argument."""
    declared = inspect.signature(_Declarations).parameters.values()
    shared = [parameter for parameter in declared if parameter.name in names]

    def decorate(command: Command) -> Command:
        @wraps(command, assigned=("__name__", "__doc__"))
        def with_options(**values: Any) -> None:
            keywords = {name: _keyword(name, values.pop(name)) for name in names}
            command(SharedOptions(keywords), **values)

        parameters = [*list(inspect.signature(command).parameters.values())[1:], *shared]
        with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        with_options.__annotations__ = {one.name: one.annotation for one in parameters}
        return with_options

    return decorate


def _keyword(name: str, value: Any) -> object:
    """An option's value, as the library takes it."""
    match name:
        case "settings":
            return _settings(value or [])
        case "download" if value:
            return _DownloadLines()
        case "ignore":
            return p.codes(value)
    return value


def _settings(pairs: list[str]) -> dict[str, list[str]]:
    settings: dict[str, list[str]] = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals:
            typed = wording.Option("set", pair)
            raise Ge06Error(Message("{option}: write KEY=VALUE, as in t_polar=V.", option=typed))
        settings.setdefault(key.strip(), []).append(value)
    return settings


class _DownloadLines:
    """Prints a line as each tile starts, and now and then while a slow one comes."""

    def __init__(self) -> None:
        self._tile = ""
        self._due = 0.0

    def __call__(self, tile: str, share: float) -> None:
        if tile != self._tile:
            tell(lines(Message("Downloading {tile}", tile=tile)))
        elif time.monotonic() >= self._due:
            percent = Figure(100 * share)
            tell(lines(Message("Downloading {tile}: {percent}%", tile=tile, percent=percent)))
        else:
            return
        self._tile, self._due = tile, time.monotonic() + _SECONDS_BETWEEN_LINES
