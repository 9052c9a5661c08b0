"""Pairs the notices of two files."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from converter.comparison.content import Content, changes, content_of
from converter.comparison.results import Difference
from converter.identity import identity
from converter.model import Notice, Place, Record


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    """A notice in a fraction of its memory, since all of the old file must be kept."""

    number: int
    place: Place
    type: str
    fragment: str
    identifier: str
    identity: str | None
    content: Content


class Pair(NamedTuple):
    old: Snapshot | None
    new: Notice | None


@dataclass(frozen=True)
class Matches:
    pairs: list[Pair]
    """Only those that differ: the removed notices, then the others in the new order."""
    old_frame: list[Record]
    new_frame: list[Record]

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
            yield _difference(old, _snapshot(notice) if notice else None)


def match(old_records: Iterable[Record], new_records: Iterable[Record]) -> Matches:
    """Equal notices first, then by fragment and identifier, then by the identifying items."""
    old_frame: list[Record] = []
    new_frame: list[Record] = []
    by_content: dict[Content, list[Snapshot]] = {}
    for snapshot in map(_snapshot, _notices(old_records, old_frame)):
        by_content.setdefault(snapshot.content.unordered(), []).append(snapshot)
    news: dict[Notice, Snapshot | None] = {}
    for notice in _notices(new_records, new_frame):
        if equals := by_content.get(content_of(notice).unordered()):
            equals.pop(0)
        else:
            news[notice] = None
    olds = sorted(chain.from_iterable(by_content.values()), key=lambda old: old.number)
    for key in (_by_identifier, _by_identity):
        olds = _pair(olds, news, key)
    pairs = [*(Pair(old, None) for old in olds), *(Pair(old, new) for new, old in news.items())]
    return Matches(pairs, old_frame, new_frame)


def _difference(old: Snapshot | None, new: Snapshot | None) -> Difference:
    latest = next(filter(None, (new, old)))
    return Difference(
        change="changed" if old and new else "added" if new else "removed",
        type=latest.type,
        identifier=latest.identifier or None,
        old_notice=old.number if old else None,
        new_notice=new.number if new else None,
        values=tuple(changes(old.content if old else None, new.content if new else None)),
    )


def _notices(records: Iterable[Record], frame: list[Record]) -> Iterator[Notice]:
    for record in records:
        if not isinstance(record, Notice):
            frame.append(record)
        elif not record.stray:
            yield record


def _snapshot(notice: Notice) -> Snapshot:
    notice_type, fragment = notice.text("t_notice_type"), notice.text("t_fragment")
    items = identity(notice) or identity(notice, of_target=True)
    return Snapshot(
        notice.number,
        notice.place,
        notice_type,
        fragment,
        notice.identifier,
        items,
        content_of(notice),
    )


def _by_identifier(snapshot: Snapshot) -> tuple[str, str] | None:
    return (snapshot.fragment, snapshot.identifier) if snapshot.identifier else None


def _by_identity(snapshot: Snapshot) -> tuple[str, str] | None:
    return (snapshot.fragment, snapshot.identity) if snapshot.identity else None


def _pair(
    olds: list[Snapshot],
    news: dict[Notice, Snapshot | None],
    key: Callable[[Snapshot], tuple[str, str] | None],
) -> list[Snapshot]:
    """Give each new notice that has no partner the first old one with its key; return the rest."""
    candidates: dict[tuple[str, str] | None, list[Snapshot]] = {}
    for old in olds:
        candidates.setdefault(key(old), []).append(old)
    for notice, partner in news.items():
        if partner is None and (own := key(_snapshot(notice))) and candidates.get(own):
            news[notice] = candidates[own].pop(0)
    taken = set(news.values())
    return [old for old in olds if old not in taken]
