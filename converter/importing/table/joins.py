"""Looks each row up in another table."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from converter.importing.maps.map_errors import advise_setting, quoted, setting_named
from converter.importing.maps.matching import meaning, words_in
from converter.importing.maps.source_options import Join, SourceOptions
from converter.importing.table.placeholders import trusted
from converter.importing.table.rows import Table, TableRow
from converter.kinds.base import as_typed
from converter.model import BadCell, Cell, Fault, Raw
from converter.wording import Complaint, Message, Typed
from converter.wording.catalogue import Code

Key = tuple[str, ...]


class Lookup:
    """One join at work. It indexes its table once, so the time is linear in both."""

    def __init__(
        self,
        join: Join,
        table: Table,
        options: SourceOptions,
        ours: Sequence[int],
        theirs: Sequence[int],
        taken: Sequence[int],
    ) -> None:
        """`ours` and `theirs` are the positions of the key, and `taken` those that we want."""
        self.join, self.table, self.ours = join, table, ours
        self.found: dict[int, int] = {}
        """The number of the matching row, for each row of the main table that has one."""
        self.missed: dict[int, Sequence[Raw] | None] = {}
        """The key of each of our rows that has none, or None if a cell of that is empty."""
        self._options, self._taken = options, taken
        marks = (meaning(text, options.decimal, is_key=True) for text in options.empty.texts)
        self._of_nothing = {"", *marks}
        self._theirs = theirs
        self._width = len(table.titles)
        self._faults: dict[int, Fault] = {}
        self._index: dict[Key, list[TableRow]] = {}
        for row in table.rows():
            self._enter(row)

    def cells_for(self, row: TableRow) -> list[Raw]:
        """What our row gains. With no match the cells are empty, and with two they are errors."""
        cells = [row.cells[position] for position in self.ours]
        key = self._key(cells)
        if isinstance(key, BadCell):
            return [key] * len(self._taken)
        if key is None or key not in self._index:
            self.missed[row.number] = cells if key else None
            return [""] * len(self._taken)
        matches = self._index[key]
        if len(matches) > 1:
            return [self._ambiguity(cells, matches)] * len(self._taken)
        match = matches[0]
        self.found[row.number] = match.number
        if (fault := self._faults.get(match.number)) and fault.severity == "error":
            complaint = Complaint("{key} is not known, since {reason}", reason=fault.message)
            return [BadCell(complaint, fault.code)] * len(self._taken)
        return [match.cells[position] for position in self._taken]

    def faults(self, numbers: Sequence[int]) -> Iterator[Fault]:
        """The faults of the joined table, given these rows. None has a place in the main table."""
        used = {self.found.get(number) for number in numbers}
        if not self.join.is_to_itself:
            yield from map(self._elsewhere, self.table.faults)
        for number, fault in self._faults.items():
            is_in_cells = number in used and fault.severity == "error"
            if not (is_in_cells or self.join.is_to_itself):
                yield self._elsewhere(fault)
        if numbers and self.missed and not self.found:
            message = Message(
                "no row has a match in {table}; check {on}",
                table=self.title,
                on=setting_named("on", self.join.part),
            )
            yield Fault(Code.UNUSED_SETTING, message)

    def missing_match(self, number: int) -> Message | None:
        """Says that a row of ours has no match, unless that is as it should be."""
        cells = self.missed.get(number)
        if cells is None:
            return None
        value = Typed(", ".join(map(as_typed, cells)))
        if like := self._by_words.get(self._words(cells)):
            return Message(
                '"{value}" has no match in {table}, which has "{like}"; spell them alike if they '
                "mean the same",
                value=value,
                table=self.title,
                like=Typed(", ".join(map(as_typed, like))),
            )
        if self.join.optional:
            return None
        return Message(
            '"{value}" has no match in {table}; add its row there, or {remedy} if a row may '
            "have none",
            value=value,
            table=self.title,
            remedy=advise_setting("optional", True, part=self.join.part),
        )

    @property
    def title(self) -> str:
        """What messages call its table."""
        table = self.table
        return table.file_name if len(table.sheets) < 2 else f"{table.file_name}:{table.grid.name}"

    def _enter(self, row: TableRow) -> None:
        if fault := self.table.misalignment(row):
            self._faults[row.number] = fault
        if len(row.cells) < self._width:
            row = TableRow(row.number, row.cells + [""] * (self._width - len(row.cells)))
        key = self._key([row.cells[position] for position in self._theirs])
        if isinstance(key, BadCell):
            message = key.complaint.about(Message("the cell by which this row is found"))
            self._faults[row.number] = Fault(key.code, message, self.table.cell(row.number))
        elif key:
            self._index.setdefault(key, []).append(row)

    def _key(self, cells: Sequence[Raw]) -> Key | BadCell | None:
        """The row's join key; None if a cell is empty, since two empty cells are no match."""
        mark = self._options.decimal
        key = tuple([meaning(cell, mark, is_key=True) for cell in cells])
        if not self._of_nothing.isdisjoint(key):
            return None
        for cell in map(trusted, cells):
            if isinstance(cell, BadCell):
                return cell
        return key

    def _ambiguity(self, cells: Sequence[Raw], matches: Sequence[TableRow]) -> BadCell:
        complaint = Complaint(
            "{key} is not known, since rows {first} and {second} of {table} both match {value}; "
            "delete one, or add a column to {on}",
            first=matches[0].number,
            second=matches[1].number,
            table=self.title,
            value=quoted(", ".join(map(as_typed, cells))),
            on=setting_named("on", self.join.part),
        )
        return BadCell(complaint, Code.BAD_ROW)

    @cached_property
    def _by_words(self) -> dict[Key, list[Raw]]:
        keys = ([rows[0].cells[i] for i in self._theirs] for rows in self._index.values())
        return {self._words(cells): cells for cells in keys}

    def _words(self, cells: Sequence[Raw]) -> Key:
        """What keys that nearly match have in common, as 0011 and 11 do, or 12.10 and 12.1."""
        mark = self._options.decimal
        return tuple(word for cell in cells for word in words_in(meaning(cell, mark)))

    def _elsewhere(self, fault: Fault) -> Fault:
        where = self.title
        if isinstance(fault.place, Cell):
            where = f"{where}:{fault.place.row}"
        return Fault(fault.code, Message("{where}: {message}", where=where, message=fault.message))
