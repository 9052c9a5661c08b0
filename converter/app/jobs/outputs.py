"""The two ways to an output in the last step: as a plain file, or through a register."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import converter
from converter import Result, Submission
from converter.app.jobs.calls import Call, Operand, name_after
from converter.app.jobs.making import Made
from converter.app.jobs.request import READING, JobRequest, bad_request, expect, keep_apart
from converter.app.jobs.reviews import has_notices, lost_notices, missing_from, review
from converter.app.jobs.routing import Route, recorded_file, route_of, trial_register
from converter.app.storage.files import StoredFile
from converter.operations.register.background import Background, Brief
from converter.operations.register.choosing import InformedRegister
from converter.review.results import Review

FORMATS = ("txt", "xml")


@dataclass(frozen=True)
class Output:
    file: StoredFile
    """The file to save. It is empty after an error, or if there is nothing to send."""
    result: Result
    calls: Sequence[Call[Any]] = ()
    route: Route | None = None
    """The register of a submission; None for a plain file."""
    whole: bool = False
    not_in_register: int = 0
    """How many assignments of the user's recorded file the register has never had."""


def plain_file(request: JobRequest, made: Made) -> Output:
    """Exactly what `convert` or `amend` writes."""
    old, source = request.optional_file("old"), request.file("source")
    role = "changes" if old else "joined" if request.part("make", str) == "join" else ""
    target = request.new_file(name_after(source, role, _suffix(request)))
    if made.result and not made.result.valid:
        return Output(target, made.result)
    call: Call[Result]
    if old:
        keep_apart(old, made.file)
        if old.name.lower() == made.file.name.lower():  # A finding could not say which it is in.
            old = request.new_file(f"old-{old.name}", old.read_at(0, old.size))
        options = _options(request) | request.options("no_suppress", part="sending")
        call = Call("amend", converter.amend, [old, made.file, target], options)
    else:
        call = Call("convert", converter.convert, [made.file, target], _options(request))
    background = Background(made.result, _missing(request, compares=True))
    return Output(target, background.added_to(call.run(request.progress), source.name), [call])


class Submitting:
    """A submission through a register. It is only tried until `save` is called."""

    def __init__(self, request: JobRequest, made: Made, contents: Review) -> None:
        self._request, self._made, self._contents = request, made, contents
        self._route = route_of(request, contents)

    def tried(self, report: StoredFile | None = None) -> Output:
        request, route, path = self._request, self._route, self._route.register.path
        if route.creation:
            path, created = trial_register(request, route, self._contents)
            if not created.written:
                return Output(request.new_file(path.name), created, route=route)
        register, name = self._register(path), self._name(path)
        target = request.new_file(name)
        options = _options(request) | self._extent(register)
        result = self._submit(register, target, report, **options, dry_run=True)
        target.write_at(0, result.content)
        shown = options | {"accept": list(result.unaccepted)}
        files: list[Operand] = [route.register.path, self._made.file, target]
        call = Call("register submit", register.submit, files, shown)
        return Output(
            target,
            result,
            list(filter(None, (route.creation, call))),
            route,
            options.get("whole", self._contents.stamp.is_of_a_register),
            sum(len(register.never_had(briefs)) for briefs in self._recorded().values()),
        )

    def save(self, tried: Output, accept: list[str], report: StoredFile) -> Submission:
        """Enter what was tried. The library refuses it unless all that it needs is accepted."""
        assert isinstance(tried.result, Submission)
        if not set(tried.result.unaccepted) <= set(accept):
            return tried.result  # No register is started for a submission that would be refused.
        if self._route.creation:
            self._route.creation.run(self._request.progress)
            self._request.state.registers.note_created(self._route.register)
        options = dict(tried.calls[-1].options, accept=accept, revision=tried.result.revision)
        target = self._request.new_file(tried.file.name)
        return self._submit(self._register(self._route.register.path), target, report, **options)

    def _submit(
        self, register: InformedRegister, target: StoredFile, page: StoredFile | None, **how: Any
    ) -> Submission:
        options = how | {"report": page} if page else how
        call = Call("register submit", register.submit, [self._made.file, target], options)
        return call.run(self._request.progress)

    def _register(self, path: Path) -> InformedRegister:
        request, state = self._request, self._request.state
        own = [] if request.is_sample else [one.path for one in state.registers.own()]
        background = Background(
            self._made.result,
            _missing(request, compares=False),
            self._recorded(),
            [other for other in own if other != path],
            None if request.is_sample else state.home.folder,
        )
        return InformedRegister(path, background)

    def _recorded(self) -> dict[str, Sequence[Brief]]:
        recorded = recorded_file(self._request)
        return {recorded.name: review(self._request, recorded)[0].briefs} if recorded else {}

    def _name(self, path: Path) -> str:
        number = 1 + max(event.submission or 0 for event in converter.Register(path).log())
        day = self._request.options("sent", part="sending").get("sent")
        parts = filter(None, (self._route.register.name, day, f"submission-{number}"))
        return f"{'-'.join(parts)}.{_suffix(self._request)}"

    def _extent(self, register: InformedRegister) -> dict[str, bool]:
        """A comparison suppresses what it leaves out, if its old file is the whole register."""
        request, old = self._request, self._request.optional_file("old")
        if (whole := request.part("sending", dict).get("whole")) is not None:
            return {"whole": expect(whole, bool)}
        if old and register.is_covered_by(review(request, old)[0].briefs):
            return {"whole": True}
        return {}


def _missing(request: JobRequest, *, compares: bool) -> dict[str, Sequence[Brief]]:
    """The notices of earlier files that the source no longer has, by the name of the file."""
    file, lost = lost_notices(request)
    missing: dict[str, Sequence[Brief]] = {file: lost}
    old = request.optional_file("old")
    if old and has_notices(request) and not compares:
        missing[old.name] = missing_from(request, review(request, old)[0].briefs)
    return missing


def _suffix(request: JobRequest) -> str:
    suffix = request.part("sending", dict).get("format", "txt")
    if suffix not in FORMATS:
        raise bad_request()
    return str(suffix)


def _options(request: JobRequest) -> dict[str, Any]:
    return request.options("sent", "spelling", part="sending") | request.options(*READING)
