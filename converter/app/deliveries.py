"""The three ways to a submission: a whole file, its changes from another, or a register's."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import converter
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.making import Made
from converter.app.jobs.request import READING, JobRequest, bad_request, expect, keep_apart
from converter.app.jobs.reviews import review
from converter.app.storage.files import StoredFile
from converter.changes.results import Amendment
from converter.findings import Finding
from converter.summaries.register_submissions import asides
from converter.wording import Message, Wording
from converter.wording.catalogue import Code

FORMATS = ("txt", "xml")


@dataclass(frozen=True)
class Delivery:
    file: StoredFile
    """The submission. It is empty if there is an error, or nothing to send."""
    call: Call[Any] | None = None
    findings: Sequence[Finding] = ()
    changes: Amendment | None = None
    notes: Sequence[Wording] = ()
    keeps_something: bool = False
    """The register has something to keep, even if nothing is sent."""
    commit: Callable[[], int | None] = lambda: None
    """Enters the submission in its register, if it has one, and gives its number."""
    is_misdirected: bool = False
    """The register is another administration's, which no fixing of the notices helps."""

    @property
    def is_valid(self) -> bool:
        return not any(finding.severity == "error" for finding in self.findings)

    def concerns(self, finding: Finding) -> bool:
        """Whether a finding of an earlier step is about anything that is sent."""
        return self._sent is None or not finding.identifier or finding.identifier in self._sent

    @cached_property
    def _sent(self) -> set[str | None] | None:
        if self.changes is None:
            return None
        return {one.identifier for one in (*self.changes.additions, *self.changes.modifications)}


def deliver(request: JobRequest, made: Made) -> Delivery:
    suffix = request.part("sending", dict).get("format", "txt")
    if suffix not in FORMATS:
        raise bad_request()
    options = request.options("sent", "spelling", part="sending") | request.options(*READING)
    old, has_register = request.optional_file("old"), bool(request.part("register", str))
    name = name_after(request.file("source"), "changes" if old else "submission", suffix)
    target = request.new_file(name)
    # A register's old records may break today's rules. There, only what is sent must be valid.
    may_have_faults = has_register and request.part("make", str) in ("complete", "migrate")
    if made.result and not (made.result.written if may_have_faults else made.result.valid):
        return Delivery(target)
    if has_register:
        return _through_register(request, made, suffix, options)
    if old:
        return _as_changes(request, old, made.file, target, options)
    call = Call("convert", converter.convert, [made.file, target], options)
    return Delivery(target, call, call.run(request.progress).findings)


def _as_changes(
    request: JobRequest,
    old: StoredFile,
    new: StoredFile,
    target: StoredFile,
    options: dict[str, Any],
) -> Delivery:
    keep_apart(old, new)
    if old.name.lower() == new.name.lower():  # A finding could not say which of them it is in.
        old = request.new_file(f"old-{old.name}", old.read_at(0, old.size))
    options |= request.options("no_suppress", part="sending")
    call = Call("amend", converter.amend, [old, new, target], options)
    result = call.run(request.progress)
    notes = []
    if result.made_from_old is False:
        notes.append(Message("{new} was not made from {old}.", new=new.name, old=old.name))
    return Delivery(target, call, result.findings, result, notes)


def _through_register(
    request: JobRequest, made: Made, suffix: str, options: dict[str, Any]
) -> Delivery:
    """A dry run. Its `commit` is refused once the register has changed."""
    register_file = request.register()
    if (whole := request.part("sending", dict).get("whole")) is not None:
        options["whole"] = expect(whole, bool)

    def submit(target: Any, **how: Any) -> "converter.Submission":
        with made.file.open() as edited:
            return register_file.register.submit(edited, target, **options, **how, yes=True)

    result = submit(
        _named(f"{register_file.name}.{suffix}"), dry_run=True, progress=request.progress
    )
    number = 1 + max(event.submission or 0 for event in register_file.register.log())
    name = f"{register_file.name}-{result.sent}-submission-{number}.{suffix}"
    if strange := [f for f in result.errors if f.code == Code.OTHER_ADMINISTRATION.slug]:
        return _misdirected(request, made, strange[0], request.new_file(name))

    def commit() -> int | None:
        return submit(_named(name), revision=result.revision).number

    target = request.new_file(name, result.content)
    shown = Call(
        "register submit", submit, [register_file.path, made.file, target], options | {"yes": True}
    )
    notes = list(asides(result))
    keeps_something = bool(result.forgotten or result.annotated)
    return Delivery(target, shown, result.findings, result, notes, keeps_something, commit)


def _misdirected(request: JobRequest, made: Made, finding: Finding, target: StoredFile) -> Delivery:
    register_file, contents = request.register(), review(request, made.file)[0]
    message = Message(
        "These notices are from {theirs}, but the register “{register}” is that of {ours}.",
        theirs=contents["administration"],
        register=register_file.name,
        ours=register_file.register.status().administration,
    )
    # In a register's own workbook, it is the cell that is wrong.
    is_misdirected = not contents["stamp"]["register"]
    return Delivery(
        target, findings=[replace(finding, message=message)], is_misdirected=is_misdirected
    )


def _named(name: str) -> io.BytesIO:
    file = io.BytesIO()
    file.name = name
    return file
