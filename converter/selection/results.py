"""What `select` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from converter.findings import Result

Single = str | int | Decimal | bool | date
Listed = Single | list[Single] | None
"""A list where a notice has several different values, and None where it has none."""


@dataclass(frozen=True, kw_only=True)
class Selection(Result):
    """`notices` counts the selected notices. The findings are only about what cannot be read."""

    columns: tuple[str, ...]
    rows: tuple[Mapping[str, Listed], ...] = field(hash=False)
    """One for each selected notice or, with `count_by`, for each value."""
    total: int
    """How many notices the source has."""
    numbers: tuple[int, ...] = ()
    """The number of each selected notice in the source."""
    positions: tuple[tuple[Decimal, Decimal] | None, ...] = ()
    """With `positions`, the longitude and latitude of each selected notice that has a site."""
