"""What is no finding, and yet must be confirmed like one before a submission is saved."""

from collections.abc import Iterator

from converter.app.misfits import Caution, misfits
from converter.app.naming import listing_of
from converter.app.orders import Order
from converter.app.precedents import Precedents
from converter.app.reviews import has_notices, identity_of, lacking, lost_notices, review
from converter.app.tasks import View
from converter.operations.report import Review
from converter.wording import Plural, Wording


def cautions(
    order: Order, changes: View | None, submission: Review | None, precedents: Precedents
) -> list[View]:
    """They have the shape of causes, with a title in place of findings."""
    titles = [*(_removals(changes) if changes else ()), *_gaps(order, changes)]
    found = [*(misfits(order, submission, precedents) if submission else ()), *map(Caution, titles)]
    shape: View = {"severity": "warning", "code": "", "key": "", "findings": []}
    return [shape | {"title": title, "toEnter": file} for title, file in found]


def _removals(changes: View) -> Iterator[Wording]:
    if gone := changes["suppressions"]:
        yield Plural(
            "The Bureau will delete {count} assignment: {names}",
            "The Bureau will delete {count} assignments: {names}",
            len(gone),
            names=listing_of(gone),
        )
    if gone := changes["withdrawals"]:
        yield Plural(
            "The Bureau will drop {count} pending notice: {names}",
            "The Bureau will drop {count} pending notices: {names}",
            len(gone),
            names=listing_of(gone),
        )


def _gaps(order: Order, changes: View | None) -> Iterator[Wording]:
    """The notices of an earlier file that the source lacks, unless they are sent as removals."""
    losses, old = [lost_notices(order)], order.optional_file("old")
    if old and order.part("register", str) and has_notices(order):
        losses.append((old.name, lacking(order, review(order, old)[0]["notices"])))
    removals = [*changes["suppressions"], *changes["withdrawals"]] if changes else []
    removed = {one["identifier"] or "" for one in removals}
    named: set[object] = set()
    for file, notices in losses:
        lost = [
            n for n in notices if n["identifier"] not in removed and identity_of(n) not in named
        ]
        named.update(map(identity_of, lost))
        if lost:
            yield Plural(
                "{count} notice of {file} is not in this file: {names}",
                "{count} notices of {file} are not in this file: {names}",
                len(lost),
                file=file,
                names=listing_of(lost),
            )
