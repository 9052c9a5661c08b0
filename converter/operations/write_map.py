"""A map to start from."""

from converter.formats.output import staged
from converter.formats.source import File
from converter.importing.drafting.description import describe
from converter.importing.drafting.guessing import likeliest_code_page
from converter.importing.drafting.starter import starting_map
from converter.importing.maps.source_options import SourceOptions
from converter.importing.table.folder import open_tables
from converter.importing.table.wide import Request, WideTable
from converter.operations.writing import check_suffix
from converter.wording import Message
from converter.wording.catalogue import Code


def write_map(
    source: File, target: File, *, force: bool = False, encoding: str | None = None
) -> None:
    """Write a map for a table, with every required key and a guess at the columns."""
    check_suffix(target, Message("a map is a TOML file"), ".toml")
    folder = open_tables(source, encoding=encoding)
    table = WideTable(folder, Request("", SourceOptions()))
    is_unknown = not encoding and any(fault.code is Code.ENCODING for fault in table.main.faults)
    if is_unknown and (likeliest := likeliest_code_page(table.main.titles)) != "cp1252":
        encoding = likeliest
        table = WideTable(folder, Request("", SourceOptions(encoding=encoding)))
    text = starting_map(describe(table), encoding)
    with staged(target, [source], replace=force) as file:
        file.write(text.encode())
