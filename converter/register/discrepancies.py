"""What the Bureau's records last showed, and the register has not taken in."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import NamedTuple

from converter.register.database import UNDONE, Session, decoding, storable
from converter.register.results import Discrepancy, DiscrepancyKind
from converter.register.versions import Facts

_READING = (
    "SELECT number FROM events WHERE kind IN ('create', 'reconcile') "
    f"AND number NOT IN {UNDONE} ORDER BY number DESC LIMIT 1"
)
_SENT_SINCE = (
    "SELECT 1 FROM versions JOIN entries USING (station) WHERE fragment = ?1 AND identifier = ?2 "
    f"AND (?2 != '' OR identity = ?3) AND +event > ?4 AND outcome = 'pending' "
    f"AND +event NOT IN {UNDONE}"
)


class Disagreement(NamedTuple):
    """One assignment on which the two sides do not agree."""

    kind: DiscrepancyKind
    file: str
    type: str
    fragment: str
    identifier: str
    identity: str | None
    site: str
    frequency: str

    @classmethod
    def of(cls, kind: DiscrepancyKind, file: str, facts: Facts) -> "Disagreement":
        return cls(
            kind, storable(PurePath(file).name), *(getattr(facts, n) for n in cls._fields[2:])
        )

    def discrepancy(self) -> Discrepancy:
        return Discrepancy(
            identifier=self.identifier or None,
            type=self.type,
            fragment=self.fragment,
            site=self.site,
            frequency=self.frequency,
            kind=self.kind,
            file=self.file,
        )


def names_of(assignment: Disagreement | Facts) -> set[tuple[str, str]]:
    """Each name by which the Bureau would know it."""
    names = filter(None, (assignment.identifier, assignment.identity))
    return {(assignment.fragment, name) for name in names}


class DiscrepancyStore:
    def __init__(self, session: Session) -> None:
        self._sql = session.sql

    def save(self, event: int, disagreements: Iterable[Disagreement]) -> None:
        """They take the place of all earlier ones."""
        rows = ([event, *disagreement] for disagreement in disagreements)
        self._sql.executemany("INSERT INTO discrepancies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def standing(self) -> list[Disagreement]:
        """Those that the last reading left, and that no later submission has met."""
        query = f"SELECT {', '.join(Disagreement._fields)} FROM discrepancies WHERE event = ?"
        with decoding():
            [event] = self._sql.execute(_READING).fetchone()
            disagreements = [Disagreement(*row) for row in self._sql.execute(query, [event])]
        return [one for one in disagreements if not self.was_sent(one, after=event)]

    def was_sent(self, one: Disagreement, *, after: int = 0) -> bool:
        """Whether a submission that stands has a notice about it."""
        values = [one.fragment, one.identifier, one.identity, after]
        return self._sql.execute(_SENT_SINCE, values).fetchone() is not None


def apart_from(
    disagreements: Iterable[Disagreement], others: Iterable[Facts]
) -> list[Disagreement]:
    """Those that concern none of these assignments."""
    names = {name for facts in others for name in names_of(facts)}
    return [one for one in disagreements if names.isdisjoint(names_of(one))]
