"""The last step of every job: what the Bureau will receive, and the saving of exactly that."""

import secrets
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

import converter
from converter.app.calls import Call, name_after
from converter.app.cautions import cautions
from converter.app.deliveries import FORMATS, Delivery, deliver
from converter.app.interview import FILLING_MAKERS, Interview
from converter.app.making import Made, make
from converter.app.naming import digest_of, target_of
from converter.app.orders import READING, Order, misunderstood
from converter.app.precedents import Holder, Precedents, note_answer, note_saving
from converter.app.reviews import give_out, notices_in, origin_of, review
from converter.app.store import Stored
from converter.app.tasks import View
from converter.completion.results import Completion
from converter.errors import Ge06Error
from converter.findings import Finding, Result
from converter.importing.results import Import
from converter.operations.reading import ReadOptions
from converter.operations.report import Review, changes_of, write_review
from converter.register.targets import as_recorded
from converter.register.versions import Version
from converter.review.causes import causes_of
from converter.summaries import completions, imports
from converter.wording import Message, Wording

_COMPANIONS = ("ledger", "profile", "map")


class _Prepared(NamedTuple):
    order: Order
    made: Made
    delivery: Delivery
    administration: str
    submission: Review | None

    def cautions(self, precedents: Precedents) -> list[View]:
        return cautions(self.order, self.made, self.changes, self.submission, precedents)

    @property
    def changes(self) -> View | None:
        delivery = self.delivery
        return changes_of(delivery.changes) if delivery.is_valid and delivery.changes else None


def prepare(order: Order) -> View:
    fills = order.part("make", str) in FILLING_MAKERS
    made = make(order, Interview(order).filling() if fills else {})
    if order.part("make", str) == "migrate":
        note_answer(order)
    contents = _contents(order, made)
    administration = contents["administration"] if contents else ""
    precedents = Precedents(order, administration)
    choices = _registers_for(order, contents, precedents)
    if len(choices) == 1:
        order = replace(order, body=order.body | {"register": choices[0].shelved.key})
    delivery = deliver(order, made)
    delivery = replace(delivery, findings=_findings(made, delivery))
    data = _submission(order, delivery)
    prepared = _Prepared(order, made, delivery, administration, data)
    doubts = prepared.cautions(precedents) if delivery.is_valid else []
    ticket = secrets.token_hex(8)
    order.desk.results.keep(ticket, (prepared, _titles(doubts)))
    holder = precedents.holder(order.part("register", str))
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
        "compared": _compared(order),
        "register": order.register().name if order.part("register", str) else "",
        "registerKey": order.part("register", str),
        "registers": [(one.shelved.key, one.shelved.name) for one in precedents.holders],
        "needsRegister": delivery.is_valid and len(choices) > 1,
        "isNewToRegister": bool(holder and contents and not holder.held(contents["notices"])),
        "isMisdirected": delivery.is_misdirected,
        "ownDate": review(order, made.file)[0]["sent"] if not made.call else "",
        "extras": _extras(order, made, delivery),
        "commands": [call.command for call in (made.call, delivery.call) if call],
    }


def save(request: Order) -> View:
    """Nothing is worked out anew: the ticket leads to what the page was shown."""
    shown = request.desk.results.get(request.part("ticket", str))
    if shown is None:
        raise Ge06Error(Message("This screen is out of date; load the page again."))
    prepared, titles = shown
    order = replace(prepared.order, progress=request.progress)
    prepared, what = prepared._replace(order=order), request.part("save", str)
    if what in _extras(order, prepared.made, prepared.delivery):
        return _save_extra(what, prepared)
    if what != "submission" or not prepared.delivery.is_valid:
        raise misunderstood()
    return _save_submission(prepared, titles)


def _save_submission(prepared: _Prepared, shown: set[str]) -> View:
    """It is refused if there is a doubt now that the page was not shown."""
    order, _, delivery, administration, submission = prepared
    with order.desk.saving:
        if not _titles(prepared.cautions(Precedents(order, administration))) <= shown:
            raise Ge06Error(
                Message(
                    "What the app knows of these assignments has changed since this screen was "
                    "shown, so nothing was saved; look again."
                )
            )
        number = delivery.commit()
        note_saving(order, administration, submission)
    if origin_of(order):
        order.desk.mending.forget(review(order, order.file("source"))[0])
    return {
        "download": order.offer(delivery.file) if delivery.file.size else None,
        "number": number,
    }


def _save_extra(what: str, prepared: _Prepared) -> View:
    order, made, delivery, administration, _ = prepared
    download = _extra(what, order, made, delivery)
    if what in ("workbook", "updated"):  # These may come back as notices to send.
        with order.desk.saving:
            note_saving(order, administration, None)
    if what == "workbook" and not delivery.is_valid:
        workbook = order.desk.store.find(download["id"])
        return {"download": download, "mending": give_out(order, workbook)}
    return {"download": download}


