"""The differences between two files."""

from collections import Counter
from collections.abc import Iterable

from converter.changes.matching import match
from converter.changes.results import Comparison
from converter.errors import Ge06Error
from converter.findings import UNREADABLE_CODES, line_of
from converter.formats.source import File, Progress
from converter.model import Category
from converter.operations.reading import ReadOptions, open_inputs
from converter.validation import checked
from converter.wording import Message
from converter.wording.catalogue import CODES


def diff(
    old: File,
    new: File,
    *,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Comparison:
    """Compare two files in any formats. They need not be valid, unless `strict` is set."""
    with open_inputs(
        [old, new], ReadOptions(strict, category, encoding, progress, ignore)
    ) as inputs:
        matches = match(*(opened.tally.collect(checked(opened.records)) for opened in inputs))
    first, second = (opened.tally.result() for opened in inputs)
    findings = first.findings + second.findings
    for finding in findings:
        if strict or CODES[finding.code] in UNREADABLE_CODES:
            raise Ge06Error(
                Message("Cannot compare until this is fixed: {finding}", finding=line_of(finding))
            )
    return Comparison(
        differences=tuple(matches.differences()),
        findings=findings,
        ignored=dict(Counter(first.ignored) + Counter(second.ignored)),
        open_in_excel=first.open_in_excel + second.open_in_excel,
        notes=first.notes + second.notes,
    )
