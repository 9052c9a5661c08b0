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
from converter.app.orders import READING, Order, expect, misunderstood
from converter.app.reviews import stations_of
from converter.app.shelf import Shelved
from converter.app.store import Stored
from converter.app.tasks import View
from converter.comparison.results import Assignment
from converter.errors import Ge06Error
from converter.formats.recognition import recognise
from converter.formats.source import File, open_source
from converter.operations.report import assignment_of
from converter.register.journal import current_user
from converter.register.results import Event, Status
from converter.review.causes import causes_of
from converter.summaries.register import disagreement
from converter.summaries.register_events import deed
from converter.wording import Message


def shelf(order: Order) -> View:
    """The person's registers. One that cannot be read is listed with the reason."""
    registers = []
    for shelved in order.desk.shelf.own():
        try:
            registers.append(_summary(shelved, shelved.register.status()))
        except Ge06Error as error:
            registers.append(_named(shelved) | {"fault": error.wording})
    return {"registers": registers, "home": str(order.desk.home.folder)}


def show(order: Order) -> View:
    shelved = order.register()
    status, log = shelved.register.status(), shelved.register.log()
    standing = [event for event in log if event.kind not in ("create", "undo") and not event.undone]
    pending = Counter(filing.submission for filing in status.pending)
    events = [
        _event(event) | {"hasOutcomes": sum(event.counts.values()) > pending[event.submission]}
        for event in reversed(log)
    ]
    return _summary(shelved, status) | {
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


def stations(order: Order) -> View:
    return {"review": stations_of(order, order.register())}


def history(order: Order) -> View:
    events = order.register().register.log(order.part("identifier", str))
    return {"events": [_event(event) | {"filings": _listed(event.filings)} for event in events]}


def create(order: Order) -> View:
    source = order.optional_file("source")
    if source and source.is_sample:
        raise Ge06Error(Message("A sample cannot start a register of your own."))
    shelved = order.desk.shelf.place_for(order.part("name", str))
    with ExitStack() as stack:
        recorded = [_readable(order, source, stack)] if source else []
        options = order.options("adm", *READING)
        result = shelved.register.create(recorded, **options, progress=order.progress)
    return {"key": shelved.key} if result.written else {"causes": causes_of(result.errors)}


def forget(order: Order) -> View:
    order.desk.shelf.forget(order.register().key)
    return {}


def enter(order: Order) -> View:
    """Enter an outcome, correct that of a named notice, or take back an event."""
    register, revision = _as_shown(order), order.part("revision", int)
    number, corrected = order.part("submission", int), order.part("correct", str)
    places = [f"#{expect(place, int)}" for place in order.part("places", list)]
    names = [corrected] if corrected else places
    match order.part("outcome", str):
        case "recorded" if names:
            register.recorded(number, names, correct=bool(corrected))
        case "returned" if names:
            register.returned(number, names, why=order.part("why", str), correct=bool(corrected))
        case "undo":
            register.undo(number or None, yes=order.part("yes", bool), revision=revision)
        case _:
            raise misunderstood()
    return {}


def reconcile(order: Order) -> View:
    """A trial, unless the order has the revision that the trial was made at.

    A trial adopts, so as to tell what adopting changes from what it leaves alone.
    """
    is_trial = "revision" not in order.body
    register = order.register().register if is_trial else _as_shown(order)
    revision = register.status().revision
    with ExitStack() as stack:
        result = register.reconcile(
            _readable(order, order.file("source"), stack),
            adopt=is_trial or order.part("adopt", bool),
            dry_run=is_trial,
            yes=is_trial or order.part("yes", bool),
            progress=order.progress,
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


def give(order: Order) -> View:
    """The register's workbook, one of its submissions, or all that it holds as plain files."""
    shelved = order.register()
    register = shelved.register

    def new_file(name: str, content: bytes = b"") -> Stored:
        return Stored(name, content, is_sample=shelved.is_sample)

    match order.part("save", str):
        case "workbook":
            target = new_file(f"{shelved.name}.xlsx")
            with target.open() as file:
                result = converter.convert(shelved.path, file, progress=order.progress)
            return {"download": order.offer_written(target, result)}
        case "submission":
            number = order.part("submission", int)
            content = register.file(number)
            name = next(
                e.file
                for e in reversed(register.log())
                if e.kind == "submit" and e.submission == number
            )
            return {"download": order.offer(new_file(name, content))}
        case "export":
            folder = order.desk.scratch.new_folder() / "export"
            content = _zipped(register.export(folder), folder)
            shutil.rmtree(folder)
            return {"download": order.offer(new_file(f"{shelved.name}.zip", content))}
    raise misunderstood()


def _as_shown(order: Order) -> "converter.Register":
    register = order.register().register
    if register.status().revision != order.part("revision", int):
        raise Ge06Error(
            Message("The register has changed since this screen was shown; load the page again.")
        )
    return register


def _readable(order: Order, file: Stored, stack: ExitStack) -> File:
    content = stack.enter_context(file.open())
    with open_source(content) as source:
        is_database = recognise(source) == "database"
    content.seek(0)
    return order.desk.path_of(file) if is_database else content


def _zipped(paths: Iterable[Path], folder: Path) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(path, path.relative_to(folder))
    return content.getvalue()


def _named(shelved: Shelved) -> View:
    return {
        "key": shelved.key,
        "name": shelved.name,
        "isSample": shelved.is_sample,
        "folder": str(shelved.path.parent) if shelved.is_elsewhere else "",
    }


def _summary(shelved: Shelved, status: Status) -> View:
    return _named(shelved) | {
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
        "deed": deed(event),
        "isUndone": event.undone,
        "accepted": event.accepted,
        "submission": submission,
    }
