"""Builds one record from its own row and the rows that link to it."""

import re
from collections.abc import Iterable, Sequence
from typing import cast, get_args

from converter import limits
from converter.formats.workbook.calculations import calculations_in
from converter.formats.workbook.layout import (
    CALCULATED,
    CATEGORY,
    KEY,
    OTHER,
    SECTION,
    STATUS,
    VALUE,
    Path,
)
from converter.formats.workbook.own_content import add_cells, paths_in
from converter.formats.workbook.reading.earlier_findings import kept_in
from converter.formats.workbook.reading.sheet import SheetRow
from converter.formats.workbook.unlinked import UnlinkedRow
from converter.formats.workbook.values import FIX_MARKS, still_to_fix
from converter.kinds.base import as_typed
from converter.model import Category, Fault, Item, Notice, Record, Section
from converter.names import SECTION_NAME, canonical_key
from converter.specification.forms import form_for
from converter.wording import Message, Series, Typed, Wording
from converter.wording.catalogue import Code

PathStep = tuple[str, float]
"""The name of a section, and its number among those of that name."""

_STEP = re.compile(rf"\s*({SECTION_NAME})\s*(?:\[([0-9]{{1,6}})\])?\s*")


class LinkError(Exception):
    """A row that leads nowhere, or to more than one place."""

    def __init__(self, problem: Wording, column: str = "no") -> None:
        super().__init__(problem)
        self.problem = problem
        self.column = column


def steps_of(row: SheetRow) -> list[PathStep]:
    """The path in a row of Other, from its top-level section."""
    typed = as_typed(row.get(SECTION.key)) or "NOTICE"
    matches = [_STEP.fullmatch(part) for part in typed.split("/")]
    steps: list[PathStep] = [(m[1].upper(), int(m[2] or 1)) for m in matches if m]
    if len(steps) < len(matches) or steps[0][0] not in ("HEAD", "NOTICE", "TAIL"):
        problem = Message(
            'row {row} has "{path}", which is not a path like NOTICE/ANTENNA[2]; correct it',
            row=row.number,
            path=Typed(typed),
        )
        raise LinkError(problem, SECTION.key)
    limits.check_shape(f"{row.sheet.name}!{row.cell().reference}", depth=len(steps))
    return steps


def notice_of(row: SheetRow) -> Notice:
    """The notice that a row opens, on the sheet of its type or on Other."""
    notice = Notice(place=row.cell(), category="primary")
    if row.sheet.layout.name == OTHER:
        return notice
    notice.form_name, notice.columns = row.sheet.layout.name, row.sheet.columns[()]
    row.fill(notice, {(): notice})
    keep_own_cells(notice, row)
    notice.status = as_typed(row.get(STATUS.key))
    notice.calculations = calculations_in(row.get(CALCULATED.key))
    if not notice.has("t_notice_type"):
        notice.items.append(
            Item("t_notice_type", notice.form_name, notice.place_of("t_notice_type"))
        )
    category = as_typed(row.get(CATEGORY.key))
    if category.lower() in get_args(Category):
        notice.category = cast(Category, category.lower())
    elif category:
        notice.category, notice.bad_category = None, category
        message = Message(
            "{key} is {value}; it must be {choices} or empty",
            key=CATEGORY.key,
            value=Typed(category),
            choices=Series(*get_args(Category)),
        )
        notice.flag(Code.BAD_VALUE, message, notice, CATEGORY.key)
    notice.row_number = row.link("no")
    if notice.row_number is None:
        message = Message(
            "{key} is {value}; it must be a number, or empty",
            key="no",
            value=Typed(as_typed(row.get("no"))),
        )
        notice.flag(Code.BAD_VALUE, message, notice, "no")
    for fault in notice.faults:  # A draft keeps the category as typed, and has its own numbers.
        fault.is_found_again = fault.code is Code.BAD_VALUE
    return notice


def stray_notice(row: SheetRow, error: LinkError | None = None) -> Notice:
    """Keeps the values of a row that belongs to nothing."""
    stray = Notice(place=row.cell(), stray=True, damaged=True)
    if error:
        sheet, cells = row.sheet.layout.name, row.cells_to_copy()
        stray = UnlinkedRow(place=row.cell(), stray=True, damaged=True, sheet=sheet, cells=cells)
        place = row.cell(error.column)
        stray.faults.append(Fault(Code.BAD_LINK, error.problem, place, error.column))
        stray.faults[0].is_found_again = True
    if row.sheet.layout.name == OTHER:
        _add_other_item(stray, row)
    else:
        row.fill(stray, {(): stray})
    keep_own_cells(stray, row)
    stray.faults += (fault for entry, fault in kept_in(row, stray) if entry.message)
    return stray


