"""The outlines of the areas, from `outlines.tsv`. Only those that are asked for are parsed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, partial
from itertools import accumulate, pairwise
from math import cos, dist, floor, hypot, radians, sqrt

from converter.geometry import KILOMETRES_PER_DEGREE, Position, in_space, kilometres_between, turn
from converter.specification.files import MAPPINGS
from converter.specification.thresholds import SITE_MARGIN

FILE = MAPPINGS / "outlines.tsv"
STEPS_PER_DEGREE = 100

# No part of a square of this side, in degrees, is further than the margin from its centre.
_SQUARE = SITE_MARGIN * sqrt(2) / KILOMETRES_PER_DEGREE

Ring = list[int]
"""A closed line in hundredths of a degree: its first corner, then the step to each next one."""


class Outline:
    """Land lies to the left of each ring, so rings may overlap, and a hole runs the other way."""

    def __init__(self, rings: Iterable[Ring]) -> None:
        self._rings = [_corners(ring) for ring in rings]
        self._inland_squares: dict[Position, bool] = {}
        self._near_squares: dict[tuple[Position, float], bool] = {}
        self._edges: defaultdict[int, list[tuple[Position, Position]]] = defaultdict(list)
        """The edges, by each whole degree of latitude that they touch."""
        for ring in self._rings:
            for edge in pairwise(ring):
                south, north = sorted((floor(edge[0][1]), floor(edge[1][1])))
                for degree in range(south, north + 1):
                    self._edges[degree].append(edge)

    def reaches(self, place: Position) -> bool:
        """The place is inside, or no further outside than the margin."""
        centre = _centre_of_square(place)
        if centre not in self._inland_squares:
            self._inland_squares[centre] = self._contains(centre)
        if self._inland_squares[centre] or self._contains(place):
            return True
        return any(True for _ in self._gaps(place, SITE_MARGIN))

    def kilometres_to(self, place: Position) -> float:
        """The distance from a place outside. Beyond a degree, the nearest corner is used."""
        point = in_space(place)
        corner = self._in_space[min(self._in_space, key=partial(dist, point))]
        near = self._gaps(place, KILOMETRES_PER_DEGREE)
        return min([kilometres_between(place, corner), *near])

    def has_edge_within(self, place: Position, kilometres: float) -> bool:
        """Whether the line of the outline is that close, from outside or from inside."""
        if kilometres > KILOMETRES_PER_DEGREE:
            return self.kilometres_to(place) <= kilometres
        centre = _centre_of_square(place)
        if (centre, kilometres) not in self._near_squares:
            gaps = self._gaps(centre, kilometres + SITE_MARGIN)
            self._near_squares[centre, kilometres] = any(True for _ in gaps)
        may_be_near = self._near_squares[centre, kilometres]
        return may_be_near and any(True for _ in self._gaps(place, kilometres))

    @cached_property
    def _in_space(self) -> dict[tuple[float, float, float], Position]:
        return {in_space(corner): corner for ring in self._rings for corner in ring}

    def _contains(self, place: Position) -> bool:
        x, y = place
        winding = 0
        for (x1, y1), (x2, y2) in self._edges[floor(y)]:
            if (y1 <= y) != (y2 <= y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1):
                winding += 1 if y2 > y1 else -1
        return winding > 0

    def _gaps(self, place: Position, most: float) -> Iterator[float]:
        """The kilometres to each edge within `most`, over which the Earth is as good as flat."""
        x, y = place
        reach, narrowing = most / KILOMETRES_PER_DEGREE, cos(radians(y))
        for degree in range(floor(y - reach), floor(y + reach) + 1):
            for (x1, y1), (x2, y2) in self._edges[degree]:
                east, run = turn(x, x1) * narrowing, (x2 - x1) * narrowing
                if abs(east) - abs(run) <= reach:
                    north, rise = y1 - y, y2 - y1
                    along = min(max(-(east * run + north * rise) / (run**2 + rise**2), 0), 1)
                    if (gap := hypot(east + along * run, north + along * rise)) <= reach:
                        yield gap * KILOMETRES_PER_DEGREE


@cache
def outline_of(symbol: str) -> Outline | None:
    own = [rings for symbols, _, rings in _pieces() if symbol in symbols.split()]
    return Outline(_parse(",".join(own))) if own else None


def all_rings() -> list[Ring]:
    """Every coast and border that a map should draw. None crosses the antimeridian."""
    return [ring for _, use, rings in _pieces() if use == "drawn" for ring in _parse(rings)]


@cache
def _pieces() -> list[list[str]]:
    lines = FILE.read_text("ascii").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def _centre_of_square(place: Position) -> Position:
    return round(place[0] / _SQUARE) * _SQUARE, round(place[1] / _SQUARE) * _SQUARE


def _parse(rings: str) -> list[Ring]:
    return [list(map(int, ring.split())) for ring in rings.split(",")]


def _corners(ring: Ring) -> list[Position]:
    steps = zip(accumulate(ring[::2]), accumulate(ring[1::2]), strict=True)
    return [(x / STEPS_PER_DEGREE, y / STEPS_PER_DEGREE) for x, y in steps]
