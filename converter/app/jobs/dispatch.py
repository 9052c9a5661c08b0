"""Leads a request to its job."""

from collections.abc import Callable

from converter.app.jobs import (
    archives,
    checking,
    extracting,
    importing,
    opening,
    questions,
    receipts,
    registers,
    sending,
)
from converter.app.jobs.request import JobRequest, bad_request

_JOBS: dict[str, Callable[[JobRequest], object] | None] = {
    "open": opening.identify,
    "check": getattr(checking, "check", None),
    "export": getattr(checking, "export", None),
    "template": getattr(checking, "template", None),
    "table": getattr(importing, "try_mapping", None),
    "keys": getattr(importing, "list_keys", None),
    "mapping": getattr(importing, "open_mapping", None),
    "extract": extracting.extract,
    "ask": questions.ask,
    "download": questions.download,
    "list-files": archives.list_files,
    "convert-each": archives.convert_each,
    "enter-history": archives.enter_history,
    "receipt": receipts.find_entry,
    "prepare": sending.prepare,
    "save": sending.save,
    "enter-recorded": sending.enter_recorded,
    "registers": getattr(registers, "list_registers", None),
    "register": getattr(registers, "show", None),
    "stations": getattr(registers, "stations", None),
    "history": getattr(registers, "history", None),
    "create": getattr(registers, "create", None),
    "forget": getattr(registers, "forget", None),
    "outcome": getattr(registers, "enter_outcome", None),
    "enter": getattr(registers, "enter_files", None),
    "reconcile": getattr(registers, "reconcile", None),
    "give": getattr(registers, "give", None),
}
for _module in (checking, importing, registers):
    _JOBS |= getattr(_module, "JOBS", {})


def perform(request: JobRequest) -> object:
    """Run the request's job, and return its view, which is a dataclass."""
    job = _JOBS.get(request.part("job", str))
    if job is None:
        raise bad_request()
    return job(request)
