"""The last step of every job: what will be saved or sent, and the saving of exactly that."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import PurePosixPath

import converter
from converter import Amendment, Completion, Ge06Error, Import, Submission
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.making import Made, make
from converter.app.jobs.outputs import FORMATS, Output, Submitting, plain_file
from converter.app.jobs.questions import filling_of
from converter.app.jobs.request import READING, JobRequest, Offer, Saved, bad_request, expect
from converter.app.jobs.reviews import give_out, origin_of, review
from converter.app.jobs.routing import Question, holder_of, recorded_file
from converter.app.storage.files import StoredFile
from converter.findings import Result, line_of
from converter.operations.reading import ReadOptions
from converter.operations.register.background import Background
from converter.operations.register.choosing import InformedRegister
from converter.operations.report import causes_of, changes_of, write_review
from converter.review.results import Cause, Changes, Review
from converter.summaries import completions, imports, register_submissions
from converter.wording import Argument, Message, Wording
from converter.wording.catalogue import Code

_COMPANIONS = ("ledger", "profile", "map")


@dataclass(frozen=True, kw_only=True)
class Destination:
    """The register that a submission goes through."""

    key: str
    """Empty while the register does not exist, or is still to be chosen."""
    name: str
    choices: Sequence[tuple[str, str]]
    question: Question | None
    is_new: bool
    is_misdirected: bool
    """The register belongs to another administration, which no change of the notices helps."""
    whole: bool
    not_in_register: int


@dataclass(frozen=True, kw_only=True)
class LastStep:
    signature: str
    """Identifies what is shown. Saving is refused if that has changed."""
    valid: bool
    name: str
    causes: Sequence[Cause]
    to_accept: Sequence[str]
    advice: Sequence[Cause]
    notes: Sequence[Argument]
    changes: Changes | None
    review: Review | None
    categories: Mapping[str, int]
    secondary_means: Wording = completions.SECONDARY_MEANS
    has_effect: bool
    compared: Wording | None
    destination: Destination | None
    """None for a plain file, which is not a submission."""
    held_by: str
    """The name of a register that has some of a plain file's assignments."""
    own_date: str
    extras: Sequence[str]
    commands: Sequence[str]


@dataclass(frozen=True)
class Submitted:
    download: Offer | None
    number: int | None = None
    review: Offer | None = None
    register: str = ""


class _Prepared:
    """Every request works the output out again, so nothing has to be kept between them."""

    def __init__(self, request: JobRequest, report: StoredFile | None = None) -> None:
        self.request = request
        self.made = made = make(request, filling_of(request))
        self.contents = (
            None if made.result and not made.result.written else review(request, made.file)[0]
        )
        self.submitting = None
        is_plain = request.part("sending", dict).get("plain")
        # Without an administration there is no register, and the errors are those of the file.
        if is_plain or not (self.contents and self.contents.administration):
            self.output = plain_file(request, made)
        else:
            self.submitting = Submitting(request, made, self.contents)
            self.output = self.submitting.tried(report)
        self.result = self.output.result
        self.is_valid = not self.result.errors

    @property
    def signature(self) -> str:
        result, route = self.result, self.output.route
        findings = [(f.code, f.key, f.identifier) for f in (*result.findings, *result.notes)]
        revision = result.revision if isinstance(result, Submission) else 0
        facts = self.output.file.digest(), route and route.register.path, revision, findings
        return sha256(repr(facts).encode()).hexdigest()

    @property
    def extras(self) -> list[str]:
        """What else can be saved."""
        extras, call = [], self.made.call
        if self.is_valid and self.output.file.size:
            is_amendment = self.request.optional_file("old") and not self.output.route
            extras += ["review", "updated"] if is_amendment else ["review"]
        if call or not self.is_valid:
            extras.append("workbook")
        return extras + [name for name in _COMPANIONS if call and name in call.options]


def prepare(request: JobRequest) -> LastStep:
    prepared = _Prepared(request)
    made, output, result = prepared.made, prepared.output, prepared.result
    has_file = prepared.is_valid and output.file.size
    sent = review(request.without("options"), output.file)[0] if has_file else None
    causes = causes_of([*result.findings, *result.notes])
    keeps = isinstance(result, Submission) and bool(result.forgotten or result.annotated)
    contents = None if output.route else prepared.contents
    return LastStep(
        signature=prepared.signature,
        valid=prepared.is_valid,
        name=output.file.name,
        causes=[cause for cause in causes if cause.severity != "note"],
        to_accept=list(result.unaccepted) if isinstance(result, Submission) else [],
        advice=[
            *(cause for cause in causes if cause.severity == "note"),
            *(cause for cause in (sent.causes if sent else ()) if cause.severity == "advice"),
        ],
        notes=list(_notes(made, result)),
        changes=changes_of(result) if has_file and isinstance(result, Amendment) else None,
        review=replace(sent, causes=()) if sent else None,
        categories=Counter(n.category for n in (sent.notices if sent else ()) if n.category),
        has_effect=bool(sent) or keeps,
        compared=_compared(request, output),
        destination=_destination(prepared),
        held_by=holder_of(request, contents) if contents else "",
        own_date=prepared.contents.sent if prepared.contents and not made.call else "",
        extras=prepared.extras,
        commands=[
            *request.file("source").made_by,
            *(call.command for call in (made.call, *output.calls) if call),
        ],
    )


