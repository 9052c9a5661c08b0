"""What is no finding, and yet must be confirmed like one before a submission is saved."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from converter.app.orders import Order
from converter.app.precedents import Holder, additions, saved_before
from converter.app.reviews import lost_notices, review
from converter.app.store import Stored
from converter.app.tasks import View
from converter.operations.report import Review
from converter.wording import Argument, Listing, Message, Plural, Typed, Wording

_NAMED = 5


def cautions(
    order: Order, changes: View | None, submission: Review | None, holders: list[Holder]
) -> list[View]:
    """They have the shape of causes, with a title in place of findings."""
    repeats = _repeats(order, submission, holders, is_whole=not changes) if submission else ()
    titles = [*islice(repeats, 1), *(_removals(changes) if changes else ()), *_gaps(order, changes)]
    return [
        {"severity": "warning", "code": "", "key": "", "title": title, "findings": []}
        for title in titles
    ]


def _removals(changes: View) -> Iterator[Wording]:
    if gone := changes["suppressions"]:
        yield Plural(
            "The Bureau will delete {count} assignment: {names}",
            "The Bureau will delete {count} assignments: {names}",
            len(gone),
            names=_names(gone),
        )
    if gone := changes["withdrawals"]:
        yield Plural(
            "The Bureau will drop {count} pending notice: {names}",
            "The Bureau will drop {count} pending notices: {names}",
            len(gone),
            names=_names(gone),
        )


def _repeats(
    order: Order, submission: Review, holders: list[Holder], *, is_whole: bool
) -> Iterator[Wording]:
    """Each reason to think that the Bureau has some of these assignments, the surest first."""
    chosen = order.part("register", str)
    # A register's own workbook leaves no doubt about whose stations it changes.
    is_at_home = chosen and _has_notices(order) and _stamp(order, order.file("source"))["register"]
    notices = additions(submission) if is_at_home else submission["notices"]
    for holder in holders:
        if holder.shelved.key != chosen and (held := holder.held(notices)):
            yield Plural(
                "The register “{register}” has {count} of these assignments already: {names}. "
                "Sent past it, an ADD is a second ADD, and the register falls behind.",
                "The register “{register}” has {count} of these assignments already: {names}. "
                "Sent past it, each ADD is a second ADD, and the register falls behind.",
                len(held),
                register=holder.shelved.name,
                names=_names(held),
            )
    if is_whole and _has_notices(order) and (reason := _second_add(order)):
        yield reason
    if saved := saved_before(order, submission):
        yield Plural(
            "You have saved {count} of these ADDs in a submission before: {names}. If that was "
            "sent, this is a second ADD: start a register from that file, and send through it.",
            "You have saved {count} of these ADDs in a submission before: {names}. If that was "
            "sent, each is a second ADD: start a register from that file, and send through it.",
            len(saved),
            names=_names(saved),
        )


def _gaps(order: Order, changes: View | None) -> Iterator[Wording]:
    """The notices of an earlier file that the source lacks, unless they are sent as removals."""
    role = "old" if order.optional_file("old") else "earlier"
    if not _has_notices(order) or (role == "old" and not order.part("register", str)):
        return
    removals = [*changes["suppressions"], *changes["withdrawals"]] if changes else []
    removed = {one["identifier"] or "" for one in removals}
    if lost := [one for one in lost_notices(order, role) if one["identifier"] not in removed]:
        yield Plural(
            "{count} notice of {file} is not in this file: {names}",
            "{count} notices of {file} are not in this file: {names}",
            len(lost),
            file=order.file(role).name,
            names=_names(lost),
        )


def _has_notices(order: Order) -> bool:
    """Whether the source is a file of notices, and no table."""
    return order.part("make", str) != "table"


def _second_add(order: Order) -> Wording | None:
    """Why the Bureau may have these assignments already."""
    stamps = [_stamp(order, file) for file in (order.file("source"), *order.files("others"))]
    if any(stamp["register"] or stamp["lost"] for stamp in stamps):
        return Message(
            "This is the workbook of a register. Sent past that register, each of its stations "
            "would be a second ADD."
        )
    sources = [source for stamp in stamps for source in stamp["sources"]]
    if any(_was_said_to_be_recorded(order, source) for source in sources):
        return Message(
            "These come from notices that you said the Bureau has recorded. Sent as they are, "
            "they would be a second ADD: compare them with the recorded file instead."
        )
    if earlier := order.optional_file("earlier"):
        data, result = review(order, earlier)
        if result.valid and data["fingerprint"] in sources:
            return Message(
                "This is an edited copy of {file}. If the Bureau has that file, each notice would "
                "be a second ADD: send only what changed instead.",
                file=earlier.name,
            )
    return None


def _stamp(order: Order, file: Stored) -> dict[str, Any]:
    return dict(review(order, file)[0]["stamp"])


def _was_said_to_be_recorded(order: Order, fingerprint: str) -> bool:
    is_sound = re.fullmatch("[0-9a-f]{1,64}", fingerprint)  # It comes from a cell.
    memory = order.desk.home.recall(f"notices-{fingerprint}") if is_sound else {}
    return bool(memory.get("choices", {}).get("recorded") == "yes")


def _names(assignments: list[dict[str, Any]]) -> Wording:
    def name(one: dict[str, Any]) -> Argument:
        identifier, site = one["identifier"], one["site"]
        if identifier and site:
            return Message("{identifier} ({site})", identifier=Typed(identifier), site=Typed(site))
        return Typed(identifier or site or one["frequency"])

    return Listing(map(name, assignments), most=_NAMED)
