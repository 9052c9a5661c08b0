"""What the terrain says of one site, and the doubts that it leaves."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from converter.specification.files import read_toml
from converter.wording.catalogue import Code
from converter.wording.phrases import listing

_FACTS = read_toml("calculations")["terrain"]

Doubt = tuple[Code, str]


@dataclass(kw_only=True)
class Surroundings:
    grounds: dict[str, float]
    """The ground at the site in each file that has it, the finest first."""
    is_covered: bool
    lowest: float
    files: list[str]
    sea_beds: list[str]
    missing_tiles: list[str]
    means: dict[int, float] = field(default_factory=dict)
    """By azimuth, where the terrain gives one."""
    means_over_sea: dict[int, float] = field(default_factory=dict)
    """For the other azimuths, if what is missing is taken as sea."""
    interpolated: list[int] = field(default_factory=list)
    too_void: list[int] = field(default_factory=list)

    @property
    def ground(self) -> float | None:
        return next(iter(self.grounds.values()), None)

    def may_be_coastal(self, altitude: Decimal | None) -> bool:
        """A high site with no ground under it lacks a tile, and is not on a rock in the sea."""
        is_low = altitude is not None and altitude <= _FACTS["highest_coastal_site"]
        return is_low or self.ground is not None

    def contradicts(self, height: float) -> bool:
        tolerated = _FACTS["tolerated_disagreement"]
        return self.ground is not None and abs(round(self.ground) - height) > tolerated

    def doubts_of_ground(self) -> Iterator[Doubt]:
        if differing := [name for name, ground in self.grounds.items() if self.contradicts(ground)]:
            heights = listing(
                f"{n} has {self.grounds[n]:.0f} m" for n in (next(iter(self.grounds)), *differing)
            )
            yield Code.TERRAIN_CONFLICT, f"at the site {heights}; the first is used, so check it"
        if self.sea_beds:
            files = listing(self.sea_beds)
            yield Code.TERRAIN_DEPTH, f"{files} shows the sea bed, so its ground below 0 m is 0 m"
        if self.lowest < _FACTS["usual_lowest_land"]:
            message = f"the ground falls to {self.lowest:.0f} m; check that it is land, not sea bed"
            yield Code.TERRAIN_DEPTH, message

    def doubts_of_site(self) -> Iterator[Doubt]:
        """For a notice that needed its altitude from here."""
        if self.ground is None and self.is_covered:
            yield Code.TERRAIN_VOID, "the site lies in a void of the terrain, so give t_site_alt"
        elif self.ground is None:
            tiles = listing(self.missing_tiles)
            yield Code.TERRAIN_MISSING, f"terrain is missing in {tiles}; add it, or give t_site_alt"

    def doubts_of_radials(self, *, sea_is_asked: bool, sea_is_used: bool) -> Iterator[Doubt]:
        if self.interpolated:
            where = listing(self.interpolated)
            yield Code.TERRAIN_VOID, f"voids in the terrain were interpolated at {where}°"
        tiles = listing(self.missing_tiles) if self.missing_tiles else ""
        voids = f"the large voids at {listing(self.too_void)}°" if self.too_void else ""
        if sea_is_used:
            if taken := list(filter(None, (tiles and f"what no file covers in {tiles}", voids))):
                yield Code.TERRAIN_SEA, f"taken as sea, at 0 m: {listing(taken)}"
            return
        otherwise = (
            "; it is not taken as sea, since the site itself has no ground"
            if sea_is_asked
            else "; if it is sea, give --missing-is-sea"
        )
        if tiles:
            yield Code.TERRAIN_MISSING, f"terrain is missing in {tiles}, so add it{otherwise}"
        if voids:
            yield Code.TERRAIN_VOID, f"{voids} leave those heights missing{otherwise}"
