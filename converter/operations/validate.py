"""Validation with no output."""

from collections.abc import Iterable

from converter.findings import Result
from converter.formats.source import File, Progress
from converter.model import Category
from converter.operations.reading import ReadOptions, open_input
from converter.validation import checked


def validate(
    source: File,
    *,
    xsd: bool = False,
    advice: bool = False,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Result:
    """Check a file in any format.

    With `xsd`, the XSD 1.1 schema checks it as well. With `advice`, the findings include opinions
    that a right notice may draw, which never make it invalid.
    """
    with open_input(source, ReadOptions(strict, category, encoding, progress, ignore)) as opened:
        if xsd:
            from converter.operations.schema_check import check_with_schema

            check_with_schema(opened, advice)
        else:
            for _ in opened.tally.collect(checked(opened.records, advice=advice)):
                pass
        return opened.tally.result()
