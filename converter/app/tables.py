"""A request's tables, as far as the `[source]` of its draft lets them be read."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from converter.app.jobs.maps import Draft
from converter.app.jobs.request import JobRequest, expect, keep_apart
from converter.app.web.tasks import View
from converter.errors import Ge06Error
from converter.formats.toml import SettingError
from converter.importing.drafting.description import Description, describe
from converter.importing.maps.map_errors import MapError, locating_map_errors
from converter.importing.maps.map_file import TYPE, parse_map
from converter.importing.maps.source_options import parse_source
from converter.importing.maps.templates import parse_template, reference_to
from converter.importing.row_counts import RowCounts
from converter.importing.table.folder import TableFolder, open_tables
from converter.importing.table.rows import Table, TableRow
from converter.importing.table.selection import Group, Selection
from converter.importing.table.wide import Request, WideTable
from converter.specification.forms import G_TYPES
from converter.wording import Argument, Wording

_LAYOUT = ("sheet", "header_row", "encoding", "separator")
_OF_THE_ROWS = ("only", "group_by", "distinct", "join")


class SettingFault(NamedTuple):
    part: str | None
    """As in a `MapError`. `source.rows` stands for the settings that choose and group rows."""
    key: str | None
    reason: Argument


class KeptRows(NamedTuple):
    """Those that the draft keeps."""

    table: WideTable
    groups: list[Group]
    counts: RowCounts
    warnings: list[Wording]

    @property
    def kept(self) -> Iterator[TableRow]:
        return (row for group in self.groups for row in group.rows)


def folder_of(request: JobRequest) -> TableFolder:
    """The files are read once, however often the draft changes."""
    source, others = request.file("source"), request.files("others")
    keep_apart(source, *others)

    def opened() -> TableFolder:
        with source.open() as file:
            folder = open_tables(file)
        for other in others:
            with other.open() as file:
                folder.add(other.name, file)
        return folder

    return request.once(["tables", request.part("files", dict).get("others"), source.id], opened)


def fault_of(error: Ge06Error) -> SettingFault:
    if isinstance(error, MapError):
        return SettingFault(error.part, error.key, error.reason)
    return SettingFault(None, None, error.wording)


class Tables:
    """A setting that cannot work is left out and noted, since the page must still be drawn."""

    def __init__(self, request: JobRequest, draft: Draft) -> None:
        self._order, self._source = request, draft["source"]
        self.folder = folder_of(request)
        self.name = self.folder.main.name
        self.faults: list[SettingFault] = []
        self._settings: dict[str, Any] = {}
        self._joins = expect(self._source.get("join", {}), dict)
        try:
            main = self._table_in(None, self._source, columns_in(draft))
            own = {key: value for key, value in self._source.items() if key not in _OF_THE_ROWS}
            parse_source(self.name, own)
            self._settings = own | _layout_of(main)
        except Ge06Error as error:
            self.faults.append(fault_of(error)._replace(part="source"))
        for name, join in self._joins.items():
            self._add(name, join)
        self.description = self._described(self._settings)

    def offered(self) -> View:
        """The columns of each further file and of each join, also of one that is not finished."""
        files = {other.name: {"file": other.name} for other in self._order.files("others")}
        return {
            "files": {name: self._outline(join) for name, join in files.items()},
            "joins": {name: self._outline(join) for name, join in self._joins.items()},
        }

    def rows(self) -> KeptRows | None:
        """None while a setting is faulty."""
        if self.faults:
            return None
        source = self._source | self._settings
        try:
            return self._order.once(self._subject("rows", source), lambda: self._selected(source))
        except Ge06Error as error:
            self.faults.append(fault_of(error)._replace(part="source.rows"))
            return None

    def _add(self, name: str, join: object) -> None:
        settings = self._settings | {"join": self._settings.get("join", {}) | {name: join}}
        try:
            self._described(settings)
            self._settings = settings
        except Ge06Error as error:
            self.faults.append(fault_of(error)._replace(part=f"source.join.{name}"))

    def _described(self, settings: dict[str, Any]) -> Description:
        subject = self._subject("description", settings)
        return self._order.once(subject, lambda: describe(self._wide(settings)))

    def _subject(self, kind: str, settings: dict[str, Any]) -> object:
        return [kind, self._order.part("files", dict), settings, list(settings.get("join", ()))]

    def _wide(self, settings: dict[str, Any]) -> WideTable:
        request = Request(self.name, parse_source(self.name, settings))
        return WideTable(self.folder, request, self._order.progress)

    def _selected(self, source: dict[str, Any]) -> KeptRows:
        """By a map that takes every column, since the keys may not be chosen yet."""
        table, counts = self._wide(source), RowCounts()
        headings = table.main.headings
        everything = "".join(reference_to(one) for one in headings if headings.count(one) == 1)
        notice = {TYPE: G_TYPES[0], "t_remarks": everything}
        selection = Selection(
            table, parse_map(self.name, {"source": source, "notice": notice}), counts
        )
        groups = selection.groups()
        doubts = [fault.message for fault in selection.faults[len(table.main.faults) :]]
        return KeptRows(table, groups, counts, doubts)

    def _table_in(self, file: str | None, settings: dict[str, Any], wanted: list[str]) -> Table:
        options = parse_source(self.name, {k: settings[k] for k in _LAYOUT if k in settings})
        with locating_map_errors(self.name):
            found = self.folder.file(file) if file else self.folder.main
            code_page = self._settings.get("encoding")
            return found.table(options, wanted, code_page, self._order.progress)

    def _outline(self, written: object) -> View:
        join = expect(written, dict)
        is_to_itself = not ("file" in join or "sheet" in join)
        try:
            table = self._table_in(join.get("file"), self._settings if is_to_itself else join, [])
        except Ge06Error:
            return {"headings": [], "sheets": []}
        return {"headings": table.headings, "sheets": table.sheets} | _layout_of(table)


def _layout_of(table: Table) -> dict[str, Any]:
    place = {"separator": table.separator} if table.separator else {"sheet": table.grid.name}
    return place | {"header_row": table.header_row}


def columns_in(draft: Draft) -> list[str]:
    """Those of the main table that the keys take. As in the import, they tell which sheet it is."""
    joined = tuple(f"{name}:" for name in draft["source"].get("join", ()))
    columns = []
    for entry in draft["notice"].values():
        with suppress(SettingError):
            columns += parse_template(str(entry.get("from", ""))).columns
    return [column for column in columns if not column.startswith(joined)]
