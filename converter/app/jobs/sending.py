"""The last step of every job: what will be saved or sent, and the saving of exactly that."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import islice
from pathlib import PurePosixPath

import converter
from converter import Amendment, Completion, Ge06Error, Import, Submission
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.making import Made, make
from converter.app.jobs.outputs import FORMATS, Submitting, plain_file
from converter.app.jobs.questions import filling_of
from converter.app.jobs.receipts import Receipt
from converter.app.jobs.request import (
    READING,
    JobRequest,
    Offer,
    Saved,
    bad_request,
    register_changed,
)
from converter.app.jobs.reviews import give_out, origin_of, recorded_file, review
from converter.app.jobs.routing import Destination, holder_of
from converter.app.storage.files import StoredFile
from converter.findings import Result, line_of
from converter.operations.inspection import Remedy, Repair, remedy_for, repairs_for, shown_causes
from converter.operations.reading import ReadOptions
from converter.operations.report import bounded, bounded_changes, changes_of, write_review
from converter.review.results import Cause, Changes, Review
from converter.summaries import completions, imports, register_submissions
from converter.wording import Argument, Message, Wording

_COMPANIONS = ("ledger", "profile", "map")
_MOST_NOTES = 200


@dataclass(frozen=True, kw_only=True)
class LastStep:
    signature: str
    """Identifies what is shown. Saving is refused if that has changed."""
    receipt: Receipt | None
    valid: bool
    remedy: Remedy | None
    repairs: Sequence[Repair]
    name: str
    """The name of the file; empty if none is made."""
    causes: Sequence[Cause]
    to_accept: Sequence[str]
    advice: Sequence[Cause]
    notes: Sequence[Argument]
    changes: Changes | None
    review: Review | None
    actions: Mapping[str, int]
    categories: Mapping[str, int]
    secondary_means: Wording = completions.SECONDARY_MEANS
    has_effect: bool
    last_pending: int | None
    """If there is nothing to send, the latest submission that is pending."""
    compared: Wording | None
    destination: Destination | None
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
    def receipt(self) -> Receipt | None:
        result, to = self.result, self.output.destination
        if not (to and isinstance(result, Submission)):
            return None
        return Receipt(to.key, result.revision, self.output.file.digest())

    @property
    def signature(self) -> str:
        result = self.result
        findings = [(f.code, f.key, f.identifier) for f in (*result.findings, *result.notes)]
        facts = self.receipt or self.output.file.digest(), findings
        return sha256(repr(facts).encode()).hexdigest()

    @property
    def remedy(self) -> Remedy | None:
        request, to = self.request, self.output.destination
        own = self.made.result or review(request, self.made.file)[1]
        recorded = recorded_file(request)
        return remedy_for(
            self.result,
            own,
            review(request, recorded)[1] if recorded and not self.is_valid else None,
            has_workbook=self.contents is not None,
            may_change_register=bool(
                to and not to.is_new and self.contents and not self.contents.stamp.register
            ),
        )

    @property
    def extras(self) -> list[str]:
        """What else can be saved."""
        extras, call = [], self.made.call
        if self.is_valid and self.output.file.size:
            is_amendment = self.request.optional_file("old") and not self.output.destination
            extras += ["review", "updated"] if is_amendment else ["review"]
        if self.remedy in ("excel", "format") or (call and self.is_valid):
            extras.append("workbook")
        return extras + [name for name in _COMPANIONS if call and name in call.options]


def prepare(request: JobRequest) -> LastStep:
    prepared = _Prepared(request)
    made, output, result = prepared.made, prepared.output, prepared.result
    contents, to = prepared.contents, output.destination
    has_file = prepared.is_valid and output.file.size
    sent = review(request.without("options"), output.file)[0] if has_file else None
    notices = sent.notices if sent else ()
    causes, advice = shown_causes(result, sent)
    keeps = isinstance(result, Submission) and bool(result.forgotten or result.annotated)
    is_idle = prepared.is_valid and not (sent or keeps or causes)
    is_compared = bool(to or request.optional_file("old"))
    changes = changes_of(result) if sent and isinstance(result, Amendment) else None
    return LastStep(
        signature=prepared.signature,
        receipt=prepared.receipt,
        valid=prepared.is_valid,
        remedy=prepared.remedy,
        repairs=repairs_for(result) if is_compared else (),
        name=output.file.name if sent else "",
        causes=causes,
        to_accept=list(result.unaccepted) if isinstance(result, Submission) else [],
        advice=advice,
        notes=list(islice(_notes(made, result), _MOST_NOTES)),
        changes=changes and bounded_changes(changes),
        review=sent and bounded(replace(sent, causes=())),
        actions=Counter(sorted(notice.action for notice in notices)),
        categories=Counter(notice.category for notice in notices if notice.category),
        has_effect=bool(sent) or keeps,
        last_pending=_last_pending(request, to) if is_idle else None,
        compared=_compared(request, to),
        destination=to,
        held_by=holder_of(request, contents) if contents and not to else "",
        own_date=contents.sent if contents and not made.call else "",
        extras=prepared.extras,
        commands=[call.command for call in (made.call, *output.calls) if call],
    )


def save(request: JobRequest) -> Submitted | Saved:
    what = request.part("save", str)
    page = request.new_file("review.html")
    with request.state.saving:
        prepared = _Prepared(request, page if what == "review" else None)
        if prepared.signature != request.part("signature", str):
            raise register_changed()
        if what in prepared.extras:
            return _extra(what, prepared, page)
        if what != "output" or not prepared.is_valid:
            raise bad_request()
        saved = _submitted(prepared, page)
    # After a plain file, the draft may still have to go through a register.
    if saved.register and origin_of(request):
        request.state.drafts.forget(review(request, request.file("source"))[0])
    return saved


def enter_recorded(request: JobRequest) -> Saved:
    """Enter in a register the assignments that the user says the Bureau has recorded."""
    recorded = recorded_file(request)
    if recorded is None:
        raise bad_request()
    register = request.register().register
    with recorded.open() as file:
        result = register.enter_missing(file, request.options("encoding").get("encoding"))
    if not result.valid:
        reason = line_of((result.errors or result.warnings)[0])
        message = Message("{file} was not entered. {reason}", file=recorded.name, reason=reason)
        raise Ge06Error(message)
    return Saved()


def _submitted(prepared: _Prepared, page: StoredFile) -> Submitted:
    request, output = prepared.request, prepared.output
    if not (prepared.submitting and output.destination):
        return Submitted(request.offer(output.file))
    result, key = prepared.submitting.save(output, page), output.destination.key
    if not result.valid:
        raise Ge06Error(Message("Nothing was saved, because not every warning is ticked."))
    if not result.written:
        return Submitted(None, register=key)
    page.name = name_after(output.file, "review", "html")
    return Submitted(request.offer(output.file), result.number, request.offer(page), key)


def _last_pending(request: JobRequest, to: Destination | None) -> int | None:
    if to is None or to.is_new:
        return None
    pending = request.state.registers.find(to.key).register.status().pending
    return max((filing.submission or 0 for filing in pending), default=None)


def _compared(request: JobRequest, to: Destination | None) -> Wording | None:
    """Say which side is old and which is new, unless both are one file."""
    new, old = request.file("source"), recorded_file(request)
    if to and not to.is_new:
        return Message(
            "{new} is compared with the register “{register}”.", new=new.name, register=to.name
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
        if not output.destination:  # A register has written the page in its dry run.
            with output.file.open() as notices, page.open() as html:
                write_review(notices, html, ReadOptions(), output.result, output.file.name)
        return Saved(request.offer(page))
    if what == "updated":
        return Saved(request.offer_written(*_updated(request, output.file)))
    if made.call and made.result:
        file, result = made.file if what == "workbook" else made.call.options[what], made.result
    else:
        file, result = _marked(request, made.file)
    download, to = request.offer_written(file, result), output.destination
    if what != "workbook" or (prepared.is_valid and not recorded_file(request)):
        return Saved(download)
    return Saved(download, draft=give_out(request, file, to.key if to and not to.is_new else ""))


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
