"""A table's description and its first notices, as plain data."""

import json
from dataclasses import asdict

from converter.importing.maps.map_file import Map, read_map
from converter.importing.preview.first_notices import first_notices
from converter.importing.table.folder import TableFolder, open_tables
from converter.importing.table.records import MappedTable
from converter.operations import map_preview


def describe_table(source, **settings):
    table = _plain(map_preview.describe_table(source, **settings))
    for column in table["columns"]:
        column["values"] = dict(column["values"])
    for key in table["keys"]:
        key["codes"] = dict(key["codes"])
    return table


def preview(source, table_map, count=5):
    folder = source if isinstance(source, TableFolder) else open_tables(source)
    table = MappedTable(folder, table_map if isinstance(table_map, Map) else read_map(table_map))
    return _plain(first_notices(table, count)) | table.counts.as_fields()


def _plain(view):
    return json.loads(json.dumps(asdict(view), default=str))
