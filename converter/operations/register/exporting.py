"""Writes all that a register holds as plain files."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from converter.errors import Ge06Error
from converter.formats import SUFFIXES, FormatName, load_format
from converter.formats.ledger import write_rows
from converter.formats.options import WriteOptions
from converter.formats.output import make_folder, staging
from converter.formats.source import Progress, reading
from converter.model import Record
from converter.register.journal import Journal
from converter.register.results import Event, Filing
from converter.register.source import records_of, stored_rows
from converter.register.state import Entry
from converter.specification.identity import Brief
from converter.validation import interpreted
from converter.wording import Message
from converter.wording.catalogue import Code

_EVENT = ["event", "time", "user", "kind", "file", "undoes", "undone", "accepted"]
_NOTICE = ["submission", "place", "action", "fragment", "identifier", "site", "frequency"]
_OUTCOME = ["outcome", "reason"]
_DETAILS = ["sent", "note", "on", "reference"]
_OWN = ["fragment", "identifier", "site", "frequency", "row", "column", "value"]


def export(journal: Journal, folder: Path, progress: Progress | None) -> tuple[Path, ...]:
    _prepare(folder)
    paths, total = [], journal.last_submission + 3
    with staging([journal.name]) as outputs:
        for name, content in _files(journal):
            paths.append(folder / name)
            with outputs.open(paths[-1], replace=False) as file:
                file.write(content)
            if progress:
                progress(len(paths) / total)
    return tuple(paths)


def _prepare(folder: Path) -> None:
    make_folder(folder)
    with reading(str(folder)):
        is_empty = not any(folder.iterdir())
    if not is_empty:
        raise Ge06Error(
            Message("{folder} is not empty; name a new folder for the export.", folder=folder)
        )


def _files(journal: Journal) -> Iterator[tuple[str, bytes]]:
    for number in range(1, journal.last_submission + 1):
        format_name, content = journal.file(number)
        mark = "-undone" if journal.sending(number).undone else ""
        yield f"submission-{number:03}{mark}{SUFFIXES[format_name]}", content
    yield _recorded(journal)
    yield "log.csv", _table([*_EVENT, *_NOTICE, *_OUTCOME, *_DETAILS], _log(journal))
    yield "own-columns.csv", _table(_OWN, _own_cells(journal))


def _recorded(journal: Journal) -> tuple[str, bytes]:
    """Valid or not: as text if that can hold every value, and otherwise as a workbook."""
    rows = stored_rows(journal, lambda station: station.recorded)

    def records() -> Iterator[Record]:
        return interpreted(records_of(journal.head(journal.revision), rows, lambda _: None), None)

    faults = (fault for record in load_format("text").screen(records()) for fault in record.faults)
    is_unfit = any(fault.code in (Code.UNWRITABLE, Code.BAD_CHARACTER) for fault in faults)
    format_name: FormatName = "xlsx" if is_unfit else "text"
    file = BytesIO()
    load_format(format_name).write(records(), file, WriteOptions(draft=is_unfit))
    return f"recorded{SUFFIXES[format_name]}", file.getvalue()


def _log(journal: Journal) -> Iterator[list[object]]:
    """A row for each event, and after it one for each of its notices."""
    for event in journal.events():
        submission = [event.submission or "", "", "", " ".join(event.fragments)]
        no_notice = [""] * (len(_NOTICE) + len(_OUTCOME) - len(submission))
        yield [
            *_about(event, " | ".join(event.accepted)),
            *submission,
            *no_notice,
            *_details(event),
        ]
        for entry in journal.entries_in(event.number):
            filing = journal.filing(entry, event.number)
            yield [*_about(event, ""), *_about_notice(entry), *_details(filing)]


def _details(subject: Event | Filing) -> list[object]:
    return [getattr(subject, name) or "" for name in _DETAILS]


def _about(event: Event, accepted: str) -> list[object]:
    undone = "yes" if event.undone else ""
    when = event.time.isoformat()
    return [
        event.number,
        when,
        event.user,
        event.kind,
        event.file,
        event.undoes or "",
        undone,
        accepted,
    ]


def _about_notice(entry: Entry) -> list[object]:
    where = [entry.submission or "", entry.place or "", entry.action]
    return [*where, *_about_assignment(entry.subject.brief), entry.outcome, entry.reason]


def _about_assignment(brief: Brief) -> list[object]:
    return [brief.key.fragment, brief.key.identifier, brief.site, brief.frequency]


def _own_cells(journal: Journal) -> Iterator[list[object]]:
    for station in journal.store.present().values():
        if station.filed and station.own:
            what = _about_assignment(station.filed.brief)
            for path, cells in station.own.items():
                for heading, value in cells.items():
                    yield [*what, path, heading, value]


def _table(headings: list[str], rows: Iterator[list[object]]) -> bytes:
    file = BytesIO()
    write_rows(headings, rows, file)
    return file.getvalue()
