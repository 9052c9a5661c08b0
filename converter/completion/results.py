"""The choices that completion takes, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from converter.findings import Decision, Result
from converter.wording import Argument

DensityMethod = Literal["flat", "carrier"]
TileProgress = Callable[[str, float], None]
"""A callback that gets the name of a tile, such as N43E007, and the share downloaded so far."""


@dataclass(frozen=True, kw_only=True)
class Completion(Result):
    ledger: tuple[Decision, ...]
    completed: int = 0
    """How many notices that were G notices already had a gap filled."""
    skipped_terrain: tuple[str, ...] = ()
    """The files among the terrain that hold no heights, each with the reason."""
    missing_tiles: tuple[str, ...] = ()
    """The squares of terrain, such as N43E007, that the heights which are still missing need."""
    downloaded_tiles: tuple[str, ...] = ()
    download_failures: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The reason for each address that could not be downloaded."""
    terrain_credit: str = ""
    """The notice that the licence of the terrain asks for, if Copernicus gave a value."""
    made_secondary: int = 0
    """How many notices are of a secondary service, and did not come as such."""
    unmet_identifiers: tuple[str, ...] = ()
    """The identifiers that the profile lists, and that no notice has."""


@dataclass(frozen=True)
class CodeList:
    against: str
    """The broadcasting system that the code is for, if the answer has one code for each."""
    codes: Mapping[str, Argument]


@dataclass(frozen=True, kw_only=True)
class QuestionView:
    """A question about a gap that a group of notices shares."""

    id: str
    group: Argument
    count: int
    is_answered: bool
    fault: Argument | None
    allocation: Argument | None = None
    """What the table of allocations says, in a question about the category."""
    key: str = ""
    label: Argument = ""
    description: Argument = ""
    allowed: Argument = ""
    lists: Sequence[CodeList] = ()
