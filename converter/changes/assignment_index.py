"""Looks things up among the assignments that exist before a submission."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from converter.changes.matching import Pair
from converter.changes.snapshot import Snapshot
from converter.specification.identity import Name


class AssignmentIndex:
    """Each index is built when it is first needed, since a small change needs few."""

    def __init__(self, assignments: Sequence[Snapshot], pairs: Sequence[Pair]) -> None:
        self._assignments = assignments
        self._pairs = pairs

    def namesakes(self, assignment: Snapshot) -> int:
        """How many assignments a target that names this one would fit."""
        name = assignment.key.name
        return self._names[name] if name else 0

    def with_identity(self, items: str | None) -> Snapshot | None:
        return self._by_identity.get(items) if items else None

    def fragments_afterwards(self, identifier: str) -> list[str]:
        """The fragments that have this identifier once all the changes are made."""
        return self._fragments.get(identifier, []) if identifier else []

    def neighbours(self, assignment: Snapshot, rows_down: int) -> Iterator[Snapshot]:
        """The assignments that many rows below it, among its type and in the whole file."""
        for rows, row in self._rows[assignment]:
            if 0 <= row + rows_down < len(rows):
                yield rows[row + rows_down]

    @cached_property
    def _rows(self) -> dict[Snapshot, list[tuple[Sequence[Snapshot], int]]]:
        by_type: dict[str, list[Snapshot]] = {}
        places: dict[Snapshot, list[tuple[Sequence[Snapshot], int]]] = {}
        for row, assignment in enumerate(self._assignments):
            sheet = by_type.setdefault(assignment.brief.type, [])
            places[assignment] = [(sheet, len(sheet)), (self._assignments, row)]
            sheet.append(assignment)
        return places

    @cached_property
    def _names(self) -> Counter[Name]:
        return Counter(name for one in self._assignments for name in one.key.names)

    @cached_property
    def _by_identity(self) -> dict[str | None, Snapshot]:
        return {assignment.key.identity: assignment for assignment in self._assignments}

    @cached_property
    def _fragments(self) -> dict[str, list[str]]:
        replaced = {old for old, _ in self._pairs}
        kept = (one.key for one in self._assignments if one not in replaced)
        entries = [(key.identifier, key.fragment) for key in kept]
        entries += [(new.identifier, new.text("t_fragment")) for _, new in self._pairs if new]
        fragments: dict[str, list[str]] = {}
        for identifier, fragment in entries:
            fragments.setdefault(identifier, []).append(fragment)
        return fragments
