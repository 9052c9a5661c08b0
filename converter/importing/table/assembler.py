"""Builds the records of a table by its map."""

from collections.abc import Iterator, Sequence
from typing import cast, get_args

from converter.completion.settings import CATEGORY
from converter.formats.cells import items_in_cell
from converter.formats.source import Progress
from converter.importing.maps.figures import shown
from converter.importing.maps.key_paths import HEAD
from converter.importing.maps.map_file import TYPE, Map
from converter.importing.maps.recipes import FREQUENCY, Recipe
from converter.importing.row_counts import Alteration, Imported, RowCounts
from converter.importing.table.constants import check_constant
from converter.importing.table.extraction import Extractor, Piece
from converter.importing.table.group_values import Offer, agreed
from converter.importing.table.plans import NoticePlan, SectionPlans, plan_for
from converter.importing.table.positions import Position, PositionExtractor
from converter.importing.table.rows import TableRow
from converter.importing.table.selection import Group
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed, must_be, refusal
from converter.model import BadCell, Category, Cell, Item, Record, Section
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Complaint, Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

Sections = dict[tuple[str, ...], Section]

_CATEGORIES = get_args(Category)


def extractors_for(table_map: Map, table: WideTable) -> list[Extractor]:
    """One for each entry of the head and then of the notice. A wrong entry is refused here."""
    extractors: list[Extractor] = []
    positions: dict[Recipe, Position] = {}
    for recipe in (*table_map.head, *table_map.notice):
        with table_map.locating_errors(recipe):
            extractor = Extractor(recipe, table)
            check_constant(extractor, table, table_map.only_type)
        extractors.append(extractor)
    for index, recipe in enumerate(extractor.recipe for extractor in extractors):
        if recipe.crs and (other := table_map.other_coordinate(recipe)):
            with table_map.locating_errors(recipe):
                positions[recipe] = positions.get(other) or Position(recipe, other, table)
            extractors[index] = PositionExtractor(recipe, table, positions[recipe])
    return extractors


