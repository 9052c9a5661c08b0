"""What a page needs while someone makes a map. The results are ready for JSON."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import islice
from typing import Any

from converter.formats.source import File, open_source
from converter.importing.drafting.description import describe
from converter.importing.maps.map_file import SourceOptions, read_map
from converter.importing.table.records import MappedTable
from converter.importing.table.rows import open_table
from converter.model import Notice, Record, Section
from converter.names import path_step
from converter.operations.reading import ReadOptions
from converter.validation import checked, interpreted


def describe_table(
    source: File,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    encoding: str | None = None,
) -> dict[str, Any]:
    """The fields of `importing.description.Description`."""
    with open_source(source, encoding) as opened:
        return asdict(describe(open_table(opened, SourceOptions(sheet, header_row))))


def preview(source: File, map_file: File, count: int = 5) -> dict[str, Any]:
    """The head and the first notices as `values` by key path, each with its `findings`.

    A second antenna is `ANTENNA[2]/`. The `findings` at the top are those of the whole table.
    """
    with open_source(source) as opened:
        register, tally = MappedTable(opened, read_map(map_file)), ReadOptions().tally(opened.name)
        records = checked(interpreted(_first(register.records(), count), None))
        head, *notices, _ = tally.collect(register.located(records))
    findings = [asdict(finding) for finding in tally.result().findings]
    return {
        "head": _values(head),
        "notices": [
            {"values": _values(notice), "findings": [f for f in findings if f["notice"] == number]}
            for number, notice in enumerate(notices, 1)
        ],
        "findings": [finding for finding in findings if finding["notice"] is None],
        "rows_read": register.counts.read,
        "left_out": {str(reason): count for reason, count in register.counts.left_out.items()},
        "rows_grouped": register.counts.grouped,
    }


def _first(records: Iterable[Record], count: int) -> Iterator[Record]:
    records = iter(records)
    for record in records:
        if record.name != "TAIL":
            yield record
        if record.name == "HEAD":
            yield from islice((r for r in records if isinstance(r, Notice)), count)
            break
    yield Record("TAIL", damaged=True)  # Which spares it the check of the count.


def _values(section: Section, prefix: str = "") -> dict[str, str]:
    keys = dict.fromkeys(item.key for item in section.items)
    values = {prefix + key: ", ".join(item.text for item in section.every(key)) for key in keys}
    for name in dict.fromkeys(child.name for child in section.sections):
        for number, child in enumerate(section.children(name), 1):
            values |= _values(child, f"{prefix}{path_step(name, number)}/")
    return values
