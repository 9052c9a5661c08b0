"""Writes a new register."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import PurePath

from converter.errors import Ge06Error, UsageError
from converter.findings import Result
from converter.formats.folders import is_folder
from converter.formats.source import File, name_of
from converter.model import Notice, Record, notices_of
from converter.operations.joining import joined
from converter.operations.reading import ReadOptions, several
from converter.operations.register.recorded import open_recorded
from converter.operations.tally import Tally
from converter.register.database import check_new_name, in_memory
from converter.register.journal import Journal, Revision
from converter.register.state import Entry
from converter.register.versions import Version
from converter.specification.forms import file_table
from converter.specification.identity import Name
from converter.validation.header_options import typed_administration
from converter.wording import Command, Message, Option
from converter.wording.catalogue import Code

_KEY = "t_adm"


def create(
    name: str, recorded: File | Sequence[File], adm: str | None, options: ReadOptions
) -> Result:
    check_new_name(name)
    files = several("recorded", recorded) if recorded else []
    if folder := next(filter(is_folder, files), None):
        raise Ge06Error(
            Message(
                "{folder} is a folder. If it has the files that you sent, create an empty register "
                "with {create}, and then run {enter}.",
                folder=name_of(folder),
                create=Command("register create", name, Option("adm", adm or "SYMBOL")),
                enter=Command("register enter", name, name_of(folder), Option("recorded")),
            )
        )
    symbol = typed_administration(adm) if adm else None
    with ExitStack() as stack:
        inputs = []
        for index, file in enumerate(files):
            part = replace(options, progress=options.progress_of_part(index, len(files)))
            inputs.append(stack.enter_context(open_recorded(file, part, symbol)))
        tally = options.tally(*(one.name for one in inputs))
        records = joined([one.records for one in inputs], tally) if inputs else [Record("HEAD")]
        session = stack.enter_context(in_memory(name))
        journal = Journal(session)
        revision = _first_revision(iter(records), journal, symbol, tally)
        revision.discrepancies = [each for one in inputs for each in one.in_process()]
        if tally.valid and revision.head:
            journal.begin(revision.head.text(_KEY))
            sources = ", ".join(PurePath(one.name).name for one in inputs)
            journal.enter("create", revision, file=sources)
            journal.commit()
            session.copy_to(name)
            tally.written = True
    return tally.result()


def _first_revision(
    records: Iterator[Record], journal: Journal, symbol: str | None, tally: Tally
) -> Revision:
    head, tails = next(records), list[Record]()
    _settle_administration(head, symbol)
    revision, names = Revision(head=head), set[Name | None]()
    for notice in notices_of(records, tails):
        version, station = Version.of(notice, head), journal.store.new_station()
        if version.name and version.name in names:
            _flag_namesake(notice)
        names.add(version.name)
        entry = Entry(station.number, "ADD", None, version, "recorded")
        revision.add(station._replace(settled=version, own=notice.own or None), entry)
        tally.take(notice)
    tally.notices = len(revision.entries)
    for record in (head, *tails):
        tally.take(record)
    return revision


def _settle_administration(head: Record, symbol: str | None) -> None:
    stated = head.code(_KEY)
    if stated and symbol and stated != symbol:
        message = Message(
            "t_adm is {stated}, but you gave {option}; check both",
            stated=stated,
            option=Option("adm", symbol),
        )
        head.flag(Code.OTHER_ADMINISTRATION, message, head, _KEY)
    elif symbol:
        item = file_table("HEAD").fields[_KEY].new_item(symbol, None)
        head.items = [item, *(other for other in head.items if other.key != _KEY)]
    elif not (stated or head.damaged):
        raise UsageError(
            Message(
                "A register is for one administration; give {adm} with your symbol.",
                adm=Option("adm"),
            )
        )


def _flag_namesake(notice: Notice) -> None:
    message = Message(
        "an earlier notice in {fragment} has this name too, so a change to either would have no "
        "clear target; check that the files do not overlap",
        fragment=notice.text("t_fragment"),
    )
    notice.flag(Code.DUPLICATE_ID, message, notice, "t_adm_ref_id", "warning")
