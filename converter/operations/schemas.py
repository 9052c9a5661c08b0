"""Hands out the authored schemas."""

from pathlib import Path

from converter.errors import Ge06Error, describe_os_error
from converter.formats.output import staging
from converter.formats.source import FilePath
from converter.specification.files import SCHEMAS
from converter.wording import Message


def write_schemas(folder: FilePath) -> list[Path]:
    """Copy both schemas into a folder, which is made if need be, and return their paths."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = Message(
            "Cannot make the folder {folder}: {reason}.",
            folder=Path(folder),
            reason=describe_os_error(error),
        )
        raise Ge06Error(message) from error
    written = []
    with staging() as outputs:
        for schema in sorted(SCHEMAS.glob("*.xsd"), reverse=True):
            written.append(Path(folder, schema.name))
            with outputs.open(written[-1]) as file:
                file.write(schema.read_bytes())
    return written
