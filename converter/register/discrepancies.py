"""What the Bureau's records last showed, and the register has not taken in."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from converter.register.database import UNDONE, Session, decoding
from converter.register.results import Discrepancy, DiscrepancyKind
from converter.register.versions import Facts

_READING = (
    "SELECT number, file FROM events WHERE kind IN ('create', 'reconcile') "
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
    type: str
    fragment: str
    identifier: str
    identity: str | None
    site: str
    frequency: str

    @classmethod
    def of(cls, kind: DiscrepancyKind, facts: Facts) -> "Disagreement":
        return cls(kind, *(getattr(facts, name) for name in cls._fields[1:]))

    def discrepancy(self, file: str) -> Discrepancy:
        return Discrepancy(
            identifier=self.identifier or None,
            type=self.type,
            fragment=self.fragment,
            site=self.site,
            frequency=self.frequency,
            kind=self.kind,
            file=file,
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
        self._sql.executemany("INSERT INTO discrepancies VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def standing(self) -> tuple[str, Sequence[Disagreement]]:
        """The file that was last read, and what it showed that no later submission has met."""
        query = f"SELECT {', '.join(Disagreement._fields)} FROM discrepancies WHERE event = ?"
        with decoding():
            event, file = self._sql.execute(_READING).fetchone()
            disagreements = [Disagreement(*row) for row in self._sql.execute(query, [event])]
        return file, [one for one in disagreements if not self.was_sent(one, after=event)]

    def was_sent(self, one: Disagreement, *, after: int = 0) -> bool:
        """Whether a submission that stands has a notice about it."""
        values = [one.fragment, one.identifier, one.identity, after]
        return self._sql.execute(_SENT_SINCE, values).fetchone() is not None
