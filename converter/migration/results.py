"""The choices that `migrate` takes, and what it returns."""

from dataclasses import dataclass
from typing import Literal

from converter.completion.results import Completion
from converter.findings import Result

Article = Literal[4, 5]


@dataclass(frozen=True, kw_only=True)
class _Migrated(Result):
    migrated: int
    """How many T notices became G notices. The order of the fields is public: this one leads."""


@dataclass(frozen=True, kw_only=True)
class Migration(Completion, _Migrated):
    """What a completion tells, and the count of the notices that changed their type."""
