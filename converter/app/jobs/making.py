"""The first half of a piece of work: what turns the user's files into notices with no gaps.

The result is a workbook, since that is written whatever gaps are left, and keeps the category,
the stamp and the engineer's own columns.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import converter
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.importing import table_call
from converter.app.jobs.request import READING, JobRequest, bad_request, keep_apart
from converter.app.jobs.terrain import contents_of
from converter.app.storage.files import StoredFile
from converter.findings import Result
from converter.wording.languages import current_language

Maker = Callable[[JobRequest, dict[str, Any]], Call[Any]]
"""A function that takes the options that fill gaps. Its call's last file is the workbook."""

_NO_PART_IN_MAKING = ("job", "filling", "sending", "register", "save", "signature", "accept")


class Made(NamedTuple):
    file: StoredFile
    call: Call[Any] | None = None
    """The call that made the file; None if the file is taken as it is."""
    result: Result | None = None


def make(request: JobRequest, filling: dict[str, Any]) -> Made:
    """Run the request's maker, unless it has recently run with the same files and choices."""
    name = request.part("make", str)
    # With nothing to fill from, a completion would only copy the file.
    if not name or (name == "complete" and filling.keys() == {"ledger"}):
        return Made(request.file("source"))
    if name not in _MAKERS:
        raise bad_request()

    def made() -> Made:
        call = _MAKERS[name](request, filling)
        workbook = call.files[-1]
        assert isinstance(workbook, StoredFile)
        return Made(workbook, call, call.run(request.progress))

    return request.once([recipe_of(request), _state_of(filling), current_language.get().code], made)


def recipe_of(request: JobRequest) -> dict[str, Any]:
    """The parts of a request that decide what is made, apart from how gaps are filled."""
    return request.without(*_NO_PART_IN_MAKING).body


def _state_of(filling: dict[str, Any]) -> dict[str, Any]:
    """A file counts by what it holds, and so does the terrain."""
    state = {name: v.digest() if isinstance(v, StoredFile) else v for name, v in filling.items()}
    return state | {"tiles": contents_of(filling["terrain"])} if "terrain" in filling else state


def _migrate(request: JobRequest, filling: dict[str, Any]) -> Call[converter.Migration]:
    source, options = request.file("source"), request.options("article", *READING) | filling
    target = request.new_file(name_after(source, "migrated", "xlsx"))
    return Call("migrate", converter.migrate, [source, target], options)


def _complete(request: JobRequest, filling: dict[str, Any]) -> Call[converter.Completion]:
    source, options = request.file("source"), request.options(*READING) | filling
    target = request.new_file(name_after(source, "completed", "xlsx"))
    return Call("complete", converter.complete, [source, target], options)


def _join(request: JobRequest, _filling: dict[str, Any]) -> Call[Result]:
    sources = [request.file("source"), *request.files("others")]
    keep_apart(*sources)
    target = request.new_file(name_after(sources[0], "joined", "xlsx"))
    return Call(
        "convert", converter.convert, [sources, target], request.options(*READING) | {"draft": True}
    )


_MAKERS: dict[str, Maker] = {
    "migrate": _migrate,
    "complete": _complete,
    "join": _join,
    "table": table_call,
}
