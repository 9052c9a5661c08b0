"""Shows a register, and enters what became of its submissions."""

import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import converter
from converter import Filing, Ge06Error
from converter.app.jobs import editing, stations
from converter.app.jobs.register_views import (
    EventView,
    FilingList,
    RegisterSummary,
    event_view,
    filing_list,
    summary_of,
)
from converter.app.jobs.request import READING, JobRequest, Saved, bad_request, expect
from converter.app.storage.files import StoredFile
from converter.operations.hosting import File
from converter.operations.inspection import kind_of
from converter.operations.report import MOST_ROWS, assignment_view, bounded_causes, causes_of
from converter.operations.stations import may_be_taken_back
from converter.register.results import SENDING
from converter.review.results import AssignmentView, Cause
from converter.summaries.register import discrepancy_line
from converter.wording import Message, Wording

_MOST_PENDING = 4000
_MOST_EVENTS = 2000


@dataclass(frozen=True)
class RegisterList:
    registers: Sequence[RegisterSummary]
    home: str


@dataclass(frozen=True)
class PendingSubmission:
    number: int
    notices: FilingList
    sending: EventView | None
    """The event that sent it, if that can still be taken back."""


@dataclass(frozen=True, kw_only=True)
class RegisterView(RegisterSummary):
    revision: int
    submissions: Sequence[PendingSubmission]
    returned_list: FilingList
    expiring: Sequence[tuple[AssignmentView, date]]
    expiring_total: int
    discrepancies: Sequence[tuple[Wording, str]]
    """Each discrepancy in words, with the name of the Bureau's file."""
    discrepancies_total: int
    to_migrate: int
    to_notify: Sequence[AssignmentView]
    to_notify_total: int
    log: Sequence[EventView]
    undoable: EventView | None


@dataclass(frozen=True)
class Created:
    key: str = ""
    causes: Sequence[Cause] = ()


@dataclass(frozen=True)
class Entered:
    event: EventView
    """The event that was entered, or taken back."""


@dataclass(frozen=True, kw_only=True)
class Reconciled:
    valid: bool
    revision: int
    causes: Sequence[Cause]
    to_accept: Sequence[str]
    recorded: FilingList
    differences: FilingList
    left_alone: FilingList
    forgotten: FilingList
    pending: int


def list_registers(request: JobRequest) -> RegisterList:
    """The user's registers. One that cannot be read is listed with the reason."""
    registers = []
    for file in request.state.registers.own():
        try:
            registers.append(summary_of(file, file.register.status()))
        except Ge06Error as error:
            registers.append(summary_of(file, error.wording))
    return RegisterList(registers, str(request.state.home.folder))


