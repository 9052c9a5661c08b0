"""The mean ground along each azimuth, as Rec. ITU-R P.1546 defines it."""

from pathlib import Path

import numpy as np
from pyproj import Geod

from converter.completion.surroundings import Surroundings
from converter.completion.terrain.rasters import Flags, Floats, Rasters
from converter.names import AZIMUTHS
from converter.specification.files import read_toml

_NEAREST_KM, _FARTHEST_KM = read_toml("calculations")["effective_height"]["kilometres"]
_SAMPLES_PER_KM = 10  # About one for each cell of 3 arc-seconds.
_TOLERATED_VOID = 0.25
_KILOMETRES = (
    np.arange(_NEAREST_KM * _SAMPLES_PER_KM, _FARTHEST_KM * _SAMPLES_PER_KM + 1) / _SAMPLES_PER_KM
)
_WGS84 = Geod(ellps="WGS84")


def mean_ground(kilometres: Floats, heights: Floats) -> float:
    """The trapezoid rule over the samples from 3 to 15 km, which need not be evenly spaced."""
    inside = (kilometres >= _NEAREST_KM) & (kilometres <= _FARTHEST_KM)
    distances, ground = kilometres[inside], heights[inside]
    return float(np.trapezoid(ground, distances) / (distances[-1] - distances[0]))


class Terrain:
    def __init__(self, path: Path, *, missing_is_sea: bool) -> None:
        self.missing_is_sea = missing_is_sea
        self._rasters = Rasters(path)
        self.skipped = tuple(self._rasters.skipped)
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
        samples = self._rasters.sample(longitudes, latitudes)
        heights, absent = samples.heights, ~samples.covered
        corners = set(zip(np.floor(longitudes[absent]), np.floor(latitudes[absent]), strict=True))
        site = Surroundings(
            grounds=samples.at_site,
            is_covered=not absent[0, 0],
            lowest=float(np.nan_to_num(heights).min()),
            files=samples.files,
            sea_beds=samples.sea_beds,
            missing_tiles=sorted(_tile_name(int(west), int(south)) for west, south in corners),
        )
        for azimuth, profile, uncovered in zip(
            AZIMUTHS, heights[:, 1:], absent[:, 1:], strict=True
        ):
            _add_radial(site, azimuth, profile, uncovered)
        return site


def _add_radial(site: Surroundings, azimuth: int, profile: Floats, uncovered: Flags) -> None:
    void = np.isnan(profile) & ~uncovered
    is_too_void = void.mean() > _TOLERATED_VOID
    profile = np.where(uncovered | (void & is_too_void), 0, profile)
    if is_too_void:
        site.too_void.append(azimuth)
    elif void.any():
        site.interpolated.append(azimuth)
        profile = np.interp(_KILOMETRES, _KILOMETRES[~void], profile[~void])
    means = site.means_over_sea if is_too_void or uncovered.any() else site.means
    means[azimuth] = mean_ground(_KILOMETRES, profile)


def _tile_name(west: int, south: int) -> str:
    latitude = f"S{-south:02}" if south < 0 else f"N{south:02}"
    longitude = f"W{-west:03}" if west < 0 else f"E{west:03}"
    return latitude + longitude
