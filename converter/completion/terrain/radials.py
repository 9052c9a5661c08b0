"""The mean ground along each azimuth, as Rec. ITU-R P.1546 defines it."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from pyproj import Geod

from converter.completion.terrain.rasters import Floats, Rasters, tile_name
from converter.names import AZIMUTHS
from converter.tables.files import read_toml

_NEAREST_KM, _FARTHEST_KM = read_toml("calculations")["effective_height"]["kilometres"]
_SAMPLES_PER_KM = 10  # About one for each cell of 3 arc-seconds.
_TOLERATED_VOID = 0.25
_KILOMETRES = (
    np.arange(_NEAREST_KM * _SAMPLES_PER_KM, _FARTHEST_KM * _SAMPLES_PER_KM + 1) / _SAMPLES_PER_KM
)
_WGS84 = Geod(ellps="WGS84")


@dataclass
class Surroundings:
    ground: float | None
    is_in_void: bool
    missing_tiles: list[str]
    means: dict[int, float] = field(default_factory=dict)
    """By azimuth, where the terrain gives one."""
    interpolated: list[int] = field(default_factory=list)
    too_void: list[int] = field(default_factory=list)


def mean_ground(kilometres: Floats, heights: Floats) -> float:
    """The trapezoid rule over the samples from 3 to 15 km, which need not be evenly spaced."""
    inside = (kilometres >= _NEAREST_KM) & (kilometres <= _FARTHEST_KM)
    distances, ground = kilometres[inside], heights[inside]
    return float(np.trapezoid(ground, distances) / (distances[-1] - distances[0]))


class Terrain:
    def __init__(self, path: Path, *, missing_is_sea: bool) -> None:
        self._rasters = Rasters(path)
        self._missing_is_sea = missing_is_sea
        self._sites: dict[tuple[float, float], Surroundings] = {}

    def close(self) -> None:
        self._rasters.close()

    def around(self, longitude: float, latitude: float) -> Surroundings:
        if (longitude, latitude) not in self._sites:
            self._sites[longitude, latitude] = self._survey(longitude, latitude)
        return self._sites[longitude, latitude]

    def _survey(self, longitude: float, latitude: float) -> Surroundings:
        # One row for each azimuth. Its first sample is the site itself.
        metres, azimuths = np.meshgrid(np.append(0, _KILOMETRES * 1000), np.array(AZIMUTHS, float))
        origin = np.full(metres.shape, longitude), np.full(metres.shape, latitude)
        longitudes, latitudes, _ = _WGS84.fwd(*origin, azimuths, metres)
        heights, covered = self._rasters.sample(longitudes, latitudes)
        if self._missing_is_sea:
            heights[~covered], covered = 0, np.ones_like(covered)
        corners = set(
            zip(np.floor(longitudes[~covered]), np.floor(latitudes[~covered]), strict=True)
        )
        ground = None if math.isnan(heights[0, 0]) else float(heights[0, 0])
        missing = sorted(tile_name(int(west), int(south)) for west, south in corners)
        site = Surroundings(ground, ground is None and covered[0, 0], missing)
        for azimuth, profile, known in zip(AZIMUTHS, heights[:, 1:], covered[:, 1:], strict=True):
            if known.all():
                _add_radial(site, azimuth, profile)
        return site


def _add_radial(site: Surroundings, azimuth: int, profile: Floats) -> None:
    void = np.isnan(profile)
    if void.mean() > _TOLERATED_VOID:
        site.too_void.append(azimuth)
        return
    if void.any():
        site.interpolated.append(azimuth)
        profile = np.interp(_KILOMETRES, _KILOMETRES[~void], profile[~void])
    site.means[azimuth] = mean_ground(_KILOMETRES, profile)
