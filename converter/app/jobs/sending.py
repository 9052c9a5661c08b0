"""The last step of every job: what the Bureau will receive, and the saving of exactly that."""

import secrets
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

import converter
from converter.app.cautions import cautions
from converter.app.deliveries import FORMATS, Delivery, deliver
from converter.app.interview import FILLING_MAKERS, Interview
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.making import Made, make
from converter.app.jobs.request import READING, JobRequest, bad_request
from converter.app.jobs.reviews import give_out, notices_in, origin_of, review
from converter.app.naming import digest_of, target_of
from converter.app.precedents import Holder, Precedents, note_answer, note_saving
from converter.app.storage.files import StoredFile
from converter.app.web.tasks import View
from converter.changes.targets import as_recorded
from converter.completion.results import Completion
from converter.errors import Ge06Error
from converter.findings import Finding, Result
from converter.importing.results import Import
from converter.operations.reading import ReadOptions
from converter.operations.report import Review, changes_of, write_review
from converter.register.versions import Version
from converter.review.causes import causes_of
from converter.summaries import completions, imports
from converter.wording import Message, Wording

_COMPANIONS = ("ledger", "profile", "map")


class _Prepared(NamedTuple):
    request: JobRequest
    made: Made
    delivery: Delivery
    administration: str
    submission: Review | None

    def cautions(self, precedents: Precedents) -> list[View]:
        return cautions(self.request, self.made, self.changes, self.submission, precedents)

    @property
    def changes(self) -> View | None:
        delivery = self.delivery
        return changes_of(delivery.changes) if delivery.is_valid and delivery.changes else None


def prepare(request: JobRequest) -> View:
    fills = request.part("make", str) in FILLING_MAKERS
    made = make(request, Interview(request).filling() if fills else {})
    if request.part("make", str) == "migrate":
        note_answer(request)
    contents = _contents(request, made)
    administration = contents["administration"] if contents else ""
    precedents = Precedents(request, administration)
    choices = _registers_for(request, contents, precedents)
    if len(choices) == 1:
        request = replace(request, body=request.body | {"register": choices[0].register_file.key})
    delivery = deliver(request, made)
    delivery = replace(delivery, findings=_findings(made, delivery))
    data = _submission(request, delivery)
    prepared = _Prepared(request, made, delivery, administration, data)
    doubts = prepared.cautions(precedents) if delivery.is_valid else []
    ticket = secrets.token_hex(8)
    request.state.results.keep(ticket, (prepared, _titles(doubts)))
    holder = precedents.holder(request.part("register", str))
    categories = [notice["category"] for notice in data["notices"]] if data else []
    return {
        "ticket": ticket,
        "valid": delivery.is_valid,
        "causes": [*doubts, *causes_of(delivery.findings)],
        "changes": prepared.changes,
        "review": data | {"causes": []} if data else None,
        "advice": [c for c in data["causes"] if c["severity"] == "advice"] if data else [],
        "categories": Counter(filter(None, categories)),
        "secondaryMeans": completions.SECONDARY_MEANS,
        "notes": [*delivery.notes, *_notes(made)],
        "hasEffect": bool(data) or delivery.keeps_something,
        "name": delivery.file.name,
        "compared": _compared(request),
        "register": request.register().name if request.part("register", str) else "",
        "registerKey": request.part("register", str),
        "registers": [
            (one.register_file.key, one.register_file.name) for one in precedents.holders
        ],
        "needsRegister": delivery.is_valid and len(choices) > 1,
        "isNewToRegister": bool(holder and contents and not holder.held(contents["notices"])),
        "isMisdirected": delivery.is_misdirected,
        "ownDate": review(request, made.file)[0]["sent"] if not made.call else "",
        "extras": _extras(request, made, delivery),
        "commands": [call.command for call in (made.call, delivery.call) if call],
    }


def save(request: JobRequest) -> View:
    """Nothing is worked out anew: the ticket leads to what the page was shown."""
    shown = request.state.results.get(request.part("ticket", str))
    if shown is None:
        raise Ge06Error(Message("This screen is out of date; load the page again."))
    prepared, titles = shown
    what = request.part("save", str)
    request = replace(prepared.request, progress=request.progress)
    prepared = prepared._replace(request=request)
    if what in _extras(request, prepared.made, prepared.delivery):
        return _save_extra(what, prepared)
    if what != "submission" or not prepared.delivery.is_valid:
        raise bad_request()
    return _save_submission(prepared, titles)


def _save_submission(prepared: _Prepared, shown: set[str]) -> View:
    """It is refused if there is a warning now that the page was not shown."""
    request, _, delivery, administration, submission = prepared
    with request.state.saving:
        if not _titles(prepared.cautions(Precedents(request, administration))) <= shown:
            raise Ge06Error(
                Message(
                    "What the app knows of these assignments has changed since this screen was "
                    "shown, so nothing was saved; look again."
                )
            )
        number = delivery.commit()
        note_saving(request, administration, submission)
    if origin_of(request):
        request.state.drafts.forget(review(request, request.file("source"))[0])
    return {
        "download": request.offer(delivery.file) if delivery.file.size else None,
        "number": number,
    }


