"""Keeps the notices of a very large submission in a fraction of their memory.

A packed section shares its values with all the others. It gets its `items` back whenever they are
asked for, and keeps them only until other sections need the room. So they must not be changed.
"""

from collections import deque
from dataclasses import dataclass, fields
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
        origin = section.place
        section.items = items = [
            Item(key, raw, _absolute(place, origin), value, text, supplied)
            for (key, raw, value, text, supplied), place in zip(
                section.values, section.places, strict=True
            )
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
        places = tuple([_relative(item.place, section.place) for item in items])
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
    return {field.name: getattr(instance, field.name) for field in fields(instance)}


def _relative(place: Place, origin: Place) -> Place:
    """A place counted from its section's line or row, so that many sections have the same."""
    if isinstance(place, int) and isinstance(origin, int):
        return place - origin
    if isinstance(place, Cell) and isinstance(origin, Cell):
        return Cell(place.sheet, place.row - origin.row, place.column)
    return place


def _absolute(place: Place, origin: Place) -> Place:
    if isinstance(place, Cell) and isinstance(origin, Cell):
        return Cell(place.sheet, place.row + origin.row, place.column)
    if isinstance(place, int) and isinstance(origin, int):
        return place + origin
    return place
