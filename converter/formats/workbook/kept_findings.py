"""Findings that a workbook could not give again, stored with the values that they are about.

They came from a table, the terrain or a damaged file. Each is in a hidden cell of its notice's row,
so it follows that row through any sort. Those about the whole file are in the row of Head.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from converter.formats.workbook.layout import CATEGORY, CONFIRMATION
from converter.formats.workbook.packing import packed_json, unpacked_json
from converter.formats.workbook.values import fits_cell
from converter.kinds.base import as_typed
from converter.model import Cell, Fault, Item, Notice, Record, Section
from converter.specification.annex_columns import category_of
from converter.wording import Message, Wording, say
from converter.wording.catalogue import CODES, Code
from converter.wording.display import excerpt
from converter.wording.languages import ENGLISH
from converter.wording.voice import Voice

_LONGEST_MESSAGE, _LONGEST_VALUE = 1000, 200

Shown = Callable[[Item], str]
"""Gives the text of an item's cell."""


def _as_read(item: Item) -> str:
    return as_typed(item.raw)


class Evidence(NamedTuple):
    """The values that a finding is about. It has no path, since antennas can be renumbered."""

    section: str
    name: str
    """A key, or a section such as ANT_HGT."""
    values: Sequence[str]
    """Each as `key=value`. There are none if the finding is about a gap."""
    is_exact: bool
    """Filling a gap between the values also counts as a change."""
    rank: int = 0
    """Which of the sections that have these values, counted from 0."""

    def find(self, record: Record) -> tuple[Section, list[Item]] | None:
        """The section that still has the values, and its items that have them."""
        matches = list(self._matches(record, _as_read))
        return matches[self.rank] if self.rank < len(matches) else None

    def _matches(self, record: Record, shown: Shown) -> Iterator[tuple[Section, list[Item]]]:
        wanted = set(self.values)
        for section in record.walk():
            if section.name != self.section:
                continue
            items = list(filter(shown, _items_named(section, self.name)))
            same = [item for item in items if _spelt(item, shown) in wanted]
            if self.is_exact or not wanted:
                holds = len(same) == len(items) == len(self.values)
            else:
                holds = 2 * len(same) > len(wanted)
            if holds:
                yield section, same

    @classmethod
    def of(cls, fault: Fault, record: Record, shown: Shown) -> "Evidence | None":
        """None for a fault that is about no value, and so stays until the user confirms it."""
        about = _about(fault, record)
        if about is None:
            return None
        section, name, items = about
        values = [_spelt(item, shown) for item in items if shown(item)]
        evidence = cls(section.name, name, values, fault.code is Code.TERRAIN_MISSING)
        equals = [other for other, _ in evidence._matches(record, shown)]
        return evidence._replace(rank=equals.index(section)) if section in equals else None


class Entry(NamedTuple):
    """One finding as it is stored."""

    code: str
    is_error: bool
    key: str | None
    message: Sequence[str]
    """In English, and in the user's language if that differs.

    A notice's share of a warning about a column has none.
    """
    evidence: Evidence | None = None
    is_shared: bool = False
    """This warning is about a column, and applies while any notice's share of it does."""

    def fault_in(self, record: Record, confirmation: Cell) -> "KeptFault | None":
        """The fault again, unless its values have changed."""
        code, original = CODES[self.code], _Recorded(self.message or [""])
        fault = KeptFault(code, with_way_to_clear(original, confirmation), confirmation, self.key)
        fault.override = "error" if self.is_error else "warning"
        fault.original, fault.entry = original, self
        if self.evidence:
            if not (found := self.evidence.find(record)):
                return None
            (section, items), name = found, self.evidence.name
            is_item = items and items[0].key == name and name != CATEGORY.key
            fault.subject = items[0] if is_item else section
            fault.place = (items[0].place if items else None) or section.place_of(name)
        return fault

    @classmethod
    def of(cls, fault: Fault, record: Record, shown: Shown, *, is_share: bool = False) -> "Entry":
        wording = original_message(fault)
        texts = () if is_share else dict.fromkeys((str(wording), say(wording)))
        message = [excerpt(text, _LONGEST_MESSAGE) for text in texts]
        is_shared = isinstance(fault, KeptFault) and fault.entry.is_shared
        evidence = Evidence.of(fault, record, shown)
        is_error = fault.severity == "error"
        return cls(fault.code.slug, is_error, fault.key, message, evidence, is_shared)


