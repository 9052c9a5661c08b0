"""The steps that `edit` takes, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from converter.completion.results import Completion

Article = Literal[5]


@dataclass(frozen=True)
class EditStep:
    """Changes for the notices that meet all the conditions, both written as for the command."""

    where: str | Sequence[str] = ()
    change: str | Sequence[str] = ()
    article: Article | None = None


@dataclass(frozen=True, kw_only=True)
class EditResult(Completion):
    """The ledger has each old and new value, with the notice's number in the source."""

    selected: int = 0
    changed: int = 0
    skipped: int = 0
    """How many selected notices a change could not be made in, or not in every section."""
