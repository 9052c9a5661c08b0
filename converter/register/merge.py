"""Tells the engineer's edits from the rest of a file, and from what others have changed since."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace

from converter.changes.checks import entries_that_stay
from converter.changes.matching import Matcher, Pair
from converter.model import Notice, Record
from converter.register.journal import Journal
from converter.register.matching import claim
from converter.register.state import AssignmentState
from converter.register.store import States
from converter.register.versions import Version, same
from converter.specification.annex_columns import category_of


@dataclass(frozen=True)
class FileRow:
    """What a file says of one station."""

    now: AssignmentState
    base: AssignmentState
    """The state when the workbook was made. For a file with no stamp, it is the present state."""
    notice: Notice | None
    """The file's notice; None if the file has no row for the station."""
    version: Version | None
    was_submitted: bool = False
    """This workbook, or a copy, has changed the station before."""
    number: float | None = None
    """The row's `no` in the register's workbook: as typed if new, as first written if deleted."""

    @property
    def is_news(self) -> bool:
        """Whether it asks for something that the register does not have."""
        if same(self.version, self.now.filed):
            return False
        return self.was_submitted or not same(self.version, self.base.filed)

    @property
    def is_in_conflict(self) -> bool:
        """A copy of a workbook cannot be told from its continuation, so neither is trusted."""
        return self.was_submitted or not same(self.base.filed, self.now.filed)


class Merger:
    """Takes a file's notices one by one, and then gives the rows that need a thought."""

    def __init__(self, journal: Journal, head: Record, annotated: Container[int]) -> None:
        """`annotated` are the stations whose own cells this workbook has changed before."""
        self._annotated = annotated
        self._store, self._head = journal.store, head
        self.present = self._store.present()
        self._base: States = dict(self.present)
        self._since: list[int] = []
        self._submitted: dict[int, Version] = {}
        if head.stamp.register:
            revision = head.stamp.revision
            self._since = self._store.changed_between(revision, journal.revision)
            self._base |= {n: self._store.station(n, revision) for n in self._since}
            for entry in journal.entries_from(head.stamp.workbook):
                self._submitted[entry.station] = entry.subject
        self._numbers = {s.filed.snapshot: n for n, s in self._base.items() if s.filed}
        self._matcher = Matcher(self._numbers)
        self._twins: dict[Notice, int] = {}
        self._unchanged: set[int] = set()
        self.notices: list[Notice] = []
        """Those that were kept."""
        self.recategorised: list[Notice] = []
        """Those of which only the category was changed."""

    @property
    def behind(self) -> int:
        """How many stations have changed since the workbook was made."""
        return sum(not same(self._base[n].filed, self._now(n).filed) for n in self._since)

    def keeps(self, notice: Notice) -> bool:
        """Whether the notice is kept for `rows`. Most are as they were given out, and are not."""
        if twin := self._matcher.twin(notice):
            number = self._numbers[twin]
            given = twin.category or category_of(replace(notice, category=None))
            if notice.bad_category or (given and notice.category not in (None, given)):
                self.recategorised.append(notice)
            was_changed = number in self._submitted or number in self._annotated
            if not was_changed and (notice.own or None) == self._base[number].own:
                self._unchanged.add(number)
                return False
            self._twins[notice] = number
        self.notices.append(notice)
        return True

    def has_row(self, station: int) -> bool:
        """Whether a station has a row that was not kept."""
        return station in self._unchanged

    def rows(self) -> Iterator[FileRow]:
        """The rows that the file lacks, and then those that were kept."""
        pairs = self._matcher.pairs({n: None for n in self.notices if n not in self._twins})
        numbers = self._twins | {new: self._numbers[old] for old, new in pairs if old and new}
        for versions in (self._submitted, {n: self._now(n).filed for n in self._since}):
            taken = self._unchanged.union(numbers.values())
            free = {number: v for number, v in versions.items() if number not in taken}
            numbers |= claim(free, (notice for notice in self.notices if notice not in numbers))
        staying = self._staying(pairs)
        expected = {*self._numbers.values(), *self._submitted}
        given_out = sorted(self._numbers.values()) if self._head.stamp.register else []
        places = {number: place for place, number in enumerate(given_out, 1)}
        for number in sorted(expected - self._unchanged - staying - set(numbers.values())):
            yield replace(self._row(number, None), number=places.get(number))
        for notice in self.notices:
            if notice in numbers:
                yield self._row(numbers[notice], notice)
            else:
                version = Version.of(notice, self._head)
                station = self._store.station_for(version, unless=expected)
                yield FileRow(station, station, notice, version, number=notice.row_number)

    def _staying(self, pairs: list[Pair]) -> set[int]:
        """The stations whose row has moved to another fragment, and which the Bureau holds."""
        held = [pair for pair in pairs if not pair.old or self._now(self._numbers[pair.old]).held]
        return {self._numbers[old] for old in entries_that_stay(held)}

    def _row(self, number: int, notice: Notice | None) -> FileRow:
        base, version = self._base.get(number) or AssignmentState(number), None
        if notice:
            version = base.filed if notice in self._twins else Version.of(notice, self._head)
        return FileRow(self._now(number), base, notice, version, number in self._submitted)

    def _now(self, number: int) -> AssignmentState:
        return self.present.get(number) or AssignmentState(number)
