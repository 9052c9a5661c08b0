"""Validation with no output."""

from converter.findings import Result
from converter.formats.source import Progress
from converter.model import Category
from converter.operations.reading import FilePath, open_input
from converter.validation import checked


def validate(
    source: FilePath,
    *,
    xsd: bool = False,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Result:
    """Check a file in any format. With `xsd`, the XSD 1.1 schema checks it as well."""
    with open_input(source, strict, category, encoding, progress) as opened:
        if xsd:
            from converter.operations.schema_check import check_with_schema

            check_with_schema(opened)
        else:
            for _ in opened.tally.collect(checked(opened.records)):
                pass
        return opened.tally.result()
