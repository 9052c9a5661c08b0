"""What a section says, with order and spelling taken out."""

import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from converter.changes.results import Change
from converter.model import Section
from converter.names import path_step


class Content(NamedTuple):
    name: str
    items: tuple[str, ...]
    """`key=value`, interned, since a register repeats most of them."""
    sections: tuple["Content", ...]

    def values(self) -> dict[str, list[str]]:
        values: dict[str, list[str]] = {}
        for item in self.items:
            key, _, text = item.partition("=")
            values.setdefault(key, []).append(text)
        return values

    def unordered(self) -> "Content":
        """The content in a standard order. Points keep their order, since it shapes the area."""
        children = [child.unordered() for child in self.sections]
        if len(children) > 1:
            children.sort(key=lambda child: (child.name,) if child.name == "POINT" else child)
        return Content(self.name, tuple(sorted(self.items)), tuple(children))


Tree = tuple[str, Sequence[str], Sequence["Tree"]]
"""A `Content`, or the plain lists of its JSON, which are quicker to make."""


def content_of(section: Section) -> Content:
    items = section.items
    if section.name == "TAIL":
        items = [item for item in items if item.key != "t_num_notices"]
    pairs = [f"{i.key}={i.value if type(i.value) is str else i.text}" for i in items]
    children = tuple(map(content_of, section.sections))
    return Content(section.name, tuple(map(sys.intern, pairs)), children)


def changes(old: Content | None, new: Content | None, path: str = "") -> Iterator[Change]:
    before, after = old.values() if old else {}, new.values() if new else {}
    for key in (key for key in before | after if before.get(key) != after.get(key)):
        were, are = Counter(before.get(key, ())), Counter(after.get(key, ()))
        for gone, come in zip_longest((were - are).elements(), (are - were).elements()):
            yield Change(key=path + key, old=gone, new=come)
    olds, news = old.sections if old else (), new.sections if new else ()
    for name in dict.fromkeys(child.name for child in (*olds, *news)):
        for index, first, second in _unequal_pairs(name, olds, news):
            step = path + path_step(name, index)
            if inner := list(changes(first, second, f"{step}/")):
                yield from inner
            else:  # An empty section came or went.
                yield Change(key=step, old="" if first else None, new="" if second else None)


def losses(old: Content, new: Content, path: str = "") -> Iterator[str]:
    """The paths of the sections that are gone as a whole."""
    for name in dict.fromkeys(child.name for child in old.sections):
        for index, first, second in _unequal_pairs(name, old.sections, new.sections):
            step = path + path_step(name, index)
            if second is None:
                yield step
            elif first:
                yield from losses(first, second, f"{step}/")


def _unequal_pairs(
    name: str, *sides: tuple[Content, ...]
) -> Iterator[tuple[int, Content | None, Content | None]]:
    """The sections of one name that have no equal on the other side, paired in order."""
    olds, news = (dict(enumerate((c for c in side if c.name == name), 1)) for side in sides)

    def meaning(index: int, section: Content) -> tuple[int, Content]:
        return index if name == "POINT" else 0, section.unordered()

    twins: dict[tuple[int, Content], deque[int]] = {}
    for index, section in olds.items():
        twins.setdefault(meaning(index, section), deque()).append(index)
    for index, section in list(news.items()):
        if equals := twins.get(meaning(index, section)):
            del olds[equals.popleft()], news[index]
    for old_index, new_index in zip_longest(olds, news):
        yield new_index or old_index, olds.get(old_index), news.get(new_index)
