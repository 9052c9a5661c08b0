"""Reads what the Bureau has recorded, from a BR IFIC database or a file of ADD notices."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from converter.completion.ledger import Ledger
from converter.errors import Ge06Error, UsageError
from converter.findings import UNREADABLE_CODES
from converter.formats.recognition import recognise
from converter.formats.source import File, open_source
from converter.formats.workbook.own_content import keeping_own_columns
from converter.importing.brific.database import open_database
from converter.importing.brific.extract import Extract
from converter.model import Fault, Notice, Record
from converter.operations.reading import ReadOptions, from_file, open_input
from converter.register.discrepancies import discrepancy
from converter.register.integrity import checksum
from converter.register.results import Discrepancy
from converter.specification.identity import Brief
from converter.validation import interpreted
from converter.validation.binding import interpret
from converter.wording import Command, Message, Option, Plural, Typed
from converter.wording.catalogue import Code


class Recorded(NamedTuple):
    name: str
    records: Iterator[Record]
    """Interpreted. Their only errors are those that make them unfit for a register."""
    checksum: int | None
    """The checksum of the file's bytes. A database has none."""
    pending: Iterable[Notice] = ()
    """What a database has in process. Read it once, after the records and while it is open."""

    def in_process(self) -> Iterator[Discrepancy]:
        for notice in self.pending:
            interpret(notice)
            yield discrepancy("in_process", self.name, Brief.of(notice))


@contextmanager
def open_recorded(
    given: File, options: ReadOptions, administration: str | None, *, all_bands: bool = False
) -> Iterator[Recorded]:
    with open_source(given, options.encoding, options.progress) as source:
        name = source.name
        if (kind := recognise(source)) == "register":
            raise _own_register(name)
        if kind != "database":
            file_checksum = checksum(source.peek(source.size))
            source.file.seek(0)
            with open_input(source.file, options) as opened:
                records = from_file(name, keeping_own_columns(opened.records))
                yield Recorded(name, _as_recorded(records), file_checksum)
            return
        if not administration:
            raise UsageError(
                Message(
                    "{file} is a database: give {adm} with your symbol.",
                    file=name,
                    adm=Option("adm"),
                )
            )
        with open_database(given, source) as database:
            extract = Extract(database, administration, Ledger(), all_bands=all_bands)
            records = interpreted(extract.records(source.progress), options.category)
            if not all_bands:
                records = _with_omissions(records, extract)
            yield Recorded(name, _as_recorded(from_file(name, records)), None, extract.pending())


def _with_omissions(records: Iterable[Record], extract: Extract) -> Iterator[Record]:
    """The records, with a warning on TAIL for each reason to leave out rows of the database."""
    for record in records:
        for reason, count in extract.counts.left_out.items() if record.name == "TAIL" else ():
            message = Plural(
                "{count} record is left out, as by {command}: {reason}",
                "{count} records are left out, as by {command}: {reason}",
                count,
                command=Command("import"),
                reason=reason,
            )
            record.faults.append(Fault(Code.DOUBTFUL_ROW, message))
        yield record


def _as_recorded(records: Iterable[Record]) -> Iterator[Record]:
    for record in records:
        if record.stamp.is_of_a_register:
            raise _own_register(record.file)
        record.faults = [fault for fault in record.faults if _matters(fault, record)]
        if isinstance(record, Notice) and not record.damaged:
            _check_action(record)
        yield record


def _own_register(file: str) -> Ge06Error:
    return Ge06Error(
        Message(
            "{file} is a register or its workbook, which also shows what is only pending; give "
            "what the Bureau has recorded.",
            file=file,
        )
    )


def _matters(fault: Fault, record: Record) -> bool:
    """Whether it tells how a record was read. Old records need not keep today's rules."""
    if fault.severity != "error" or record.damaged:
        return True
    return fault.code in UNREADABLE_CODES or fault.code is Code.BAD_NAME


def _check_action(notice: Notice) -> None:
    action = notice.text("t_action")
    if action.upper() != "ADD":
        message = Message(
            "t_action is {action}, but what the Bureau has recorded is given as ADD notices; check "
            "that this is the right file",
            action=Typed(action) if action else Message("(absent)"),
        )
        notice.flag(Code.NOT_A_REGISTER, message, notice, "t_action", "error")
