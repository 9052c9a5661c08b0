"""Tells the engineer's edits from the rest of a file, and from what others have changed since."""

from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, replace

from converter.changes.checks import entries_that_stay
from converter.changes.content import Content
from converter.changes.matching import Matcher, Pair
from converter.model import Category, Notice, Record, Stamp
from converter.register.journal import Journal
from converter.register.matching import claim
from converter.register.state import AssignmentState
from converter.register.store import States
from converter.register.versions import Version, same
from converter.specification.annex_columns import category_of


@dataclass(frozen=True, slots=True)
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
    is_merged: bool = False
    """The row's edits have been applied to the present state, so it is no longer in conflict."""
    typed: Content | None = None
    """The row before merging and recalculation, if they changed it."""
    blocking_key: str = ""
    """The key or section that a merge could not resolve."""

    @property
    def is_news(self) -> bool:
        """Whether it asks for something that the register does not have."""
        if same(self.version, self.now.filed):
            return False
        return self.is_merged or self.was_submitted or not same(self.version, self.base.filed)

    @property
    def is_in_conflict(self) -> bool:
        """A copy of a workbook cannot be told from its continuation, so neither is trusted."""
        if self.is_merged:
            return False
        return self.was_submitted or not same(self.base.filed, self.now.filed)


@dataclass(frozen=True)
class Merge:
    present: States
    rows: list[FileRow]
    """The rows that the file does not have, and then those that may have been edited."""
    unedited: set[int]
    """The stations whose rows are as the workbook was given them."""
    recategorised: list[Notice]
    """The notices in which only the category was changed."""
    categories: dict[Version, Category]
    """The versions that were read as secondary, and for which the file now states that."""
    behind: int
    """How many stations have changed since the workbook was made."""


def merge(
    journal: Journal,
    head: Record,
    notices: Iterable[Notice],
    annotated: Container[int],
    on_unedited: Callable[[Notice], None],
    packed: Callable[[Notice], Notice],
) -> Merge:
    """Compare a file's ADD notices with the state that it was made from, and with the present.

    `annotated` are the stations whose own cells this workbook has changed before. Most notices are
    unedited: these go to `on_unedited`, and are not kept in memory.
    """
    base = _Base(journal, head)
    twins: dict[Notice, int] = {}
    categories: dict[Version, Category] = {}
    kept, recategorised, unedited = [], [], set()
    for notice in notices:
        if twin := base.matcher.twin(notice):
            number = base.numbers[twin]
            given = twin.category or category_of(replace(notice, category=None))
            if notice.bad_category or (given and notice.category not in (None, given)):
                recategorised.append(notice)
            elif notice.category == "secondary" and not twin.category:
                categories[base.filed[number]] = notice.category
            was_changed = number in base.submitted or number in annotated
            if not was_changed and (notice.own or None) == base.states[number].own:
                unedited.add(number)
                on_unedited(notice)
                continue
        kept.append(packed(notice))
        if twin:
            twins[kept[-1]] = base.numbers[twin]
    rows = list(base.rows(kept, twins, unedited))
    return Merge(base.present, rows, unedited, recategorised, categories, base.behind)


def _earlier_states(journal: Journal, stamp: Stamp) -> States:
    """The stations that have changed since a register's workbook was made, as they were then."""
    store, revision = journal.store, stamp.revision
    changed = store.changed_between(revision, journal.revision) if stamp.register else []
    return {number: store.station(number, revision) for number in changed}


class _Base:
    """The register as it was when a file was made."""

    def __init__(self, journal: Journal, head: Record) -> None:
        self._store, self._head = journal.store, head
        self.present = self._store.present()
        self._since = _earlier_states(journal, head.stamp)
        self.states = self.present | self._since
        self.submitted: dict[int, Version] = {}
        """The last version that this workbook, or a copy, gave each station."""
        if head.stamp.register:
            for entry in journal.entries_from(head.stamp.workbook):
                self.submitted[entry.station] = entry.subject
        self.filed = {n: version for n, s in sorted(self.states.items()) if (version := s.filed)}
        selection = head.stamp.selection if head.stamp.register else None
        self._places = {
            number: place
            for place, number in enumerate(self.filed, 1)
            if selection is None or place in selection
        }
        """The stations that the file was given, each with its number in the whole register."""
        self.numbers = {version.snapshot: number for number, version in self.filed.items()}
        self.matcher = Matcher(self.numbers)

    @property
    def behind(self) -> int:
        return sum(not same(self.states[n].filed, self._now(n).filed) for n in self._since)

    def rows(
        self, notices: list[Notice], twins: dict[Notice, int], unedited: set[int]
    ) -> Iterator[FileRow]:
        pairs = self.matcher.pairs({notice: None for notice in notices if notice not in twins})
        numbers = twins | {new: self.numbers[old] for old, new in pairs if old and new}
        for versions in (self.submitted, {n: self._now(n).filed for n in self._since}):
            taken = unedited.union(numbers.values())
            free = {number: v for number, v in versions.items() if number not in taken}
            numbers |= claim(free, (notice for notice in notices if notice not in numbers))
        expected = {*self._places, *(self.submitted.keys() - self.filed.keys())}
        known = {*self.filed, *self.submitted}
        places = self._places if self._head.stamp.register else {}
        for number in sorted(expected - unedited - self._staying(pairs) - set(numbers.values())):
            yield replace(self._row(number, None, None), number=places.get(number))
        for notice in notices:
            if notice in twins:
                yield self._row(twins[notice], notice, self.states[twins[notice]].filed)
                continue
            version = Version.of(replace(notice, category=category_of(notice)), self._head)
            if notice in numbers:
                yield self._row(numbers[notice], notice, version)
            else:
                station = self._store.station_for(version, unless=known)
                yield FileRow(station, station, notice, version, number=notice.row_number)

    def _staying(self, pairs: list[Pair]) -> set[int]:
        """The stations whose row has moved to another fragment, and which the Bureau holds."""
        numbers = {number for number in self._places if self._now(number).held}
        held = [pair for pair in pairs if not pair.old or self.numbers[pair.old] in numbers]
        return {self.numbers[old] for old in entries_that_stay(held)}

    def _row(self, number: int, notice: Notice | None, version: Version | None) -> FileRow:
        base = self.states.get(number) or AssignmentState(number)
        return FileRow(self._now(number), base, notice, version, number in self.submitted)

    def _now(self, number: int) -> AssignmentState:
        return self.present.get(number) or AssignmentState(number)