def keep_own_cells(record: Record, row: SheetRow, path: str = "") -> None:
    """Give the record the row's own cells, as those of the part at `path` in it."""
    if row.sheet.own and (cells := row.own_cells()):
        own = record.own or {}
        kept = dict(own.get(path, {}))
        add_cells(kept, cells)
        record.own = {**own, path: kept}


class Assembly:
    def __init__(self, record: Record) -> None:
        self._record = record
        self._indexes: dict[Section, float] = {}
        form = form_for(record)
        self._table = form.table if form else None

    def attach(self, rows: Iterable[SheetRow]) -> list[Notice]:
        """Add the linked rows, parents first, and return those that do not fit as strays."""
        strays, attached = [], []
        for row in sorted(rows, key=_depth):
            attach = self._attach_other if row.sheet.layout.name == OTHER else self._attach_linked
            try:
                attached.append((row, attach(row)))
            except LinkError as error:
                strays.append(stray_notice(row, error))
        if self._indexes and self._table:
            for section, table in self._table.pair(self._record):
                section.sections.sort(key=lambda s: self._index(s) if s.name in table.tables else 0)
        if any(row.sheet.own for row, _ in attached):
            paths = {part: path for path, part in paths_in(self._record)}
            for row, part in attached:
                keep_own_cells(self._record, row, paths[part])
        return strays

    def _attach_linked(self, row: SheetRow) -> Section:
        """Add the row, and return the section that it holds."""
        layout = row.sheet.layout
        parent_path = next(iter(layout.positions))[: layout.depth - 1]
        parents = [_index(row, key, 1) for key in layout.indexes[: layout.depth - 1]]
        own = [_index(row, key, float("inf")) for key in layout.indexes[layout.depth - 1 :]]
        parent = self._follow(list(zip(parent_path, parents, strict=True)), row, create=False)
        sections: dict[Path, Section] = {parent_path: parent}
        row.fill(self._record, sections)
        made = [section for path, section in sections.items() if len(path) == layout.depth]
        if own:
            self._indexes.update(dict.fromkeys(made, own[0]))
        return made[0] if made else parent

    def _attach_other(self, row: SheetRow) -> Section | Item:
        declares = row.get(KEY.key) == "" and row.get(VALUE.key) == ""
        section = self._follow(steps_of(row)[1:], row, create=declares)
        _add_other_item(section, row)
        return section if declares else section.items[-1]

    def _follow(self, steps: Sequence[PathStep], row: SheetRow, *, create: bool) -> Section:
        section: Section = self._record
        table = self._table
        for name, index in steps:
            table = table.tables.get(name) if table else None
            found = [child for child in section.children(name) if self._index(child) == index]
            if len(found) > 1:
                raise LinkError(
                    Message(
                        "row {row} fits several {section} rows numbered {number}; renumber one",
                        row=row.number,
                        section=name,
                        number=f"{index:g}",
                    )
                )
            if not found and table and index != 1 and not create:
                raise LinkError(
                    Message(
                        "row {row} belongs to {section} {number}, but no row has that number; "
                        "type the number in the row of that {section}, or delete this row",
                        row=row.number,
                        section=name,
                        number=f"{index:g}",
                    )
                )
            if not found:
                found.append(Section(name, row.cell()))
                section.sections.append(found[0])
                self._indexes[found[0]] = index
            section = found[0]
        return section

    def _index(self, section: Section) -> float:
        return self._indexes.get(section, 1)


def _depth(row: SheetRow) -> tuple[int, bool]:
    is_other = row.sheet.layout.name == OTHER
    return len(steps_of(row)) - 1 if is_other else row.sheet.layout.depth, is_other


def _index(row: SheetRow, key: str, default: float) -> float:
    index = row.link(key, default)
    if index is None:
        problem = Message(
            "row {row} has {value} under {key}; give a number",
            row=row.number,
            value=Typed(as_typed(row.get(key))),
            key=key,
        )
        raise LinkError(problem, key)
    return index


def _add_other_item(section: Section, row: SheetRow) -> None:
    key, value = row.get(KEY.key), row.get(VALUE.key)
    if isinstance(value, str) and value.startswith(FIX_MARKS):
        value = still_to_fix(value)
    if key != "" or value != "":
        section.items.append(Item(canonical_key(as_typed(key)), value, row.cell(VALUE.key)))
