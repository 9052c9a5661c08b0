"""What `diff` and `amend` return."""

from dataclasses import dataclass
from typing import Literal

from converter.findings import Finding, Result


@dataclass(frozen=True, kw_only=True)
class Change:
    """One value. `key` is a path such as `ANTENNA[2]/t_polar`; None stands for an absent value."""

    key: str
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Difference:
    """One notice, with its number in each file. For HEAD and TAIL, `type` holds that name."""

    change: Literal["added", "removed", "changed"]
    type: str
    identifier: str | None
    old_notice: int | None
    new_notice: int | None
    values: tuple[Change, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    differences: tuple[Difference, ...]
    findings: tuple[Finding, ...]
    """Those of both files. They do not stop a comparison."""


@dataclass(frozen=True, kw_only=True)
class Amendment(Result):
    added: int
    modified: int
    suppressed: int
