"""Leads a request to its job."""

from collections.abc import Callable

from converter.app.jobs import (
    catching_up,
    checking,
    extracting,
    importing,
    opening,
    questions,
    registers,
    sending,
)
from converter.app.jobs.request import JobRequest, bad_request
from converter.app.web.tasks import View

_JOBS: dict[str, Callable[[JobRequest], View]] = {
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
    "catch-up": catching_up.catch_up,
    "shelf": registers.list_registers,
    "register": registers.show,
    "stations": registers.stations,
    "history": registers.history,
    "create": registers.create,
    "forget": registers.forget,
    "enter": registers.enter,
    "reconcile": registers.reconcile,
    "give": registers.give,
}


def perform(request: JobRequest) -> View:
    job = _JOBS.get(request.part("job", str))
    if job is None:
        raise bad_request()
    return job(request)