class _Recorded(Wording):
    """A message that is already text: in English, and perhaps in one other language."""

    __slots__ = ("texts",)

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts = tuple(texts)

    def said_in(self, voice: Voice) -> str:
        return self.texts[0 if voice.language is ENGLISH else -1]


@dataclass(slots=True, eq=False)
class KeptFault(Fault):
    is_kept: ClassVar[bool] = True

    original: Wording = _Recorded([""])  # noqa: RUF009
    entry: Entry = Entry("", False, None, ())  # noqa: RUF009

    def applies_to(self, record: Record) -> bool:
        return not self.entry.evidence or self.entry.evidence.find(record) is not None


def original_message(fault: Fault) -> Wording:
    return fault.original if isinstance(fault, KeptFault) else fault.message


def with_way_to_clear(message: Wording, cell: Cell) -> Wording:
    return Message(
        '{message} (if no change is needed, choose "{word}" in {cell})',
        message=message,
        word=CONFIRMATION,
        cell=f"{cell.sheet}!{cell.reference}",
    )


def entries_text(entries: Sequence[Entry]) -> str:
    """If a cell cannot hold them all, each kind is stored once, to stay until it is confirmed."""
    text = packed_json(entries)
    if fits_cell(text):
        return text
    kinds = {(entry.code, entry.is_error, bool(entry.message)): entry for entry in entries}
    return packed_json([entry._replace(evidence=None) for entry in kinds.values()])


def entries_in(text: str) -> list[Entry]:
    """A cell that was altered gives one warning in place of its findings."""
    try:
        return [_entry(*fields) for fields in unpacked_json(text)]
    except (ValueError, TypeError, LookupError, RecursionError):
        message = Message(
            "the hidden cell with the earlier findings of this row was changed, so they are "
            "unknown; undo that change, or check the whole row"
        )
        return [Entry(Code.UNCHECKED_CELLS.slug, False, None, [str(message), say(message)])]


def _entry(
    code: str, is_error: bool, key: str, message: list[str], about: list[str], is_shared: bool
) -> Entry:
    """An entry whose parts have the right types, whatever the cell held."""
    evidence = None
    if about:
        section, name, values, is_exact, rank = about
        texts = list(map(str, values))
        evidence = Evidence(str(section), str(name), texts, bool(is_exact), abs(int(rank)))
    texts = list(map(str, message))
    return Entry(CODES[code].slug, is_error, str(key) if key else None, texts, evidence, is_shared)


def _about(fault: Fault, record: Record) -> tuple[Section, str, list[Item]] | None:
    """The section that a fault is in, and the name and the items of what it is about."""
    if isinstance(fault, KeptFault):
        evidence = fault.entry.evidence
        found = evidence.find(record) if evidence else None
        return (found[0], evidence.name, found[1]) if evidence and found else None
    subject = fault.subject or record.item(fault.key or "")
    if isinstance(subject, Item):
        holder = next((section for section in record.walk() if subject in section.items), None)
        return (holder, subject.key, [subject]) if holder else None
    return (subject, fault.key, _items_named(subject, fault.key)) if subject and fault.key else None


def _items_named(section: Section, name: str) -> list[Item]:
    if name == CATEGORY.key and isinstance(section, Notice):
        category = section.category or category_of(section) or ""
        return [Item(name, category, None, category, category)]
    if not name.isupper():
        return section.every(name)
    return [item for part in section.walk() if part.name == name for item in part.items]


def _spelt(item: Item, shown: Shown) -> str:
    return f"{item.key}={shown(item)[:_LONGEST_VALUE]}"
