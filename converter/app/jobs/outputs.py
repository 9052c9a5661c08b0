"""The two ways to an output in the last step: as a plain file, or through a register."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import converter
from converter import Result, Submission
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.making import Made
from converter.app.jobs.request import READING, JobRequest, bad_request, expect, keep_apart
from converter.app.jobs.reviews import (
    has_notices,
    lost_notices,
    missing_from,
    recorded_file,
    review,
)
from converter.app.jobs.routing import Destination, route_of
from converter.app.storage.files import StoredFile
from converter.app.storage.registers import RegisterFile
from converter.operations.acceptance import Acceptance
from converter.operations.register.background import Background, Brief
from converter.operations.register.choosing import InformedRegister
from converter.operations.tiles import has_terrain
from converter.review.results import Review

FORMATS = ("txt", "xml")


@dataclass(frozen=True)
class Output:
    file: StoredFile
    """The file to save. It is empty after an error, or if there is nothing to send."""
    result: Result
    calls: Sequence[Call[Any]] = ()
    destination: Destination | None = None
    """None for a plain file, which is not a submission."""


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
            old = request.new_file(f"old-{old.name}", old.read())
        options = _options(request, "no_suppress") | _recalculation(request)
        call = Call("amend", converter.amend, [old, made.file, target], options)
    else:
        call = Call("convert", converter.convert, [made.file, target], _options(request))
    background = Background(made.result, dict([lost_notices(request)]))
    return Output(target, background.added_to(call.run(request.progress), source.name), [call])


class Submitting:
    """A submission through a register. It is only tried until `save` is called."""

    def __init__(self, request: JobRequest, made: Made, contents: Review) -> None:
        self._request, self._made, self._contents = request, made, contents
        self._route = route_of(request, contents)
        file = recorded_file(request)
        self._recorded = {file.name: review(request, file)[0]} if file else {}

    def tried(self, page: StoredFile | None = None) -> Output:
        request, route = self._request, self._route
        file, fault = route.for_trial(request)
        if fault:
            return Output(request.new_file(file.name), fault, (), route.destination())
        register = self._informed(file)
        target = request.new_file(self._name(register))
        options = _options(request, "merge", "note") | _recalculation(request)
        whole, is_stated = self._is_whole(register)
        options |= {"whole": whole} if is_stated else {}
        result = self._submit(register, target, page, **options, dry_run=True)
        target.write_at(0, result.content)
        call = Call(
            "register submit",
            register.submit,
            [route.register.path, self._made.file, target],
            options | {"accept": list(result.unaccepted)},
        )
        destination = route.destination(
            whole=whole,
            recorded_file=next(iter(self._recorded), ""),
            not_in_register=sum(
                len(register.never_had(one.briefs)) for one in self._recorded.values()
            ),
        )
        return Output(target, result, list(filter(None, (route.creation, call))), destination)

    def save(self, tried: Output, page: StoredFile) -> Submission:
        """Enter what was tried. The library refuses it unless all that it needs is accepted."""
        request, result = self._request, tried.result
        assert isinstance(result, Submission)
        if Acceptance(request.accepted, yes=False).missing([*result.findings, *result.notes]):
            return replace(result, valid=False)  # No register is started for a refused submission.
        register = self._informed(self._route.started(request))
        options = dict(tried.calls[-1].options, accept=request.accepted, revision=result.revision)
        return self._submit(register, request.new_file(tried.file.name), page, **options)

    def _submit(
        self, register: InformedRegister, target: StoredFile, page: StoredFile | None, **how: Any
    ) -> Submission:
        options = how | {"report": page} if page else how
        call = Call("register submit", register.submit, [self._made.file, target], options)
        return call.run(self._request.progress)

    def _informed(self, file: RegisterFile) -> InformedRegister:
        request, old = self._request, self._request.optional_file("old")
        missing: dict[str, Sequence[Brief]] = dict([lost_notices(request)])
        if old and has_notices(request):
            missing[old.name] = missing_from(request, review(request, old)[0].briefs)
        own = [] if request.is_sample else request.state.registers.own()
        others = [other.path for other in own if other.path != file.path]
        home = None if request.is_sample else request.state.home.folder
        return file.informed(Background(self._made.result, missing, self._recorded, others, home))

    def _name(self, register: InformedRegister) -> str:
        number = 1 + max(event.submission or 0 for event in register.log())
        day = self._request.options("sent", part="sending").get("sent")
        parts = filter(None, (self._route.register.name, day, f"submission-{number}"))
        return f"{'-'.join(parts)}.{_suffix(self._request)}"

    def _is_whole(self, register: InformedRegister) -> tuple[bool, bool]:
        """Whether the file is whole, and whether the command must be told so."""
        request, old = self._request, self._request.optional_file("old")
        given = request.part("sending", dict).get("whole")
        stated, stamp = None if given is None else expect(given, bool), self._contents.stamp
        whole = register.is_whole(stated, stamp, review(request, old)[0].briefs if old else None)
        return whole, stated is not None or whole != register.is_whole(None, stamp, None)


def _recalculation(request: JobRequest) -> dict[str, Any]:
    """The options that recalculate. A site that has moved takes the home folder's terrain."""
    if not request.options("recalculate", part="sending"):
        return {}
    terrain = request.state.home.terrain
    options = request.options("recalculate", "pwr_dens", part="sending")
    return options | {"terrain": str(terrain)} if has_terrain(terrain) else options


def _suffix(request: JobRequest) -> str:
    suffix = request.part("sending", dict).get("format", "txt")
    if suffix not in FORMATS:
        raise bad_request()
    return str(suffix)


def _options(request: JobRequest, *names: str) -> dict[str, Any]:
    return request.options("sent", "spelling", *names, part="sending") | request.options(*READING)
