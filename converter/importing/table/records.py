"""An office's table and its map, as a stream of records."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from converter.formats.source import Source
from converter.importing.accounts import RowCounts
from converter.importing.maps.blame import setting_named
from converter.importing.maps.map_file import Map
from converter.importing.table.assembler import Assembler
from converter.importing.table.rows import open_table
from converter.importing.table.selection import Selection
from converter.model import Cell, Fault, Record, column_letters, file_fault
from converter.wording import Argument, Message, Series
from converter.wording.catalogue import Code
from converter.wording.display import excerpt

_SHARE_OF_LOADING = 0.1


class MappedTable:
    """Gives the records. Until `located`, each place is a cell, with column 0 for a whole row."""

    def __init__(self, source: Source, chart: Map) -> None:
        self.counts = RowCounts()
        self._progress = source.progress
        loading = replace(source, progress=lambda share: source.progress(share * _SHARE_OF_LOADING))
        self._table = open_table(loading, chart.source, chart.columns)
        self._assembler = Assembler(self._table, chart, self.counts)
        self._selection = Selection(self._table, chart, self.counts, source.name)

    def records(self) -> Iterator[Record]:
        groups = self._selection.groups()
        yield Record("", faults=self._selection.faults)
        if not groups:
            message = Message(
                "the map leaves out every row; check {only}", only=setting_named("only")
            )
            yield file_fault(Code.FILE_STRUCTURE, message, fatal=True)
        yield from self._assembler.records(groups, self._advance)

    def located(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, with each fault in the terms of the register."""
        for record in records:
            for fault in record.faults:
                self._locate(fault)
            yield record

    def _advance(self, share: float) -> None:
        self._progress(_SHARE_OF_LOADING + (1 - _SHARE_OF_LOADING) * share)

    def _locate(self, fault: Fault) -> None:
        place = fault.place
        if not isinstance(place, Cell):
            return
        if place.column:
            title = self._table.titles[place.column - 1]
            column: Argument = column_letters(place.column)
            if title:
                column = Series(column, f'"{excerpt(title)}"')
            fault.message = Message(
                "{message} (column {column})", message=fault.message, column=column
            )
        is_csv = self._table.separator
        fault.place = place.row if is_csv else place._replace(column=place.column or 1)
