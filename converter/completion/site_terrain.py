"""What the terrain says of one site, and the warnings that it gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from converter.completion.squares import Square
from converter.specification import copernicus
from converter.specification.files import read_toml
from converter.wording import Argument, Figure, Listing, Message, Option, Plural, Wording
from converter.wording.catalogue import Code

_FACTS = read_toml("calculations")["terrain"]

TerrainWarning = tuple[Code, Wording]


@dataclass(kw_only=True)
class SiteTerrain:
    grounds: dict[str, float]
    """The ground at the site in each file that has it, the finest first."""
    is_covered: bool
    is_at_sea: bool
    """The site itself lies in a square that has no land."""
    has_open_sea: bool
    lowest: float
    files: list[str]
    copernicus_files: set[str]
    sea_beds: list[str]
    missing_tiles: list[str]
    """The missing tiles that may be sea."""
    missing_land: list[str]
    """The missing tiles that the bucket lists or that failed to download. They are never sea."""
    void_squares: set[Square]
    means: dict[int, float] = field(default_factory=dict)
    """The mean ground height by azimuth, where the terrain gives one."""
    means_over_sea: dict[int, float] = field(default_factory=dict)
    """The means of the other azimuths, if missing terrain is taken as sea."""
    interpolated: list[int] = field(default_factory=list)
    too_void: list[int] = field(default_factory=list)

    @property
    def ground(self) -> float | None:
        return next(iter(self.grounds.values()), None)

    def source(self, file: str) -> Argument:
        """What the ledger calls a file."""
        if file in self.copernicus_files:
            return Message("{file} ({product})", file=file, product=copernicus.NAME)
        return file

    def may_be_coastal(self, altitude: Decimal | None) -> bool:
        """Whether the sea may be near. Under a high site, no ground means a missing tile."""
        is_low = altitude is not None and altitude <= _FACTS["highest_coastal_site"]
        return is_low or self.ground is not None

    def contradicts(self, height: float) -> bool:
        tolerated = _FACTS["tolerated_disagreement"]
        return self.ground is not None and abs(round(self.ground) - height) > tolerated

    def ground_warnings(self) -> Iterator[TerrainWarning]:
        if differing := [name for name, ground in self.grounds.items() if self.contradicts(ground)]:
            heights = Listing(
                Message("{file} has {height} m", file=name, height=Figure(self.grounds[name]))
                for name in (next(iter(self.grounds)), *differing)
            )
            message = Message(
                "at the site {heights}; the first is used, so check it", heights=heights
            )
            yield Code.TERRAIN_CONFLICT, message
        if self.is_at_sea:
            yield Code.TERRAIN_SEA, Message("the site lies in the open sea; check its coordinates")
        if self.sea_beds:
            message = Plural(
                "{files} shows the sea bed, so heights below 0 m are taken as 0 m",
                "{files} show the sea bed, so heights below 0 m are taken as 0 m",
                len(self.sea_beds),
                files=Listing(self.sea_beds),
            )
            yield Code.TERRAIN_DEPTH, message
        if self.lowest < _FACTS["usual_lowest_land"]:
            message = Message(
                "the ground falls to {height} m; check that it is land, not sea bed",
                height=Figure(self.lowest),
            )
            yield Code.TERRAIN_DEPTH, message

    def site_warnings(self) -> Iterator[TerrainWarning]:
        """Why the terrain could not give the notice its altitude."""
        if self.is_at_sea:
            return
        if self.ground is None and self.is_covered:
            message = Message("the site lies in a void of the terrain, so give t_site_alt")
            yield Code.TERRAIN_VOID, message
        elif self.ground is None:
            tiles = Listing(sorted(self.missing_tiles + self.missing_land))
            message = Message(
                "terrain is missing in {tiles}; add it, or give t_site_alt", tiles=tiles
            )
            yield Code.TERRAIN_MISSING, message

    def radial_warnings(self, *, sea_is_asked: bool, sea_is_used: bool) -> Iterator[TerrainWarning]:
        if self.interpolated:
            azimuths = Listing(self.interpolated)
            message = Message(
                "voids in the terrain were interpolated at {azimuths}°", azimuths=azimuths
            )
            yield Code.TERRAIN_VOID, message
        if self.missing_land:
            tiles = Listing(self.missing_land)
            yield (
                Code.TERRAIN_MISSING,
                Message("terrain is missing in {tiles}, so add it", tiles=tiles),
            )
        if sea_is_used:
            yield from self._taken_as_sea()
        else:
            yield from self._left_missing(sea_is_asked)

    def _taken_as_sea(self) -> Iterator[TerrainWarning]:
        taken = []
        if self.missing_tiles:
            taken.append(
                Message("what no file covers in {tiles}", tiles=Listing(self.missing_tiles))
            )
        if self.too_void:
            taken.append(Message("the large voids at {azimuths}°", azimuths=Listing(self.too_void)))
        if taken:
            yield Code.TERRAIN_SEA, Message("taken as sea, at 0 m: {parts}", parts=Listing(taken))

    def _left_missing(self, sea_is_asked: bool) -> Iterator[TerrainWarning]:
        if sea_is_asked:
            otherwise = Message("it is not taken as sea, since the site itself has no ground")
        else:
            otherwise = Message("if it is sea, give {option}", option=Option("missing_is_sea"))
        if self.missing_tiles:
            message = Message(
                "terrain is missing in {tiles}, so add it; {otherwise}",
                tiles=Listing(self.missing_tiles),
                otherwise=otherwise,
            )
            yield Code.TERRAIN_MISSING, message
        if self.too_void:
            message = Message(
                "the large voids at {azimuths}° leave those heights missing; {otherwise}",
                azimuths=Listing(self.too_void),
                otherwise=otherwise,
            )
            yield Code.TERRAIN_VOID, message
