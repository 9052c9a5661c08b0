"""Keeps the notices of a very large submission in a fraction of their memory.

A packed section shares its values with all the others. It gets its `items` back whenever they are
asked for, and keeps them only until other sections need the room. So they must not be changed.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

from converter.changes.snapshot import Snapshot
from converter.model import BadCell, Cell, Item, Notice, Place, Section

_LARGE_REGISTER = 10_000
_SECTIONS_UNPACKED = 2_000


class Packer:
    def __init__(self, assignments: int) -> None:
        """Packing takes time, so it is left out as long as the memory is enough."""
        is_large = assignments > _LARGE_REGISTER
        self._not_packed = _LARGE_REGISTER // 10 if is_large else 2 * _LARGE_REGISTER
        self._shared: dict[Any, Any] = {}
        self._unpacked: deque[_Packable] = deque()

    def packed(self, notice: Notice) -> Notice:
        """An equal notice. One with a kept fault stays, since that knows its item by identity."""
        self._not_packed -= 1
        if self._not_packed >= 0 or any(fault.is_kept for fault in notice.faults):
            return notice
        return cast(Notice, self._packed(notice, _Notice))

    def packing(self, snapshot: Snapshot) -> Snapshot:
        """An equal snapshot, whose restored notice is packed."""
        return _PackingSnapshot(**_fields_of(snapshot), packer=self)

    def unpack(self, section: "_Packable") -> list[Item]:
        places = _shifted(section.places, section.place, 1)
        section.items = items = [
            Item(key, raw, place, value, text, supplied)
            for (key, raw, value, text, supplied), place in zip(section.values, places, strict=True)
        ]
        self._unpacked.append(section)
        if len(self._unpacked) > _SECTIONS_UNPACKED:
            _empty(self._unpacked.popleft())
        return items

    def _packed(self, section: Section, kind: type["_Packable"]) -> Section:
        items, share = section.items, self._shared.setdefault
        if any(isinstance(item.raw, BadCell) for item in items):
            return section
        packed = kind(**_fields_of(section))
        packed.sections = [self._packed(child, _Section) for child in section.sections]
        values = [(item.key, item.raw, item.value, item.text, item.supplied) for item in items]
        places = tuple(_shifted([item.place for item in items], section.place, -1))
        packed.values = tuple([share(value, value) for value in values])
        packed.places, packed.packer = share(places, places), self
        _empty(packed)
        return packed


class _Section(Section):
    __slots__ = ("packer", "places", "values")
    packer: Packer
    places: tuple[Place, ...]
    values: tuple[Any, ...]


class _Notice(Notice):
    __slots__ = ("packer", "places", "values")
    packer: Packer
    places: tuple[Place, ...]
    values: tuple[Any, ...]


_Packable = _Section | _Notice


def _without_items(kind: type[_Packable]) -> type[_Packable]:
    """The class that a section has while it is packed. Unpacked, it is as fast as any other."""

    def fill(section: _Packable, items: list[Item]) -> None:
        section.__class__ = kind
        section.items = items

    items = property(lambda section: section.packer.unpack(section), fill)
    return type(kind.__name__, (kind,), {"__slots__": (), "items": items})


_EMPTY = {kind: _without_items(kind) for kind in (_Section, _Notice)}


def _empty(section: _Packable) -> None:
    del section.items
    section.__class__ = _EMPTY[type(section)]


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class _PackingSnapshot(Snapshot):
    packer: Packer

    def restored(self) -> Notice:
        return self.packer.packed(Snapshot.restored(self))


def unpacked(notice: Notice) -> Notice:
    """An equal notice whose items may be changed."""

    def plain(section: Section, kind: type[Section]) -> Section:
        copy = kind(**_fields_of(section))
        copy.sections = [plain(child, Section) for child in section.sections]
        return copy

    return cast(Notice, plain(notice, Notice)) if isinstance(notice, _Notice) else notice


def _fields_of(instance: Section | Snapshot) -> dict[str, Any]:
    return {name: getattr(instance, name) for name in instance.__dataclass_fields__}


def _shifted(places: Sequence[Place], origin: Place, sign: int) -> Sequence[Place]:
    """Packed places count from their section's line or row, so that many sections share them."""
    if isinstance(origin, int):
        return [p + sign * origin if type(p) is int else p for p in places]
    if isinstance(origin, Cell):
        rows, new = sign * origin.row, tuple.__new__  # This is four times as fast as `Cell`.
        return [new(Cell, (p[0], p[1] + rows, p[2])) if type(p) is Cell else p for p in places]
    return places
