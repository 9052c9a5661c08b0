"""Enters submissions that were sent without the register, as they were."""

from collections.abc import Iterable
from datetime import date

from converter.changes.actions import action_of
from converter.changes.results import Action
from converter.changes.targets import as_recorded, flag_unfit_target, is_target, target_of
from converter.kinds.times import months_after
from converter.model import Notice, Record
from converter.register.actions import RegisterNotice, TargetIndex
from converter.register.journal import Journal, Revision
from converter.register.state import AssignmentState, Entry
from converter.register.versions import Version, name_of_version
from converter.specification.files import read_toml
from converter.specification.identity import Name
from converter.wording import Message, Wording
from converter.wording.catalogue import Code

_SENT_AGAIN = "Sent again in submission {}"
_MONTHS_PENDING: int = read_toml("register")["months"]["pending"]


class SentFile:
    """One submission while it is being entered."""

    def __init__(self, head: Record, number: int) -> None:
        self.head, self.number = head, number
        self.day = head.value("t_d_sent", date)
        self.sent = Revision()
        self.returned: dict[int, Revision] = {}
        """The notices that this file sends again, which must have been returned, by submission."""
        self.before: dict[int, AssignmentState] = {}
        """The earlier state of each station that the file concerns."""


class Replay:
    """Follows the register's stations through one submission after another.

    Every notice is entered as pending, since a later file may withdraw it or send it again.
    """

    def __init__(self, journal: Journal, *, is_recorded: bool) -> None:
        self._journal, self._is_recorded = journal, is_recorded
        self._stations = journal.store.present()
        self._targets = TargetIndex(self._stations.values())
        self._holders = {s.held.name: n for n, s in self._stations.items() if s.held}
        self._last_days = journal.last_days_of_sending()

    def enter(self, notice: Notice, file: SentFile) -> None:
        """Add a notice to its file's revision. It gets a fault for whatever is unusual."""
        action = action_of(notice)
        if action == "ADD":
            self._add(notice, file)
            return
        after = Version.of(as_recorded(notice), file.head) if action == "MODIFY" else None
        match self._targets.targets(notice):
            case [(station, before, _)]:
                self._send(notice, file, station, before, after)
            case [] if repeated := self._repeated(notice, file, after):
                station, first = repeated
                station = _as_returned(station, first.submission, file)
                message = Message(
                    "submission {number} has the same {action} for this target; that one is taken "
                    "as returned",
                    number=first.submission,
                    action=action,
                )
                notice.flag(Code.UNKNOWN_TARGET, message, notice, "t_action")
                self._send(notice, file, station, first.old, after)
            case []:
                self._without_target(notice, file, after)
            case several:
                flag_unfit_target(notice, len(several))

    def recorded(self, submission: int, entries: Iterable[Entry]) -> Revision:
        """Take the notices of a submission that are still pending as recorded."""
        revision = Revision()
        for entry in entries:
            station = self._stations.get(entry.station)
            if station and entry in station.pending:
                self._stations[station.number] = station = station.with_recorded(submission)
                revision.add(station, entry._replace(outcome="recorded"))
        return revision

    def _add(self, notice: Notice, file: SentFile) -> None:
        version = Version.of(notice, file.head)
        station = self._holder_of(version.name)
        if station is None:
            self._send(notice, file, self._station_for(version, file), None, version)
            return
        if station.number not in file.before:  # A repeat within the file has its own warning.
            station = self._sent_again(notice, file, station)
        self._send(notice, file, station, None, version)

    def _sent_again(
        self, notice: Notice, file: SentFile, station: AssignmentState
    ) -> AssignmentState:
        if station.addition:
            first = station.addition.submission
            station = _as_returned(station, first, file)
            message = Message(
                "submission {number} has an ADD of this assignment too; that one is taken as "
                "returned",
                number=first,
            )
        else:
            message = Message(
                "the register already has this assignment; the values of this ADD replace the "
                "earlier ones"
            )
        notice.flag(Code.SECOND_ADD, message, notice, "t_adm_ref_id")
        return station

    def _repeated(
        self, notice: Notice, file: SentFile, after: Version | None
    ) -> tuple[AssignmentState, Entry] | None:
        """The pending SUPPRESS or renaming that took this notice's target, and that it repeats."""
        for station in self._targets.candidates(notice):
            if station.number in file.before or not station.in_process:
                continue
            last = station.in_process[-1]
            is_same = last.action == action_of(notice) and name_of_version(
                last.new
            ) == name_of_version(after)
            if is_same and last.old and is_target(last.old.restored(), notice):
                return station, last
        return None

    def _without_target(self, notice: Notice, file: SentFile, after: Version | None) -> None:
        if after:
            message = Message(
                "the register does not have the target of this MODIFY; the assignment is entered "
                "with these values"
            )
            station = self._holder_of(after.name) or self._station_for(after, file)
            self._send(notice, file, station, station.held, after)
        else:
            message = Message(
                "the register has no target for this {action}; it is in the log, and changes "
                "nothing",
                action=action_of(notice),
            )
            target, station = target_of(notice), self._journal.store.new_station()
            entry = self._entry(notice, file, station, Version.of(target, file.head), None)
            file.sent.add(station, entry)
        notice.flag(Code.UNKNOWN_TARGET, message, notice, "t_action")

    def _send(
        self,
        notice: Notice,
        file: SentFile,
        station: AssignmentState,
        before: Version | None,
        after: Version | None,
    ) -> None:
        number = station.number
        if problem := self._out_of_order(number, file.day):
            notice.flag(Code.OUT_OF_ORDER, problem, notice, "t_action")
        if number in file.before:
            station = self._replacing(notice, file, number)
        file.before[number] = station
        entry = self._entry(notice, file, station, before, after)
        self._stations[number] = station = station.with_sent(entry)
        file.sent.add(station, entry)
        self._targets.update(station)
        if station.held:
            self._holders[station.held.name] = number

    def _replacing(self, notice: Notice, file: SentFile, number: int) -> AssignmentState:
        """A submission has one notice for each station, so only the later of two counts."""
        message = Message(
            "an earlier notice of this file is about the same assignment; this later one counts"
        )
        notice.flag(Code.DUPLICATE_TARGET, message, notice, "t_action")
        file.sent.entries = [
            entry._replace(outcome="forgotten") if entry.station == number else entry
            for entry in file.sent.entries
        ]
        return file.before[number]

    def _entry(
        self,
        notice: Notice,
        file: SentFile,
        station: AssignmentState,
        before: Version | None,
        after: Version | None,
    ) -> Entry:
        action: Action = action_of(notice)
        planned = RegisterNotice(action, None, None, station=station, before=before, after=after)
        entry = planned.entry(file.number, notice.number, file.day)
        first = station.addition.sent if station.addition else None
        is_late = first and file.day and months_after(first, _MONTHS_PENDING) < file.day
        if len(entry.withdraws) < 2 or not (is_late and self._is_recorded):
            return entry
        message = Message(
            "the ADD of {day} was probably recorded by then, so this WITHDRAW takes back only the "
            "notice of submission {number}, and the assignment stays",
            day=first or "",
            number=entry.withdraws[-1],
        )
        notice.flag(Code.AMBIGUOUS_TARGET, message, notice, "t_action", "warning")
        return entry._replace(withdraws=entry.withdraws[-1:])

    def _out_of_order(self, station: int, day: date | None) -> Wording | None:
        last = self._last_days.get(station)
        if not (day and last and day < last):
            return None
        return Message(
            "this file is dated {day}, but the register has this assignment as of {last}; to "
            "keep the whole history, enter all the files in a new, empty register",
            day=day,
            last=last,
        )

    def _holder_of(self, name: Name | None) -> AssignmentState | None:
        station = self._stations.get(self._holders.get(name, 0)) if name else None
        return station if station and station.held and station.held.name == name else None

    def _station_for(self, version: Version, file: SentFile) -> AssignmentState:
        """The station that once had this name and is gone or returned, or else a new one."""
        for stored in self._journal.store.once_called(version.key):
            station = self._stations.get(stored.number, stored)
            names = {one.name for one in station.versions}
            if not station.held and station.number not in file.before and names <= {version.name}:
                return station
        return self._journal.store.new_station()


def _as_returned(station: AssignmentState, submission: int, file: SentFile) -> AssignmentState:
    """Take a pending notice as returned, with those that depend on it."""
    reason = _SENT_AGAIN.format(file.number)
    entries = [
        e._replace(outcome="returned", reason=reason) for e in station.resting_on(submission)
    ]
    station = station.with_returned(entries)
    file.returned.setdefault(submission, Revision()).add(station, *entries)
    return station
