"""The options that the commands which fill gaps share. They are declared once, here."""

import inspect
import time
from collections.abc import Callable, Collection
from functools import wraps
from typing import Annotated, Any, NamedTuple, TypeVar

from typer import Option

from converter import wording
from converter.cli import parameters as p
from converter.cli.console import lines, tell, working
from converter.completion.results import DensityMethod
from converter.errors import Ge06Error
from converter.wording import Figure, Message, Wording

R = TypeVar("R")

_SECONDS_BETWEEN_LINES = 5


def filling(name: str, help: str, metavar: str | None = None) -> Any:
    return Option(name, help=help, metavar=metavar, rich_help_panel="Filling and calculating")


def _keywords(
    profile: Annotated[
        str | None, filling("--profile", "TOML rules that fill gaps.", "FILE")
    ] = None,
    settings: Annotated[
        list[str] | None, filling("--set", "Fill this gap everywhere. May repeat.", "KEY=VALUE")
    ] = None,
    terrain: Annotated[
        str | None, filling("--terrain", "SRTM or GeoTIFF, for effective heights.", "PATH")
    ] = None,
    download: Annotated[
        bool, filling("--download", "Download missing tiles into the terrain folder.")
    ] = False,
    missing_is_sea: Annotated[
        bool, filling("--missing-is-sea", "Use sea level where the terrain has no data.")
    ] = False,
    pwr_dens: Annotated[
        DensityMethod | None,
        filling("--pwr-dens", "Estimate t_pwr_dens: spread over the bandwidth, or all in 4 kHz."),
    ] = None,
    fit_names: Annotated[
        bool, filling("--fit-names", "Transliterate and shorten site names that do not fit.")
    ] = False,
    ledger: Annotated[
        str | None, filling("--ledger", "List every change in this file.", "FILE.csv")
    ] = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.EncodingOption = None,
    ignore: p.Ignore = None,
) -> dict[str, Any]:
    """The library's keywords for the shared options."""
    return {
        "profile": profile,
        "settings": _settings(settings or []),
        "terrain": terrain,
        "download": _DownloadLines() if download else False,
        "missing_is_sea": missing_is_sea,
        "pwr_dens": pwr_dens,
        "fit_names": fit_names,
        "ledger": ledger,
        **p.writing(to, force, spelling),
        **p.reading(strict, category, encoding, ignore, None),
    }


class SharedOptions(NamedTuple):
    keywords: dict[str, Any]

    @property
    def given(self) -> set[str]:
        """The keywords of the options that were used."""
        return {name for name, value in self.keywords.items() if value}

    def run(self, label: Wording, job: Callable[..., R], *files: str, **own: object) -> R:
        with working(label) as progress:
            return job(*files, **own, **self.keywords | {"progress": progress})


def edits_notices(command: Callable[..., None]) -> Callable[..., None]:
    """As `fills_gaps`, for a command that only calculates values."""
    return fills_gaps(command, without=("profile", "settings", "fit_names"))


def fills_gaps(command: Callable[..., None], without: Collection[str] = ()) -> Callable[..., None]:
    """Adds the shared options to a command, which gets them all as its first argument."""
    every = inspect.signature(_keywords).parameters
    shared = {name: parameter for name, parameter in every.items() if name not in without}
    _, *own = inspect.signature(command).parameters.values()

    @wraps(command, assigned=("__name__", "__doc__"))
    def with_options(**values: Any) -> None:
        keywords = _keywords(**{name: values.pop(name) for name in shared})
        command(SharedOptions({k: v for k, v in keywords.items() if k not in without}), **values)

    parameters = [*own, *shared.values()]
    with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {one.name: one.annotation for one in parameters}
    return with_options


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
