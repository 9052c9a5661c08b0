"""The choices that `migrate` takes, and what it returns."""

from dataclasses import dataclass
from typing import Literal

from converter.findings import Decision, Result

Article = Literal[4, 5]


@dataclass(frozen=True, kw_only=True)
class Migration(Result):
    migrated: int
    """How many T notices became G notices."""
    ledger: tuple[Decision, ...]
