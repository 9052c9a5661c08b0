"""Aims each edit at what the Bureau has now, which decides the notice that sends it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from converter.changes.actions import Step
from converter.changes.checks import flag_copied_heights, guarded_steps
from converter.changes.matching import Pair
from converter.changes.stale_values import flag_stale_values
from converter.changes.targets import as_recorded, flag_unfit_target, is_target
from converter.model import Notice, Record
from converter.register.merge import FileRow
from converter.register.results import SentAction
from converter.register.state import AssignmentState, Entry
from converter.register.store import States
from converter.register.versions import Version


@dataclass(frozen=True)
class Dispatch:
    """One notice of a submission."""

    station: AssignmentState
    action: SentAction
    old: Version | None
    new: Version | None
    step: Step
    """Its notices bear the faults."""
    given: Notice | None = None
    """The file's own MODIFY, SUPPRESS or WITHDRAW."""

    @property
    def subject(self) -> Notice:
        return self.given or self.step.subject

    @property
    def withdrawn(self) -> list[Entry]:
        return _ended_by_withdrawal(self.station) if self.action == "WITHDRAW" else []

    def doubted(self) -> Iterator[Notice]:
        yield from filter(None, (self.step.old, self.step.new, self.given))

    def notice(self) -> Notice:
        """The notice to send. It uses up the step."""
        notice = self.given or self.step.notice()
        notice.faults = []
        for item in notice.every("t_action"):
            item.raw = self.action
        return notice


def aimed(rows: Sequence[FileRow], present: States, head: Record) -> list[Dispatch]:
    """What sends the rows that differ from what the Bureau holds, guarded as in `amend`."""
    held = {n: version.snapshot for n, station in present.items() if (version := station.held)}
    pairs = [Pair(held.get(row.now.number), row.notice) for row in rows]
    by_notice = {row.notice: row for row in rows}
    by_version = {version.number: row for row in rows if (version := row.now.held)}
    dispatches = []
    steps = guarded_steps(pairs, list(held.values()), head)
    paired = {pair.old for pair in pairs}
    flag_copied_heights(steps, (other for other in held.values() if other not in paired))
    for step in steps:
        row = by_notice[step.new] if step.new else by_version[step.subject.number]
        station = row.now
        action: SentAction = step.action
        if action == "SUPPRESS" and station.addition:
            action = "WITHDRAW"
        elif action == "ADD" and station.filed:
            flag_stale_values(station.filed.snapshot.restored(), step.subject)
        dispatches.append(Dispatch(station, action, station.held, row.version, step))
    return dispatches


def as_given(notices: Sequence[Notice], present: States, head: Record) -> Iterator[Dispatch]:
    """What sends a file's own MODIFY, SUPPRESS and WITHDRAW notices, which go as they are.

    One that fits no single station gets a fault instead.
    """
    named: dict[str, list[tuple[AssignmentState, Version]]] = {}
    for station in present.values() if notices else ():
        for version in station.versions:
            for name in (version.facts.identifier, version.facts.frequency):
                named.setdefault(name, []).append((station, version))
    for notice in notices:
        action = action_of(notice)
        name = notice.text("t_trg_adm_ref_id") or notice.text("t_trg_freq_assgn")
        fitting = {
            station.number: (station, version, old)
            for station, version in named.get(name, ())
            if version in _possible_targets(station, action)
            if is_target(old := version.snapshot.restored(), notice)
        }
        if len(fitting) != 1:
            flag_unfit_target(notice, len(fitting))
            continue
        [(station, version, old)] = fitting.values()
        if action == "MODIFY":
            new = as_recorded(notice)
            new.faults = []
            flag_stale_values(old, new)
            yield Dispatch(station, action, version, Version.of(new, head), Step(old, new), notice)
        else:
            yield Dispatch(station, action, version, None, Step(old, None), notice)


def action_of(notice: Notice) -> SentAction:
    """The action of a file's notice. Any that has no target counts as ADD, and is checked later."""
    match notice.text("t_action").upper():
        case "MODIFY" | "SUPPRESS" | "WITHDRAW" as action:
            return action
    return "ADD"


def _possible_targets(station: AssignmentState, action: SentAction) -> list[Version | None]:
    if action != "WITHDRAW":
        return [station.held]
    return [version for e in _ended_by_withdrawal(station) for version in (e.old, e.new)]


def _ended_by_withdrawal(station: AssignmentState) -> list[Entry]:
    """A pending ADD with all that rests on it, or else the latest pending notice."""
    entries = [entry for entry in station.in_process if entry.action != "WITHDRAW"]
    return entries[entries.index(station.addition) :] if station.addition else entries[-1:]
