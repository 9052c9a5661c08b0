"""Decides the row and column of everything in a record."""

from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from converter.formats.workbook.layout import (
    ANTENNA_COUNT,
    CATEGORY,
    DESCRIPTION,
    HEAD,
    LAYOUT,
    OTHER,
    STAMP,
    STATUS,
    VALUE,
    VERSION,
    Layout,
    Path,
    layout_of,
    linked_sheet_for,
)
from converter.formats.workbook.own_content import add_cells, paths_in
from converter.formats.workbook.unlinked import UnlinkedRow
from converter.formats.workbook.values import cell_value, join_cell
from converter.model import Item, Notice, OwnColumns, Raw, Record, Section, Stored
from converter.names import path_step
from converter.specification.annex_columns import category_of
from converter.specification.forms import SectionTable, file_table, form_for
from converter.wording import say
from converter.wording.display import excerpt

_LONGEST_STATUS, _LONGEST_DESCRIPTION = 2000, 200

_key = attrgetter("key")


@dataclass(slots=True, eq=False)
class Line:
    """A row that has no number yet. Its cells count from 0."""

    layout: Layout
    values: dict[int, Raw]
    items: dict[int, Item] = field(default_factory=dict)
    """Most cells hold one valid item and nothing else. `values` has the others."""
    own: dict[str, Stored] = field(default_factory=dict)

    def has(self, position: int) -> bool:
        return position in self.items or position in self.values

    def value_at(self, position: int) -> Raw | None:
        item = self.items.get(position)
        return cell_value(item) if item else self.values.get(position)


Spot = tuple[Line, int]


class _Address(NamedTuple):
    path: Path
    indexes: tuple[int, ...]

    def inside(self, name: str, index: int) -> "_Address":
        return _Address((*self.path, name), (*self.indexes, index))

    def __str__(self) -> str:
        steps = zip(self.path, self.indexes, strict=True)
        return "".join(f"/{path_step(name, index)}" for name, index in steps)


_TOP = _Address((), ())


