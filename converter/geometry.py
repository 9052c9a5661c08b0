"""Distances and directions on a spherical Earth."""

from math import asin, atan2, cos, degrees, radians, sin, sqrt

KILOMETRES_PER_DEGREE = 111.195

Position = tuple[float, float]
"""Longitude and latitude, in degrees."""


def kilometres_between(start: Position, end: Position) -> float:
    across, up = radians(end[0] - start[0]), radians(end[1] - start[1])
    narrowing = cos(radians(start[1])) * cos(radians(end[1]))
    haversine = sin(up / 2) ** 2 + narrowing * sin(across / 2) ** 2
    return degrees(2 * asin(min(sqrt(haversine), 1))) * KILOMETRES_PER_DEGREE


def in_space(place: Position) -> tuple[float, float, float]:
    """A position on a globe of radius 1, where the shortest chord is also the shortest path."""
    around, up = map(radians, place)
    return cos(up) * cos(around), cos(up) * sin(around), sin(up)


def bearing(start: Position, end: Position) -> float:
    """The azimuth at which the great circle to `end` sets out."""
    across, here, there = radians(end[0] - start[0]), radians(start[1]), radians(end[1])
    north = cos(here) * sin(there) - sin(here) * cos(there) * cos(across)
    return degrees(atan2(sin(across) * cos(there), north)) % 360


def turn(start: float, end: float) -> float:
    """The shorter way from one azimuth or longitude to another: -180° to 180°."""
    return (end - start + 180) % 360 - 180
