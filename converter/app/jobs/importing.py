"""Import of a table."""

from typing import Any

from converter.app.filter_values import filter_values
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.maps import draft_of, map_file
from converter.app.jobs.request import JobRequest
from converter.app.key_previews import NOTICES_TRIED, preview_keys
from converter.app.tables import KeptRows, Tables, folder_of
from converter.app.web.tasks import View
from converter.formats.source import File
from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.maps.key_paths import head_paths, notice_paths
from converter.importing.results import Import
from converter.operations.import_register import import_register
from converter.summaries import imports
from converter.wording.english import wording_of

_ROWS_SHOWN = 4
_DOUBTS_SHOWN = 5


def table_call(request: JobRequest, filling: dict[str, Any]) -> Call[Import]:
    def from_memory(_source: File, target: File, **options: Any) -> Import:
        return import_register(folder_of(request), target, **options)

    source = request.file("source")
    options = {"map": map_file(request)} | request.options("category") | filling
    target = request.new_file(name_after(source, "imported", "xlsx"))
    return Call("import", from_memory, [source, target], options)


def open_mapping(request: JobRequest) -> View:
    return {"map": draft_of(request)}


def list_keys(request: JobRequest) -> View:
    """The keys that a map may give. They are the same for every table."""
    description = Tables(request, draft_of(request)).description
    return {"keys": list(map(_key, description.keys))}


def try_mapping(request: JobRequest) -> View:
    """Try the mapping on the table, and return what its steps show."""
    draft = draft_of(request)
    tables = Tables(request, draft)
    rows = tables.rows()
    keys = preview_keys(tables, draft, rows) if rows and rows.groups else {}
    return {
        "table": _table(tables.description),
        "rows": _rows(rows) if rows else None,
        "filters": filter_values(rows.table, request.part("met", dict)) if rows else None,
        "keys": keys,
        "faults": [fault._asdict() for fault in tables.faults],
        **tables.offered(),
    }


def _table(table: Description) -> View:
    return vars(table) | {
        "rows": table.rows[:_ROWS_SHOWN],
        "warnings": list(map(wording_of, table.warnings)),
        "columns": [vars(c) | {"values": list(c.values.items())} for c in table.columns],
        "keys": {key.path: key.entry for key in table.keys if key.entry},
    }


def _rows(rows: KeptRows) -> View:
    count = len(rows.groups)
    result = Import(valid=True, notices=count, findings=(), ledger=(), **rows.counts.as_fields())
    return {
        "count": count,
        "tried": min(count, NOTICES_TRIED),
        "account": list(imports.rows(result)),
        "doubts": rows.warnings[:_DOUBTS_SHOWN],
    }


def _key(key: KeyDescription) -> View:
    paths = head_paths() if key.part == "head" else notice_paths()
    words = {name: wording_of(getattr(key, name)) for name in ("label", "description", "allowed")}
    codes = [(code, wording_of(meaning)) for code, meaning in key.codes.items()]
    return vars(key) | words | {"codes": codes, "kind": paths[key.path].kind}
