"""An office's table and its map, as a stream of records."""

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple, cast

from converter.formats.source import Progress
from converter.importing.maps.map_errors import quoted, setting_named
from converter.importing.maps.map_file import Map
from converter.importing.row_counts import Imported, RowCounts
from converter.importing.table.antenna_diagrams import (
    fit_diagrams,
    relative_fields,
    skipped_azimuths,
)
from converter.importing.table.assembler import Assembler, extractors_for
from converter.importing.table.band_edges import wide_bands
from converter.importing.table.column_checks import ColumnChecks
from converter.importing.table.decibels import power_warnings
from converter.importing.table.distinct import drop_equal_antennas
from converter.importing.table.folder import TableFolder
from converter.importing.table.selection import Group, Selection
from converter.importing.table.wide import Request, SourceColumn, WideTable
from converter.model import Category, Cell, Fault, Place, Record, column_letters, file_fault
from converter.specification.agreement import DIAGRAM_POLARISATIONS
from converter.validation import interpreted
from converter.wording import Message, Series, Wording
from converter.wording.catalogue import Code

_SHARE_OF_LOADING = 0.1


class _Concerned(NamedTuple):
    """A warning about a column, with the cells that it is about."""

    fault: Fault
    column: int
    rows: Container[int] | None

    def includes(self, place: Place) -> bool:
        is_in_column = isinstance(place, Cell) and place.column == self.column
        return is_in_column and (self.rows is None or cast(Cell, place).row in self.rows)


class MappedTable:
    """Gives the records. Until `located`, each place is a cell, with column 0 for a whole row."""

    def __init__(
        self, folder: TableFolder, table_map: Map, progress: Progress | None = None
    ) -> None:
        self.counts = RowCounts()
        self.faults: list[Fault] = []
        """The faults of the whole table. They come on TAIL, but are known before any notice."""
        self._of_columns: dict[str, list[_Concerned]] = {}
        self._map = table_map
        self._progress = progress or (lambda _share: None)
        units = {c: u for recipe in table_map.notice for c, u in recipe.units_of_columns.items()}
        packed = [c for r in table_map.notice if r.reads_packed_digits for c in r.source.columns]
        request = Request(table_map.name, table_map.source, table_map.columns, units, packed)
        self._table = WideTable(
            folder, request, lambda share: self._progress(share * _SHARE_OF_LOADING)
        )
        self._extractors = extractors_for(table_map, self._table)
        self._assembler = Assembler(
            self._extractors, self._table.main.grid.name, table_map, self.counts
        )
        self._selection = Selection(self._table, table_map, self.counts)

    def records(self, category: Category | None = None) -> Iterator[Record]:
        """HEAD, the notices and TAIL, already interpreted."""
        sections = {name for recipe in self._map.notice for name in recipe.path.sections}
        has_diagrams = not sections.isdisjoint(DIAGRAM_POLARISATIONS)
        shifted = {n for n, fault in self._table.misaligned.items() if fault.severity == "error"}
        for record in interpreted(self._assembled(), category):
            if isinstance(record, Imported):
                if shifted:
                    _flag_shifted(record, shifted)
                if has_diagrams:
                    fit_diagrams(record)
                if self._table.options.distinct:
                    self.counts.equal_antennas += drop_equal_antennas(record)
                if self._of_columns:
                    record.unreported = list(self._shares_of_warnings(record))
            yield record

    def _shares_of_warnings(self, notice: Imported) -> Iterator[Fault]:
        """Ties each warning about a column to its items, so that a worklist keeps it with them."""
        for item in (item for section in notice.walk() for item in section.items):
            for one in self._of_columns.get(item.key, ()):
                if one.includes(item.place):
                    yield Fault(one.fault.code, one.fault.message, item.place, item.key, item)

    def _assembled(self) -> Iterator[Record]:
        groups = self._selection.groups()
        self.faults = [*self._selection.faults, *self._weigh_evidence(groups)]
        yield Record("", faults=self.faults)
        if not groups:
            message = Message(
                "the map leaves out every row; check {only}", only=setting_named("only")
            )
            yield file_fault(Code.FILE_STRUCTURE, message, fatal=True)
        yield from self._assembler.records(groups, self._advance)

    def located(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, with each fault in the terms of the table."""
        for record in records:
            for fault in record.faults:
                self._locate(fault)
            yield record

    def _weigh_evidence(self, groups: Sequence[Group]) -> Iterator[Fault]:
        """The warnings about whole columns. Each about one row goes to its group."""
        rows = sorted((row for group in groups for row in group.rows), key=lambda row: row.number)
        group_of = {row.number: group for group in groups for row in group.rows}
        of_rows = list(wide_bands(self._extractors, self._table.main, rows))
        for extractor in self._extractors:
            evidence = ColumnChecks(extractor, self._map, self._table, rows)
            of_power = power_warnings(extractor.recipe, self._map, self._table, rows)
            for fault in (*evidence.of_the_column(), *of_power):
                concerned = _Concerned(fault, extractor.column, evidence.rows_of.get(fault))
                self._of_columns.setdefault(extractor.path.key, []).append(concerned)
                yield fault
            of_rows += evidence.of_rows()
        yield from skipped_azimuths(self._extractors, self._table)
        yield from relative_fields(self._extractors, self._table, rows)
        for number, fault in of_rows:
            group_of[number].faults.append(fault)

    def _advance(self, share: float) -> None:
        self._progress(_SHARE_OF_LOADING + (1 - _SHARE_OF_LOADING) * share)

    def _locate(self, fault: Fault) -> None:
        place = fault.place
        if not isinstance(place, Cell):
            return
        if fault.code is Code.REPEATED_ANTENNA:
            fault.message = Message(
                "{message} ({distinct} writes it once)",
                message=fault.message,
                distinct=setting_named("distinct"),
            )
        position = 0
        if place.column:
            column = self._table.columns[place.column - 1]
            origin = _origin(column, place.row)
            fault.message = Message("{message} ({origin})", message=fault.message, origin=origin)
            while column.lookup:  # The cell of the main table that led there.
                column = self._table.columns[column.lookup.ours[0]]
            position = column.position
        is_csv = self._table.main.separator
        fault.place = place.row if is_csv else place._replace(column=position + 1)


def _flag_shifted(notice: Imported, rows: Container[int]) -> None:
    for item in (item for section in notice.walk() for item in section.items):
        if isinstance(item.place, Cell) and item.place.column and item.place.row in rows:
            message = Message(
                "the value comes from row {row} of the table, whose cells may have shifted",
                row=item.place.row,
            )
            notice.flag_item(Code.SHIFTED_ROW, message, item)


def _origin(column: SourceColumn, row: int) -> Wording:
    """Where the value in a column of a row is, or should be."""
    where: Wording = Message("column {letters}", letters=column_letters(column.position + 1))
    if column.title:
        where = Series(where, quoted(column.title))
    lookup = column.lookup
    if lookup is None:
        return where
    if row in lookup.missed:
        return Message("the row has no match in {table}", table=lookup.title)
    if row in lookup.found:
        return Series(f"{lookup.title}:{lookup.found[row]}", where)
    return Series(lookup.title, where)
