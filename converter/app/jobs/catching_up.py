"""Enters in a register a file that the Bureau had from the office without it."""

from datetime import date

import converter
from converter.app.naming import Listed, among, target_of
from converter.app.orders import Order
from converter.app.precedents import Holder, Precedents, learn_old_file
from converter.app.reviews import notices_in, review
from converter.app.shelf import Shelved
from converter.app.store import Stored
from converter.app.tasks import View
from converter.errors import Ge06Error
from converter.findings import Result, line_of
from converter.operations.report import Review
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.reconciler import adoption_of
from converter.register.targets import as_recorded
from converter.register.versions import Version
from converter.wording import Message


def catch_up(order: Order) -> View:
    """What the register can take as a submission is entered as pending, and the rest as recorded.

    Only a file that the app remembers is taken, or notices that were never sent would seem to be.
    """
    shelved, file = order.register(), order.file("sent")
    with order.desk.saving:
        precedents = Precedents(order, shelved.register.status().administration)
        unregistered, holder = precedents.unregistered, precedents.holder(shelved.key)
        learn_old_file(order, unregistered)
        # The chosen encoding is that of the person's own files, and not of one that the app wrote.
        for reading in (order.without("options"), order):
            data = review(reading, file)[0]
            if witness := unregistered.files.get(data["fingerprint"]):
                break
        if not (witness and holder):
            message = Message(
                "{file} is not the file that the doubt names, so nothing was entered.",
                file=file.name,
            )
            raise Ge06Error(message)
        head, notices = notices_in(reading, file)
        pending, recorded = [], []
        for place, (listed, notice) in enumerate(zip(data["notices"], notices, strict=True)):
            if not unregistered.has_last_word(data["fingerprint"], listed):
                continue
            action, is_known = listed["action"], bool(among(holder.names, [listed]))
            if action in ("MODIFY", "SUPPRESS") and target_of(notice) in holder.names:
                pending += [] if _has_later_notice(holder, listed, data["sent"]) else [place]
            elif action == "ADD" and not (is_known or witness.is_recorded):
                pending.append(place)
            elif action in ("ADD", "MODIFY") and not is_known:
                recorded.append(Version.of(as_recorded(notice), head))
        if not (pending or recorded):
            message = Message("{file} has nothing that the register lacks.", file=file.name)
            raise Ge06Error(message)
        if pending:
            _enter_as_sent(order, shelved, file, data, pending)
        if recorded:
            _enter_as_recorded(shelved, file, recorded)
    return {}


def _has_later_notice(holder: Holder, notice: Listed, day: str) -> bool:
    """Entered after that one, an older notice would put back old values."""
    try:
        events = holder.shelved.register.log(notice["identifier"]) if notice["identifier"] else ()
    except Ge06Error:  # The notice gives the assignment an identifier that is new to the register.
        return False
    days = [one.sent for event in events if not event.undone for one in event.filings]
    return any((sent or date.min).isoformat() > day for sent in days)


def _enter_as_sent(
    order: Order, shelved: Shelved, file: Stored, data: Review, places: list[int]
) -> None:
    """The submission that this writes is not offered, since the Bureau has it."""
    part = file
    if len(places) < len(data["notices"]):
        part = order.new_file("part.xml")
        with file.open() as content, part.open() as target:
            whole = converter.read(content)
            _check(file, converter.write(whole.head, [whole.notices[at] for at in places], target))
    with part.open() as content, order.new_file(file.name).open() as target:
        result = shelved.register.submit(
            content,
            target,
            target_format="xml" if file.name.lower().endswith(".xml") else "text",
            whole=False,
            sent=data["sent"] or None,
            yes=True,
        )
    _check(file, result)


def _enter_as_recorded(shelved: Shelved, file: Stored, versions: list[Version]) -> None:
    with opened(str(shelved.path), writing=True) as session:
        journal = Journal(session)
        journal.enter("reconcile", adoption_of(versions, journal), file=file.name)
        journal.commit()


def _check(file: Stored, result: Result) -> None:
    if result.errors:
        reason = line_of(result.errors[0])
        raise Ge06Error(Message("{file} was not entered. {reason}", file=file.name, reason=reason))
