"""Finds the row that a new row was copied from."""

from collections.abc import Iterator, Sequence

from converter.formats.workbook.reading.sheet import SheetRow
from converter.kinds.base import is_blank
from converter.model import Raw
from converter.specification.files import read_toml

_SHARE = read_toml("register")["copied_row"]["share"]
_MOST_CANDIDATES = 20  # For each trait, which keeps the search linear.


class Originals:
    def __init__(self, rows: Sequence[SheetRow]) -> None:
        self._rows = rows
        self._by_trait: dict[tuple[Raw, ...], list[int]] = {}
        for index, row in enumerate(rows):
            for trait in _traits(row):
                self._by_trait.setdefault(trait, []).append(index)

    def index_of(self, new: SheetRow) -> int | None:
        """The row that is most like it, if any is enough so. Heights may have been cleared."""
        filled = [
            position
            for fields in new.sheet.fields.values()
            for position, field in fields
            if "@" not in field.name and not is_blank(new.values[position])
        ]
        scores = {
            index: sum(self._rows[index].values[at] == new.values[at] for at in filled)
            for trait in _traits(new)
            for index in self._by_trait.get(trait, ())[:_MOST_CANDIDATES]
        }
        best = max(scores, key=scores.__getitem__, default=None)
        return best if best is not None and scores[best] >= _SHARE * len(filled) else None


def _traits(row: SheetRow) -> Iterator[tuple[Raw, ...]]:
    """A copy keeps the site, the frequency or the first antenna of its original."""
    name = row.sheet.name
    yield name, row.text("t_long"), row.text("t_lat")
    yield name, row.text("t_freq_assgn")
    yield name, *(row.values[position] for position, _ in row.sheet.fields.get(("ANTENNA",), ()))
