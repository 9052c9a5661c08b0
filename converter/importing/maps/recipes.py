"""One entry of a map's `[head]` or `[notice]`: how a key gets its value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, NamedTuple

from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.matching import ValueSet
from converter.importing.maps.templates import COUNTER, Template
from converter.importing.maps.units import (
    DESIGNATOR,
    is_power,
    own_unit,
    unit_named,
)

Pick = Literal["first", "min", "max", "mean"]

NUMBER_KINDS = ("number", "frequency")
COORDINATE_KINDS = ("longitude", "latitude")
MOST_DECIMALS = 9
FREQUENCY = "t_freq_assgn"


class Operand(NamedTuple):
    """What `plus` or `minus` names: a column, or else a number."""

    sign: Literal[1, -1]
    column: str | None
    number: Decimal = Decimal(0)


@dataclass(frozen=True, eq=False)
class Recipe:
    path: KeyPath
    source: Template
    data: Mapping[str, Any]
    """The entry as a table, whose values are texts except `decimals` and `part`."""
    table: Mapping[str, str] | None = None
    otherwise: str | None = None
    unit: Template | None = None
    decimals: int | None = None
    pick: Pick | None = None
    split: str | None = None
    part: int | None = None
    empty: ValueSet = field(default_factory=ValueSet)
    replace: Mapping[str, str] = field(default_factory=dict)
    operands: tuple[Operand, ...] = ()
    crs: "Recipe | None" = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The columns and counters of the value, then of its unit, then of its operands."""
        of_unit = self.unit.names if self.unit else ()
        of_operands = (operand.column for operand in self.operands if operand.column)
        return (*self.source.names, *of_unit, *of_operands)

    @cached_property
    def columns(self) -> list[str]:
        own = [name for name in self.names if name != COUNTER]
        return own + (self.crs.columns if self.crs else [])

    @cached_property
    def stated_unit(self) -> str | None:
        """The unit, if the map names one for the whole column."""
        if self.unit is None or self.unit.names:
            return None
        return unit_named(self.unit.literals[0], self.path)

    @cached_property
    def kept_decimals(self) -> int | None:
        """How many decimals it rounds to. What it does not calculate, the form's kind rounds."""
        is_calculated = self.unit or self.operands or self.pick == "mean"
        if not is_calculated or self.path.kind not in NUMBER_KINDS:
            return self.decimals
        entry = self.path.model.entry
        # A key that only the T forms have is whole only if they state its range.
        of_form = entry.get("decimals", 0 if "range" in entry else None)
        return min((count for count in (self.decimals, of_form) if count is not None), default=None)

    @cached_property
    def units_of_columns(self) -> dict[str, str]:
        """The unit in which each of its columns of quantities is read, where that is fixed."""
        unit = self.stated_unit if self.unit else own_unit(self.path)
        if not unit or not self.is_numeric or self.table is not None:
            return {}
        columns = self.source.columns if self.source.is_one_cell or self.split else []
        if not is_power(self.path):
            columns = columns + [operand.column for operand in self.operands if operand.column]
        return dict.fromkeys(columns, unit)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether its cells hold quantities or coordinates, unless a look-up gives those."""
        if self.path.kind == "bandwidth":
            return self.unit is not None and self.stated_unit != DESIGNATOR
        return self.path.kind in (*NUMBER_KINDS, *COORDINATE_KINDS)

    @property
    def reads_packed_digits(self) -> bool:
        """Whether it reads a number cell as a coordinate in DDMMSS."""
        is_as_written = self.source.is_one_cell and not (self.unit or self.crs or self.table)
        return self.path.kind in COORDINATE_KINDS and is_as_written

    @cached_property
    def group_pick(self) -> Pick | None:
        """How it chooses among the rows of a group. The mean of a list is each row's own."""
        return None if self.is_mean_of_a_list else self.pick

    @cached_property
    def is_mean_of_a_list(self) -> bool:
        return self.pick == "mean" and bool(self.split) and not self.part

    @cached_property
    def reads_by_place(self) -> bool:
        """Whether "50/" is two values, of which the second is empty."""
        is_beside_frequencies = self.is_parallel and self.path.key != FREQUENCY
        return is_beside_frequencies or bool(self.part) or self.pick == "mean"

    @cached_property
    def is_parallel(self) -> bool:
        """Whether each value of its list goes to a notice of its own."""
        return bool(self.split) and not (self.pick or self.part or self.path.holds_a_list)
