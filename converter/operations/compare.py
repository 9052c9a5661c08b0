"""The differences between two files, and the notices that would send them."""

from collections.abc import Iterable, Iterator

from converter.comparison.amendment import Amender
from converter.comparison.matching import Matches, match
from converter.comparison.results import Amendment, Comparison
from converter.errors import Ge06Error
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, Progress
from converter.model import Category, Record
from converter.operations.reading import Input, ReadOptions, open_inputs
from converter.operations.tally import UNREADABLE_CODES, Tally
from converter.operations.writing import deliver, destination
from converter.validation import checked, interpreted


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
    matches, *tallies = _match_files(
        old, new, ReadOptions(strict, category, encoding, progress, ignore)
    )
    findings = tuple(finding for tally in tallies for finding in tally.result().findings)
    for finding in findings:
        if strict or finding.code in UNREADABLE_CODES:
            raise Ge06Error(f"Cannot compare until this is mended: {finding}")
    return Comparison(differences=tuple(matches.differences()), findings=findings)


def amend(
    old: File,
    new: File,
    target: File,
    *,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Amendment:
    """Write the ADD, MODIFY and SUPPRESS notices that turn the assignments of `old` into `new`."""
    to = destination(target, target_format, [old, new], force=force, spelling=spelling)
    options = ReadOptions(strict, category, encoding, progress, ignore)
    matches, before, after = _match_files(old, new, options)
    # The other faults of OLD do not matter: it is filed, and NEW may well be what mends them.
    before.findings = {f: None for f in before.findings if f.code in UNREADABLE_CODES}
    before.valid = not before.findings
    amender, output = Amender(matches), options.tally(*after.files)
    if before.valid and after.valid:
        for is_old, fault, notice in amender.refusals():
            (before if is_old else after).add(fault, notice)
    if before.valid and after.valid and matches.pairs:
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


def _match_files(old: File, new: File, options: ReadOptions) -> tuple[Matches, Tally, Tally]:
    with open_inputs([old, new], options) as (before, after):
        return match(_checked(before), _checked(after)), before.tally, after.tally


def _checked(opened: Input) -> Iterator[Record]:
    return opened.tally.collect(checked(opened.records))
