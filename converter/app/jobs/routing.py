"""The register through which a request's notices are sent. If there is none, one is started."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from converter import Ge06Error, Register, Result
from converter.app.jobs.calls import Call
from converter.app.jobs.request import READING, JobRequest, keep_apart
from converter.app.jobs.reviews import origin_of, review
from converter.app.storage.files import StoredFile
from converter.app.storage.registers import SUFFIX, RegisterFile
from converter.operations.hosting import File
from converter.operations.register.choosing import Candidate, best_registers, registers_of
from converter.review.results import Review
from converter.wording import Message

Question = Literal["register", "start"]


@dataclass(frozen=True)
class Route:
    register: RegisterFile
    choices: list[RegisterFile]
    """The registers of the administration."""
    creation: Call[Result] | None = None
    """The call that starts the register, if it does not exist yet."""
    question: Question | None = None
    """What the user must answer first: which register, or what the Bureau has already."""


def recorded_file(request: JobRequest) -> StoredFile | None:
    """The file whose assignments the Bureau has, according to the user."""
    recorded = request.optional_file("recorded") or request.optional_file("old")
    keep_apart(*filter(None, (recorded, request.optional_file("source"))))
    return recorded


def candidates_for(request: JobRequest, contents: Review) -> dict[RegisterFile, Candidate]:
    own = {} if request.is_sample else {one.path: one for one in request.state.registers.own()}
    return {own[one.path]: one for one in registers_of(contents.administration, own)}


def holder_of(request: JobRequest, contents: Review) -> str:
    """The name of a register that has some of these assignments, if any has."""
    candidates = candidates_for(request, contents).items()
    return next((file.name for file, one in candidates if one.count_held(contents.briefs)), "")


def route_of(request: JobRequest, contents: Review) -> Route:
    candidates = candidates_for(request, contents)
    choices, by_path = list(candidates), {file.path: file for file in candidates}
    if request.part("register", str):
        return Route(request.register(), choices)
    if contents.stamp.is_of_a_register:
        return Route(_register_of_workbook(request, contents), choices)
    origin, recorded = origin_of(request), recorded_file(request)
    if given_out_by := [file for file in choices if origin and file.key == origin.register]:
        return Route(given_out_by[0], choices)
    briefs = [*contents.briefs, *(review(request, recorded)[0].briefs if recorded else ())]
    best = best_registers(list(candidates.values()), briefs)
    if len(best) == 1:
        return Route(by_path[best[0].path], choices)
    is_answered = recorded or request.part("sending", dict).get("startsEmpty")
    question: Question | None = "register" if best else None if is_answered else "start"
    new = request.state.registers.place_named_after(
        contents.administration or "register", is_sample=request.is_sample
    )
    return Route(new, choices, _creation(request, new.path, contents), question)


def trial_register(request: JobRequest, route: Route, contents: Review) -> tuple[Path, Result]:
    """A temporary copy of the register that is to be started, since looking must not write."""

    def created() -> tuple[Path, Result]:
        path = request.state.scratch.new_folder() / f"{route.register.name}{SUFFIX}"
        return path, _creation(request, path, contents).run(request.progress)

    recorded = recorded_file(request)
    facts = [route.register.name, recorded and recorded.id, request.options(*READING)]
    return request.once(["trial", contents.administration, facts], created)


def _creation(request: JobRequest, path: Path, contents: Review) -> Call[Result]:
    def create(register: Path, *recorded: File, **options: Any) -> Result:
        register.parent.mkdir(parents=True, exist_ok=True)
        return Register(register).create(list(recorded), **options)

    if recorded := recorded_file(request):
        return Call("register create", create, [path, recorded], request.options(*READING))
    return Call("register create", create, [path], {"adm": contents.administration})


def _register_of_workbook(request: JobRequest, contents: Review) -> RegisterFile:
    match request.state.registers.with_id(contents.stamp.register):
        case [register]:
            return register
    message = Message(
        "{file} is the workbook of a register. Open that register, and drop the workbook on its "
        "screen.",
        file=request.file("source").name,
    )
    raise Ge06Error(message)
