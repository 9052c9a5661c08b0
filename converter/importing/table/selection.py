"""Which rows make notices, and which of them make one together."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace

from converter import limits
from converter.importing.maps.figures import reads_either_way
from converter.importing.maps.map_errors import locating_map_errors
from converter.importing.maps.map_file import Map
from converter.importing.maps.matching import comparable
from converter.importing.row_counts import RowCounts
from converter.importing.table.filters import Filter
from converter.importing.table.joins import Lookup
from converter.importing.table.numerals import numerals_of, texts_among
from converter.importing.table.placeholders import trusted
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed, is_blank
from converter.model import BadCell, Fault, Raw
from converter.wording import MapOption, Message, Wording
from converter.wording.catalogue import Code

_HEADINGS_AGAIN = Message("the headings again")
_TOTALS = Message("the table's total row")
_NOTHING_USED = Message("nothing in the map's columns")


@dataclass(slots=True)
class Group:
    rows: list[TableRow]
    faults: list[Fault] = field(default_factory=list)


class Selection:
    def __init__(self, table: WideTable, table_map: Map, counts: RowCounts) -> None:
        self._table, self._counts, self._options = table, counts, table_map.source
        with locating_map_errors(table_map.name, "source", "group_by"):
            self._keys = [table.position(name) for name in table_map.source.group_by]
        with locating_map_errors(table_map.name, "source", "only"):
            self._filters = [Filter(table, *entry) for entry in table_map.source.only.items()]
        self._used = sorted({table.position(name) for name in table_map.columns})
        self._titles = {
            position: comparable(table.columns[position].title)
            for position in self._used
            if table.columns[position].lookup is None
        }
        self._empties = {i: found for i in self._used if (found := self._empty_values(i))}
        self._filling_joins = set(_joins_that_fill_gaps(table, table_map))
        self._looked_up: list[int] = []
        """The rows whose fate or content may depend on a join."""
        self.faults = [replace(fault) for fault in table.main.faults]
        """The faults of the table as a whole."""

    def groups(self) -> list[Group]:
        """The groups of rows that are kept, in the order of their first rows."""
        groups: dict[object, Group] = {}
        if totals := self._table.total_rows:
            self._counts.read += totals
            self._counts.left_out[_TOTALS] += totals
        for row in self._table.rows:
            self._counts.read += 1
            misaligned = self._table.misaligned.get(row.number)
            faults = [misaligned] if misaligned else []
            warnings: list[Fault] = []
            reason = self._reason_to_leave(row, warnings)
            # In a row that has shifted, the cell that would leave it out may be another's.
            if reason and not (misaligned and misaligned.severity == "error"):
                self._counts.left_out[reason] += 1
                self.faults += faults
                continue
            warnings += self._key_warnings(row)
            is_alone = warnings or not self._keys
            key = row.number if is_alone else tuple(as_typed(row.cells[i]) for i in self._keys)
            faults += self._unmatched(row, self._table.lookups, self._filling_joins)
            self._add(groups.setdefault(key, Group([])), row, faults + warnings)
        self._account_for_joins()
        for one in self._filters:
            self.faults += one.warnings()
        return list(groups.values())

    def _add(self, group: Group, row: TableRow, faults: list[Fault]) -> None:
        if group.rows:
            self._counts.grouped += 1
        if row.number in self._table.main.grid.hidden:
            self._counts.hidden += 1
        for earlier in () if self._options.distinct else group.rows:
            if earlier.cells == row.cells:
                message = Message(
                    "the row repeats row {row} in every column, so its notice gets that antenna "
                    "twice; delete one or set {distinct}, unless there really are two",
                    row=earlier.number,
                    distinct=MapOption("distinct"),
                )
                faults.append(Fault(Code.DOUBTFUL_ROW, message, self._table.main.cell(row.number)))
                break
        group.rows.append(row)
        group.faults += faults
        if len(group.rows) > limits.ROWS_IN_GROUP:
            where = f"{self._table.main.file_name}:{row.number}"
            what = Message("the number of rows in one notice")
            remedy = Message("Add a column to {group_by}", group_by=MapOption("group_by"))
            raise limits.exceeded(where, what, limits.ROWS_IN_GROUP, remedy)

    def _reason_to_leave(self, row: TableRow, warnings: list[Fault]) -> Wording | None:
        """Why a row gives no notice. In one that does, the cells of `empty` are emptied."""
        cells = row.cells
        if self._repeats_headings(cells):
            return _HEADINGS_AGAIN
        for one in self._filters:
            verdict = one.verdict(row)
            if isinstance(verdict, BadCell):
                warnings.append(self._unknown(verdict, row, one.position))
            elif verdict:
                if lookups := list(self._table.lookups_behind(one.position)):
                    self._looked_up.append(row.number)
                    self.faults += self._unmatched(row, lookups)
                return verdict
        for position, values in self._empties.items():
            if cells[position] in values:
                cells[position] = ""
        if all(map(is_blank, map(cells.__getitem__, self._used))):
            return _NOTHING_USED
        self._looked_up.append(row.number)
        return None

    def _repeats_headings(self, cells: list[Raw]) -> bool:
        if not self._table.main.header_row:
            return False
        first = next(iter(self._titles))
        if comparable(cells[first]) != self._titles[first]:  # As in nearly every row.
            return False
        return all(comparable(cells[i]) == title for i, title in self._titles.items())

    def _empty_values(self, position: int) -> set[Raw]:
        """The values of a column that mean "no value". Each is looked at once."""
        empty = self._options.empty
        if not empty.texts:
            return set()
        cells = empty.candidates(self._table.values(position))
        is_in_doubt = any(reads_either_way(text) for text in texts_among(cells))
        mark = numerals_of(self._table, position).mark if is_in_doubt else None
        return {cell for cell in cells if empty.lists(cell, mark)}

    def _key_warnings(self, row: TableRow) -> Iterator[Fault]:
        for position in self._keys:
            cell = trusted(row.cells[position])
            if isinstance(cell, BadCell):
                yield self._unknown(cell, row, position)
            elif is_blank(cell):
                message = Message(
                    "a cell of {group_by} is empty, so the row's notice is unknown; fill it",
                    group_by=MapOption("group_by"),
                )
                yield Fault(Code.BAD_ROW, message, self._table.main.cell(row.number, position + 1))

    def _unknown(self, cell: BadCell, row: TableRow, position: int) -> Fault:
        message = cell.complaint.about(Message("the cell that selects or groups this row"))
        return Fault(cell.code, message, self._table.main.cell(row.number, position + 1))

    def _unmatched(
        self, row: TableRow, lookups: Iterable[Lookup], filling: Container[Lookup] = ()
    ) -> Iterator[Fault]:
        """A warning for each join with no match; an error if that would give a value."""
        for lookup in lookups:
            if row.number in lookup.missed and (message := lookup.missing_match(row.number)):
                place = self._table.main.cell(row.number, lookup.ours[0] + 1)
                fault = Fault(Code.UNMATCHED_ROW, message, place)
                if lookup in filling:
                    fault.override = "error"
                yield fault

    def _account_for_joins(self) -> None:
        for lookup in self._table.lookups:
            self.faults += lookup.faults(self._looked_up)
            if count := len(lookup.missed.keys() & self._looked_up):
                self._counts.unmatched[lookup.join.name] = count


def _joins_that_fill_gaps(table: WideTable, table_map: Map) -> Iterator[Lookup]:
    """The joins behind a look-up that gives a value for an empty cell, as "" = "ND" does."""
    for recipe in (*table_map.notice, *(recipe.crs for recipe in table_map.notice if recipe.crs)):
        if recipe.table and recipe.table.get(""):
            for name in recipe.source.columns:
                behind = table.lookups_behind(table.position(name))
                yield from (lookup for lookup in behind if not lookup.join.optional)
