"""The choices that a writer takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from converter.findings import Decision
from converter.specification.dictionary import circular_spellings

Spelling = Literal["bureau", "cr261"]


@dataclass(frozen=True)
class WriteOptions:
    spelling: Spelling = "bureau"
    draft: bool = False
    """The records may have errors, and their findings are to be marked."""
    empty_sheets: tuple[str, ...] = ()
    """Notice types that get a sheet even if no notice has them."""
    ledger: Sequence[Decision] = ()
    """The ledger's rows. The list grows as the records pass, and is complete after the last."""
    stamped: bool = False
    """The output takes the place of its input, so a workbook continues the stamp of HEAD."""

    @property
    def respelt(self) -> dict[str, str]:
        """The keys to write in another way."""
        return circular_spellings() if self.spelling == "cr261" else {}
