"""The main table with the columns of its joins beside it, as a map sees them."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from types import MappingProxyType
from typing import NamedTuple

from converter import limits
from converter.formats.source import Progress
from converter.formats.toml import SettingError
from converter.importing.maps.map_errors import locating_map_errors
from converter.importing.maps.source_options import Join, SourceOptions
from converter.importing.table.folder import TableFolder
from converter.importing.table.joins import Lookup
from converter.importing.table.pasted_exports import refuse_other_headings
from converter.importing.table.rows import Table, TableRow
from converter.model import Fault, Raw
from converter.wording import Message, Typed


class SourceColumn(NamedTuple):
    table: Table
    position: int
    """The column's position in its own table, from 0."""
    lookup: Lookup | None = None

    @property
    def heading(self) -> str:
        """The column's heading, as a map names it."""
        own = self.table.headings[self.position]
        return f"{self.lookup.join.name}:{own}" if self.lookup else own

    @property
    def title(self) -> str:
        return self.table.titles[self.position]


class Request(NamedTuple):
    """What a map needs of its tables."""

    map_name: str
    options: SourceOptions
    columns: Collection[str] | None = None
    """The wanted columns; None for all of them."""
    units: Mapping[str, str] = MappingProxyType({})
    """The unit in which each column of quantities is read."""
    packed: Collection[str] = ()
    """The columns of coordinates in which a number is read as DDMMSS."""


class WideTable:
    """The main table with its joins. The rows are of one length, and this job may change them."""

    def __init__(
        self, folder: TableFolder, request: Request, progress: Progress | None = None
    ) -> None:
        self._folder, self._request = folder, request
        self.options = request.options
        self._unguarded = folder.main.table(self.options, self._names_of(None), progress=progress)
        self.main = self._guarded(self._unguarded, None)
        self.columns = [
            SourceColumn(self.main, position) for position in range(len(self.main.titles))
        ]
        self.misaligned: dict[int, Fault] = {}
        """The rows whose cells do not line up with the headings, by row number."""
        self.total_rows = 0
        """How many rows were skipped because they hold totals."""
        self.rows = list(self._main_rows())
        self.lookups: list[Lookup] = []
        for join in self.options.joins:
            self._add(join)

    def position(self, name: str) -> int:
        """The position of the column of that name, from 0."""
        join = self._join_of(name)
        if join is None:
            return self.main.position(name)
        for lookup in self.lookups:
            if lookup.join is join:
                own = lookup.table.position(self._bare(name))
                return [(c.lookup, c.position) for c in self.columns].index((lookup, own))
        raise SettingError(
            Message(
                '"{name}" comes from this join or a later one; a join can use only earlier ones',
                name=Typed(name),
            )
        )

    def lookups_behind(self, position: int) -> Iterator[Lookup]:
        """The join that gives a column, and then those that give its key."""
        if lookup := self.columns[position].lookup:
            yield lookup
            for ours in lookup.ours:
                yield from self.lookups_behind(ours)

    def values(self, position: int) -> set[Raw]:
        return {row.cells[position] for row in self.rows}

    def _main_rows(self) -> Iterator[TableRow]:
        width = len(self.columns)
        for row in self.main.rows():
            if row.number in self.main.total_rows:
                self.total_rows += 1
                continue
            cells = row.cells[:width]
            if len(row.cells) != width:
                cells += [""] * (width - len(cells))
                if fault := self.main.misalignment(row):
                    self.misaligned[row.number] = fault
            yield TableRow(row.number, cells)

    def _add(self, join: Join) -> None:
        table = self._guarded(self._table_of(join), join)
        with locating_map_errors(self._request.map_name, join.part, "on"):
            ours = [self.position(name) for name in join.on]
            theirs = [table.position(name) for name in join.on.values()]
        taken = self._positions(table, join)
        if len(self.rows) * (len(self.columns) + len(taken)) > limits.SHEET_CELLS:
            what, remedy = Message("the number of cells"), Message("Divide the table")
            raise limits.exceeded(self.main.file_name, what, limits.SHEET_CELLS, remedy)
        lookup = Lookup(join, table, self.options, ours, theirs, taken)
        for row in self.rows:
            row.cells.extend(lookup.cells_for(row))
        self.lookups.append(lookup)
        self.columns += [SourceColumn(table, position, lookup) for position in taken]

    def _table_of(self, join: Join) -> Table:
        if join.is_to_itself:
            return self._unguarded
        main = self._folder.main
        with locating_map_errors(
            self._request.map_name, join.part, "file" if join.file else "sheet"
        ):
            file = self._folder.file(join.file) if join.file else main
            code_page = main.encoding or self.options.encoding
            table = file.table(join, self._names_of(join), code_page)
            if join.sheet and table.separator:
                raise SettingError(
                    Message("{name} is no workbook, so it has no sheets", name=file.name)
                )
        return table

    def _guarded(self, table: Table, join: Join | None) -> Table:
        found = {}
        for name in (*self._request.units, *self._request.packed):
            if self._join_of(name) is join:
                with suppress(SettingError):  # The key that names it reports that.
                    found[name] = table.position(self._bare(name))
        units = {found[name]: unit for name, unit in self._request.units.items() if name in found}
        packed = [found[name] for name in self._request.packed if name in found]
        positions = self._positions(table, join)
        if self._request.columns is not None:
            refuse_other_headings(table, positions)
        return table.guarded(positions, units, packed)

    def _positions(self, table: Table, join: Join | None) -> list[int]:
        """The positions of the columns that are wanted of a table."""
        if self._request.columns is None:
            return list(range(len(table.titles)))
        positions = set()
        for name in self._names_of(join):
            with suppress(SettingError):
                positions.add(table.position(name))
        return sorted(positions)

    def _names_of(self, join: Join | None) -> list[str]:
        named = self._request.columns or self.options.columns
        own = [self._bare(name) for name in named if self._join_of(name) is join]
        return [*own, *join.on.values()] if join else own

    def _join_of(self, name: str) -> Join | None:
        return next((join for join in self.options.joins if join.has(name)), None)

    def _bare(self, name: str) -> str:
        return name.partition(":")[2] if self._join_of(name) else name
