"""Which rows make notices, and which of them make one together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from converter import limits
from converter.importing.accounts import RowCounts
from converter.importing.maps.blame import blaming_map
from converter.importing.maps.figures import shown
from converter.importing.maps.map_file import Map
from converter.importing.table.rows import Table, TableRow, comparable, words_in
from converter.kinds.base import as_typed, is_blank
from converter.model import BadCell, Cell, Fault, Raw
from converter.names import suggesting
from converter.wording import Complaint, MapOption, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_MOST_VALUES_FOR_A_HINT = 1000
# What Excel puts in a CSV file for an error, in any of its languages.
_ERROR_VALUE = re.compile(r"#(N/[AD]|NV|\u041d/\u0414|[¡¿]?[^\Wa-z][^\sa-z]{1,15}[!?]|##+)")


@dataclass(slots=True)
class Group:
    rows: list[TableRow]
    faults: list[Fault] = field(default_factory=list)


class Selection:
    def __init__(self, table: Table, chart: Map, counts: RowCounts, file_name: str) -> None:
        self._table, self._counts, self._file_name = table, counts, file_name
        options = chart.source
        with blaming_map(chart.name, "source"):
            self._keys = [table.position(name) for name in options.group_by]
            self._only = [
                (table.position(name), {comparable(value): value for value in values})
                for name, values in options.only.items()
            ]
        self._used = sorted({table.position(name) for name in chart.columns})
        self._titles = [comparable(table.titles[position]) for position in self._used]
        self._empty = {comparable(text) for text in options.empty}
        self._seen: dict[int, set[str]] = {position: set() for position, _ in self._only}
        self._titled_width = max((n for n, title in enumerate(table.titles, 1) if title), default=0)
        self.faults = table.faults + table.grid.guard(table.header_row + 1, self._used)
        """Those of the table as a whole."""
        self._stand_ins = {i: found for i in self._used if (found := self._stand_ins_of(i))}
        if options.header_row is None and (above := table.full_rows_above()):
            message = Plural(
                "the headings are in row {row}, so {count} full row above them gave no notice; "
                "move the headings up, or confirm it with {header_row}",
                "the headings are in row {row}, so {count} full rows above them gave no notice; "
                "move the headings up, or confirm it with {header_row}",
                len(above),
                row=table.header_row,
                header_row=MapOption("header_row"),
            )
            self.faults.append(Fault(Code.DOUBTFUL_ROW, message, self._cell(above[0])))

    def groups(self) -> list[Group]:
        """The groups of rows that are kept, in the order of their first rows."""
        groups: dict[object, Group] = {}
        for row in self._table.rows():
            self._counts.read += 1
            faults = list(self._misalignment(row))
            row.cells.extend([""] * (len(self._table.titles) - len(row.cells)))
            reason = self._reason_to_leave(row)
            # In a row that has shifted, the cell that would leave it out may be another's.
            if reason and not any(fault.severity == "error" for fault in faults):
                self._counts.left_out[reason] += 1
                self.faults += faults
                continue
            doubts = list(self._doubts_about_keys(row))
            is_alone = doubts or not self._keys
            key = row.number if is_alone else tuple(as_typed(row.cells[i]) for i in self._keys)
            self._add(groups.setdefault(key, Group([])), row, faults + doubts)
        self.faults += self._idle_values()
        return list(groups.values())

    def _add(self, group: Group, row: TableRow, faults: list[Fault]) -> None:
        if group.rows:
            self._counts.grouped += 1
        for earlier in group.rows:
            if earlier.cells == row.cells:
                message = Message(
                    "the row repeats row {row} in every column, so its notice gets "
                    "that antenna twice; delete one, unless there really are two",
                    row=earlier.number,
                )
                group.faults.append(Fault(Code.DOUBTFUL_ROW, message, self._cell(row.number)))
                break
        group.rows.append(row)
        group.faults += faults
        if len(group.rows) > limits.ROWS_IN_GROUP:
            what = Message("the number of rows in one notice")
            remedy = Message("Add a column to {group_by}", group_by=MapOption("group_by"))
            raise limits.exceeded(
                f"{self._file_name}:{row.number}", what, limits.ROWS_IN_GROUP, remedy
            )

    def _misalignment(self, row: TableRow) -> Iterator[Fault]:
        count, width = len(row.cells), len(self._table.titles)
        if count > max(width, self._table.usual_width) or not all(map(is_blank, row.cells[width:])):
            message = Message(
                "{shape}, so its values may have shifted; put quotes around the cell that holds a "
                '"{separator}"',
                shape=_shape(count, width),
                separator=self._table.separator or "",
            )
            yield Fault(Code.BAD_ROW, message, self._cell(row.number))
        elif count < (self._titled_width or width):
            message = Message(
                "{shape}; check that it was not cut short and has lost no separator",
                shape=_shape(count, width),
            )
            yield Fault(Code.DOUBTFUL_ROW, message, self._cell(row.number))

    def _reason_to_leave(self, row: TableRow) -> Wording | None:
        """On the way, each cell that stands for an error or for no value is replaced by that."""
        cells, first = row.cells, self._used[0]
        starts_alike = self._table.header_row and comparable(cells[first]) == self._titles[0]
        if starts_alike and [comparable(cells[i]) for i in self._used] == self._titles:
            return Message("the headings again")
        refused = [i for i, wanted in self._only if not self._passes(row, i, wanted)]
        if refused:
            heading, value = self._table.headings[refused[0]], as_typed(cells[refused[0]])
            return Message('"{heading}" is {value}', heading=Typed(heading), value=shown(value))
        for position, meanings in self._stand_ins.items():
            cells[position] = meanings.get(cells[position], cells[position])
        is_empty = all(map(is_blank, map(cells.__getitem__, self._used)))
        return Message("nothing in the map's columns") if is_empty else None

    def _stand_ins_of(self, position: int) -> dict[Raw, Raw]:
        """Each distinct value of a column is looked at once."""
        rows = self._table.grid.rows[self._table.header_row :]
        meanings: dict[Raw, Raw] = {}
        initials = {text[:1] for text in self._empty}
        for cell in {cells[position] for cells in rows if position < len(cells)}:
            initial = as_typed(cell)[:1].lower()
            if initial.isalnum() and initial.isascii() and initial not in initials:
                continue  # As nearly all do, which spares the closer look.
            if self._empty and not isinstance(cell, BadCell) and comparable(cell) in self._empty:
                meanings[cell] = ""
            elif isinstance(cell, str) and _ERROR_VALUE.fullmatch(cell.strip()):
                meanings[cell] = BadCell(
                    Complaint(
                        "{key} holds the error {error}; type its value, or empty it",
                        error=Typed(cell),
                    )
                )
        return meanings

    def _passes(self, row: TableRow, position: int, wanted: dict[str, str]) -> bool:
        """A cell whose value is unknown keeps its row, which then has an error."""
        cell = row.cells[position]
        value, meaning = comparable(cell), self._stand_ins.get(position, {}).get(cell, cell)
        passes = value in wanted or isinstance(meaning, BadCell) or (meaning == "" and "" in wanted)
        if value not in self._seen[position]:
            self._seen[position].add(value)
            if not passes and (like := [v for v in wanted if v and words_in(v) == words_in(value)]):
                message = Message(
                    'rows with "{value}" are left out, although {only} keeps "{kept}"; add it '
                    "there if it means the same",
                    value=Typed(as_typed(cell)),
                    only=MapOption("only"),
                    kept=Typed(wanted[like[0]]),
                )
                place = self._cell(row.number, position + 1)
                self.faults.append(Fault(Code.DOUBTFUL_ROW, message, place))
        return passes

    def _doubts_about_keys(self, row: TableRow) -> Iterator[Fault]:
        for position in (*self._seen, *self._keys):
            cell = row.cells[position]
            if isinstance(cell, BadCell):
                message = cell.complaint.about(Message("the cell that selects or groups this row"))
                yield Fault(cell.code, message, self._cell(row.number, position + 1))
            elif position in self._keys and is_blank(cell):
                message = Message(
                    "a cell of {group_by} is empty, so the row's notice is unknown; fill it",
                    group_by=MapOption("group_by"),
                )
                yield Fault(Code.BAD_ROW, message, self._cell(row.number, position + 1))

    def _idle_values(self) -> Iterator[Fault]:
        for position, wanted in self._only:
            seen, heading = self._seen[position], Typed(self._table.headings[position])
            for value in (value for value in wanted if value not in seen):
                message = Message(
                    '{only}: no row has "{value}" under "{heading}"; check it',
                    only=MapOption("only"),
                    value=Typed(wanted[value]),
                    heading=heading,
                )
                known = sorted(seen)[:_MOST_VALUES_FOR_A_HINT]
                yield Fault(Code.UNUSED_SETTING, suggesting(message, value, known, 0.6))

    def _cell(self, row: int, column: int = 0) -> Cell:
        return Cell(self._table.grid.name, row, column)


def _shape(cells: int, columns: int) -> Message:
    return Message(
        "the row has {cells} for {columns}",
        cells=Plural("{count} cell", "{count} cells", cells),
        columns=Plural("{count} column", "{count} columns", columns),
    )
