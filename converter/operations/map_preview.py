"""What a page needs while someone makes a map. The results are ready for JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice
from typing import Any

from converter.formats.source import File
from converter.importing.drafting.description import describe
from converter.importing.maps.map_file import Map, read_map
from converter.importing.maps.source_options import parse_source
from converter.importing.table.folder import TableFolder, open_tables
from converter.importing.table.records import MappedTable
from converter.importing.table.wide import Request, WideTable
from converter.model import Notice, Record, Section
from converter.names import path_step
from converter.operations.reading import ReadOptions
from converter.validation import checked
from converter.wording.english import English


def describe_table(source: File | TableFolder, **settings: object) -> dict[str, Any]:
    """The fields of a `Description`. The `settings` are those of a map's `[source]`."""
    folder = _opened(source)
    name = folder.main.name
    return asdict(describe(WideTable(folder, Request(name, parse_source(name, settings)))))


def preview(source: File | TableFolder, table_map: File | Map, count: int = 5) -> dict[str, Any]:
    """The head and the first notices as `values` by key path, each with its `findings`.

    A second antenna is `ANTENNA[2]/`. The `findings` at the top are those of the whole table.
    """
    folder = _opened(source)
    table = MappedTable(folder, table_map if isinstance(table_map, Map) else read_map(table_map))
    tally = ReadOptions().tally(folder.main.name)
    head, *notices, _ = tally.collect(table.located(checked(_first(table, count))))
    findings = [asdict(f) | {"message": English(f.wording)} for f in tally.result().findings]
    return {
        "head": _values(head),
        "notices": [
            {"values": _values(notice), "findings": [f for f in findings if f["notice"] == number]}
            for number, notice in enumerate(notices, 1)
        ],
        "findings": [finding for finding in findings if finding["notice"] is None],
        **table.counts.as_fields(),
    }


def _opened(source: File | TableFolder) -> TableFolder:
    return source if isinstance(source, TableFolder) else open_tables(source)


def _first(table: MappedTable, count: int) -> Iterator[Record]:
    records = table.records()
    yield next(records)
    yield from islice((record for record in records if isinstance(record, Notice)), count)
    yield Record("TAIL", faults=list(table.faults))


def _values(section: Section, prefix: str = "") -> dict[str, str]:
    keys = dict.fromkeys(item.key for item in section.items)
    values = {prefix + key: ", ".join(item.text for item in section.every(key)) for key in keys}
    for name in dict.fromkeys(child.name for child in section.sections):
        for number, child in enumerate(section.children(name), 1):
            values |= _values(child, f"{prefix}{path_step(name, number)}/")
    return values
