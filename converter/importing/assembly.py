"""Builds the records of a table by its map."""

from collections.abc import Iterator, Sequence
from typing import cast, get_args

from converter.catalogue import Code
from converter.completion.settings import CATEGORY
from converter.formats.source import Progress
from converter.formats.toml import blaming
from converter.formats.workbook.values import items_in_cell
from converter.importing.accounts import Change, Imported, RowCounts
from converter.importing.consensus import Offer, agreed
from converter.importing.constants import check_constant
from converter.importing.extraction import Extractor, Piece
from converter.importing.key_paths import HEAD
from converter.importing.map_file import FREQUENCY, TYPE, Map
from converter.importing.selection import Group
from converter.importing.table import Row, Table
from converter.kinds.base import as_typed
from converter.model import BadCell, Category, Cell, Item, Record, Section
from converter.tables.forms import NOTICE_TYPES
from converter.wording import counted, excerpt, listing

Sections = dict[tuple[str, ...], Section]

_ANTENNA = ("ANTENNA",)


class Assembler:
    def __init__(self, table: Table, chart: Map, counts: RowCounts) -> None:
        self._sheet, self._counts = table.grid.name, counts
        extractors = []
        for recipe in (*chart.head, *chart.notice):
            with blaming(chart.place_of(recipe)):
                extractors.append(Extractor(recipe, table, chart.source))
                check_constant(extractors[-1], table, chart.only_type)
        self._head, notice = extractors[: len(chart.head)], extractors[len(chart.head) :]
        by_path = {str(extractor.path): extractor for extractor in notice}
        self._type, self._category = by_path.pop(TYPE), by_path.pop(CATEGORY, None)
        frequency = by_path.get(FREQUENCY)
        self._list = frequency if frequency and frequency.recipe.is_parallel else None
        self._of_antenna = [e for e in by_path.values() if e.path.sections[:1] == _ANTENNA]
        self._of_notice = [e for e in by_path.values() if e not in self._of_antenna]
        self._columns: dict[tuple[str, ...], dict[str, int]] = {}
        for extractor in notice:
            self._columns.setdefault(extractor.path.sections, {})[extractor.path.key] = (
                extractor.column
            )

    def records(self, groups: Sequence[Group], progress: Progress) -> Iterator[Record]:
        yield self._head_of([row for group in groups for row in group.rows])
        for done, group in enumerate(groups):
            lengths = [self._length(row) for row in group.rows]
            self._counts.split += max(lengths) - 1
            for index in range(max(lengths)):
                rows = [row for row, n in zip(group.rows, lengths, strict=True) if index < n]
                notice = self._notice(rows, index)
                notice.faults += group.faults if index == 0 else ()
                yield notice
            progress(done / len(groups))
        yield Record("TAIL", items=[Item("t_num_notices", str(len(groups) + self._counts.split))])

    def _length(self, row: Row) -> int:
        return len(self._list.pieces(row.cells)) if self._list else 1

    def _head_of(self, rows: Sequence[Row]) -> Record:
        head = Record(HEAD)
        for extractor in self._head if rows else ():
            offer = self._agreed(extractor, rows, 0)[0]
            place = Cell(self._sheet, offer.row, extractor.column) if extractor.column else None
            head.items += [Item(extractor.path.key, p.raw, place) for p in offer.pieces if p.raw]
        head.damaged = not rows
        return head

    def _notice(self, rows: Sequence[Row], index: int) -> Imported:
        notice = Imported(place=Cell(self._sheet, rows[0].number, 0), columns=self._columns[()])
        self._set_type(notice, self._agreed(self._type, rows, index)[0])
        notice.category = "primary"
        if self._category:
            self._set_category(notice, self._agreed(self._category, rows, index)[0])
        sections: Sections = {(): notice}
        for extractor in self._of_notice:
            self._add(notice, sections, extractor, *self._agreed(extractor, rows, index))
        picked = {e: self._agreed(e, rows, index) for e in self._of_antenna if e.recipe.pick}
        for row in rows:
            sections = {(): notice}
            for extractor in self._of_antenna:
                chosen = picked.get(extractor) or (self._offer(extractor, row, index), None)
                if row is rows[0] or not extractor.path.is_of_first_antenna:
                    self._add(notice, sections, extractor, *chosen)
                else:
                    _drop(notice, extractor, chosen[0], "only the first antenna has heights")
        return notice

    def _agreed(
        self, extractor: Extractor, rows: Sequence[Row], index: int
    ) -> tuple[Offer, Change | None]:
        if (len(rows) == 1 or not extractor.recipe.names) and not extractor.recipe.pick:
            return self._offer(extractor, rows[0], index), None
        return agreed(extractor.recipe, [self._offer(extractor, row, index) for row in rows])

    def _offer(self, extractor: Extractor, row: Row, index: int) -> Offer:
        pieces = extractor.pieces(row.cells, index + 1)
        if len(pieces) > 1 and extractor.recipe.is_parallel:
            if len(pieces) == (length := self._length(row)):
                return Offer(row.number, (pieces[index],))
            complaint = (
                f"is a list of {len(pieces)} beside {counted(length, 'value')} of {FREQUENCY}; "
                "give one for each, or one for all"
            )
            pieces = (Piece(BadCell(complaint, Code.BAD_ROW)),)
        return Offer(row.number, pieces)

    def _set_type(self, notice: Imported, offer: Offer) -> None:
        """A notice of an unknown type would be carried unchecked, so here it is an error."""
        raw = offer.pieces[0].raw
        if offer.text.upper() in NOTICE_TYPES:
            notice.form_name = offer.text.upper()
        elif not isinstance(raw, BadCell):
            allowed = listing(NOTICE_TYPES, "or")
            complaint = f"is {excerpt(offer.text) or 'empty'}; it must be {allowed}"
            raw = BadCell(complaint, Code.UNMAPPED_VALUE)
        notice.items.append(Item(TYPE, raw, Cell(self._sheet, offer.row, self._type.column)))

    def _set_category(self, notice: Imported, offer: Offer) -> None:
        raw = offer.pieces[0].raw
        if offer.text.lower() in get_args(Category):
            notice.category = cast(Category, offer.text.lower())
        elif raw != "":
            otherwise = f"is {excerpt(offer.text)}; it must be primary, secondary or empty"
            complaint = raw.complaint if isinstance(raw, BadCell) else otherwise
            notice.flag(Code.BAD_VALUE, f"{CATEGORY} {complaint}", notice, CATEGORY)

    def _add(
        self,
        notice: Imported,
        sections: Sections,
        extractor: Extractor,
        offer: Offer,
        loss: Change | None,
    ) -> None:
        path, place = extractor.path, Cell(self._sheet, offer.row, extractor.column)
        field = path.fields.get(notice.form_name) if notice.form_name else path.model
        if field is None:  # One map may serve several types.
            _drop(notice, extractor, offer, f"a {notice.form_name} has no {path}")
            return
        for raw, change in offer.pieces:
            if raw == "":
                continue
            section = sections.get(path.sections) or self._open(sections, path.sections, offer.row)
            if field.repeats and not extractor.recipe.split:
                section.items += items_in_cell(notice, field, raw, place)
            else:
                section.items.append(Item(path.key, raw, place))
            if change:
                notice.changes.append((path.key, change, section if path.sections else None))
        if loss:
            notice.changes.append((path.key, loss, None))

    def _open(self, sections: Sections, path: tuple[str, ...], row: int) -> Section:
        parent = sections.get(path[:-1]) or self._open(sections, path[:-1], row)
        section = Section(path[-1], Cell(self._sheet, row, 0), columns=self._columns.get(path))
        parent.sections.append(section)
        sections[path] = section
        return section


def _drop(notice: Imported, extractor: Extractor, offer: Offer, reason: str) -> None:
    """A constant is no value of the register, so nothing is lost with it."""
    for raw, change in offer.pieces if extractor.column else ():
        if old := change.old if change else as_typed(raw):
            notice.changes.append((extractor.path.key, Change(old, "", "dropped", reason), None))
