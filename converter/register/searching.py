"""Finds the notices of a register's log that meet conditions."""

from collections.abc import Iterable, Sequence

from converter.register.journal import Journal
from converter.register.overview import log_of
from converter.register.results import Event
from converter.register.state import Entry
from converter.register.versions import Version
from converter.selection.conditions import Condition
from converter.selection.filtering import meets


def search(
    journal: Journal, conditions: Sequence[Condition], among: Iterable[int] | None
) -> list[Event]:
    """The log of the notices whose assignment met the conditions before or after them.

    `status` is the outcome that the event gave the notice, and `no` is the station's row today.
    """
    stations = journal.store.every_station()
    rows = {s.number: row for row, s in enumerate((s for s in stations if s.filed), 1)}

    def matches(version: Version | None, entry: Entry) -> bool:
        if version is None:
            return False
        notice = version.restored()
        notice.number, notice.status = rows.get(entry.station, 0), entry.outcome
        return meets(notice, conditions)

    def is_wanted(entry: Entry) -> bool:
        return matches(entry.new, entry) or matches(entry.old, entry)

    return log_of(journal, (s.number for s in stations) if among is None else among, is_wanted)
