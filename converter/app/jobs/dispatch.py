"""Leads a request to its job."""

from collections.abc import Callable

from converter.app.jobs import (
    checking,
    extracting,
    importing,
    opening,
    questions,
    registers,
    sending,
)
from converter.app.jobs.request import JobRequest, bad_request

_JOBS: dict[str, Callable[[JobRequest], object]] = {
    "open": opening.identify,
    "check": checking.check,
    "export": checking.export,
    "template": checking.template,
    "table": importing.try_mapping,
    "keys": importing.list_keys,
    "mapping": importing.open_mapping,
    "extract": extracting.extract,
    "ask": questions.ask,
    "download": questions.download,
    "prepare": sending.prepare,
    "save": sending.save,
    "enter-recorded": sending.enter_recorded,
    "registers": registers.list_registers,
    "register": registers.show,
    "stations": registers.stations,
    "history": registers.history,
    "create": registers.create,
    "forget": registers.forget,
    "outcome": registers.enter_outcome,
    "enter": registers.enter_files,
    "reconcile": registers.reconcile,
    "give": registers.give,
}


def perform(request: JobRequest) -> object:
    """Run the request's job, and return its view, which is a dataclass."""
    job = _JOBS.get(request.part("job", str))
    if job is None:
        raise bad_request()
    return job(request)
