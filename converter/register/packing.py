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

NOTICES_NOT_PACKED = 4_000
_SECTIONS_UNPACKED = 2_000


class Packer:
    def __init__(self) -> None:
        self._count = 0
        self._shared: dict[Any, Any] = {}
        self._unpacked: deque[Section] = deque()

    def packed(self, notice: Notice) -> Notice:
        """An equal notice. The first few thousand stay as they are, which is quicker."""
        self._count += 1
        if self._count <= NOTICES_NOT_PACKED or any(fault.is_kept for fault in notice.faults):
            return notice  # A kept fault finds its value by the identity of the item.
        return cast(Notice, self._packed(notice, _PackedNotice))

    def packing(self, snapshot: Snapshot) -> Snapshot:
        """An equal snapshot, whose restored notice is packed."""
        return _PackingSnapshot(**_fields_of(snapshot), packer=self)

    def unpack(self, section: "_PackedSection | _PackedNotice") -> list[Item]:
        places = _shifted(section.places, section.place, 1)
        section.items = items = [
            Item(key, raw, place, value, text, supplied)
            for (key, raw, value, text, supplied), place in zip(section.values, places, strict=True)
        ]
        self._unpacked.append(section)
        if len(self._unpacked) > _SECTIONS_UNPACKED:
            del self._unpacked.popleft().items
        return items

    def _packed(self, section: Section, kind: type["_PackedSection | _PackedNotice"]) -> Section:
        items, share = section.items, self._shared.setdefault
        if any(isinstance(item.raw, BadCell) for item in items):
            return section
        packed = kind(**_fields_of(section))
        packed.sections = [self._packed(child, _PackedSection) for child in section.sections]
        values = [(item.key, item.raw, item.value, item.text, item.supplied) for item in items]
        places = tuple(_shifted([item.place for item in items], section.place, -1))
        packed.values = tuple([share(value, value) for value in values])
        packed.places, packed.packer = share(places, places), self
        del packed.items
        return packed


class _Unpacking:
    __slots__ = ()
    packer: Packer
    values: tuple[Any, ...]
    places: tuple[Place, ...]

    def __getattr__(self, name: str) -> list[Item]:
        """Python calls this only for an attribute that is not set."""
        if name != "items":
            raise AttributeError(name)
        return self.packer.unpack(cast(_PackedSection, self))


class _PackedSection(_Unpacking, Section):
    __slots__ = ("packer", "places", "values")


class _PackedNotice(_Unpacking, Notice):
    __slots__ = ("packer", "places", "values")


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class _PackingSnapshot(Snapshot):
    packer: Packer

    def restored(self) -> Notice:
        return self.packer.packed(Snapshot.restored(self))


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
