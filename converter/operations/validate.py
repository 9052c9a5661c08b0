"""Validation with no output."""

from collections.abc import Iterable
from functools import partial

from converter.findings import Result
from converter.formats.folders import is_folder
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

    With `xsd`, the XSD 1.1 schema checks it as well. With `advice`, the findings include opinions,
    which never make a file invalid. A folder gives a `FolderResult`, with a result for each file.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    check = partial(_check, xsd=xsd, advice=advice)
    if is_folder(source):
        from converter.operations.folders import check_folder

        return check_folder(source, check, options)
    return check(source, options)


def _check(source: File, options: ReadOptions, *, xsd: bool, advice: bool) -> Result:
    with open_input(source, options) as opened:
        if xsd:
            from converter.operations.schema_check import check_with_schema

            check_with_schema(opened, advice)
        else:
            for _ in opened.tally.collect(checked(opened.records, advice=advice)):
                pass
        return opened.tally.result()