def save(request: JobRequest) -> Submitted | Saved:
    what = request.part("save", str)
    page = request.new_file("review.html")
    with request.state.saving:
        prepared = _Prepared(request, page if what == "review" else None)
        if prepared.signature != request.part("signature", str):
            raise _changed()
        if what in prepared.extras:
            return _extra(what, prepared, page)
        route = prepared.output.route
        if what != "output" or not prepared.is_valid or (route and route.question):
            raise bad_request()
        saved = _submitted(prepared, page)
    if origin_of(request):
        request.state.drafts.forget(review(request, request.file("source"))[0])
    return saved


def enter_recorded(request: JobRequest) -> Saved:
    """Enter in a register the assignments that the user says the Bureau has recorded."""
    recorded = recorded_file(request)
    if recorded is None:
        raise bad_request()
    register = InformedRegister(request.register().path, Background())
    with recorded.open() as file:
        result = register.enter_missing(file, request.options("encoding").get("encoding"))
    if not result.valid:
        reason = line_of((result.errors or result.warnings)[0])
        message = Message("{file} was not entered. {reason}", file=recorded.name, reason=reason)
        raise Ge06Error(message)
    return Saved()


def _submitted(prepared: _Prepared, page: StoredFile) -> Submitted:
    request, output = prepared.request, prepared.output
    if not (prepared.submitting and output.route):
        return Submitted(request.offer(output.file))
    accept = [expect(code, str) for code in request.part("accept", list)]
    result = prepared.submitting.save(output, accept, page)
    if not result.valid:
        raise Ge06Error(Message("Nothing was saved, because not every warning is ticked."))
    if not result.written:
        return Submitted(None, register=output.route.register.key)
    page.name = name_after(output.file, "review", "html")
    files = request.offer(output.file), request.offer(page)
    return Submitted(files[0], result.number, files[1], output.route.register.key)


def _changed() -> Ge06Error:
    return Ge06Error(
        Message(
            "A register has changed since this screen was shown, so nothing was saved. Check the "
            "screen again."
        )
    )


def _destination(prepared: _Prepared) -> Destination | None:
    output, route = prepared.output, prepared.output.route
    if route is None or prepared.contents is None:
        return None
    is_foreign = any(f.code == Code.OTHER_ADMINISTRATION.slug for f in prepared.result.errors)
    return Destination(
        key="" if route.creation else route.register.key,
        name=route.register.name,
        choices=[(one.key, one.name) for one in route.choices],
        question=route.question,
        is_new=bool(route.creation),
        # In a register's own workbook, it is the cell that is wrong.
        is_misdirected=is_foreign and not (route.creation or prepared.contents.stamp.register),
        whole=output.whole,
        not_in_register=output.not_in_register,
    )


def _compared(request: JobRequest, output: Output) -> Wording | None:
    """Which side is which, unless both are one file."""
    new, old = request.file("source"), recorded_file(request)
    if output.route and not output.route.creation:
        register = output.route.register.name
        return Message(
            "{new} is compared with the register “{register}”.", new=new.name, register=register
        )
    if old is None or old is new:
        return None
    return Message("The Bureau has {old}, and {new} is the new state.", old=old.name, new=new.name)


def _notes(made: Made, result: Result) -> Iterator[Wording]:
    if isinstance(result, Submission):
        yield from register_submissions.asides(result)
    if isinstance(made.result, Import):
        yield from imports.rows(made.result)
    if isinstance(made.result, Completion):
        yield from completions.decisions(made.result)


def _extra(what: str, prepared: _Prepared, page: StoredFile) -> Saved:
    request, made, output = prepared.request, prepared.made, prepared.output
    if what == "review":
        page.name = name_after(output.file, "review", "html")
        if not output.route:  # A register has written the page in its dry run.
            with output.file.open() as notices, page.open() as html:
                write_review(notices, html, ReadOptions(), output.result, output.file.name)
        return Saved(request.offer(page))
    if what == "updated":
        return Saved(request.offer_written(*_updated(request, output.file)))
    if made.call and made.result:
        file, result = made.file if what == "workbook" else made.call.options[what], made.result
    else:
        file, result = _marked(request, made.file)
    is_draft = what == "workbook" and not prepared.is_valid
    download = request.offer_written(file, result)
    register = output.route.register.key if output.route and not output.route.creation else ""
    return Saved(download, draft=give_out(request, file, register) if is_draft else None)


def _marked(request: JobRequest, source: StoredFile) -> tuple[StoredFile, Result]:
    target = request.new_file(name_after(source, "marked", "xlsx"))
    options = request.options(*READING) | {"draft": True}
    call = Call("convert", converter.convert, [source, target], options)
    return target, call.run(request.progress)


def _updated(request: JobRequest, changes: StoredFile) -> tuple[StoredFile, Result]:
    old = request.file("old")
    suffix = PurePosixPath(old.name).suffix.lower().removeprefix(".")
    target = request.new_file(name_after(old, "updated", suffix if suffix in FORMATS else "xlsx"))
    if request.options("encoding"):  # The encoding is the old file's, and not that of the changes.
        old, _ = _marked(request, old)
    return target, Call("apply", converter.apply, [old, changes, target], {}).run(request.progress)
