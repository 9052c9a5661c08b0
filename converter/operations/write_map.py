"""A map to start from."""

from converter.formats.output import staged
from converter.formats.source import File
from converter.importing.drafting.description import describe
from converter.importing.drafting.starter import starting_map
from converter.importing.maps.source_options import SourceOptions
from converter.importing.table.folder import open_tables
from converter.importing.table.wide import Request, WideTable
from converter.operations.writing import check_suffix
from converter.wording import Message


def write_map(source: File, target: File, *, force: bool = False) -> None:
    """Write a map for a table, with every required key and a guess at the columns."""
    check_suffix(target, Message("a map is a TOML file"), ".toml")
    table = WideTable(open_tables(source), Request("", SourceOptions()))
    text = starting_map(describe(table))
    with staged(target, [source], replace=force) as file:
        file.write(text.encode())
