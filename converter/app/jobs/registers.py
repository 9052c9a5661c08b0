"""Shows a register, and enters what became of its submissions."""

import io
import shutil
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import converter
from converter import Ge06Error
from converter.app.jobs.calls import Call
from converter.app.jobs.register_views import (
    EventView,
    FilingView,
    RegisterSummary,
    event_view,
    filing_views,
    summary_of,
)
from converter.app.jobs.request import READING, JobRequest, Saved, bad_request, expect, keep_apart
from converter.app.jobs.reviews import stations_of
from converter.app.storage.files import StoredFile
from converter.operations.hosting import File
from converter.operations.inspection import kind_of
from converter.operations.report import assignment_view, causes_of
from converter.register.results import SENDING
from converter.review.results import AssignmentView, Cause, Review
from converter.summaries import register_history
from converter.summaries.register import discrepancy_line
from converter.wording import Message, Wording


@dataclass(frozen=True)
class RegisterList:
    registers: Sequence[RegisterSummary]
    home: str


@dataclass(frozen=True, kw_only=True)
class RegisterView(RegisterSummary):
    revision: int
    pending_list: Sequence[FilingView]
    returned_list: Sequence[FilingView]
    expiring: Sequence[tuple[AssignmentView, date]]
    discrepancies: Sequence[tuple[Wording, str]]
    """Each discrepancy in words, with the name of the Bureau's file."""
    to_migrate: int
    log: Sequence[EventView]
    undoable: EventView | None


@dataclass(frozen=True)
class Stations:
    review: Review


@dataclass(frozen=True)
class StationHistory:
    events: Sequence[EventView]


@dataclass(frozen=True)
class Created:
    key: str = ""
    causes: Sequence[Cause] = ()


@dataclass(frozen=True, kw_only=True)
class Checked:
    """A change of a register that is tried first, and made once its warnings are accepted."""

    valid: bool
    revision: int
    causes: Sequence[Cause]
    to_accept: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class Reconciled(Checked):
    recorded: Sequence[FilingView]
    differences: Sequence[FilingView]
    left_alone: Sequence[FilingView]
    forgotten: Sequence[FilingView]
    pending: int


@dataclass(frozen=True, kw_only=True)
class Entered(Checked):
    count: int
    lines: Sequence[Wording]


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
    pending = Counter(filing.submission for filing in status.pending)
    return RegisterView(
        **vars(summary_of(file, status)),
        revision=status.revision,
        pending_list=filing_views(status.pending),
        returned_list=filing_views(status.returned),
        expiring=[(assignment_view(one), day) for one, day in status.expiring],
        discrepancies=[(discrepancy_line(one.kind, one), one.file) for one in status.discrepancies],
        to_migrate=len(status.to_migrate),
        log=[event_view(event, pending[event.submission]) for event in reversed(log)],
        undoable=event_view(active[-1]) if active else None,
    )


def stations(request: JobRequest) -> Stations:
    return Stations(stations_of(request, request.register()))


def history(request: JobRequest) -> StationHistory:
    events = request.register().register.log(request.part("identifier", str))
    return StationHistory(list(map(event_view, events)))


def create(request: JobRequest) -> Created:
    source = request.optional_file("source")
    if source and source.is_sample:
        raise Ge06Error(Message("A sample cannot start a register of your own."))
    register_file = request.state.registers.place_for(request.part("name", str))
    with ExitStack() as stack:
        recorded = [_readable(request, source, stack)] if source else []
        options = request.options("adm", *READING)
        result = register_file.register.create(recorded, **options, progress=request.progress)
    return Created(register_file.key) if result.written else Created("", causes_of(result.errors))


def forget(request: JobRequest) -> Saved:
    request.state.registers.forget(request.register().key)
    return Saved()


def enter_outcome(request: JobRequest) -> Saved:
    """Enter an outcome, correct that of a named notice, or take back an event."""
    register, revision = _as_shown(request), request.part("revision", int)
    number, corrected = request.part("submission", int), request.part("correct", str)
    places = [f"#{expect(place, int)}" for place in request.part("places", list)]
    names = [corrected] if corrected else places
    match request.part("outcome", str):
        case "recorded" if names:
            register.recorded(number, names, correct=bool(corrected))
        case "returned" if names:
            register.returned(number, names, why=request.part("why", str), correct=bool(corrected))
        case "undo":
            register.undo(number or None, yes=request.part("yes", bool), revision=revision)
        case _:
            raise bad_request()
    return Saved()


def enter_files(request: JobRequest) -> Entered:
    """Enter files that were sent earlier. Without the revision of a trial, this is a trial."""
    is_trial, files = "revision" not in request.body, [request.file("source")]
    keep_apart(request.register(), *request.files("others"))
    register = request.register().register if is_trial else _as_shown(request)
    revision, recorded = register.status().revision, request.part("recorded", bool)
    options = {"recorded": recorded, "dry_run": is_trial, "accept": _accepted(request)}
    call = Call("register enter", register.enter, [files + request.files("others")], options)
    result = call.run(request.progress)
    return Entered(
        valid=not result.errors if is_trial else result.valid,
        revision=revision,
        causes=causes_of(result.findings),
        to_accept=list(result.unaccepted),
        count=len(result.submissions),
        lines=[] if result.errors else list(register_history.contents(result, recorded=recorded)),
    )


def reconcile(request: JobRequest) -> Reconciled:
    """Reconcile with the Bureau's records. Without the revision of a trial, this is a trial.

    A trial adopts, in order to tell what adopting changes from what it leaves alone.
    """
    is_trial = "revision" not in request.body
    register = request.register().register if is_trial else _as_shown(request)
    revision = register.status().revision
    with ExitStack() as stack:
        result = register.reconcile(
            _readable(request, request.file("source"), stack),
            adopt=is_trial or request.part("adopt", bool),
            dry_run=is_trial,
            accept=_accepted(request),
            progress=request.progress,
        )
    return Reconciled(
        valid=not result.errors if is_trial else result.valid,
        revision=revision,
        causes=causes_of(result.findings),
        to_accept=list(result.unaccepted),
        recorded=filing_views(result.recorded),
        differences=filing_views(one for one in result.differences if one.outcome == "recorded"),
        left_alone=filing_views(one for one in result.differences if one.outcome == "pending"),
        forgotten=filing_views(result.forgotten),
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
            content = _zipped(register.export(folder), folder)
            shutil.rmtree(folder)
            return Saved(request.offer(new_file(f"{register_file.name}.zip", content)))
    raise bad_request()


def _as_shown(request: JobRequest) -> "converter.Register":
    register = request.register().register
    if register.status().revision != request.part("revision", int):
        raise Ge06Error(
            Message("The register has changed since this screen was shown; load the page again.")
        )
    return register


def _readable(request: JobRequest, file: StoredFile, stack: ExitStack) -> File:
    with file.open() as content:
        is_database = kind_of(content) == "database"
    return request.state.path_of(file) if is_database else stack.enter_context(file.open())


def _accepted(request: JobRequest) -> list[str]:
    return [expect(code, str) for code in request.part("accept", list)]


def _zipped(paths: Iterable[Path], folder: Path) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(path, path.relative_to(folder))
    return content.getvalue()


JOBS: dict[str, Callable[[JobRequest], object]] = {
    "registers": list_registers,
    "register": show,
    "stations": stations,
    "history": history,
    "create": create,
    "forget": forget,
    "outcome": enter_outcome,
    "enter": enter_files,
    "reconcile": reconcile,
    "give": give,
}