class Assembler:
    def __init__(
        self, extractors: Sequence[Extractor], sheet: str, table_map: Map, counts: RowCounts
    ) -> None:
        self._sheet, self._counts = sheet, counts
        self._head = extractors[: len(table_map.head)]
        notice = extractors[len(table_map.head) :]
        by_path = {str(extractor.path): extractor for extractor in notice}
        self._type = by_path.pop(TYPE)
        self._category = by_path.pop(CATEGORY, None)
        frequency = by_path.get(FREQUENCY)
        self._list = frequency if frequency and frequency.recipe.is_parallel else None
        self._extractors = list(by_path.values())
        self._plans: dict[str, NoticePlan] = {}
        self._columns: dict[tuple[str, ...], dict[str, int]] = {}
        for extractor in notice:
            of_section = self._columns.setdefault(extractor.path.sections, {})
            of_section[extractor.path.key] = extractor.column

    def records(self, groups: Sequence[Group], progress: Progress) -> Iterator[Record]:
        yield self._head_of([row for group in groups for row in group.rows])
        for done, group in enumerate(groups):
            yield from self._notices_of(group)
            progress(done / len(groups))
        count = len(groups) + self._counts.split
        yield Record("TAIL", items=[Item("t_num_notices", str(count))])

    def _notices_of(self, group: Group) -> Iterator[Imported]:
        """One for each frequency of its longest list. The first carries the group's faults."""
        lengths = list(map(self._length, group.rows))
        self._counts.split += max(lengths) - 1
        for index in range(max(lengths)):
            rows = [row for row, length in zip(group.rows, lengths, strict=True) if index < length]
            notice = self._notice(rows, index)
            if index == 0:
                notice.faults += group.faults
            yield notice

    def _length(self, row: TableRow) -> int:
        return len(self._list.pieces(row.cells)) if self._list else 1

    def _head_of(self, rows: Sequence[TableRow]) -> Record:
        if not rows:
            return Record(HEAD, damaged=True)
        head = Record(HEAD)
        for extractor in self._head:
            offer, _ = self._agreed(extractor, rows, 0)
            place = Cell(self._sheet, offer.row, extractor.column) if extractor.column else None
            head.items += [Item(extractor.path.key, p.raw, place) for p in offer.pieces if p.raw]
        return head

    def _notice(self, rows: Sequence[TableRow], index: int) -> Imported:
        notice = Imported(place=Cell(self._sheet, rows[0].number, 0), columns=self._columns[()])
        self._set_type(notice, self._agreed(self._type, rows, index)[0])
        notice.category = "primary"
        if self._category:
            self._set_category(notice, self._agreed(self._category, rows, index)[0])
        plan = self._plans.get(notice.form_name) or self._plan_for(notice.form_name)
        for extractor in plan.unused:  # One map may serve several types.
            reason = Message(
                "a {type} has no {key}", type=notice.form_name, key=str(extractor.path)
            )
            for row in rows:
                _drop(notice, extractor, self._offer(extractor, row, index), reason)
        self._fill(notice, plan.of_notice, rows, rows, index)
        self._fill(notice, plan.of_first_antenna, rows[:1], rows, index)
        for row in rows[1:]:
            self._fill(notice, plan.of_further_antenna, [row], rows, index)
            for extractor in plan.of_first_antenna_alone:
                offer = self._offer(extractor, row, index)
                _drop(notice, extractor, offer, Message("only the first antenna has heights"))
        return notice

    def _plan_for(self, notice_type: str) -> NoticePlan:
        return self._plans.setdefault(notice_type, plan_for(notice_type, self._extractors))

    def _fill(
        self,
        notice: Imported,
        parts: SectionPlans,
        own: Sequence[TableRow],
        group: Sequence[TableRow],
        index: int,
    ) -> None:
        """Add the values of the `own` rows; a pick looks at the whole group. It is the hot path."""
        number, cells = own[0]
        sheet = self._sheet
        is_alone = len(own) == 1
        whole_row = Cell(sheet, number, 0)
        sections: Sections = {(): notice}
        for path, (constants, steps) in parts.items():
            items = [Item(key, raw, whole_row) for key, raw in constants]
            changes = []
            for extractor, field, is_plain in steps:
                if is_plain and is_alone:
                    row, pieces = number, extractor.pieces(cells, index + 1)
                else:
                    rows = group if extractor.recipe.group_pick else own
                    (row, pieces), loss = self._agreed(extractor, rows, index)
                    if loss:
                        changes.append((field.name, loss))
                place = Cell(sheet, row, extractor.column)
                for raw, change in pieces:
                    if raw == "":
                        continue
                    if field.repeats and not extractor.recipe.split:
                        items += items_in_cell(notice, field, raw, place)
                    else:
                        items.append(Item(field.name, raw, place))
                    if change:
                        changes.append((field.name, change))
            if items:
                section = sections.get(path) or self._open(sections, path, whole_row)
                section.items += items
                notice.changes += [(key, change, section) for key, change in changes]

    def _agreed(
        self, extractor: Extractor, rows: Sequence[TableRow], index: int
    ) -> tuple[Offer, Alteration | None]:
        first = self._offer(extractor, rows[0], index)
        is_only_one = len(rows) == 1 or not extractor.varies
        pick = extractor.recipe.pick
        if is_only_one and (not pick or (len(first.pieces) == 1 and pick != "mean")):
            return first, None
        others = (self._offer(extractor, row, index) for row in rows[1:])
        return agreed(extractor.recipe, [first, *others])

    def _offer(self, extractor: Extractor, row: TableRow, index: int) -> Offer:
        pieces = extractor.pieces(row.cells, index + 1)
        if len(pieces) > 1 and extractor.recipe.is_parallel:
            length = self._length(row)
            if len(pieces) == length + 1 and extractor.ends_with_separator(row):
                pieces = pieces[:length]
            if len(pieces) == length:
                return Offer(row.number, (pieces[index],))
            complaint = Complaint(
                "{key} is a list of {length} beside {values} of {frequency}; give one for each, or "
                "one for all",
                length=len(pieces),
                values=Plural("{count} value", "{count} values", length),
                frequency=FREQUENCY,
            )
            pieces = (Piece(BadCell(complaint, Code.BAD_ROW)),)
        return Offer(row.number, pieces)

    def _set_type(self, notice: Imported, offer: Offer) -> None:
        """Give the notice its type. An unknown one is an error, or it would pass unchecked."""
        raw = offer.pieces[0].raw
        if (name := as_typed(raw).upper()) in NOTICE_TYPES:
            notice.form_name = name
        elif not isinstance(raw, BadCell):
            complaint = refusal(shown(offer.text), must_be(Listing(NOTICE_TYPES, "or")))
            raw = BadCell(complaint, Code.UNMAPPED_VALUE)
        notice.items.append(Item(TYPE, raw, Cell(self._sheet, offer.row, self._type.column)))

    def _set_category(self, notice: Imported, offer: Offer) -> None:
        raw = offer.pieces[0].raw
        if (category := as_typed(raw).lower()) in _CATEGORIES:
            notice.category = cast(Category, category)
        elif isinstance(raw, BadCell):
            notice.flag(Code.BAD_VALUE, raw.complaint.about(CATEGORY), notice, CATEGORY)
        elif raw != "":
            message = Message(
                "{key} is {value}; it must be primary, secondary or empty",
                key=CATEGORY,
                value=Typed(offer.text),
            )
            notice.flag(Code.BAD_VALUE, message, notice, CATEGORY)

    def _open(self, sections: Sections, path: tuple[str, ...], place: Cell) -> Section:
        parent = sections.get(path[:-1]) or self._open(sections, path[:-1], place)
        section = Section(path[-1], place, columns=self._columns.get(path))
        parent.sections.append(section)
        sections[path] = section
        return section


def _drop(notice: Imported, extractor: Extractor, offer: Offer, reason: Wording) -> None:
    for raw, change in offer.pieces:
        old = change.old if change else as_typed(raw)
        if old:
            loss = Alteration(old, "", "dropped", reason)
            notice.changes.append((extractor.path.key, loss, None))
