"""What the app knows the Bureau to have already, and so which register a submission is for."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import origin_of, review, stations_of
from converter.app.naming import Listed, among, digest_of, names_of
from converter.app.storage.registers import RegisterFile
from converter.app.unregistered import OLD, SAID, Unregistered
from converter.errors import Ge06Error
from converter.operations.report import Review
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.state import AssignmentState


class Holder(NamedTuple):
    register_file: RegisterFile
    id: str
    """A backup has that of its register."""
    revision: int
    names: set[str]

    def held(self, notices: Iterable[Listed]) -> list[Listed]:
        return among(self.names, notices)

    def fingerprint(self, request: JobRequest) -> str:
        """That of a file with its stations, as they were last filed."""
        return str(stations_of(request, self.register_file)["fingerprint"])

    def digests(self, names: set[str]) -> set[str]:
        """Of all the values that the stations with these names have ever had."""
        with opened(str(self.register_file.path), writing=False) as session:
            journal = Journal(session)
            return {
                digest_of(entry.subject)
                for station in journal.store.present().values()
                if not names.isdisjoint(_names_of(station))
                for entry in journal.history(station.number)
            }


class Precedents:
    """Those of one administration, as they are now. A sample has none."""

    def __init__(self, request: JobRequest, administration: str) -> None:
        self.holders: list[Holder] = []
        self.unreadable: list[RegisterFile] = []
        """The registers that may be the administration's too."""
        self.unregistered = Unregistered(request, administration)
        for register_file in (
            request.state.registers.own() if administration and not request.is_sample else ()
        ):
            try:
                self._consult(register_file, administration)
            except Ge06Error:
                self.unreadable.append(register_file)

    def holder(self, key: str) -> Holder | None:
        return next((holder for holder in self.holders if holder.register_file.key == key), None)

    def registers_for(self, request: JobRequest, contents: Review) -> list[Holder]:
        """Those that the notices may go through. Of several, the user must choose."""
        origin, old = origin_of(request), request.optional_file("old")
        if origin and (given_out_by := self.holder(origin.register)):
            return [given_out_by]
        notices = [*contents["notices"], *(review(request, old)[0]["notices"] if old else ())]
        counts = {holder.register_file: len(holder.held(notices)) for holder in self.holders}
        ranked = sorted(self.holders, key=lambda one: (counts[one.register_file], one.revision))
        if any(counts.values()):
            return ranked[-1:]
        # A register would send as new, or refuse, the changes to assignments that it lacks.
        if old or any(notice["action"] != "ADD" for notice in notices):
            return []
        return list({holder.id: holder for holder in ranked}.values())

    def _consult(self, register_file: RegisterFile, administration: str) -> None:
        with opened(str(register_file.path), writing=False) as session:
            journal = Journal(session)
            if journal.administration == administration:
                stations = journal.store.present().values()
                names = {name for station in stations for name in _names_of(station)}
                self.holders.append(Holder(register_file, journal.id, journal.revision, names))


def _names_of(station: AssignmentState) -> Iterator[str]:
    for version in filter(None, (*station.versions, station.filed)):
        yield from names_of(version.facts._asdict())


def note_answer(request: JobRequest) -> None:
    """Remember whether the notices of a migration were said to be recorded."""
    source = request.file("source")
    file = review(request, source)[0]
    with request.state.saving:
        unregistered = Unregistered(request, file["administration"])
        if request.optional_file("old") is source:
            unregistered.learn_recorded(file, SAID)
        else:
            unregistered.unsay(file["fingerprint"])
        unregistered.keep()


def learn_old_file(request: JobRequest, unregistered: Unregistered) -> str:
    """Remember the request's old file, if it has one, and give its fingerprint."""
    old = request.optional_file("old")
    if old is None:
        return ""
    file = review(request, old)[0]
    unregistered.learn_recorded(file, OLD)
    return str(file["fingerprint"])


def note_saving(request: JobRequest, administration: str, submission: Review | None) -> None:
    """Remember what follows from saving the submission or, with None, another file of its step."""
    unregistered = Unregistered(request, administration)
    old = learn_old_file(request, unregistered)
    if submission and request.part("register", str):
        unregistered.hand_over(submission)
    elif submission:
        unregistered.learn_saved(submission, request.file("source").id, old)
    unregistered.keep()
