"""A longitude and a latitude whose columns are east and north in another system."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from converter.formats.toml import SettingError
from converter.importing.maps import angles, figures, units
from converter.importing.maps.figures import CellError, refuse
from converter.importing.maps.recipes import Recipe
from converter.importing.maps.reference_systems import (
    ReferenceSystem,
    reference_system,
    require_pyproj,
)
from converter.importing.row_counts import Alteration
from converter.importing.table.extraction import Extractor, Piece
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.model import BadCell, Coordinate, Raw
from converter.wording import Complaint, MapOption, Message, Series
from converter.wording.catalogue import Code

_AXES = ("longitude", "latitude")

Pair = tuple[Piece, Piece]


class Position:
    """Moves the two coordinates of a place to WGS84 together."""

    def __init__(self, one: Recipe, other: Recipe, table: WideTable) -> None:
        assert one.crs
        self._recipes = (one, other) if one.path.kind == "longitude" else (other, one)
        self._axes = [Extractor(replace(r, crs=None, unit=None), table) for r in self._recipes]
        self._system = Extractor(one.crs, table)
        self._cached = lru_cache(maxsize=4096, typed=True)(self._moved)
        self._systems = lru_cache(maxsize=128)(reference_system)
        require_pyproj()
        if any(recipe.unit and not recipe.stated_unit for recipe in self._recipes):
            raise SettingError(
                Message("with {crs}, the unit cannot come from a column", crs=MapOption("crs"))
            )
        for code in _codes_in(one.crs):
            self._systems(code)

    def pairs(self, cells: Sequence[Raw], count: int) -> list[Pair]:
        easts, norths = (axis.pieces(cells, count) for axis in self._axes)
        if len(easts) != len(norths):
            complaint = Complaint(
                "{key} cannot be moved, since east and north are lists of different lengths"
            )
            return [_refused(BadCell(complaint, Code.BAD_ROW))]
        code = self._system.pieces(cells, count)[0].raw
        return [
            self._cached(east.raw, north.raw, code)
            for east, north in zip(easts, norths, strict=True)
        ]

    def _moved(self, east: Raw, north: Raw, code: Raw) -> Pair:
        if east == "" and north == "":
            return Piece(""), Piece("")
        try:
            for name, cell in ((Message("east"), east), (Message("north"), north), ("crs", code)):
                if isinstance(cell, BadCell):
                    reason = cell.complaint.about(name)
                    complaint = Complaint(
                        "{key} cannot be moved to WGS84, since {reason}", reason=reason
                    )
                    raise CellError(BadCell(complaint, cell.code))
            return self._in_wgs84(east, north, as_typed(code))
        except CellError as error:
            return _refused(error.cell)

    def _in_wgs84(self, east: Raw, north: Raw, code: str) -> Pair:
        both = f"{as_typed(east)}; {as_typed(north)}"
        if east == "" or north == "" or not code:
            raise refuse(
                both,
                Message(
                    "east, north and their {crs} must all be given: fill in the empty cell",
                    crs=MapOption("crs"),
                ),
            )
        try:
            system = self._systems(code)
        except SettingError as error:
            raise refuse(both, Series(error.reason)) from error
        if system.is_wgs84:
            return self._unmoved(0, east), self._unmoved(1, north)
        moved = system.to_wgs84(self._amount(0, east, system), self._amount(1, north, system))
        if moved is None:
            reason = Message(
                "that lies outside the area of {system}: check the system, and that east and "
                "north are not swapped",
                system=system.name,
            )
            raise refuse(both, reason, Code.OUT_OF_RANGE)
        seconds, how = [Decimal(degrees) * 3600 for degrees in moved[:2]], moved.how
        longitude, latitude = map(angles.coordinate_text, seconds, _AXES)
        return (
            Piece(longitude, Alteration(as_typed(east), longitude, "converted", how)),
            Piece(latitude, Alteration(as_typed(north), latitude, "converted", how)),
        )

    def _unmoved(self, axis: int, raw: Raw) -> Piece:
        recipe, typed = self._recipes[axis], as_typed(raw)
        if not angles.whole_and_fraction(typed):
            return Piece(raw)
        change = units.convert(typed, recipe.stated_unit or angles.DEGREES, recipe.path, None)
        return Piece(change.new if change else raw, change)

    def _amount(self, axis: int, raw: Raw, system: ReferenceSystem) -> float:
        """A length in the grid's own unit, or else degrees."""
        recipe, typed = self._recipes[axis], as_typed(raw)
        if system.is_projected:
            if recipe.unit:
                reason = Message(
                    "{system} is a grid, and has no angles: remove the unit", system=system.name
                )
                raise refuse(typed, reason)
            return float(figures.number_in(self._axes[axis].plain(raw)))
        if angles.whole_and_fraction(typed):
            return (
                float(angles.seconds_in(typed, recipe.stated_unit or angles.DEGREES, _AXES[axis]))
                / 3600
            )
        reading = next(reversed(recipe.path.fields.values())).read(raw)
        if reading.complaint and (reading.value is None or reading.code is not Code.ROUNDED):
            raise CellError(BadCell(reading.complaint, Code.BAD_VALUE))
        assert isinstance(reading.value, Coordinate)
        return reading.value.degrees


class PositionExtractor(Extractor):
    """Gives one of the two coordinates of a `Position`."""

    def __init__(self, recipe: Recipe, table: WideTable, position: Position) -> None:
        super().__init__(recipe, table)
        self.varies = True
        self._position = position
        self._axis = _AXES.index(recipe.path.kind)

    def pieces(self, cells: Sequence[Raw], count: int = 1) -> tuple[Piece, ...]:
        return tuple([pair[self._axis] for pair in self._position.pairs(cells, count)])


def _refused(cell: BadCell) -> Pair:
    return Piece(cell), Piece(cell)


def _codes_in(crs: Recipe) -> list[str]:
    """The systems that the map itself names."""
    if crs.table is not None:
        return list(filter(None, (*crs.table.values(), crs.otherwise)))
    return [] if crs.names else [crs.source.literals[0]]
