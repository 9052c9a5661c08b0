"""What the app knows the Bureau to have already, and so which register a submission is for."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from converter.app.naming import Listed, among, digest_of, names_of
from converter.app.orders import Order
from converter.app.reviews import origin_of, review, stations_of
from converter.app.shelf import Shelved
from converter.app.unregistered import OLD, SAID, Unregistered
from converter.errors import Ge06Error
from converter.operations.report import Review
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.stations import Station


class Holder(NamedTuple):
    shelved: Shelved
    id: str
    """A backup has that of its register."""
    revision: int
    names: set[str]

    def held(self, notices: Iterable[Listed]) -> list[Listed]:
        return among(self.names, notices)

    def fingerprint(self, order: Order) -> str:
        """That of a file with its stations, as they were last filed."""
        return str(stations_of(order, self.shelved)["fingerprint"])

    def digests(self, names: set[str]) -> set[str]:
        """Of all the values that the stations with these names have ever had."""
        with opened(str(self.shelved.path), writing=False) as session:
            journal = Journal(session)
            return {
                digest_of(entry.subject)
                for station in journal.store.present().values()
                if not names.isdisjoint(_names_of(station))
                for entry in journal.history(station.number)
            }


class Precedents:
    """Those of one administration, as they are now. A sample has none."""

    def __init__(self, order: Order, administration: str) -> None:
        self.holders: list[Holder] = []
        self.unreadable: list[Shelved] = []
        """The registers that may be the administration's too."""
        self.unregistered = Unregistered(order, administration)
        for shelved in order.desk.shelf.own() if administration and not order.is_sample else ():
            try:
                self._consult(shelved, administration)
            except Ge06Error:
                self.unreadable.append(shelved)

    def holder(self, key: str) -> Holder | None:
        return next((holder for holder in self.holders if holder.shelved.key == key), None)

    def registers_for(self, order: Order, contents: Review) -> list[Holder]:
        """Those that the notices may go through. Of several, the person must choose."""
        origin, old = origin_of(order), order.optional_file("old")
        if origin and (given_out_by := self.holder(origin.register)):
            return [given_out_by]
        notices = [*contents["notices"], *(review(order, old)[0]["notices"] if old else ())]
        counts = {holder.shelved: len(holder.held(notices)) for holder in self.holders}
        ranked = sorted(self.holders, key=lambda one: (counts[one.shelved], one.revision))
        if any(counts.values()):
            return ranked[-1:]
        # A register would send as new, or refuse, the changes to assignments that it lacks.
        if old or any(notice["action"] != "ADD" for notice in notices):
            return []
        return list({holder.id: holder for holder in ranked}.values())

    def _consult(self, shelved: Shelved, administration: str) -> None:
        with opened(str(shelved.path), writing=False) as session:
            journal = Journal(session)
            if journal.administration == administration:
                stations = journal.store.present().values()
                names = {name for station in stations for name in _names_of(station)}
                self.holders.append(Holder(shelved, journal.id, journal.revision, names))


def _names_of(station: Station) -> Iterator[str]:
    for version in filter(None, (*station.versions, station.filed)):
        yield from names_of(version.facts._asdict())


def note_answer(order: Order) -> None:
    """Remember whether the notices of a migration were said to be recorded."""
    source = order.file("source")
    file = review(order, source)[0]
    with order.desk.saving:
        unregistered = Unregistered(order, file["administration"])
        if order.optional_file("old") is source:
            unregistered.learn_recorded(file, SAID)
        else:
            unregistered.unsay(file["fingerprint"])
        unregistered.keep()


def learn_old_file(order: Order, unregistered: Unregistered) -> str:
    """Take in the order's file of what the Bureau has, if it has one, and give its fingerprint."""
    old = order.optional_file("old")
    if old is None:
        return ""
    file = review(order, old)[0]
    unregistered.learn_recorded(file, OLD)
    return str(file["fingerprint"])


def note_saving(order: Order, administration: str, submission: Review | None) -> None:
    """Remember what follows from saving the submission or, with None, another file of its step."""
    unregistered = Unregistered(order, administration)
    old = learn_old_file(order, unregistered)
    if submission and order.part("register", str):
        unregistered.hand_over(submission)
    elif submission:
        unregistered.learn_saved(submission, order.file("source").id, old)
    unregistered.keep()
