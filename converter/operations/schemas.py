"""Hands out the authored schemas."""

from pathlib import Path

from converter.formats.output import make_folder, staging
from converter.formats.source import FilePath
from converter.specification.files import SCHEMAS


def write_schemas(folder: FilePath) -> list[Path]:
    """Copy both schemas into a folder, which is made if need be, and return their paths."""
    make_folder(Path(folder))
    written = []
    with staging() as outputs:
        for schema in sorted(SCHEMAS.glob("*.xsd"), reverse=True):
            written.append(Path(folder, schema.name))
            with outputs.open(written[-1]) as file:
                file.write(schema.read_bytes())
    return written
