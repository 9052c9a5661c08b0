"""Chooses the action of each notice by what the Bureau has now, recorded or in process."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from converter.changes.actions import PlannedNotice, action_of
from converter.changes.results import Action
from converter.changes.stale_values import flag_stale_values, flag_uneven_heights
from converter.changes.targets import as_recorded, flag_unfit_target, is_target
from converter.model import Notice, Record
from converter.register.merge import FileRow
from converter.register.state import AssignmentState, Entry
from converter.register.versions import Version


@dataclass(frozen=True, kw_only=True)
class RegisterNotice(PlannedNotice):
    """A planned notice, with the station that it is about."""

    station: AssignmentState
    before: Version | None
    after: Version | None

    def entry(self, submission: int, place: int, day: date | None) -> Entry:
        ended = self.station.withdrawable if self.action == "WITHDRAW" else []
        return Entry(
            self.station.number,
            self.action,
            self.before,
            self.after,
            "pending",
            submission,
            place,
            day,
            withdraws=tuple(earlier.submission for earlier in ended),
        )


def for_rows(planned: Iterable[PlannedNotice], rows: Sequence[FileRow]) -> Iterator[RegisterNotice]:
    """The planned notices, each with the station of its row."""
    by_notice = {row.notice: row for row in rows}
    by_version = {version.number: row for row in rows if (version := row.now.held)}
    for notice in planned:
        row = by_notice[notice.new] if notice.new else by_version[notice.latest.number]
        station, action = row.now, notice.action
        if action == "SUPPRESS" and station.addition:
            action = "WITHDRAW"
        elif action == "ADD" and station.filed:
            flag_stale_values(station.filed.snapshot.restored(), notice.latest)
        elif notice.old and notice.new and station.returned:
            flag_uneven_heights(notice.old, notice.new)  # They may rest on the returned mast.
        yield RegisterNotice(
            action, notice.old, notice.new, station=station, before=station.held, after=row.version
        )


class TargetIndex:
    """Finds the stations that a MODIFY, SUPPRESS or WITHDRAW may be about."""

    def __init__(self, stations: Iterable[AssignmentState]) -> None:
        self._stations: dict[int, AssignmentState] = {}
        self._numbers: dict[str, dict[int, None]] = {}
        for station in stations:
            self.update(station)

    def update(self, station: AssignmentState) -> None:
        self._stations[station.number] = station
        for version in station.versions:
            for name in (version.key.identifier, version.brief.frequency):
                self._numbers.setdefault(name, {})[station.number] = None

    def candidates(self, notice: Notice) -> list[AssignmentState]:
        """The stations that have had the identifier or the frequency of the notice's target."""
        name = _target_name(notice)
        return [self._stations[number] for number in self._numbers.get(name, ()) if name]

    def targets(self, notice: Notice) -> list[tuple[AssignmentState, Version, Notice]]:
        """Each station that fits the notice's target, with that version and its notice."""
        name = _target_name(notice)
        fitting = {
            station.number: (station, version, old)
            for station in self.candidates(notice)
            for version in _possible_targets(station, action_of(notice))
            if name in (version.key.identifier, version.brief.frequency)
            if is_target(old := version.snapshot.restored(), notice)
        }
        return list(fitting.values())


def as_given(
    notices: Sequence[Notice], stations: Iterable[AssignmentState], head: Record
) -> Iterator[RegisterNotice]:
    """A file's own MODIFY, SUPPRESS and WITHDRAW notices, which are sent as they are.

    A notice that does not fit exactly one station gets a fault instead.
    """
    index = TargetIndex(stations if notices else ())
    for notice in notices:
        targets = index.targets(notice)
        if len(targets) != 1:
            flag_unfit_target(notice, len(targets))
            continue
        [(station, before, old)] = targets
        action = action_of(notice)
        new = as_recorded(notice) if action == "MODIFY" else None
        if new:
            flag_stale_values(old, new)
        after = Version.of(new, head) if new else None
        yield RegisterNotice(action, old, new, notice, station=station, before=before, after=after)


def _target_name(notice: Notice) -> str:
    return notice.text("t_trg_adm_ref_id") or notice.text("t_trg_freq_assgn")


def _possible_targets(station: AssignmentState, action: Action) -> list[Version]:
    if action != "WITHDRAW":
        return [station.held] if station.held else []
    versions = (version for entry in station.withdrawable for version in (entry.old, entry.new))
    return [version for version in versions if version in station.versions and version]
