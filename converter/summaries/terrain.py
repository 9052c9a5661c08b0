"""What a job that fills gaps says about its terrain."""

from collections.abc import Iterator, Mapping

from converter.completion.results import Completion
from converter.specification import copernicus
from converter.summaries.general import SHOWN_OF_MANY
from converter.wording import (
    Argument,
    ByInterface,
    Listing,
    Message,
    Option,
    Plural,
    Sentences,
    Wording,
)
from converter.wording.english import wording_of


def terrain_used(result: Completion) -> Iterator[Wording]:
    """The files that were skipped, and the downloads that succeeded or failed."""
    if skipped := result.skipped_terrain:
        files = Listing(map(wording_of, skipped), most=SHOWN_OF_MANY)
        yield Message("Skipped in the terrain: {files}.", files=files)
    if tiles := result.downloaded_tiles:
        yield Plural(
            "Downloaded {count} tile: {tiles}.",
            "Downloaded {count} tiles: {tiles}.",
            len(tiles),
            tiles=Listing(tiles),
        )
    if credit := result.terrain_credit:
        yield Message("Terrain: {source}, {credit}.", source=copernicus.NAME, credit=credit)
    yield from failed_downloads({a: wording_of(r) for a, r in result.download_failures.items()})


def failed_downloads(failures: Mapping[str, Argument]) -> Iterator[Wording]:
    """Every address, under the reason for which it failed."""
    addresses: dict[Argument, list[str]] = {}
    for address, reason in failures.items():
        addresses.setdefault(reason, []).append(address)
    for reason, group in addresses.items():
        yield Message("Could not download, because {reason}:", reason=reason)
        yield from (Message("  {address}", address=address) for address in group)
    if failures:
        yield Message(
            "Try again, or fetch these on another computer and put them in the terrain folder. "
            "Open sea has no tile."
        )


def terrain_missing(result: Completion) -> Iterator[Wording]:
    """All the tiles at once, however many they are, so that they can be fetched together."""
    if not (tiles := result.missing_tiles):
        return
    missing = Plural(
        "The heights need {count} tile of terrain: {tiles}.",
        "The heights need {count} tiles of terrain: {tiles}.",
        len(tiles),
        tiles=Listing(tiles, most=len(tiles)),
    )
    if result.download_failures:
        yield missing
        return
    remedy = ByInterface(
        command=Message(
            "To fetch terrain, give {terrain} {download}.",
            terrain=Option("terrain", "FOLDER"),
            download=Option("download"),
        ),
        page=Message("To fetch terrain, use {download}.", download=Option("download")),
    )
    yield Sentences(missing, remedy)
