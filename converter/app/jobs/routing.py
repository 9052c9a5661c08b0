"""The register through which a request's notices are sent. If there is none, one is started."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from converter import Ge06Error, Register, Result
from converter.app.jobs.calls import Call
from converter.app.jobs.request import READING, JobRequest
from converter.app.jobs.reviews import origin_of, recorded_file, review
from converter.app.storage.registers import TRIAL, RegisterFile
from converter.operations.hosting import File
from converter.operations.register.choosing import (
    Candidate,
    Question,
    choose_register,
    register_of_workbook,
    registers_of,
)
from converter.review.results import Review
from converter.wording import Message


@dataclass(frozen=True, kw_only=True)
class Destination:
    """What the page shows of a route."""

    key: str
    name: str
    choices: Sequence[tuple[str, str]]
    question: Question | None
    is_new: bool
    is_empty: bool
    whole: bool = False
    recorded_file: str = ""
    not_in_register: int = 0
    """How many assignments of the user's recorded file the register has never had."""


@dataclass(frozen=True)
class Route:
    register: RegisterFile
    candidates: dict[RegisterFile, Candidate]
    """The registers of the administration."""
    creation: Call[Result] | None = None
    """The call that starts the register, if it does not exist yet."""
    question: Question | None = None

    def destination(self, **facts: Any) -> Destination:
        known = self.candidates.get(self.register)
        starts_empty = bool(self.creation and "adm" in self.creation.options)
        return Destination(
            key=self.register.key,
            name=self.register.name,
            choices=[(one.key, one.name) for one in self.candidates],
            question=self.question,
            is_new=bool(self.creation),
            is_empty=not known.names if known else starts_empty,
            **facts,
        )

    def for_trial(self, request: JobRequest) -> tuple[RegisterFile, Result | None]:
        """The register, or a temporary one in place of a new one; and why that failed, if so."""
        if (creation := self.creation) is None:
            return self.register, None

        def created() -> tuple[RegisterFile, Result | None]:
            path = request.state.scratch.new_folder() / self.register.path.name
            result = replace(creation, files=[path, *creation.files[1:]]).run(request.progress)
            return RegisterFile(TRIAL, path), None if result.written else result

        recorded = recorded_file(request)
        facts = [self.register.name, recorded and recorded.id, dict(creation.options)]
        return request.once(["trial", facts], created)

    def started(self, request: JobRequest) -> RegisterFile:
        """The register, which is created now if it is new."""
        if self.question:
            raise Ge06Error(Message("Answer the question above first."))
        if self.creation:
            self.creation.run(request.progress)
            request.state.registers.note_created(self.register)
        return self.register


def holder_of(request: JobRequest, contents: Review) -> str:
    """The name of a register that has some of these assignments, if any has."""
    candidates = _candidates(request, contents).items()
    return next((file.name for file, one in candidates if one.count_held(contents.briefs)), "")


def route_of(request: JobRequest, contents: Review) -> Route:
    candidates = _candidates(request, contents)
    if request.part("register", str):
        return Route(request.register(), candidates)
    known = {file.path: file for file in request.state.registers.known()}
    if contents.stamp.is_of_a_register:
        path = register_of_workbook(contents, known, request.file("source").name)
        return Route(known[path], candidates)
    origin, recorded = origin_of(request), recorded_file(request)
    chosen, question = choose_register(
        list(candidates.values()),
        [*contents.briefs, *(review(request, recorded)[0].briefs if recorded else ())],
        given_out_by=next(
            (f.path for f in candidates if origin and f.key == origin.register), None
        ),
        knows_start=bool(recorded or request.part("sending", dict).get("startsEmpty")),
    )
    if chosen:
        return Route(known[chosen], candidates)
    adm = contents.administration
    new = request.state.registers.place_named_after(adm or "register", is_sample=request.is_sample)
    if recorded:
        creation = Call("register create", _create, [new.path, recorded], request.options(*READING))
    else:
        creation = Call("register create", _create, [new.path], {"adm": adm})
    return Route(new, candidates, creation, question)


def _candidates(request: JobRequest, contents: Review) -> dict[RegisterFile, Candidate]:
    own = {} if request.is_sample else {one.path: one for one in request.state.registers.own()}
    return {own[one.path]: one for one in registers_of(contents.administration, own)}


def _create(register: Path, *recorded: File, **options: Any) -> Result:
    register.parent.mkdir(parents=True, exist_ok=True)
    return Register(register).create(list(recorded), **options)