def _save_extra(what: str, prepared: _Prepared) -> View:
    request, made, delivery, administration, _ = prepared
    download = _extra(what, request, made, delivery)
    if what in ("workbook", "updated"):  # These may come back as notices to send.
        with request.state.saving:
            note_saving(request, administration, None)
    if what == "workbook" and not delivery.is_valid:
        workbook = request.state.store.find(download["id"])
        return {"download": download, "mending": give_out(request, workbook)}
    return {"download": download}


def _titles(doubts: list[View]) -> set[str]:
    return {str(doubt["title"]) for doubt in doubts}


def _contents(request: JobRequest, made: Made) -> Review | None:
    """The notices that reach the last step, unless their maker could write none."""
    return None if made.result and not made.result.written else review(request, made.file)[0]


def _registers_for(
    request: JobRequest, contents: Review | None, precedents: Precedents
) -> list[Holder]:
    """Those that the notices may go through, unless the choice is made.

    The user may have made it, for one or for none, and so has the stamp of a register's workbook.
    """
    is_chosen = request.part("register", str) or request.part("sending", dict).get("noRegister")
    if contents is None or is_chosen or contents["stamp"]["register"] or contents["stamp"]["lost"]:
        return []
    return precedents.registers_for(request, contents)


def _submission(request: JobRequest, delivery: Delivery) -> Review | None:
    """Its review, in which each notice has the name of its `target`.

    A MODIFY that goes through no register also has the `digest` of its values.
    """
    if not (delivery.is_valid and delivery.file.size):
        return None
    request = request.without("options")
    data = review(request, delivery.file)[0]
    listed = [notice | {"target": "", "digest": ""} for notice in data["notices"]]
    if any(notice["action"] != "ADD" for notice in listed):
        head, notices = notices_in(request, delivery.file)
        for one, notice in zip(listed, notices, strict=True):
            one["target"] = target_of(notice)
            if one["action"] == "MODIFY" and not request.part("register", str):
                one["digest"] = digest_of(Version.of(as_recorded(notice), head))
    return data | {"notices": listed}


def _findings(made: Made, delivery: Delivery) -> list[Finding]:
    """Each once. The maker's come first, since they name a place in the user's own file."""
    earlier = [f for f in (made.result.findings if made.result else ()) if delivery.concerns(f)]
    known = {(f.code, f.key, f.identifier or f.notice) for f in earlier}
    return earlier + [
        f for f in delivery.findings if (f.code, f.key, f.identifier or f.notice) not in known
    ]


def _compared(request: JobRequest) -> Wording | None:
    """Which side is which, unless both are one file."""
    new = request.file("source")
    if request.part("register", str):
        register = request.register().name
        return Message(
            "{new} is compared with the register “{register}”.", new=new.name, register=register
        )
    old = request.optional_file("old")
    if old is None or old is new:
        return None
    return Message("The Bureau has {old}, and {new} is the new state.", old=old.name, new=new.name)


def _notes(made: Made) -> Iterator[Wording]:
    if isinstance(made.result, Import):
        yield from imports.rows(made.result)
    if isinstance(made.result, Completion):
        yield from completions.decisions(made.result)


def _extras(request: JobRequest, made: Made, delivery: Delivery) -> list[str]:
    """What else can be saved."""
    extras = []
    if delivery.is_valid and delivery.file.size:
        is_amendment = request.optional_file("old") and not request.part("register", str)
        extras += ["review", "updated"] if is_amendment else ["review"]
    if made.call or not delivery.is_valid:
        extras.append("workbook")
    return extras + [name for name in _COMPANIONS if made.call and name in made.call.options]


def _extra(what: str, request: JobRequest, made: Made, delivery: Delivery) -> dict[str, str]:
    if what == "review":
        page = request.new_file(name_after(delivery.file, "review", "html"))
        with delivery.file.open() as notices, page.open() as file:
            options = ReadOptions(progress=request.progress)
            write_review(notices, file, options, changes=delivery.changes, doubts=delivery.findings)
        return request.offer(page)
    if what == "updated":
        return request.offer_written(*_updated(request, delivery.file))
    if made.call and made.result:
        made_file = made.file if what == "workbook" else made.call.options[what]
        return request.offer_written(made_file, made.result)
    return request.offer_written(*_marked(request, made.file))


def _marked(request: JobRequest, source: StoredFile) -> tuple[StoredFile, Result]:
    target = request.new_file(name_after(source, "marked", "xlsx"))
    options = request.options(*READING) | {"draft": True}
    return target, Call("convert", converter.convert, [source, target], options).run(
        request.progress
    )


def _updated(request: JobRequest, submission: StoredFile) -> tuple[StoredFile, Result]:
    old = request.file("old")
    suffix = PurePosixPath(old.name).suffix.lower().removeprefix(".")
    target = request.new_file(name_after(old, "updated", suffix if suffix in FORMATS else "xlsx"))
    if request.options("encoding"):  # It is that of the old file, and not of the submission.
        old, _ = _marked(request, old)
    return target, Call("apply", converter.apply, [old, submission, target], {}).run(
        request.progress
    )
