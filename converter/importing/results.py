"""What `import_register` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from converter.completion.results import Completion


@dataclass(frozen=True, kw_only=True)
class Import(Completion):
    """`notices` is `rows_read - rows_left_out - rows_grouped + notices_split`."""

    rows_read: int
    """The rows below the headings that are not blank, or an administration's in a database."""
    left_out: Mapping[str, int]
    """How many rows gave no notice, for each reason in English."""
    rows_grouped: int = 0
    """The rows that became a further antenna of another row's notice."""
    notices_split: int = 0
    """The further notices that came from lists of frequencies."""
    rows_hidden: int = 0
    """The rows that were imported although their sheet hides them."""
    unmatched: Mapping[str, int] = field(default_factory=dict)
    """The number of rows that found no match, by the name of each join that has such rows."""
    antennas_dropped: int = 0
    """The number of antennas that `distinct` left out, as equal to another of their notice."""

    @property
    def rows_left_out(self) -> int:
        return sum(self.left_out.values())
