"""What `import_register` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from converter.completion.results import Completion
from converter.wording import Wording


@dataclass(frozen=True, kw_only=True)
class Import(Completion):
    """`notices` is `rows_read - rows_left_out - rows_grouped + notices_split`."""

    rows_read: int
    """The rows below the headings that are not blank, or an administration's in a database."""
    left_out: Mapping[str, int]
    """How many rows gave no notice, for each reason in English."""
    worded_left_out: Mapping[Wording, int] = field(default_factory=dict, repr=False, compare=False)
    """The same with each reason as data, for a face to print."""
    rows_grouped: int = 0
    """The rows that became a further antenna of another row's notice."""
    notices_split: int = 0
    """The further notices that came of lists of frequencies."""

    @property
    def rows_left_out(self) -> int:
        return sum(self.left_out.values())
