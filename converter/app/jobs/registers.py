"""Keep a register: show it, and enter what became of its submissions."""

import io
import shutil
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import converter
from converter.app.jobs.request import READING, JobRequest, bad_request, expect
from converter.app.jobs.reviews import stations_of
from converter.app.storage.files import StoredFile
from converter.app.storage.registers import RegisterFile
from converter.app.web.tasks import View
from converter.changes.results import Assignment
from converter.errors import Ge06Error
from converter.formats.recognition import recognise
from converter.formats.source import File, open_source
from converter.operations.report import assignment_of
from converter.register.journal import current_user
from converter.register.results import Event, Status
from converter.review.causes import causes_of
from converter.summaries.register import disagreement
from converter.summaries.register_events import event_description
from converter.wording import Message


def list_registers(request: JobRequest) -> View:
    """The user's registers. One that cannot be read is listed with the reason."""
    registers = []
    for register_file in request.state.registers.own():
        try:
            registers.append(_summary(register_file, register_file.register.status()))
        except Ge06Error as error:
            registers.append(_named(register_file) | {"fault": error.wording})
    return {"registers": registers, "home": str(request.state.home.folder)}


def show(request: JobRequest) -> View:
    register_file = request.register()
    status, log = register_file.register.status(), register_file.register.log()
    standing = [event for event in log if event.kind not in ("create", "undo") and not event.undone]
    pending = Counter(filing.submission for filing in status.pending)
    events = [
        _event(event) | {"hasOutcomes": sum(event.counts.values()) > pending[event.submission]}
        for event in reversed(log)
    ]
    return _summary(register_file, status) | {
        "revision": status.revision,
        "pendingList": _listed(status.pending),
        "returnedList": _listed(status.returned),
        "expiring": [assignment_of(one) | {"expiry": day} for one, day in status.expiring],
        "discrepancies": [
            {"file": one.file, "line": disagreement(one.kind, one)} for one in status.discrepancies
        ],
        "toMigrate": len(status.to_migrate),
        "log": events,
        "undoable": _event(standing[-1]) if standing else None,
    }


def stations(request: JobRequest) -> View:
    return {"review": stations_of(request, request.register())}


def history(request: JobRequest) -> View:
    events = request.register().register.log(request.part("identifier", str))
    return {"events": [_event(event) | {"filings": _listed(event.filings)} for event in events]}


def create(request: JobRequest) -> View:
    source = request.optional_file("source")
    if source and source.is_sample:
        raise Ge06Error(Message("A sample cannot start a register of your own."))
    register_file = request.state.registers.place_for(request.part("name", str))
    with ExitStack() as stack:
        recorded = [_readable(request, source, stack)] if source else []
        options = request.options("adm", *READING)
        result = register_file.register.create(recorded, **options, progress=request.progress)
    return {"key": register_file.key} if result.written else {"causes": causes_of(result.errors)}


def forget(request: JobRequest) -> View:
    request.state.registers.forget(request.register().key)
    return {}


def enter(request: JobRequest) -> View:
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
    return {}


def reconcile(request: JobRequest) -> View:
    """A trial, unless the order has the revision that the trial was made at.

    A trial adopts, so as to tell what adopting changes from what it leaves alone.
    """
    is_trial = "revision" not in request.body
    register = request.register().register if is_trial else _as_shown(request)
    revision = register.status().revision
    with ExitStack() as stack:
        result = register.reconcile(
            _readable(request, request.file("source"), stack),
            adopt=is_trial or request.part("adopt", bool),
            dry_run=is_trial,
            yes=is_trial or request.part("yes", bool),
            progress=request.progress,
        )
    return {
        "valid": result.valid,
        "revision": revision,
        "recorded": _listed(result.recorded),
        "differences": _listed(one for one in result.differences if one.outcome == "recorded"),
        "leftAlone": _listed(one for one in result.differences if one.outcome == "pending"),
        "forgotten": _listed(result.forgotten),
        "pending": result.pending,
        "causes": causes_of(result.findings),
    }


def give(request: JobRequest) -> View:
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
            return {"download": request.offer_written(target, result)}
        case "submission":
            number = request.part("submission", int)
            content = register.file(number)
            name = next(
                e.file
                for e in reversed(register.log())
                if e.kind == "submit" and e.submission == number
            )
            return {"download": request.offer(new_file(name, content))}
        case "export":
            folder = request.state.scratch.new_folder() / "export"
            content = _zipped(register.export(folder), folder)
            shutil.rmtree(folder)
            return {"download": request.offer(new_file(f"{register_file.name}.zip", content))}
    raise bad_request()


def _as_shown(request: JobRequest) -> "converter.Register":
    register = request.register().register
    if register.status().revision != request.part("revision", int):
        raise Ge06Error(
            Message("The register has changed since this screen was shown; load the page again.")
        )
    return register


def _readable(request: JobRequest, file: StoredFile, stack: ExitStack) -> File:
    content = stack.enter_context(file.open())
    with open_source(content) as source:
        is_database = recognise(source) == "database"
    content.seek(0)
    return request.state.path_of(file) if is_database else content


def _zipped(paths: Iterable[Path], folder: Path) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(path, path.relative_to(folder))
    return content.getvalue()


def _named(register_file: RegisterFile) -> View:
    return {
        "key": register_file.key,
        "name": register_file.name,
        "isSample": register_file.is_sample,
        "folder": str(register_file.path.parent) if register_file.is_elsewhere else "",
    }


def _summary(register_file: RegisterFile, status: Status) -> View:
    return _named(register_file) | {
        "administration": status.administration,
        "recorded": status.recorded,
        "pending": len(status.pending),
        "returned": len(status.returned),
    }


def _listed(assignments: Iterable[Assignment]) -> list[dict[str, Any]]:
    return list(map(assignment_of, assignments))


def _event(event: Event) -> View:
    submission = event.submission if event.kind == "submit" and not event.undone else None
    return {
        "number": event.number,
        "time": event.time.strftime("%Y-%m-%d %H:%M"),
        "user": event.user,
        "isAnothers": event.user != current_user(),
        "deed": event_description(event),
        "isUndone": event.undone,
        "accepted": event.accepted,
        "submission": submission,
    }
