"""What `migrate` returns."""

from dataclasses import dataclass

from converter.findings import Result
from converter.model import Decision


@dataclass(frozen=True, kw_only=True)
class Migration(Result):
    migrated: int
    """How many T notices became G notices."""
    ledger: tuple[Decision, ...]
