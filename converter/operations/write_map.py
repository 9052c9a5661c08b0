"""A map to start from."""

from converter.formats.output import staged
from converter.formats.source import File, open_source
from converter.importing.drafting.description import describe
from converter.importing.drafting.starter import starting_map
from converter.importing.maps.map_file import SourceOptions
from converter.importing.table.rows import open_table
from converter.operations.writing import check_suffix
from converter.wording import Message


def write_map(source: File, target: File, *, force: bool = False) -> None:
    """Write a map for a table, with every required key and a guess at the columns."""
    check_suffix(target, Message("a map is a TOML file"), ".toml")
    with open_source(source) as opened:
        text = starting_map(describe(open_table(opened, SourceOptions())))
    with staged(target, [source], replace=force) as file:
        file.write(text.encode())
