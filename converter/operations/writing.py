"""The one way by which notices reach a file: through validation."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import PurePath

from converter.errors import Ge06Error
from converter.findings import Decision, note
from converter.formats import FormatName, format_of_name, load_format
from converter.formats.ledger import refuse_other_file, write_csv
from converter.formats.options import Spelling, WriteOptions
from converter.formats.output import staging
from converter.formats.recognition import WORKBOOK_SUFFIXES
from converter.formats.source import File, name_of
from converter.model import Record, in_batches
from converter.operations.reading import check_choice
from converter.operations.tally import Tally
from converter.validation import checked
from converter.wording import Message, Wording
from converter.wording.catalogue import Code

Stage = Callable[[Iterable[Record]], Iterable[Record]]


class _RejectedError(Exception):
    """Unwinds the writer and every staged file when the notices have not passed."""


@dataclass(frozen=True)
class Destination:
    target: File
    format: FormatName
    replace: bool
    inputs: tuple[File, ...]
    spelling: Spelling
    ledger: File | None
    force: bool


def destination(
    target: File,
    format_name: FormatName | None,
    inputs: Iterable[File | None],
    *,
    force: bool,
    spelling: Spelling = "bureau",
    ledger: File | None = None,
    ends_a_list: bool = False,
) -> Destination:
    """Where and how a job is to write.

    If the output `ends_a_list` of inputs, its name may be an input's, typed last by mistake.
    """
    check_choice("target_format", format_name, FormatName)
    check_choice("spelling", spelling, Spelling)
    name = name_of(target)
    format_name = format_name or format_of_name(name)
    if ledger and name_of(ledger).lower().endswith(WORKBOOK_SUFFIXES):
        raise Ge06Error(
            Message("{file}: the ledger is a CSV file; end its name in .csv.", file=name_of(ledger))
        )
    is_workbook = format_name == "xlsx" or PurePath(name).suffix.lower() in WORKBOOK_SUFFIXES
    replace = force or not (is_workbook or ends_a_list)
    given = tuple(filter(None, inputs))
    return Destination(target, format_name, replace, given, spelling, ledger, force)


def check_suffix(target: File, what: Wording, *suffixes: str) -> None:
    """Refuse another name for an output that has only one format. `what` says which that is."""
    if isinstance(target, str | PathLike):
        name = name_of(target)
        if name != "-" and not name.lower().endswith(suffixes):
            raise Ge06Error(
                Message(
                    "{file}: {what}; end its name in {suffix}.",
                    file=name,
                    what=what,
                    suffix=suffixes[0],
                )
            )


def note_earlier_output(to: Destination, tally: Tally) -> None:
    """Note a file that has the output's name, in a job that had nothing to send."""
    if isinstance(to.target, str | PathLike) and os.path.lexists(name := name_of(to.target)):
        message = Message("{target} is from an earlier run; do not send it again.", target=name)
        tally.extend([note(Code.EARLIER_OUTPUT, message, name)])


def deliver(
    records: Iterable[Record],
    tally: Tally,
    to: Destination,
    *,
    draft: bool = False,
    stamped: bool = False,
    after_checks: Stage = iter,
    ledger: Sequence[Decision] = (),
) -> None:
    """Check the records and, if they pass, write them. The tally has the outcome.

    A workbook that is `stamped` gets the stamp of HEAD and, if that is a register's, is written
    whatever its faults: old records may break today's rules.
    """
    if draft and to.format != "xlsx":
        raise Ge06Error(Message("Only a workbook can be a draft; end the output's name in .xlsx."))
    writer = load_format(to.format)
    options = WriteOptions(
        to.spelling, draft, ledger=ledger, stamped=stamped and to.format == "xlsx"
    )

    def passed() -> Iterator[Record]:
        despite_faults = draft
        for record in tally.collect(after_checks(writer.screen(checked(records)))):
            tally.from_register |= stamped and record.stamp.is_of_a_register
            despite_faults |= options.stamped and tally.from_register
            if tally.valid or despite_faults:
                yield record
        if not tally.valid and (tally.cut_short or not despite_faults):
            raise _RejectedError

    vet = None if to.force else refuse_other_file
    with suppress(_RejectedError):
        with (
            staging(to.inputs) as outputs,
            outputs.open(to.ledger, vet=vet) if to.ledger else nullcontext() as ledger_file,
        ):
            with outputs.open(to.target, replace=to.replace) as file:
                writer.write(in_batches(passed()), file, options)
            if ledger_file:
                write_csv(ledger, ledger_file)
        tally.written = True
