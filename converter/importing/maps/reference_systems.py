"""Converts a national grid or datum to WGS84, with pyproj. No grid file is used or fetched."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from converter.formats.toml import SettingError
from converter.importing.maps.map_errors import quoted
from converter.specification.files import read_toml
from converter.wording import Figure, MapOption, Message, Wording

if TYPE_CHECKING:
    from pyproj import Transformer

Bounds = tuple[float, float, float, float]
"""West, south, east and north."""

_WORLD = (-180, -90, 180, 90)
_MARGIN = read_toml("headings")["evidence"]["grid_margin_degrees"]
_WGS84 = "EPSG:4326"
_INSTALL = "pip install pyproj"
_CODE = re.compile(r"(?:([A-Za-z_]{3,10}) ?: ?)?([A-Za-z0-9_]{1,30})")


class Moved(NamedTuple):
    longitude: float
    latitude: float
    how: Wording
    """The transformation and its accuracy, for the ledger."""


class ReferenceSystem:
    """One system and its transformations, which only one thread may use at a time."""

    def __init__(self, code: str) -> None:
        from pyproj import CRS
        from pyproj.transformer import TransformerGroup

        crs = CRS.from_user_input(code)
        self.name = f"{code} ({crs.name})"
        self.is_wgs84 = code == _WGS84
        self.is_projected = crs.is_projected
        written, margin = crs.to_json_dict(), _MARGIN if crs.is_projected else 0
        boxes = [use["bbox"] for use in written.get("usages", [written]) if "bbox" in use]
        self._areas = [_widened(box, margin) for box in boxes] or [_WORLD]
        in_degrees = crs.is_geographic and crs.axis_info[0].unit_name == "degree"
        if not (crs.is_projected or in_degrees):
            raise SettingError(
                Message("{system} gives neither degrees nor east and north", system=self.name)
            )
        with _offline():
            found = TransformerGroup(crs, _WGS84, always_xy=True, allow_ballpark=False).transformers
        # With a grid, the result would depend on the files that this computer happens to have.
        usable = [way for way in found if not any(step.grids for step in way.operations or ())]
        if not usable:
            raise SettingError(
                Message(
                    "there is no way from {system} to WGS84 without a grid file; convert the "
                    "columns first",
                    system=self.name,
                )
            )
        usable.sort(key=lambda way: (way.accuracy < 0, way.accuracy))
        self._ways = [(way, way.area_of_use, self._described(way)) for way in usable]

    def to_wgs84(self, east: float, north: float) -> Moved | None:
        """The place by the best transformation for it, or None if it is outside the area of use."""
        for way, area, how in self._ways:
            longitude, latitude = way.transform(east, north)
            is_in_use = any(_covers(own, longitude, latitude) for own in self._areas)
            if is_in_use and _covers(area.bounds if area else _WORLD, longitude, latitude):
                return Moved(longitude, latitude, how)
        return None

    def _described(self, way: "Transformer") -> Message:
        shifts = [step.name for step in way.operations or () if step.type_name != "Conversion"]
        method = " + ".join(shifts) or way.description
        if way.accuracy < 0:
            return Message(
                "from {system} to WGS84 by {method}, of unknown accuracy",
                system=self.name,
                method=method,
            )
        return Message(
            "from {system} to WGS84 by {method}, accurate to {metres} m",
            system=self.name,
            method=method,
            metres=Figure(way.accuracy, "g"),
        )


def reference_system(typed: str) -> ReferenceSystem:
    """The system with a code such as EPSG:2056. A bare number is one of EPSG."""
    unknown = Message(
        '{typed} is not a known coordinate system; give a code such as "EPSG:2056"',
        typed=quoted(typed),
    )
    match = _CODE.fullmatch(typed)
    if not match:
        raise SettingError(unknown)
    require_pyproj()
    from pyproj.exceptions import ProjError

    try:
        return ReferenceSystem(f"{match[1] or 'EPSG'}:{match[2]}".upper())
    except ProjError as error:
        raise SettingError(unknown) from error


def require_pyproj() -> None:
    try:
        import pyproj  # noqa: F401
    except ImportError as error:
        message = Message(
            "{crs} needs pyproj, of the extra terrain: run {install}",
            crs=MapOption("crs"),
            install=_INSTALL,
        )
        raise SettingError(message) from error


@contextmanager
def _offline() -> Iterator[None]:
    from pyproj.network import (  # type: ignore[attr-defined]
        is_network_enabled,
        set_network_enabled,
    )

    was_enabled = is_network_enabled()
    set_network_enabled(False)
    try:
        with warnings.catch_warnings(action="ignore"):  # That a grid would be more accurate.
            yield
    finally:
        set_network_enabled(was_enabled)


def _widened(box: dict[str, float], margin: float) -> Bounds:
    west, east = box["west_longitude"] - margin, box["east_longitude"] + margin
    return west, box["south_latitude"], east, box["north_latitude"]


def _covers(area: Bounds, longitude: float, latitude: float) -> bool:
    west, south, east, north = area
    width = east - west + (360 if west > east else 0)  # It may lie across the date line.
    return south <= latitude <= north and (longitude - west) % 360 <= width
