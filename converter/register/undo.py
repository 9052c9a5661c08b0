"""Takes back an event, or the outcome of one notice."""

from dataclasses import replace

from converter.errors import Ge06Error
from converter.register.journal import Journal, Revision, current_user, event_name
from converter.register.results import SENDING, Event
from converter.register.state import AssignmentState
from converter.wording import Message, Option, Typed, Wording


def take_back(journal: Journal, event: Event, *, yes: bool) -> Event:
    """Undo an event with all the others of its call. Return the call's last submission, if any."""
    events = journal.made_with(event)
    for one in events:
        journal.enter("undo", _reversal(journal, one, yes=yes), undoes=one.number)
    return next((one for one in events if one.kind in SENDING), event)


def _reversal(journal: Journal, event: Event, *, yes: bool) -> Revision:
    """Puts back what was before an event. Own cells stay, unless the event was only an edit."""
    store, before = journal.store, event.number - 1
    if not before:
        raise Ge06Error(Message("{file} has nothing to undo.", file=journal.name))
    if event.user != current_user() and not yes:
        problem = Message(
            "That would take back {event} of {day}, which is not yours; name your own submission "
            "by its number or, if you mean this one, give {yes}",
            event=event_name(event),
            day=event.time.date(),
            yes=Option("yes"),
        )
        raise refusal(problem)
    revision, is_latest = Revision(), event.number == journal.latest_active().number
    for number in dict.fromkeys(entry.station for entry in journal.entries_in(event.number)):
        revision.add(station_before(journal, number, event.number))
    if not is_latest:
        check_names(journal, revision)
    elif event.kind in SENDING:
        now = journal.head(journal.revision)
        revision.head = replace(journal.head(before), own=now.own, own_headings=now.own_headings)
    elif event.kind == "edit":
        revision.head = journal.head(before)
        for number in store.changed_between(before, event.number):
            station = revision.stations.get(number) or store.station(number)
            revision.add(station._replace(own=store.station(number, before).own))
    return revision


def station_before(
    journal: Journal, number: int, event: int, except_submission: int | None = None
) -> AssignmentState:
    """A station as it was before an event. Only `except_submission` may concern it later."""
    later = journal.last_filing(number, except_submission)
    if later > event:
        problem = Message(
            "That cannot be taken back, because {event} is also about {name}; undo that first, or "
            "send a correction, or reconcile with {adopt}",
            event=event_name(journal.event(later)),
            name=Typed(str(journal.history(number)[-1].subject.assignment())),
            adopt=Option("adopt"),
        )
        raise refusal(problem)
    then, now = journal.store.station(number, event - 1), journal.store.station(number)
    return then._replace(own=now.own) if then.filed and now.filed else then


def check_names(journal: Journal, revision: Revision) -> None:
    """Refuse to bring back a name that another station has taken meanwhile."""
    others = (s for n, s in journal.store.present().items() if n not in revision.stations)
    taken = {version.name for station in others for version in station.versions}
    for number, station in revision.stations.items():
        still_had = {version.name for version in journal.store.station(number).versions}
        for version in station.versions:
            if version.name and version.name in taken and version.name not in still_had:
                problem = Message(
                    "That cannot be taken back, since another assignment has taken the name of "
                    "{name}; change that one first",
                    name=Typed(str(version.assignment())),
                )
                raise refusal(problem)


def refusal(problem: Wording) -> Ge06Error:
    return Ge06Error(Message("{problem}. Nothing was changed.", problem=problem))
