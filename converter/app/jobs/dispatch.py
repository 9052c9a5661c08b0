"""Finds and runs the job of a request."""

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
from converter.app.web.labels import CONTROLS
from converter.operations.report import naming_controls

_JOBS: dict[str, Callable[[JobRequest], object]] = {
    "open": opening.identify,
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
    **checking.JOBS,
    **importing.JOBS,
    **registers.JOBS,
}


def perform(request: JobRequest) -> object:
    """Run the request's job, and return its view, which is a dataclass."""
    job = _JOBS.get(request.part("job", str))
    if job is None:
        raise bad_request()
    with naming_controls(CONTROLS):
        return job(request)