def show(request: JobRequest) -> RegisterView:
    file = request.register()
    status, log = file.register.status(), file.register.log()
    active = [event for event in log if event.kind not in ("create", "undo") and not event.undone]
    pending = defaultdict[int, list[Filing]](list)
    for filing in status.pending:
        pending[filing.submission or 0].append(filing)
    views = {e.number: event_view(e, len(pending.get(e.submission or 0, ()))) for e in log}
    for undo in (event for event in log if event.undoes):
        description = Message("took back: {entry}", entry=views[undo.undoes or 0].description)
        views[undo.number] = replace(views[undo.number], description=description)
    free = may_be_taken_back(file.path, pending)
    sendings = {view.submission: view for view in views.values() if view.submission in free}
    share = max(1, _MOST_PENDING // max(1, len(pending)))
    return RegisterView(
        **vars(summary_of(file, status)),
        revision=status.revision,
        submissions=[
            PendingSubmission(number, filing_list(filings, share), sendings.get(number))
            for number, filings in pending.items()
        ],
        returned_list=filing_list(status.returned),
        expiring=[(assignment_view(one), day) for one, day in status.expiring[:MOST_ROWS]],
        expiring_total=len(status.expiring),
        discrepancies=[
            (discrepancy_line(one.kind, one), one.file) for one in status.discrepancies[:MOST_ROWS]
        ],
        discrepancies_total=len(status.discrepancies),
        to_migrate=len(status.to_migrate),
        to_notify=list(map(assignment_view, status.to_notify[:MOST_ROWS])),
        to_notify_total=len(status.to_notify),
        log=list(reversed(views.values()))[:_MOST_EVENTS],
        undoable=views[active[-1].number] if active else None,
    )


def create(request: JobRequest) -> Created:
    source = request.optional_file("source")
    if source and source.is_sample:
        raise Ge06Error(Message("A sample cannot start a register of your own."))
    register_file = request.state.registers.place_for(request.part("name", str))
    with ExitStack() as stack:
        recorded = [_readable(request, source, stack)] if source else []
        options = request.options("adm", *READING)
        result = register_file.register.create(recorded, **options, progress=request.progress)
    if result.written:
        return Created(register_file.key)
    return Created("", bounded_causes(causes_of(result.errors)))


def forget(request: JobRequest) -> Saved:
    request.state.registers.forget(request.register().key)
    return Saved()


def enter_outcome(request: JobRequest) -> Entered:
    """Enter an outcome, correct that of a named notice, or take back an event."""
    number, corrected = request.part("submission", int), request.part("correct", str)
    places = [f"#{expect(place, int)}" for place in request.part("places", list)]
    names, is_for_all = [corrected] if corrected else places, request.part("all", bool)
    details: dict[str, Any] = {
        "correct": bool(corrected),
        "on": request.part("on", str) or None,
        "reference": request.part("reference", str),
    }
    with _as_shown(request) as register:
        match request.part("outcome", str):
            case "recorded" if names or is_for_all:
                event = register.recorded(number, names, **details)
            case "returned" if names:
                event = register.returned(number, names, why=request.part("why", str), **details)
            case "undo":
                yes, revision = request.part("yes", bool), request.part("revision", int)
                event = register.undo(number or None, yes=yes, revision=revision)
            case _:
                raise bad_request()
    return Entered(event_view(event))


def reconcile(request: JobRequest) -> Reconciled:
    """Reconcile with the Bureau's records. Without the revision of a trial, this is a trial.

    A trial adopts, in order to tell what adopting changes from what it leaves alone.
    """
    is_trial = "revision" not in request.body
    with ExitStack() as stack:
        register = request.register().register
        if not is_trial:
            stack.enter_context(_as_shown(request))
        revision = register.status().revision
        result = register.reconcile(
            _readable(request, request.file("source"), stack),
            adopt=is_trial or request.part("adopt", bool),
            dry_run=is_trial,
            accept=request.accepted,
            progress=request.progress,
        )
    return Reconciled(
        valid=not result.errors if is_trial else result.valid,
        revision=revision,
        causes=bounded_causes(causes_of(result.findings)),
        to_accept=list(result.unaccepted),
        recorded=filing_list(result.recorded),
        differences=filing_list([one for one in result.differences if one.outcome == "recorded"]),
        left_alone=filing_list([one for one in result.differences if one.outcome == "pending"]),
        forgotten=filing_list(result.forgotten),
        pending=result.pending,
    )


def give(request: JobRequest) -> Saved:
    """The register's workbook, one of its submissions, or all that it holds as plain files."""
    register_file = request.register()
    register = register_file.register

    def new_file(name: str, content: bytes = b"") -> StoredFile:
        return StoredFile(name, content, is_sample=register_file.is_sample)

    match request.part("save", str):
        case "workbook":
            target = new_file(f"{register_file.name}.xlsx")
            with target.open() as file:
                result = converter.convert(register_file.path, file, progress=request.progress)
            return Saved(request.offer_written(target, result))
        case "submission":
            number = request.part("submission", int)
            content = register.file(number)
            name = next(
                e.file
                for e in reversed(register.log())
                if e.kind in SENDING and e.submission == number
            )
            return Saved(request.offer(new_file(name, content)))
        case "export":
            folder = request.state.scratch.new_folder() / "export"
            target = new_file(f"{register_file.name}.zip")
            target.write_zip(register.export(folder), folder)
            shutil.rmtree(folder)
            return Saved(request.offer(target))
    raise bad_request()


@contextmanager
def _as_shown(request: JobRequest) -> Iterator["converter.Register"]:
    """The register, if it is as the page shows it. So a repeated request changes nothing."""
    with request.state.saving:
        request.check_revision(request.register())
        yield request.register().register


def _readable(request: JobRequest, file: StoredFile, stack: ExitStack) -> File:
    with file.open() as content:
        is_database = kind_of(content) == "database"
    return request.state.path_of(file) if is_database else stack.enter_context(file.open())


JOBS: dict[str, Callable[[JobRequest], object]] = {
    "registers": list_registers,
    "register": show,
    "stations": stations.page,
    "station": stations.station,
    "edit-choices": editing.choices,
    "edit-preview": editing.preview,
    "edit": editing.edited,
    "create": create,
    "forget": forget,
    "outcome": enter_outcome,
    "reconcile": reconcile,
    "give": give,
}
