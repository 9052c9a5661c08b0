"""What the Bureau's records last showed, and the register has not taken in."""

from collections.abc import Iterable
from pathlib import PurePath

from converter.changes.results import described
from converter.register.database import UNDONE, Session, storable
from converter.register.integrity import decoding
from converter.register.results import Discrepancy, DiscrepancyKind
from converter.specification.identity import AssignmentKey, Brief

_READING = (
    "SELECT number FROM events WHERE kind IN ('create', 'reconcile') "
    f"AND number NOT IN {UNDONE} ORDER BY number DESC LIMIT 1"
)
_SENT_SINCE = (
    "SELECT 1 FROM versions JOIN entries USING (station) WHERE fragment = ?1 AND identifier = ?2 "
    f"AND (?2 != '' OR identity = ?3) AND +event > ?4 AND outcome = 'pending' "
    f"AND +event NOT IN {UNDONE}"
)


def discrepancy(kind: DiscrepancyKind, file: str, brief: Brief) -> Discrepancy:
    name = storable(PurePath(file).name)
    return described(Discrepancy, brief, kind=kind, file=name, identity=brief.key.identity)


def key_of(one: Discrepancy) -> AssignmentKey:
    return AssignmentKey(one.fragment, one.identifier or "", one.identity)


class DiscrepancyStore:
    def __init__(self, session: Session) -> None:
        self._sql = session.sql

    def save(self, event: int, discrepancies: Iterable[Discrepancy]) -> None:
        """Store the discrepancies, which replace all earlier ones."""
        rows = (
            [event, one.kind, one.file, one.type, *key_of(one), one.site, one.frequency]
            for one in discrepancies
        )
        self._sql.executemany("INSERT INTO discrepancies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def current(self) -> list[Discrepancy]:
        """The discrepancies that the last reading left, and that no later submission has met."""
        query = (
            "SELECT kind, file, fragment, identifier, identity, type, site, frequency "
            "FROM discrepancies WHERE event = ?"
        )
        with decoding():
            [event] = self._sql.execute(_READING).fetchone()
            stored = [
                discrepancy(kind, file, Brief(AssignmentKey(*row[:3]), *row[3:]))
                for kind, file, *row in self._sql.execute(query, [event])
            ]
        return [one for one in stored if not self.was_sent(one, after=event)]

    def was_sent(self, one: Discrepancy, *, after: int = 0) -> bool:
        """Whether a submission that was not undone has a notice about this assignment."""
        return self._sql.execute(_SENT_SINCE, [*key_of(one), after]).fetchone() is not None


def apart_from(
    discrepancies: Iterable[Discrepancy], others: Iterable[AssignmentKey]
) -> list[Discrepancy]:
    """The discrepancies that concern none of these assignments."""
    names = {name for key in others for name in key.names}
    return [one for one in discrepancies if names.isdisjoint(key_of(one).names)]
