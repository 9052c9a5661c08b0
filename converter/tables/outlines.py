"""The outlines of the areas, from `outlines.tsv`. Only those that are asked for are parsed."""

from functools import cache

from converter.tables.files import MAPPINGS

FILE = MAPPINGS / "outlines.tsv"
STEPS_PER_DEGREE = 100

Ring = list[int]
"""A closed line in hundredths of a degree: its first corner, then the step to each next one."""


def all_rings() -> list[Ring]:
    """Every coast and border that a map should draw. None crosses the antimeridian."""
    return [ring for _, use, rings in _pieces() if use == "drawn" for ring in _parse(rings)]


@cache
def _pieces() -> list[list[str]]:
    lines = FILE.read_text("ascii").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def _parse(rings: str) -> list[Ring]:
    return [list(map(int, ring.split())) for ring in rings.split(",")]
