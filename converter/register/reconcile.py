"""Compares the register with what the Bureau says that it has recorded."""

from collections.abc import Iterable

from converter.changes.content import Content
from converter.changes.matching import Matcher
from converter.changes.results import Action
from converter.model import Notice, Record
from converter.register.journal import Revision
from converter.register.matching import claim
from converter.register.state import AssignmentState, Entry
from converter.register.store import StateStore
from converter.register.versions import Version
from converter.specification.agreement import band_of
from converter.specification.forms import NOTICE_TYPES
from converter.validation.scope import frequency_of


class Reconciler:
    def __init__(self, store: StateStore, head: Record, *, is_database: bool, adopt: bool) -> None:
        self._store, self._head = store, head
        self._is_database, self._adopt = is_database, adopt
        self.stations = store.present()
        self.revision = Revision()
        self.recorded: list[Entry] = []
        self.differences: list[Entry] = []
        self.forgotten: list[Entry] = []
        self.found = 0
        """How many of the stations the Bureau has, whatever their values."""

    def compare(self, notices: Iterable[Notice]) -> None:
        agreeing, rest = self._sifted(notices)
        theirs = {notice: Version.of(notice, self._head) for notice in rest}
        numbers = self._stations_of(theirs, agreeing)
        self.found = len(agreeing) + len(numbers)
        by_station = {number: theirs[notice] for notice, number in numbers.items()}
        for number, station in list(self.stations.items()):
            if number not in agreeing and self._is_covered(station):
                self._settle(station, by_station.get(number))
            if self._adopt:
                self._give_up_removal(self.stations[number])
        for notice, version in theirs.items():
            frequency = frequency_of(notice)
            is_wanted = not self._is_database or frequency is None or band_of(frequency)
            if notice not in numbers and is_wanted:
                self._settle(self._store.station_for(version), version)

    def _sifted(self, notices: Iterable[Notice]) -> tuple[set[int], list[Notice]]:
        """The stations that the Bureau has as the register does, and the other notices."""
        recorded = {v.snapshot: n for n, s in self.stations.items() if (v := s.recorded)}
        matcher, agreeing, rest = Matcher(recorded), set(), []
        for notice in notices:
            if twin := matcher.twin(notice):
                agreeing.add(recorded[twin])
            else:
                rest.append(notice)
        return agreeing, rest

    def _stations_of(self, theirs: dict[Notice, Version], taken: set[int]) -> dict[Notice, int]:
        """The station of each notice: by any name that it may have now, or else by its items."""
        free = {n: station for n, station in self.stations.items() if n not in taken}
        by_name = {v.name: n for n, station in free.items() for v in station.versions if v.name}
        numbers = {}
        for notice, version in theirs.items():
            if version.name and (station := free.pop(by_name.get(version.name, 0), None)):
                numbers[notice] = station.number
        recorded = {number: station.recorded for number, station in free.items()}
        return numbers | claim(recorded, (notice for notice in theirs if notice not in numbers))

    def _is_covered(self, station: AssignmentState) -> bool:
        """A BR IFIC is read only for T and G types, so it cannot show the others."""
        return not self._is_database or all(v.brief.type in NOTICE_TYPES for v in station.versions)

    def _settle(self, station: AssignmentState, theirs: Version | None) -> None:
        if _agree(station.recorded, theirs):
            return
        sent = [entry for entry in station.in_process if entry.action != "WITHDRAW"]
        if shown := next((entry for entry in sent if _agree(entry.new, theirs)), None):
            # The notices before it are over too, whatever became of them.
            for entry in [e for e in station.pending if e.submission <= shown.submission]:
                self.recorded.append(entry._replace(outcome="recorded"))
                station = station.with_recorded(entry.submission)
                self._change(station, self.recorded[-1])
            return
        ours = station.recorded or station.held
        action: Action = "SUPPRESS" if theirs is None else "MODIFY" if ours else "ADD"
        entry = Entry(station.number, action, ours, theirs, "pending")
        if self._adopt and not station.pending:
            entry = entry._replace(outcome="recorded")
            self._change(station._replace(settled=theirs, entries=()), entry)
        self.differences.append(entry)

    def _give_up_removal(self, station: AssignmentState) -> None:
        """A returned SUPPRESS or WITHDRAW has no row to fix, so this takes it off the list."""
        if station.returned and not any(entry.new for entry in station.returned):
            for entry in station.returned:
                self.forgotten.append(entry._replace(outcome="forgotten"))
                self._change(station.without_returned(), self.forgotten[-1])

    def _change(self, station: AssignmentState, entry: Entry) -> None:
        self.stations[station.number] = station
        self.revision.add(station, entry)


def goes_back(difference: Entry, history: Iterable[Entry]) -> bool:
    """Whether the Bureau's side is what it had before a change that is entered as recorded."""
    # Before the register began, it knows nothing: that is not the absence of a station.
    changes = (e for e in history if e.outcome == "recorded" and (e.old or e.submission))
    return any(e.action != "WITHDRAW" and _agree(e.old, difference.new) for e in changes)


def _agree(ours: Version | None, theirs: Version | None) -> bool:
    if ours is None or theirs is None:
        return ours is theirs
    return _without_false(ours.meaning) == _without_false(theirs.meaning)


def _without_false(content: Content) -> Content:
    """The Bureau's database does not tell FALSE from an item that was not sent."""
    items = tuple(item for item in content.items if not item.endswith("=FALSE"))
    return content._replace(items=items)
