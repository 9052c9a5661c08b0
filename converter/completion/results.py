"""The choices that completion takes, and what it returns."""

from dataclasses import dataclass
from typing import Literal

from converter.findings import Decision, Result

DensityMethod = Literal["flat", "carrier"]


@dataclass(frozen=True, kw_only=True)
class Completion(Result):
    ledger: tuple[Decision, ...]
    completed: int = 0
    """How many notices that were G notices already had a gap filled."""
    skipped_terrain: tuple[str, ...] = ()
    """The files among the terrain that hold no heights, each with the reason."""
