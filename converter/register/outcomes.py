"""Enters what the Bureau did with a submission's notices."""

from collections.abc import Iterable

from converter.names import did_you_mean, nearest
from converter.register.details import checked_text
from converter.register.journal import Journal, Revision
from converter.register.results import Event
from converter.register.state import AssignmentState, Entry
from converter.register.undo import check_names, refusal, station_before
from converter.wording import Command, Listing, Message, Option, Typed, Wording


def recorded(journal: Journal, submission: int, names: list[str], *, correct: bool) -> Revision:
    """Enter notices as recorded. With no names, take all that are pending in the submission."""
    revision = Revision()
    for station, entry in _chosen(journal, submission, names, correct=correct):
        if entry not in station.pending:
            raise refusal(_withdrawn(station, entry))
        revision.add(station.with_recorded(submission), entry._replace(outcome="recorded"))
    return revision


def returned(
    journal: Journal, submission: int, names: list[str], reason: str, *, correct: bool
) -> Revision:
    if not names:
        raise refusal(Message("Name the notices that were returned"))
    revision, reason = Revision(), checked_text("why", reason)
    for station, entry in _chosen(journal, submission, names, correct=correct):
        fallen = station.resting_on(submission)
        if later := next((other for other in fallen if other.outcome == "recorded"), None):
            raise refusal(_contradicted(entry, later))
        entries = [one._replace(outcome="returned", reason=reason) for one in fallen]
        revision.add(station.with_returned(entries), *entries)
    return revision


def submission_event(journal: Journal, submission: int) -> Event:
    """The event that sent a submission, or an error that suggests another number."""
    if 1 <= submission <= journal.last_submission:
        return journal.sending(submission)
    problem = Message("{file} has no submission {number}", file=journal.name, number=submission)
    raise refusal(did_you_mean(problem, _open_submissions(journal)))


def active_submission_event(journal: Journal, submission: int) -> Event:
    event = submission_event(journal, submission)
    if event.undone:
        problem = Message(
            "Submission {number} was undone; if it was sent anyway, enter its file, {file}, with "
            "{enter}",
            enter=Command("register enter"),
            number=submission,
            file=event.file,
        )
        raise refusal(problem)
    return event


def _names_of(entry: Entry) -> list[str]:
    """The names of an entry: its identifier, the identifier that it changes, and its place."""
    identifiers = [version.key.identifier for version in (entry.new, entry.old) if version]
    return list(dict.fromkeys(filter(None, (*identifiers, f"#{entry.place}"))))


def _chosen(
    journal: Journal, submission: int, names: list[str], *, correct: bool
) -> list[tuple[AssignmentState, Entry]]:
    """The named notices of a submission. Unless it is to `correct`, none may have an outcome."""
    event = active_submission_event(journal, submission)
    if names:
        sent = [e for e in journal.entries_in(event.number) if e.outcome == "pending"]
        chosen = [_pending(journal, one, correct=correct) for one in _named(journal, sent, names)]
        if correct:
            check_names(journal, Revision({station.number: station for station, _ in chosen}))
        return chosen
    stations = journal.store.still_open(event.number)
    chosen = [(s, entry) for s in stations for entry in s.pending if entry.submission == submission]
    if not chosen:
        problem = Message("Nothing of submission {number} is pending", number=submission)
        raise refusal(did_you_mean(problem, _open_submissions(journal)))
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
            raise refusal(_unfit(journal, sent[0].submission, name, by_name))
        chosen[entries[0].place] = entries[0]
    return list(chosen.values())


def _unfit(journal: Journal, number: int, name: str, by_name: dict[str, list[Entry]]) -> Wording:
    if namesakes := by_name.get(name):
        places = (f"#{entry.place} ({entry.subject.key.fragment})" for entry in namesakes)
        return Message(
            "Submission {number} has {name} more than once; name it as {places}",
            number=number,
            name=Typed(name),
            places=Listing(places, "or"),
        )
    problem = Message("Submission {number} has no notice {name}", number=number, name=Typed(name))
    suggestion = _open_submissions(journal, name) or nearest(name, by_name, 0.6)
    return did_you_mean(problem, suggestion)


def _pending(journal: Journal, sent: Entry, *, correct: bool) -> tuple[AssignmentState, Entry]:
    """A notice with its station; to `correct` it, as they were before its outcome was entered."""
    station = journal.store.station(sent.station)
    if correct and sent not in station.entries and (event := journal.outcome_event(sent)):
        station = station_before(journal, sent.station, event, except_submission=sent.submission)
    if sent in station.entries:
        return station, sent
    outcomes = [e.outcome for e in journal.history(sent.station) if e.submission == sent.submission]
    notice = _notice(sent)
    match outcomes[-1]:
        case "pending":
            raise refusal(Message("{notice} is not pending, but withdrawn", notice=notice))
        case "recorded":
            problem = Message("{notice} is not pending, but recorded", notice=notice)
        case _:
            problem = Message("{notice} is not pending, but returned", notice=notice)
    problem = Message(
        "{problem}; if that was entered by mistake, give {correct}",
        problem=did_you_mean(problem, _open_submissions(journal, _names_of(sent)[0])),
        correct=Option("correct"),
    )
    raise refusal(problem)


def _open_submissions(journal: Journal, name: str | None = None) -> Wording | None:
    """The submissions in which a notice, or one with this identifier, is pending."""
    numbers = {
        entry.submission
        for station in journal.store.present(only_open=True).values()
        for entry in station.pending
        if name is None or name == entry.subject.key.identifier
    }
    named = [Message("submission {number}", number=number) for number in sorted(numbers)]
    return Listing(named, "or", most=5) if named else None


def _withdrawn(station: AssignmentState, entry: Entry) -> Wording:
    later = next(e for e in reversed(station.entries) if entry.submission in e.withdraws)
    return Message(
        "{notice} is not pending, since submission {number} withdraws it; if the Bureau refused "
        "that, enter the WITHDRAW as returned first",
        notice=_notice(entry),
        number=later.submission,
    )


def _contradicted(entry: Entry, later: Entry) -> Wording:
    return Message(
        "{notice} cannot have been returned, since the {action} of submission {number} depends "
        "on it and is recorded; if that is wrong, correct that outcome first",
        notice=_notice(entry),
        action=later.action,
        number=later.submission,
    )


def _notice(entry: Entry) -> Wording:
    name = Typed(_names_of(entry)[0])
    return Message("{name} of submission {number}", name=name, number=entry.submission)