class Placement:
    """Whatever has no column, or would not read back the same from it, goes to the sheet Other."""

    def __init__(
        self, record: Record, number: int = 0, *, with_status: bool = False, stamp: str = ""
    ) -> None:
        """Place a notice, with its number and perhaps its status, or HEAD, with the stamp."""
        self._with_status = with_status
        self.lines: list[Line] = []
        self.sections: dict[Section, tuple[Line, Path]] = {}
        self._record = record
        self._link: dict[int, Raw] = {}
        self._other_spots: dict[Item, Spot] = {}
        if isinstance(record, UnlinkedRow):
            at = layout_of(record.sheet).headings
            cells = {at[heading]: value for heading, value in record.cells.items()}
            self.sections[record] = self._new_line(record.sheet, cells), ()
        elif isinstance(record, Notice):
            self._place_notice(record, number)
        elif record.name == "HEAD":
            at = layout_of(HEAD).headings
            line = self._new_line(HEAD, {at[LAYOUT.key]: VERSION, at[STAMP.key]: stamp})
            self._place(record, file_table("HEAD"), _TOP, line)
        else:
            self._spill(record, _TOP, declare=False)
        if record.own and self.lines:
            self._place_own(record.own)

    @cached_property
    def spots(self) -> dict[Item, Spot]:
        """The cell of every item."""
        alone = {item: (line, at) for line in self.lines for at, item in line.items.items()}
        return alone | self._other_spots

    @cached_property
    def _description(self) -> str:
        """One text, so that nobody takes its parts for cells to edit."""
        text = self._record.known_text
        frequency, agency = text("t_freq_assgn"), text("t_op_agcy")
        parts = (
            text("t_notice_type"),
            text("t_site_name") or text("t_zone_id"),
            frequency and f"{frequency} MHz",
            text("t_stn_cls"),
            agency and f"t_op_agcy={agency}",
        )
        return excerpt(" | ".join(filter(None, parts)), _LONGEST_DESCRIPTION)

    def _place_own(self, own: OwnColumns) -> None:
        """Own cells go to the row of what they were beside or, if that is gone, of its parent."""
        parts = dict(paths_in(self._record)) if any(own) else {}
        for path, cells in own.items():
            nearest = path
            while nearest and nearest not in parts:
                nearest = nearest.rpartition("/")[0]
            add_cells(self._line_of(parts.get(nearest)).own, cells)

    def _line_of(self, part: Section | Item | None) -> Line:
        if isinstance(part, Item) and part in self.spots:
            return self.spots[part][0]
        if isinstance(part, Section) and part in self.sections:
            return self.sections[part][0]
        return self.lines[0]

    def _place_notice(self, notice: Notice, number: int) -> None:
        if not notice.stray:
            self._link = {0: number, 1: notice.identifier[:100]}
        form = form_for(notice)
        if form is None or notice.stray:
            self._spill(notice, _TOP, declare=not notice.has("t_notice_type"))
            return
        line = Line(layout_of(form.name, with_status=self._with_status), {0: number})
        self.lines.append(line)
        if self._with_status and notice.status:
            line.values[line.layout.headings[STATUS.key]] = excerpt(
                say(notice.status), _LONGEST_STATUS
            )
        line.values[line.layout.headings[ANTENNA_COUNT.key]] = len(notice.children("ANTENNA"))
        if category := notice.bad_category or category_of(notice):
            line.values[line.layout.headings[CATEGORY.key]] = category
        self._place(notice, form.table, _TOP, line)

    def _place(self, section: Section, table: SectionTable, address: _Address, line: Line) -> None:
        self.sections[section] = line, address.path
        filled = len(line.items) + len(line.values)
        if others := _place_plain_items(section, table, address.path, line):
            self._place_items(others, table, address, line)
        if section.sections:
            for child, inner in _numbered(section, address):
                self._place_child(child, table.tables.get(child.name), inner, line)
        if len(line.items) + len(line.values) == filled and address.path:
            self._other_line(address)

    def _place_child(
        self, child: Section, table: SectionTable | None, at: _Address, line: Line
    ) -> None:
        is_first, sheet = at.indexes[-1] == 1, linked_sheet_for(at.path)
        if table and is_first and at.path in line.layout.positions:
            self._place(child, table, at, line)
        elif table and sheet and (is_first or len(layout_of(sheet).indexes) == len(at.path)):
            linked = layout_of(sheet)
            cells = self._link | dict(enumerate(at.indexes[: len(linked.indexes)], 2))
            cells[linked.headings[DESCRIPTION.key]] = self._description
            self._place(child, table, at, self._new_line(sheet, cells))
        else:
            self._spill(child, at)

    def _place_items(
        self, others: list[Item], table: SectionTable, address: _Address, line: Line
    ) -> None:
        positions = line.layout.positions[address.path]
        for key, group in groupby(others, _key):
            items, position, field = list(group), positions.get(key), table.fields.get(key)
            if field and position is not None and not line.has(position):
                value = join_cell(items, field) if field.repeats else cell_value(items[0])
                if value is not None:
                    line.values[position] = value
                    held, items = (items, []) if field.repeats else (items[:1], items[1:])
                    for item in held:
                        self._other_spots[item] = line, position
            for item in items:
                self._spill_item(item, address)

    def _spill(self, section: Section, address: _Address, *, declare: bool = True) -> None:
        if declare:
            self.sections[section] = self._other_line(address), ()
        for item in section.items:
            if not (item.key == "t_num_notices" and section.name == "TAIL" and not address.path):
                self._spill_item(item, address)
                self.sections.setdefault(section, (self.lines[-1], ()))
        for child, inner in _numbered(section, address):
            self._spill(child, inner)

    def _spill_item(self, item: Item, address: _Address) -> None:
        line = self._other_line(address, item.key[:200], cell_value(item))
        self._other_spots[item] = line, line.layout.headings[VALUE.key]

    def _other_line(self, address: _Address, *key_and_value: Raw) -> Line:
        cells = enumerate((f"{self._record.name}{address}", *key_and_value), 2)
        return self._new_line(OTHER, self._link | dict(cells))

    def _new_line(self, sheet: str, cells: dict[int, Raw]) -> Line:
        self.lines.append(Line(layout_of(sheet), cells))
        return self.lines[-1]


def _place_plain_items(section: Section, table: SectionTable, path: Path, line: Line) -> list[Item]:
    """Place each valid item that has a column to itself, and return the others."""
    free, placed, others = _single_columns(line.layout, path, table).copy(), line.items, []
    for item in section.items:
        position = free.pop(item.key, None)
        if position is None or item.value is None:
            others.append(item)
        else:
            placed[position] = item
    return others


@cache
def _single_columns(layout: Layout, path: Path, table: SectionTable) -> dict[str, int]:
    """A linked sheet also has columns for the keys of other types, which are not among these."""
    return {
        key: position
        for key, position in layout.positions[path].items()
        if key in table.fields and not table.fields[key].repeats
    }


def _numbered(section: Section, address: _Address) -> list[tuple[Section, _Address]]:
    counts: dict[str, int] = {}
    children = []
    for child in section.sections:
        counts[child.name] = counts.get(child.name, 0) + 1
        children.append((child, address.inside(child.name, counts[child.name])))
    return children
