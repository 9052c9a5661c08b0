"""The last step of every job: what the Bureau will receive, and the saving of exactly that."""

import secrets
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

import converter
from converter.app.calls import Call, name_after
from converter.app.cautions import cautions
from converter.app.deliveries import FORMATS, Delivery, deliver
from converter.app.interview import FILLING_MAKERS, Interview
from converter.app.making import Made, make
from converter.app.orders import READING, Order, misunderstood
from converter.app.reviews import review
from converter.app.tasks import View
from converter.completion.results import Completion
from converter.errors import Ge06Error
from converter.findings import Finding
from converter.importing.results import Import
from converter.operations.reading import ReadOptions
from converter.operations.report import changes_of, write_review
from converter.review.causes import causes_of
from converter.summaries import completions, imports
from converter.wording import Message, Wording

_COMPANIONS = ("ledger", "profile", "map")


def prepare(order: Order) -> View:
    fills = order.part("make", str) in FILLING_MAKERS
    made = make(order, Interview(order).filling() if fills else {})
    delivery = deliver(order, made)
    findings = _findings(made, delivery)
    is_valid = not any(finding.severity == "error" for finding in findings)
    changes = changes_of(delivery.changes) if delivery.changes and is_valid else None
    data = (
        review(order.without("options"), delivery.file)[0]
        if is_valid and delivery.file.size
        else None
    )
    ticket = secrets.token_hex(8)
    order.desk.results.keep(ticket, (order, made, replace(delivery, findings=findings)))
    causes = causes_of(findings)
    return {
        "ticket": ticket,
        "valid": is_valid,
        "causes": [*cautions(order, changes), *causes] if is_valid else causes,
        "changes": changes,
        "review": data and data | {"causes": []},
        "categories": Counter(filter(None, (n["category"] for n in data["notices"])))
        if data
        else {},
        "secondaryMeans": completions.SECONDARY_MEANS,
        "notes": [*delivery.notes, *_notes(made)],
        "hasEffect": bool(data) or delivery.keeps_something,
        "name": delivery.file.name,
        "compared": _compared(order),
        "register": order.register().name if order.part("register", str) else "",
        "ownDate": review(order, made.file)[0]["sent"] if not made.call else "",
        "extras": _extras(order, made, has_notices=bool(data)),
        "commands": [call.command for call in (made.call, delivery.call) if call],
    }


def save(request: Order) -> View:
    """Nothing is worked out anew: the ticket leads to what the page was shown."""
    prepared = request.desk.results.get(request.part("ticket", str))
    if prepared is None:
        raise Ge06Error(Message("This screen is out of date; load the page again."))
    order, made, delivery = prepared
    order = replace(order, progress=request.progress)
    what = request.part("save", str)
    if what in _extras(order, made, has_notices=bool(delivery.file.size)):
        return {"download": _extra(what, order, made, delivery)}
    if what != "submission" or any(f.severity == "error" for f in delivery.findings):
        raise misunderstood()
    number = delivery.commit()
    return {
        "download": order.offer(delivery.file) if delivery.file.size else None,
        "number": number,
    }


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


def _extras(order: Order, made: Made, *, has_notices: bool) -> list[str]:
    """What else can be saved."""
    extras = ["review"] if has_notices else []
    if has_notices and order.optional_file("old") and not order.part("register", str):
        extras.append("updated")
    options = made.call.options if made.call else {}
    return [*extras, "workbook", *(name for name in _COMPANIONS if name in options)]


def _extra(what: str, order: Order, made: Made, delivery: Delivery) -> dict[str, str]:
    if what == "review":
        page = order.new_file(name_after(delivery.file, "review", "html"))
        with delivery.file.open() as notices, page.open() as file:
            options = ReadOptions(progress=order.progress)
            write_review(notices, file, options, changes=delivery.changes, doubts=delivery.findings)
        return order.offer(page)
    if what == "updated":
        old = order.file("old")
        suffix = PurePosixPath(old.name).suffix.lower().removeprefix(".")
        target = order.new_file(name_after(old, "updated", suffix if suffix in FORMATS else "xlsx"))
        call = Call("apply", converter.apply, [old, delivery.file, target], {})
        return order.offer_written(target, call.run(order.progress))
    if made.call:
        return order.offer(made.file if what == "workbook" else made.call.options[what])
    target = order.new_file(name_after(made.file, "marked", "xlsx"))
    draft = Call(
        "convert", converter.convert, [made.file, target], order.options(*READING) | {"draft": True}
    )
    return order.offer_written(target, draft.run(order.progress))
