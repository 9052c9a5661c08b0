"""What `diff`, `amend` and `apply` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, TypeVar

from converter.findings import Decision, Finding, Result
from converter.specification.identity import Brief

Action = Literal["ADD", "MODIFY", "SUPPRESS", "WITHDRAW"]


@dataclass(frozen=True, kw_only=True)
class Change:
    """One value. `key` is a path such as `ANTENNA[2]/t_polar`; None means an absent value."""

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
    """The findings of both files. They do not stop a comparison."""
    ignored: Mapping[str, int] = field(default_factory=dict, hash=False)
    open_in_excel: tuple[str, ...] = ()
    notes: tuple[Finding, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Assignment:
    """An assignment that a submission adds, modifies or suppresses."""

    identifier: str | None
    type: str
    fragment: str
    site: str
    """The site's name, or else the zone or the coordinates."""
    frequency: str
    """In MHz."""
    values: tuple[Change, ...] = ()
    """What a MODIFY changes."""
    losses: tuple[str, ...] = ()
    """The sections that a MODIFY no longer has, as paths such as `ANTENNA[2]` or `COORD`."""

    def __str__(self) -> str:
        frequency = f"{self.frequency} MHz" if self.frequency else ""
        return ", ".join(filter(None, (self.identifier, self.site, frequency)))


A = TypeVar("A", bound=Assignment)


def described(kind: type[A], brief: Brief, /, **more: Any) -> A:
    """The public view of an assignment."""
    return kind(
        identifier=brief.key.identifier or None,
        type=brief.type,
        fragment=brief.key.fragment,
        site=brief.site,
        frequency=brief.frequency,
        **more,
    )


@dataclass(frozen=True, kw_only=True)
class Amendment(Result):
    """What `amend` sends, or what `apply` has entered in the register."""

    added: int
    modified: int
    suppressed: int
    additions: tuple[Assignment, ...] = ()
    modifications: tuple[Assignment, ...] = ()
    suppressions: tuple[Assignment, ...] = ()
    repeated_date: date | None = None
    """The t_d_sent of the submission, if it is still that of OLD."""
    withdrawn: int = 0
    """How many of the notices given to `apply` a later one took back."""
    made_from_old: bool | None = None
    """Whether NEW was made from OLD. Only a workbook can tell."""
    ledger: tuple[Decision, ...] = ()
    """The values that were recalculated."""
