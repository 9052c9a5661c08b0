"""The differences between two files, and the notices that would send them."""

import os
from collections.abc import Iterator
from contextlib import suppress

from converter.catalogue import Code
from converter.comparison.amendment import Amender
from converter.comparison.matching import Matches, match
from converter.comparison.results import Amendment, Comparison
from converter.errors import Ge06Error
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import Progress
from converter.model import Category, Record
from converter.operations.reading import FilePath, Input, Tally, open_input
from converter.operations.writing import RejectedError, deliver, destination
from converter.validation import checked, interpreted

# After one of these, what the file holds is not known, so a notice might seem to be removed.
_UNREADABLE = {
    code.slug
    for code in (
        Code.SYNTAX,
        Code.DOCTYPE,
        Code.FILE_STRUCTURE,
        Code.NOTICE_COUNT,
        Code.BAD_CELL,
        Code.BAD_HEADING,
        Code.BAD_LINK,
    )
}


def diff(
    old: FilePath,
    new: FilePath,
    *,
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare two files in any formats. They need not be valid, unless `strict` is set."""
    matches, *tallies = _match_files(old, new, strict, category, encoding, progress)
    findings = tuple(finding for tally in tallies for finding in tally.result().findings)
    for finding in findings:
        if strict or finding.code in _UNREADABLE:
            raise Ge06Error(f"Cannot compare until this is mended: {finding}")
    return Comparison(differences=tuple(matches.differences()), findings=findings)


def amend(
    old: FilePath,
    new: FilePath,
    target: FilePath,
    *,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Amendment:
    """Write the ADD, MODIFY and SUPPRESS notices that turn the assignments of `old` into `new`."""
    to = destination(target, target_format, [old, new], force=force, spelling=spelling)
    matches, before, after = _match_files(old, new, strict, category, encoding, progress)
    # The other faults of OLD do not matter: it is filed, and NEW may well be what mends them.
    before.findings = [finding for finding in before.findings if finding.code in _UNREADABLE]
    before.valid = not before.findings
    amender, output = Amender(matches), Tally(after.file_name, strict)
    if before.valid and after.valid:
        for is_old, fault, notice in amender.refusals():
            (before if is_old else after).add(fault, notice)
    if before.valid and after.valid and matches.pairs:
        with suppress(RejectedError):
            deliver(interpreted(amender.records(), None), output, to)
    known = {(finding.place, finding.code) for finding in after.findings}
    further = [finding for finding in output.findings if (finding.place, finding.code) not in known]
    return Amendment(
        valid=before.valid and after.valid and output.valid,
        notices=output.notices,
        findings=(*before.findings, *after.result().findings, *further),
        written=output.written,
        added=sum(pair.old is None for pair in matches.pairs),
        modified=sum(pair.old is not None and pair.new is not None for pair in matches.pairs),
        suppressed=sum(pair.new is None for pair in matches.pairs),
    )


def _match_files(
    old: FilePath,
    new: FilePath,
    strict: bool,
    category: Category | None,
    encoding: str | None,
    progress: Progress | None,
) -> tuple[Matches, Tally, Tally]:
    if os.fspath(old) == os.fspath(new) == "-":
        raise Ge06Error("Only one of the two files can be standard input.")
    with (
        open_input(old, strict, category, encoding, _half(progress, 0)) as before,
        open_input(new, strict, category, encoding, _half(progress, 1)) as after,
    ):
        return match(_checked(before), _checked(after)), before.tally, after.tally


def _checked(opened: Input) -> Iterator[Record]:
    return opened.tally.collect(checked(opened.records))


def _half(progress: Progress | None, halves_done: int) -> Progress | None:
    return progress and (lambda share: progress((halves_done + share) / 2))
