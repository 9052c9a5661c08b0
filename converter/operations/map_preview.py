"""What an interface needs while someone makes a map."""

from collections.abc import Mapping, Sequence

import tomli_w

from converter.formats.source import File
from converter.importing.answers import reusable_answers
from converter.importing.drafting.description import Description, KeyDescription, describe
from converter.importing.drafting.entries import guess_entries
from converter.importing.maps.map_file import read_map
from converter.importing.maps.source_options import parse_source
from converter.importing.preview.advice import advise
from converter.importing.preview.drafts import KEY_PARTS, Draft, document_of, nearest_draft
from converter.importing.preview.filter_values import filter_values
from converter.importing.preview.keys import NOTICES_TRIED, preview_keys
from converter.importing.preview.results import RowsPreview, TablePreview, Trial
from converter.importing.preview.tables import KeptRows, Tables, TableSet
from converter.importing.results import Import
from converter.importing.table.folder import TableFolder, open_tables
from converter.importing.table.wide import Request, WideTable
from converter.summaries import imports
from converter.wording import Plural, Wording

__all__ = [
    "KEY_PARTS",
    "Draft",
    "KeyDescription",
    "TableSet",
    "nearest_draft",
    "open_tables",
    "reusable_answers",
]

_ROWS_SHOWN = 4
_WARNINGS_SHOWN = 5


def describe_table(source: File | TableFolder, **settings: object) -> Description:
    """The `settings` are those of a map's `[source]`."""
    folder = source if isinstance(source, TableFolder) else open_tables(source)
    name = folder.main.name
    return describe(WideTable(folder, Request(name, parse_source(name, settings))))


def read_draft(file: File) -> Draft:
    data = read_map(file).as_data()
    return {part: data.get(part, {}) for part in ("source", *KEY_PARTS)}


def draft_as_toml(draft: Draft) -> bytes:
    return tomli_w.dumps(document_of(draft)).encode()


def keys_of_a_map(files: TableSet, draft: Draft) -> Sequence[KeyDescription]:
    """The keys that a map may give. Apart from their guesses, they are the same for every table."""
    return Tables(files, draft).description.keys


def main_file(files: TableSet, draft: Draft) -> str:
    """The name of the file that is the map's main table, by its headings."""
    return Tables(files, draft).main_file()


def try_draft(files: TableSet, draft: Draft, met: Mapping[str, Sequence[str]]) -> Trial:
    """Try a map, however unfinished. `met` has the values that it knows of each filtered column."""
    tables = Tables(files, draft)
    rows = tables.rows()
    keys = preview_keys(tables, draft, rows) if rows and rows.groups else {}
    return Trial(
        _table(tables, draft),
        _rows(rows) if rows else None,
        filter_values(rows.table, met) if rows else None,
        keys,
        advise(tables.description, draft["notice"], keys),
        tables.faults,
        *tables.offered(),
    )


def _table(tables: Tables, draft: Draft) -> TablePreview:
    table = tables.description
    group_by = draft["source"].get("group_by")
    return TablePreview(
        table.sheet,
        table.sheets,
        tables.rival_sheets(),
        _size(table),
        table.header_row,
        table.headings,
        table.rows[:_ROWS_SHOWN],
        table.warnings,
        table.columns,
        table.dates,
        table.group_by,
        guess_entries(table, draft["notice"], group_by if isinstance(group_by, list) else []),
    )


def _size(table: Description) -> Wording:
    if len(table.sheets) < 2:
        return Plural("A table of {count} row", "A table of {count} rows", table.row_count)
    return Plural(
        "The sheet {sheet}, with {count} row",
        "The sheet {sheet}, with {count} rows",
        table.row_count,
        sheet=table.sheet or "",
    )


def _rows(rows: KeptRows) -> RowsPreview:
    count = len(rows.groups)
    result = Import(valid=True, notices=count, findings=(), ledger=(), **rows.counts.as_fields())
    account = list(imports.rows(result))
    return RowsPreview(count, min(count, NOTICES_TRIED), account, rows.warnings[:_WARNINGS_SHOWN])
