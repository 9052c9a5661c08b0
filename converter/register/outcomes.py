"""Enters what the Bureau did with a submission's notices, and takes an event back."""

from collections.abc import Iterable
from dataclasses import replace

from converter.errors import Ge06Error
from converter.names import did_you_mean, nearest
from converter.register.database import storable
from converter.register.journal import Journal, Revision
from converter.register.results import Event
from converter.register.stations import Entry, Station
from converter.wording import Command, Count, Listing, Message, Typed, Wording

_LONGEST_REASON = 2_000  # It must fit in a cell.


def recorded(journal: Journal, submission: int, names: list[str]) -> Revision:
    """With no names, it takes all that is still pending in the submission."""
    revision = Revision()
    for station, entry in _chosen(journal, submission, names):
        if entry not in station.pending:
            raise _refusal(_withdrawn(station, entry))
        revision.add(station.with_recorded(submission), replace(entry, outcome="recorded"))
    return revision


def returned(journal: Journal, submission: int, names: list[str], reason: str) -> Revision:
    if not names:
        raise _refusal(Message("Name the notices that were returned"))
    revision, reason = Revision(), storable(reason.strip())
    if len(reason) > _LONGEST_REASON:
        limit = Count(_LONGEST_REASON)
        raise _refusal(Message("Give the reason in at most {limit} characters", limit=limit))
    for station, entry in _chosen(journal, submission, names):
        fallen = station.resting_on(submission)
        if later := next((other for other in fallen if other.outcome == "recorded"), None):
            raise _refusal(_contradicted(entry, later))
        entries = [replace(one, outcome="returned", reason=reason) for one in fallen]
        revision.add(station.with_returned(entries), *entries)
    return revision


def undoing(journal: Journal, event: Event) -> Revision:
    """Puts back what was before the latest event that stands."""
    before = event.number - 1
    if not before:
        raise Ge06Error(Message("{file} has nothing to undo.", file=journal.name))
    numbers = journal.store.changed_between(before, event.number)
    stations = {number: journal.store.station(number, before) for number in numbers}
    return Revision(stations, head=journal.head(before))


def sending_of(journal: Journal, submission: int) -> Event:
    """The event that sent a submission, or an error that suggests another number."""
    if 1 <= submission <= journal.last_submission:
        return journal.sending(submission)
    problem = Message("{file} has no submission {number}", file=journal.name, number=submission)
    raise _refusal(did_you_mean(problem, _open_submissions(journal)))


def _names_of(entry: Entry) -> list[str]:
    """Its identifier, the one that it changes, and its place."""
    identifiers = [version.facts.identifier for version in (entry.new, entry.old) if version]
    return list(dict.fromkeys(filter(None, (*identifiers, f"#{entry.place}"))))


def _chosen(journal: Journal, submission: int, names: list[str]) -> list[tuple[Station, Entry]]:
    """The named notices of a submission, which must have no outcome yet."""
    event = sending_of(journal, submission)
    if event.undone:
        problem = Message("Submission {number} was undone", number=submission)
        raise _refusal(did_you_mean(problem, _open_submissions(journal)))
    if names:
        sent = [e for e in journal.entries_in(event.number) if e.outcome == "pending"]
        return [_still_open(journal, entry) for entry in _named(journal, sent, names)]
    numbers = journal.store.changed_between(event.number - 1, event.number)
    stations = map(journal.store.station, numbers)
    chosen = [(s, entry) for s in stations for entry in s.pending if entry.submission == submission]
    if not chosen:
        problem = Message("Nothing of submission {number} is pending", number=submission)
        raise _refusal(did_you_mean(problem, _open_submissions(journal)))
    return sorted(chosen, key=lambda pair: pair[1].place)


def _named(journal: Journal, sent: list[Entry], names: Iterable[str]) -> list[Entry]:
    by_name: dict[str, list[Entry]] = {}
    for entry in sent:
        for name in _names_of(entry):
            by_name.setdefault(name, []).append(entry)
    chosen = {}
    for name in map(str.strip, names):
        entries = by_name.get(name, [])
        if len(entries) != 1:
            raise _refusal(_unfit(journal, sent[0].submission, name, by_name))
        chosen[entries[0].place] = entries[0]
    return list(chosen.values())


def _unfit(journal: Journal, number: int, name: str, by_name: dict[str, list[Entry]]) -> Wording:
    if namesakes := by_name.get(name):
        places = (f"#{entry.place} ({entry.subject.facts.fragment})" for entry in namesakes)
        return Message(
            "Submission {number} has {name} more than once; name it as {places}",
            number=number,
            name=Typed(name),
            places=Listing(places, "or"),
        )
    problem = Message("Submission {number} has no notice {name}", number=number, name=Typed(name))
    suggestion = _open_submissions(journal, name) or nearest(name, by_name, 0.6)
    return did_you_mean(problem, suggestion)


def _still_open(journal: Journal, sent: Entry) -> tuple[Station, Entry]:
    station, name = journal.store.station(sent.station), _names_of(sent)[0]
    for entry in station.entries:
        if entry.submission == sent.submission and entry.outcome == "pending":
            return station, entry
    outcomes = [e.outcome for e in journal.history(sent.station) if e.submission == sent.submission]
    notice = _notice(sent)
    match outcomes[-1]:
        case "recorded":
            problem = Message("{notice} is not pending, but recorded", notice=notice)
        case "pending":
            problem = Message("{notice} is not pending, but withdrawn", notice=notice)
        case _:
            problem = Message("{notice} is not pending, but returned", notice=notice)
    raise _refusal(did_you_mean(problem, _open_submissions(journal, name)))


def _open_submissions(journal: Journal, name: str | None = None) -> Wording | None:
    """Those in which a notice, or one of this identifier, is pending."""
    numbers = {
        entry.submission
        for station in journal.store.present(only_open=True).values()
        for entry in station.pending
        if name is None or name == entry.subject.facts.identifier
    }
    named = [Message("submission {number}", number=number) for number in sorted(numbers)]
    return Listing(named, "or", most=5) if named else None


def _withdrawn(station: Station, entry: Entry) -> Wording:
    later = next(e for e in reversed(station.entries) if entry.submission in e.withdraws)
    return Message(
        "{notice} is not pending, since submission {number} withdraws it; if the Bureau refused "
        "that, enter the WITHDRAW as returned first",
        notice=_notice(entry),
        number=later.submission,
    )


def _contradicted(entry: Entry, later: Entry) -> Wording:
    return Message(
        "{notice} cannot have been returned, since the {action} of submission {number} rests on "
        "it and is recorded; if that is wrong, take it back with {undo}",
        notice=_notice(entry),
        action=later.action,
        number=later.submission,
        undo=Command("register undo"),
    )


def _notice(entry: Entry) -> Wording:
    name = Typed(_names_of(entry)[0])
    return Message("{name} of submission {number}", name=name, number=entry.submission)


def _refusal(problem: Wording) -> Ge06Error:
    return Ge06Error(Message("{problem}. Nothing was changed.", problem=problem))
