"""A row of a linked sheet whose notice is not known."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from converter.model import Notice, Raw


@dataclass(slots=True, eq=False)
class UnlinkedRow(Notice):
    """A stray that a draft puts back on its sheet."""

    sheet: str = ""
    cells: Mapping[str, Raw] = field(default_factory=dict)
    """The cells by heading, without the number, which in the draft may be another notice's."""
