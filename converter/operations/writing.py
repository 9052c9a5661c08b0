"""The one way by which notices reach a file: through validation."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from converter.findings import Decision
from converter.formats import WORKBOOK_SUFFIXES, FormatName, format_of_name, load_format
from converter.formats.options import Spelling, WriteOptions
from converter.formats.output import staged
from converter.model import Record
from converter.operations.reading import FilePath, Tally, check_choice
from converter.validation import checked

Stage = Callable[[Iterable[Record]], Iterable[Record]]


class RejectedError(Exception):
    """Unwinds the writer and every staged file when the notices have not passed."""


@dataclass(frozen=True)
class Destination:
    name: str
    format: FormatName
    replace: bool
    inputs: tuple[str, ...]
    spelling: Spelling


def destination(
    target: FilePath,
    format_name: FormatName | None,
    inputs: Iterable[FilePath | None],
    *,
    force: bool,
    spelling: Spelling = "bureau",
) -> Destination:
    check_choice("target_format", format_name, FormatName)
    check_choice("spelling", spelling, Spelling)
    name = os.fspath(target)
    format_name = format_name or format_of_name(name)
    is_workbook = format_name == "xlsx" or PurePath(name).suffix.lower() in WORKBOOK_SUFFIXES
    input_names = tuple(os.fspath(path) for path in inputs if path)
    return Destination(name, format_name, force or not is_workbook, input_names, spelling)


def deliver(
    records: Iterable[Record],
    tally: Tally,
    to: Destination,
    *,
    draft: bool = False,
    after_checks: Stage = iter,
    ledger: Sequence[Decision] = (),
) -> None:
    """Check the records and write them, or raise RejectedError with every finding tallied."""
    writer = load_format(to.format)

    def passed() -> Iterator[Record]:
        for record in tally.collect(after_checks(writer.screen(checked(records)))):
            if tally.valid or draft:
                yield record
        if not tally.valid and (tally.cut_short or not draft):
            raise RejectedError

    with staged(to.name, to.inputs, replace=to.replace) as file:
        writer.write(passed(), file, WriteOptions(to.spelling, draft, ledger=ledger))
    tally.written = True
