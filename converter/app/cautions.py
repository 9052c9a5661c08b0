"""What is no finding, and yet must be confirmed like one before a submission is saved."""

import re
from collections.abc import Iterator
from typing import Any

from converter.app.orders import Order
from converter.app.reviews import lost_notices, review
from converter.app.tasks import View
from converter.wording import Argument, Listing, Message, Plural, Typed, Wording

_NAMED = 5


def cautions(order: Order, changes: View | None) -> list[View]:
    """They have the shape of causes, with a title in place of findings."""
    titles = _removals(changes) if changes else _of_a_whole_file(order)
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


def _of_a_whole_file(order: Order) -> Iterator[Wording]:
    if order.part("make", str) == "table":
        return
    if reason := _second_add(order):
        yield reason
    if lost := lost_notices(order):
        yield Plural(
            "{count} notice of {file} is not in this file: {names}",
            "{count} notices of {file} are not in this file: {names}",
            len(lost),
            file=order.file("earlier").name,
            names=_names(lost),
        )


def _second_add(order: Order) -> Wording | None:
    """Why the Bureau may have these assignments already."""
    stamps = [
        review(order, file)[0]["stamp"] for file in (order.file("source"), *order.files("others"))
    ]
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
