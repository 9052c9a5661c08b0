"""The engineer's own columns: how they are named, and how their cells keep to their rows."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from converter.formats.workbook.layout import AIDS, STATUS, Layout, standard_heading
from converter.model import Fault, Item, Record, Section, Stored
from converter.names import nearest, path_step
from converter.wording import Listing, Message, Wording
from converter.wording.catalogue import Code

OWN_PREFIX = "own:"
"""Makes a heading the engineer's own, however much it looks like a key."""

LOOKS_LIKE_A_KEY = re.compile(r"(^|/)t_", re.IGNORECASE)


def heading_to_write(name: str, layout: Layout) -> str:
    """The heading under which an own column reads back as itself, on this sheet."""
    keys = {*layout.headings, *(column.key for column in layout.columns), STATUS.key} - set(AIDS)
    is_like_ours = (
        name in AIDS
        or LOOKS_LIKE_A_KEY.search(name)
        or nearest(standard_heading(name), sorted(keys))
    )
    return f"{OWN_PREFIX} {name}" if is_like_ours or name.lower().startswith(OWN_PREFIX) else name


def unused_name(name: str, used: Container[str]) -> str:
    """The name itself, or else `name (2)` and so on."""
    if name not in used:
        return name
    return next(other for number in count(2) if (other := f"{name} ({number})") not in used)


def add_cells(row: dict[str, Stored], cells: Mapping[str, Stored]) -> None:
    """Put the own cells of a further row into this one. No value replaces another."""
    for name, value in cells.items():
        if row.get(name) != value:
            row[unused_name(name, row)] = value


def join_own_columns(heads: Sequence[Record]) -> None:
    """Give the first HEAD the own headings and cells of all."""
    headings: dict[str, dict[str, str]] = {}
    own: dict[str, dict[str, Stored]] = {}
    for head in heads:
        for sheet, labels in (head.own_headings or {}).items():
            headings.setdefault(sheet, {}).update(labels)
        for path, cells in (head.own or {}).items():
            add_cells(own.setdefault(path, {}), cells)
    heads[0].own_headings, heads[0].own = headings, own


def paths_in(section: Section, path: str = "") -> Iterator[tuple[str, Section | Item]]:
    """The sections and items that can have a row, each with its path in `Record.own`."""
    yield path, section
    start, seen = f"{path}/" if path else "", Counter[str]()
    for item in section.items:
        seen[item.key] += 1
        yield start + path_step(item.key, seen[item.key]), item
    for child in section.sections:
        seen[child.name] += 1
        yield from paths_in(child, start + path_step(child.name, seen[child.name]))


@dataclass(slots=True, eq=False)
class OwnContent(Fault):
    """The warning that a workbook has parts which belong to no notice."""

    not_copied: Sequence[Wording] = ()
    """The parts that even another workbook does not get."""

    @classmethod
    def of(cls, not_copied: Sequence[Wording], columns: Sequence[Wording] = ()) -> "OwnContent":
        message = Message("ignored as your own: {parts}", parts=Listing([*not_copied, *columns]))
        # It concerns no notice, so a draft does not store this warning.
        return cls(Code.IGNORED_CONTENT, message, is_found_again=True, not_copied=not_copied)


def keeping_own_columns(records: Iterable[Record]) -> Iterator[Record]:
    """An input that goes to a workbook, so that no warning calls its own columns ignored."""
    for record in records:
        if record.name == "TAIL":
            own = [fault for fault in record.faults if isinstance(fault, OwnContent)]
            record.faults = [fault for fault in record.faults if fault not in own]
            parts = [part for fault in own for part in fault.not_copied]
            if not_copied := [*record.own_sheets, *parts]:
                record.faults.append(OwnContent.of(not_copied))
        yield record
