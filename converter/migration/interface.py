"""The choices that `migrate` takes, and what it returns."""

from dataclasses import dataclass
from typing import Literal

from converter.findings import Result
from converter.model import Decision

Article = Literal[4, 5]
DensityMethod = Literal["flat", "carrier"]


@dataclass(frozen=True, kw_only=True)
class Migration(Result):
    migrated: int
    """How many T notices became G notices."""
    ledger: tuple[Decision, ...]
