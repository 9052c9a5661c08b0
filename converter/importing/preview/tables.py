"""The tables of an import, as far as the `[source]` of a draft lets them be read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, Protocol, TypeVar

from converter.errors import Ge06Error
from converter.formats.source import Progress
from converter.importing.drafting.description import Description, describe
from converter.importing.drafting.joins import guess_join
from converter.importing.maps.map_errors import MapError, locating_map_errors
from converter.importing.maps.map_file import TYPE, parse_map
from converter.importing.maps.matching import comparable
from converter.importing.maps.source_options import parse_source
from converter.importing.maps.templates import reference_to
from converter.importing.preview.drafts import Draft, columns_in, joined_columns, missing_from
from converter.importing.preview.results import SettingFault, TableOutline
from converter.importing.row_counts import RowCounts
from converter.importing.table.folder import TableFolder
from converter.importing.table.rows import Table, TableRow
from converter.importing.table.selection import Group, Selection
from converter.importing.table.wide import Request, WideTable
from converter.specification.forms import G_TYPES
from converter.wording import Wording

T = TypeVar("T")

_LAYOUT = ("sheet", "header_row", "encoding", "separator")
_OF_THE_ROWS = ("only", "group_by", "distinct", "join")


class Memory(Protocol):
    def __call__(self, subject: object, make: Callable[[], T], /) -> T:
        """Return what `make` gave for this subject, which is JSON, if that is still known."""


class TableSet(NamedTuple):
    """The files that drafts are tried on."""

    folder: TableFolder
    others: Sequence[str]
    """The names of the files besides the main one."""
    progress: Progress
    once: Memory


class KeptRows(NamedTuple):
    """The rows that the draft keeps."""

    table: WideTable
    groups: list[Group]
    counts: RowCounts
    warnings: list[Wording]

    @property
    def kept(self) -> Iterator[TableRow]:
        return (row for group in self.groups for row in group.rows)


def fault_of(error: Ge06Error) -> SettingFault:
    if isinstance(error, MapError):
        return SettingFault(error.part, error.key, error.reason)
    return SettingFault(None, None, error.wording)


class Tables:
    """A setting that cannot work is left out and noted, since the page must still be drawn."""

    def __init__(self, files: TableSet, draft: Draft) -> None:
        self._files, self._draft, self._source = files, draft, draft["source"]
        self.folder = files.folder
        self.name = self.folder.main.name
        self.faults: list[SettingFault] = []
        self._settings: dict[str, Any] = {}
        self._joins = self._source.get("join", {})
        try:
            main = self._table_in(None, self._source, columns_in(draft))
            own = {key: value for key, value in self._source.items() if key not in _OF_THE_ROWS}
            parse_source(self.name, own)
            self._settings = own | _layout_of(main)
        except Ge06Error as error:
            self.faults.append(replace(fault_of(error), part="source"))
        for name, join in self._joins.items():
            self._add(name, join)
        self.description = self._described(self._settings)

    def offered(self) -> tuple[dict[str, TableOutline], dict[str, TableOutline]]:
        """The columns of each further file and of each join, even of an unfinished one."""
        files = {name: self._outline({"file": name}) for name in self._files.others}
        return files, {name: self._outline(join, name) for name, join in self._joins.items()}

    def rival_sheets(self) -> list[str]:
        """The sheets that have the map's columns or, with no map, the same headings; or none."""
        table = self.description
        if len(table.sheets) < 2:
            return []
        wanted = columns_in(self._draft) or table.headings
        joined = [join.get("sheet") for join in self._joins.values() if "file" not in join]
        others = {key: value for key, value in self._source.items() if key != "sheet"}
        fitting = [
            sheet
            for sheet in table.sheets
            if sheet not in joined and self._has(None, others | {"sheet": sheet}, wanted)
        ]
        return fitting if len(fitting) > 1 else []

    def main_file(self) -> str:
        """The name of the file that has the most columns of the map's main table."""
        on = (join.get("on", {}) for join in self._joins.values())
        wanted = [*columns_in(self._draft), *(column for pairs in on for column in pairs)]

        def missing(file: str | None) -> int:
            try:
                return len(missing_from(self._table_in(file, {}, wanted).headings, wanted))
            except Ge06Error:
                return len(wanted)

        return min([None, *self._files.others], key=missing) or self.name

    def rows(self) -> KeptRows | None:
        """The rows that the draft keeps; None while a setting is faulty."""
        if self.faults:
            return None
        source = self._source | self._settings
        try:
            return self._files.once(self._subject("rows", source), lambda: self._selected(source))
        except Ge06Error as error:
            self.faults.append(replace(fault_of(error), part="source.rows"))
            return None

    def _add(self, name: str, join: object) -> None:
        settings = self._settings | {"join": self._settings.get("join", {}) | {name: join}}
        try:
            self._described(settings)
            self._settings = settings
        except Ge06Error as error:
            self.faults.append(replace(fault_of(error), part=f"source.join.{name}"))

    def _described(self, settings: dict[str, Any]) -> Description:
        subject = self._subject("description", settings)
        return self._files.once(subject, lambda: describe(self._wide(settings)))

    def _subject(self, kind: str, settings: dict[str, Any]) -> object:
        return [kind, settings, list(settings.get("join", ()))]

    def _wide(self, settings: dict[str, Any]) -> WideTable:
        request = Request(self.name, parse_source(self.name, settings))
        return WideTable(self.folder, request, self._files.progress)

    def _selected(self, source: dict[str, Any]) -> KeptRows:
        """Select the rows by a map that takes every column, since the keys may be open."""
        table, counts = self._wide(source), RowCounts()
        headings = table.main.headings
        everything = "".join(reference_to(one) for one in headings if headings.count(one) == 1)
        notice = {TYPE: G_TYPES[0], "t_remarks": everything}
        selection = Selection(
            table, parse_map(self.name, {"source": source, "notice": notice}), counts
        )
        groups = selection.groups()
        warnings = [fault.message for fault in selection.faults[len(table.main.faults) :]]
        return KeptRows(table, groups, counts, warnings)

    def _table_in(self, file: str | None, settings: dict[str, Any], wanted: list[str]) -> Table:
        options = parse_source(self.name, {k: settings[k] for k in _LAYOUT if k in settings})
        with locating_map_errors(self.name):
            found = self.folder.file(file) if file else self.folder.main
            code_page = self._settings.get("encoding")
            return found.table(options, wanted, code_page, self._files.progress)

    def _has(self, file: str | None, settings: dict[str, Any], wanted: list[str]) -> bool:
        try:
            return not missing_from(self._table_in(file, settings, wanted).headings, wanted)
        except Ge06Error:
            return False

    def _outline(self, join: dict[str, Any], name: str | None = None) -> TableOutline:
        is_to_itself = not ("file" in join or "sheet" in join)
        try:
            table = self._table_in(join.get("file"), self._settings if is_to_itself else join, [])
        except Ge06Error:
            return TableOutline(renamed=self._renamed(name) if name else None)
        place = join.get("file"), join.get("sheet")
        alike = {n: j for n, j in self._joins.items() if (j.get("file"), j.get("sheet")) == place}
        used = [column for other in alike.values() for column in other.get("on") or ()]
        used += [one for one in self.description.headings if one.partition(":")[0] in alike]
        is_open = not (is_to_itself or join.get("on") or (name is None and used))
        on = guess_join(self.description, table, used) if is_open else {}
        return TableOutline(table.headings, table.sheets, table.header_row, on)

    def _renamed(self, name: str) -> str | None:
        """The one file, of those that no join names, that has the columns of this join."""
        named = {comparable(str(join.get("file"))) for join in self._joins.values()}
        free = (file for file in self._files.others if comparable(file) not in named)
        wanted, join = joined_columns(self._draft, name), self._joins[name]
        is_missing = comparable(str(join.get("file"))) not in map(comparable, self._files.others)
        fitting = [file for file in free if self._has(file, join, wanted)]
        return fitting[0] if "file" in join and is_missing and len(fitting) == 1 else None


def _layout_of(table: Table) -> dict[str, Any]:
    place = {"separator": table.separator} if table.separator else {"sheet": table.grid.name}
    return place | {"header_row": table.header_row}
