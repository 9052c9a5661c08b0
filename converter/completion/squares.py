"""The squares of one degree in which terrain comes."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple, Self

from converter.geometry import KILOMETRES_PER_DEGREE, Position, kilometres_between
from converter.specification.files import read_toml

NEAREST_KM, FARTHEST_KM = read_toml("calculations")["effective_height"]["kilometres"]

_MARGIN_KM = 0.3  # For the cell beyond the last sample, and because the Earth is no sphere.
_NAME = re.compile(r"([NS])([0-9]{2})([EW])([0-9]{3})")


class Box(NamedTuple):
    """In degrees. East passes 180 in a box that crosses that meridian."""

    west: float
    south: float
    east: float
    north: float

    def holds(self, other: "Box") -> bool:
        turns = (0, 360)
        across = any(self.west <= other.west + t and other.east + t <= self.east for t in turns)
        return across and self.south <= other.south and other.north <= self.north


class Square(NamedTuple):
    west: int
    south: int

    @classmethod
    def at(cls, longitude: float, latitude: float) -> Self:
        return cls((math.floor(longitude) + 180) % 360 - 180, math.floor(latitude))

    @classmethod
    def named(cls, name: str) -> Self:
        """The square of a name such as N43E007."""
        parts = _NAME.fullmatch(name.upper())
        if not parts:
            raise ValueError(name)
        south, west = int(parts[2]), int(parts[4])
        return cls(-west if parts[3] == "W" else west, -south if parts[1] == "S" else south)

    @property
    def name(self) -> str:
        latitude = f"S{-self.south:02}" if self.south < 0 else f"N{self.south:02}"
        longitude = f"W{-self.west:03}" if self.west < 0 else f"E{self.west:03}"
        return latitude + longitude


def squares_around(site: Position, kilometres: float = FARTHEST_KM) -> Iterator[tuple[Square, Box]]:
    """Each square that comes this near to the site, with the part of it that does."""
    longitude, latitude = site
    reach = kilometres + _MARGIN_KM
    up = reach / KILOMETRES_PER_DEGREE
    south, north = max(latitude - up, -90), min(latitude + up, 89.999)
    across = min(up / math.cos(math.radians(max(abs(south), abs(north)))), 180)
    west, east = longitude - across, longitude + across
    for y in range(math.floor(south), math.floor(north) + 1):
        for x in range(math.floor(west), math.floor(east) + 1):
            nearest = min(max(longitude, x), x + 1), min(max(latitude, y), y + 1)
            if kilometres_between(site, nearest) <= reach:
                square = Square.at(x, y)
                turn = square.west - x
                left, right = max(west, x) + turn, min(east, x + 1) + turn
                yield square, Box(left, max(south, y), right, min(north, y + 1))
