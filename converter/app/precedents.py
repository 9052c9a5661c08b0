"""What the app knows the Bureau to have already: from its registers, and from what it has saved.

An assignment is known by the names that a register would match it by, so either of them will do.
"""

from collections.abc import Container, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from converter.app.orders import Order
from converter.app.shelf import Shelved
from converter.errors import Ge06Error
from converter.operations.report import Review
from converter.register.database import opened
from converter.register.journal import Journal

Listed = dict[str, Any]
"""A notice, as a review lists it."""


class Holder(NamedTuple):
    shelved: Shelved
    revision: int
    names: set[str]

    def held(self, notices: Iterable[Listed]) -> list[Listed]:
        return _among(self.names, notices)


def holders_of(order: Order, administration: str) -> list[Holder]:
    """The person's readable registers of this administration. A sample has none."""
    holders = []
    for shelved in () if order.is_sample else order.desk.shelf.own():
        with suppress(Ge06Error), opened(str(shelved.path), writing=False) as session:
            journal = Journal(session)
            if journal.administration == administration:
                holders.append(Holder(shelved, journal.revision, _names_in(journal)))
    return holders


def likeliest(holders: Iterable[Holder], notices: list[Listed]) -> Holder | None:
    """The one that holds most of these notices; of a register and its backup, the later."""
    holding = [holder for holder in holders if holder.held(notices)]
    return max(holding, key=lambda one: (len(one.held(notices)), one.revision), default=None)


def additions(submission: Review) -> list[Listed]:
    return [notice for notice in submission["notices"] if notice["action"] == "ADD"]


def saved_before(order: Order, submission: Review) -> list[Listed]:
    """The ADDs that were saved from another file. One last step may be saved in several forms."""
    if order.is_sample:
        return []
    source = order.file("source").id
    others = (names for file, *names in _saved(order, submission) if file != source)
    return _among({name for names in others for name in names}, additions(submission))


def note_saving(order: Order, submission: Review) -> None:
    """Remember the ADDs that no register keeps track of, until they are suppressed."""
    if order.is_sample:
        return
    suppressions = (notice for notice in submission["notices"] if notice["action"] == "SUPPRESS")
    gone = {name for notice in suppressions for name in _names_of(notice)}
    before = _saved(order, submission)
    saved = [one for one in before if gone.isdisjoint(one)]
    if not order.part("register", str):
        known, source = {tuple(names) for _, *names in saved}, order.file("source").id
        new = map(_names_of, additions(submission))
        saved += [[source, *names] for names in new if tuple(names) not in known]
    if saved != before:
        with suppress(OSError, Ge06Error):  # A home that is read-only holds up no submission.
            order.desk.home.remember(_subject(submission), {"additions": saved})


def _saved(order: Order, submission: Review) -> list[list[str]]:
    """For each ADD of that administration, the id of its source and then its names."""
    return list(order.desk.home.recall(_subject(submission)).get("additions", ()))


def _subject(submission: Review) -> str:
    return f"saved-{submission['administration'].lower()}"


def _among(names: Container[str], notices: Iterable[Listed]) -> list[Listed]:
    return [notice for notice in notices if any(name in names for name in _names_of(notice))]


def _names_in(journal: Journal) -> set[str]:
    return {
        name
        for station in journal.store.present().values()
        for version in filter(None, (*station.versions, station.filed))
        for name in _names_of(version.facts._asdict())
    }


def _names_of(notice: Listed) -> list[str]:
    names = filter(None, (notice["identifier"], notice["identity"]))
    return [f"{notice['fragment']} {name}" for name in names]