def _titles(doubts: list[View]) -> set[str]:
    return {str(doubt["title"]) for doubt in doubts}


def _contents(order: Order, made: Made) -> Review | None:
    """The notices that reach the last step, unless their maker could write none."""
    return None if made.result and not made.result.written else review(order, made.file)[0]


def _registers_for(order: Order, contents: Review | None, precedents: Precedents) -> list[Holder]:
    """Those that the notices may go through, unless the choice is made.

    The person may have made it, for one or for none, and so has the stamp of a register's workbook.
    """
    is_chosen = order.part("register", str) or order.part("sending", dict).get("noRegister")
    if contents is None or is_chosen or contents["stamp"]["register"] or contents["stamp"]["lost"]:
        return []
    return precedents.registers_for(order, contents)


def _submission(order: Order, delivery: Delivery) -> Review | None:
    """Its review, in which each notice has the name of its `target`.

    A MODIFY that goes through no register also has the `digest` of its values.
    """
    if not (delivery.is_valid and delivery.file.size):
        return None
    order = order.without("options")
    data = review(order, delivery.file)[0]
    listed = [notice | {"target": "", "digest": ""} for notice in data["notices"]]
    if any(notice["action"] != "ADD" for notice in listed):
        head, notices = notices_in(order, delivery.file)
        for one, notice in zip(listed, notices, strict=True):
            one["target"] = target_of(notice)
            if one["action"] == "MODIFY" and not order.part("register", str):
                one["digest"] = digest_of(Version.of(as_recorded(notice), head))
    return data | {"notices": listed}


def _findings(made: Made, delivery: Delivery) -> list[Finding]:
    """Each once. The maker's come first, since they name a place in the person's own file."""
    earlier = [f for f in (made.result.findings if made.result else ()) if delivery.concerns(f)]
    known = {(f.code, f.key, f.identifier or f.notice) for f in earlier}
    return earlier + [
        f for f in delivery.findings if (f.code, f.key, f.identifier or f.notice) not in known
    ]


def _compared(order: Order) -> Wording | None:
    """Which side is which, unless both are one file."""
    new = order.file("source")
    if order.part("register", str):
        register = order.register().name
        return Message(
            "{new} is compared with the register “{register}”.", new=new.name, register=register
        )
    old = order.optional_file("old")
    if old is None or old is new:
        return None
    return Message("The Bureau has {old}, and {new} is the new state.", old=old.name, new=new.name)


def _notes(made: Made) -> Iterator[Wording]:
    if isinstance(made.result, Import):
        yield from imports.rows(made.result)
    if isinstance(made.result, Completion):
        yield from completions.decisions(made.result)


def _extras(order: Order, made: Made, delivery: Delivery) -> list[str]:
    """What else can be saved."""
    extras = []
    if delivery.is_valid and delivery.file.size:
        is_amendment = order.optional_file("old") and not order.part("register", str)
        extras += ["review", "updated"] if is_amendment else ["review"]
    if made.call or not delivery.is_valid:
        extras.append("workbook")
    return extras + [name for name in _COMPANIONS if made.call and name in made.call.options]


def _extra(what: str, order: Order, made: Made, delivery: Delivery) -> dict[str, str]:
    if what == "review":
        page = order.new_file(name_after(delivery.file, "review", "html"))
        with delivery.file.open() as notices, page.open() as file:
            options = ReadOptions(progress=order.progress)
            write_review(notices, file, options, changes=delivery.changes, doubts=delivery.findings)
        return order.offer(page)
    if what == "updated":
        return order.offer_written(*_updated(order, delivery.file))
    if made.call and made.result:
        made_file = made.file if what == "workbook" else made.call.options[what]
        return order.offer_written(made_file, made.result)
    return order.offer_written(*_marked(order, made.file))


def _marked(order: Order, source: Stored) -> tuple[Stored, Result]:
    target = order.new_file(name_after(source, "marked", "xlsx"))
    options = order.options(*READING) | {"draft": True}
    return target, Call("convert", converter.convert, [source, target], options).run(order.progress)


def _updated(order: Order, submission: Stored) -> tuple[Stored, Result]:
    old = order.file("old")
    suffix = PurePosixPath(old.name).suffix.lower().removeprefix(".")
    target = order.new_file(name_after(old, "updated", suffix if suffix in FORMATS else "xlsx"))
    if order.options("encoding"):  # It is that of the old file, and not of the submission.
        old, _ = _marked(order, old)
    return target, Call("apply", converter.apply, [old, submission, target], {}).run(order.progress)
