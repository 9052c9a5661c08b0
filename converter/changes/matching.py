"""Pairs the notices of two files."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from converter.changes.content import Content, changes, content_of
from converter.changes.results import Change, Difference
from converter.changes.snapshot import Snapshot
from converter.model import Notice, Record
from converter.specification.identity import AssignmentKey, Name


class Pair(NamedTuple):
    old: Snapshot | None
    new: Notice | None


@dataclass
class Matches:
    pairs: list[Pair] = field(default_factory=list)
    """The pairs that differ: the removed notices, then the others in the new order."""
    olds: list[Snapshot] = field(default_factory=list)
    old_frame: list[Record] = field(default_factory=list)
    new_frame: list[Record] = field(default_factory=list)

    def differences(self) -> Iterator[Difference]:
        for before, after in zip(self.old_frame, self.new_frame, strict=True):
            if values := tuple(changes(content_of(before), content_of(after))):
                yield Difference(
                    change="changed",
                    type=after.name,
                    identifier=None,
                    old_notice=None,
                    new_notice=None,
                    values=values,
                )
        for old, notice in self.pairs:
            yield _difference(old, Snapshot.of(notice) if notice else None)


class Matcher:
    """Takes equal notices first, then by fragment and identifier, then by the identifying items."""

    def __init__(self, olds: Iterable[Snapshot]) -> None:
        self._free = dict.fromkeys(olds)
        self._by_content: dict[Content, list[Snapshot]] = {}
        for old in reversed(self._free):
            self._by_content.setdefault(old.content.unordered(), []).append(old)

    def twin(self, notice: Notice) -> Snapshot | None:
        """Takes an old notice that equals this one, if any is left."""
        equals = self._by_content.get(content_of(notice).unordered())
        if not equals:
            return None
        del self._free[equals[-1]]
        return equals.pop()

    def pairs(self, news: dict[Notice, Snapshot | None]) -> list[Pair]:
        """The old notices that are left, then the `news`, each with its twin or partner."""
        olds = list(self._free)
        for name_of in (attrgetter("by_identifier"), attrgetter("by_items")):
            olds = _pair(olds, news, name_of)
        return [*(Pair(old, None) for old in olds), *(Pair(o, n) for n, o in news.items())]


def match(old_records: Iterable[Record], new_records: Iterable[Record]) -> Matches:
    matches = Matches()
    matches.olds += map(Snapshot.of, _notices(old_records, matches.old_frame))
    matcher = Matcher(matches.olds)
    news: dict[Notice, Snapshot | None] = {}
    for notice in _notices(new_records, matches.new_frame):
        twin = matcher.twin(notice)
        if twin is None or _category_changes(twin, notice):
            news[notice] = twin
    matches.pairs = matcher.pairs(news)
    return matches


def _category_changes(old: Snapshot, new: Snapshot | Notice) -> tuple[Change, ...]:
    """A change of category, where both files state one."""
    if old.category and new.category and old.category != new.category:
        return (Change(key="category", old=old.category, new=new.category),)
    return ()


def _difference(old: Snapshot | None, new: Snapshot | None) -> Difference:
    latest = next(filter(None, (new, old)))
    values = tuple(changes(old.content if old else None, new.content if new else None))
    return Difference(
        change="changed" if old and new else "added" if new else "removed",
        type=latest.brief.type,
        identifier=latest.key.identifier or None,
        old_notice=old.number if old else None,
        new_notice=new.number if new else None,
        values=_category_changes(old, new) + values if old and new else values,
    )


def _notices(records: Iterable[Record], frame: list[Record]) -> Iterator[Notice]:
    for record in records:
        if not isinstance(record, Notice):
            frame.append(record)
        elif not record.stray:
            yield record


def _pair(
    olds: list[Snapshot],
    news: dict[Notice, Snapshot | None],
    name_of: Callable[[AssignmentKey], Name | None],
) -> list[Snapshot]:
    """Give each new notice that has no partner the first old one of its name; return the rest."""
    candidates: dict[Name | None, deque[Snapshot]] = {}
    for old in olds:
        candidates.setdefault(name_of(old.key), deque()).append(old)
    for notice, partner in news.items() if olds else ():
        if partner is None and (own := name_of(AssignmentKey.of(notice))) and candidates.get(own):
            news[notice] = candidates[own].popleft()
    taken = set(news.values())
    return [old for old in olds if old not in taken]
