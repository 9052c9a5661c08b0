"""One assignment through the years: what is recorded, and the notices that are still open."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from converter.changes.results import Action, described
from converter.model import OwnColumns
from converter.register.details import NO_DETAILS, Details
from converter.register.results import Filing, Outcome
from converter.register.versions import Version, name_of_version


class Entry(NamedTuple):
    """A notice about a station, with its outcome so far."""

    station: int
    action: Action
    old: Version | None
    """The notice's target."""
    new: Version | None
    outcome: Outcome
    submission: int = 0
    """The submission, which has one notice for each station; 0 if the Bureau's records gave it."""
    place: int = 0
    sent: date | None = None
    reason: str = ""
    withdraws: tuple[int, ...] = ()
    """The submissions of the notices that a WITHDRAW ends."""

    @property
    def subject(self) -> Version:
        return next(filter(None, (self.new, self.old)))

    def filing(self, details: Details = NO_DETAILS, *, with_values: bool = False) -> Filing:
        subject = self.subject
        compared = subject.assignment(self.old) if with_values and self.old and self.new else None
        return described(
            Filing,
            subject.brief,
            values=compared.values if compared else (),
            losses=compared.losses if compared else (),
            action=self.action,
            outcome=self.outcome,
            category=subject.category,
            submission=self.submission or None,
            place=self.place or None,
            sent=self.sent,
            reason=self.reason,
            **details._asdict(),
        )


class AssignmentState(NamedTuple):
    number: int
    settled: Version | None = None
    """What the Bureau had before the entries."""
    entries: tuple[Entry, ...] = ()
    """The notices in the order of sending, from the first that is not recorded."""
    own: OwnColumns | None = None

    @property
    def recorded(self) -> Version | None:
        return self._after(entry for entry in self.entries if entry.outcome == "recorded")

    @property
    def held(self) -> Version | None:
        """What the Bureau has recorded or has in process. A new notice aims at this."""
        return self._after(entry for entry in self.active if entry.outcome != "returned")

    @property
    def filed(self) -> Version | None:
        """What the office last filed, even if it was returned. A workbook shows this."""
        return self._after(e for e in self.active if e.outcome != "returned" or e.new)

    @property
    def active(self) -> list[Entry]:
        """The entries that no WITHDRAW has ended."""
        if not self.entries:  # Most stations have none, and a job may ask each several times.
            return []
        ended = {n for e in self.entries if e.outcome != "returned" for n in e.withdraws}
        return [entry for entry in self.entries if entry.submission not in ended]

    @property
    def pending(self) -> list[Entry]:
        return [entry for entry in self.active if entry.outcome == "pending"]

    @property
    def open_entry(self) -> Entry | None:
        """The latest notice that is pending or returned."""
        return next((e for e in reversed(self.active) if e.outcome != "recorded"), None)

    @property
    def returned(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.outcome == "returned"]

    @property
    def in_process(self) -> list[Entry]:
        """The pending notices that no later, recorded one has overtaken."""
        last = _last_recorded(self.entries)
        return [entry for entry in self.pending if entry.submission > last]

    @property
    def addition(self) -> Entry | None:
        """The pending ADD on which all its later notices depend."""
        additions = [entry for entry in self.in_process if entry.action == "ADD"]
        return additions[-1] if additions and self.held else None

    @property
    def withdrawable(self) -> list[Entry]:
        """What a WITHDRAW ends: a pending ADD with all later notices, or else the latest one."""
        entries = [entry for entry in self.in_process if entry.action != "WITHDRAW"]
        return entries[entries.index(self.addition) :] if self.addition else entries[-1:]

    @property
    def versions(self) -> list[Version]:
        """The versions that the Bureau may turn out to have, whatever the outcomes."""
        last = _last_recorded(self.entries)
        later = (entry.new for entry in self.entries if entry.submission > last)
        return [version for version in (self.recorded, *later) if version]

    def with_sent(self, entry: Entry) -> "AssignmentState":
        """After a new notice, which takes the place of those that were returned."""
        return self._replace(entries=(*self.without_returned().entries, entry))

    def without_returned(self) -> "AssignmentState":
        return self._with(entry for entry in self.entries if entry.outcome != "returned")

    def with_recorded(self, submission: int) -> "AssignmentState":
        """After the Bureau has recorded its notice in that submission."""
        entry = next(entry for entry in self.entries if entry.submission == submission)
        if entry.action == "WITHDRAW":
            gone = {submission, *entry.withdraws}
            return self._with(other for other in self.entries if other.submission not in gone)
        return self._with(
            other._replace(outcome="recorded") if other is entry else other
            for other in self.entries
        )

    def resting_on(self, submission: int) -> list[Entry]:
        """The notice in that submission, and the later ones that have no target without it."""
        fallen: list[Entry] = []
        before = self._replace(entries=())
        for entry in self.entries:
            has_no_target = bool(fallen) and entry.outcome != "returned" and not before._fits(entry)
            if entry.submission == submission or has_no_target:
                fallen.append(entry)
            else:
                before = before._replace(entries=(*before.entries, entry))
        return fallen

    def with_returned(self, returned: Iterable[Entry]) -> "AssignmentState":
        by_submission = {entry.submission: entry for entry in returned}
        return self._with(by_submission.get(entry.submission, entry) for entry in self.entries)

    def _after(self, entries: Iterable[Entry]) -> Version | None:
        versions = [entry.new for entry in entries if entry.action != "WITHDRAW"]
        return versions[-1] if versions else self.settled

    def _fits(self, entry: Entry) -> bool:
        """Whether the Bureau could take this as the next notice."""
        if entry.action == "WITHDRAW":
            return any(other.submission in entry.withdraws for other in self.pending)
        return name_of_version(self.held) == name_of_version(entry.old)

    def _with(self, entries: Iterable[Entry]) -> "AssignmentState":
        """The state with these entries, except those that no longer matter."""
        given, settled = list(entries), self.settled
        last = _last_recorded(given)
        kept = [entry for entry in given if entry.outcome != "returned" or entry.submission > last]
        while kept and kept[0].outcome == "recorded":
            settled = kept.pop(0).new
        return AssignmentState(self.number, settled, tuple(kept), self.own)


def _last_recorded(entries: Iterable[Entry]) -> int:
    return max((entry.submission for entry in entries if entry.outcome == "recorded"), default=0)
