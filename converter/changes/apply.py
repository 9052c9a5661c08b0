"""Applies the notices that were sent to a file of recorded ones, which is read once."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from converter.changes.actions import PlannedNotice
from converter.changes.headers import flag_submission
from converter.changes.results import Action, Assignment
from converter.changes.targets import (
    TargetName,
    as_recorded,
    flag_other_action,
    flag_unfit_target,
    is_about,
    is_target,
    names_of,
    target_name,
)
from converter.model import Notice, OwnColumns
from converter.specification.identity import AssignmentKey, Name
from converter.wording import Listing, Message
from converter.wording.catalogue import Code


@dataclass(eq=False)
class _SentNotice:
    position: int
    notice: Notice
    action: str
    hits: int = 0


class Applier:
    def __init__(self, sent: Iterable[Notice], dates: Mapping[str, str]) -> None:
        """`dates` has the t_d_sent of each file that the notices came from."""
        self._dates = dates
        self.done: list[tuple[Action, Assignment]] = []
        self.withdrawn = 0
        self._sent: list[_SentNotice] = []
        self._by_target: dict[TargetName, list[_SentNotice]] = {}
        self._additions: dict[Name | None, list[_SentNotice]] = {}
        for notice in self._without_withdrawn(sent):
            action = notice.text("t_action").upper()
            # A T notice or a carried one may have any action.
            if action not in ("ADD", "MODIFY", "SUPPRESS"):
                flag_other_action(notice, action)
                continue
            entry = _SentNotice(len(self._sent), notice, action)
            self._sent.append(entry)
            if action == "ADD":
                self._additions.setdefault(AssignmentKey.of(notice).name, []).append(entry)
            else:
                self._by_target.setdefault(target_name(notice), []).append(entry)

    def applied(self, recorded: Iterable[Notice]) -> Iterator[Notice]:
        """The new register. Afterwards, a sent notice that could not be entered has its fault."""
        is_register = True
        for notice in recorded:
            if notice.damaged or notice.text("t_action").upper() in ("", "ADD"):
                yield from self._follow(notice, 0)
                continue
            if is_register:
                flag_submission(notice)
            is_register = False
            yield notice
        for entry in self._sent:
            if entry.action == "ADD" and not entry.hits:
                self.done.append(("ADD", PlannedNotice.between(None, entry.notice).assignment()))
                yield from self._follow(entry.notice, entry.position + 1)
        for entry in self._sent:
            _flag_outcome(entry)

    def _follow(self, notice: Notice, start: int) -> Iterator[Notice]:
        """What is left of an assignment after the sent notices from this position on."""
        earlier: list[PlannedNotice] = []
        while not notice.damaged:
            entry = self._next_change(notice, start)
            end = entry.position if entry else len(self._sent)
            name = AssignmentKey.of(notice).name
            for addition in self._additions.get(name, ()) if name else ():
                if start <= addition.position < end:
                    addition.hits += 1
            if entry is None:
                break
            entry.hits += 1
            new = as_recorded(entry.notice) if entry.action == "MODIFY" else None
            step = PlannedNotice.between(notice, new)
            self.done.append((step.action, step.assignment()))
            if step.new is None or entry.hits > 1:
                return
            self._flag_lost_edit(earlier, step, entry.notice)
            earlier.append(step)
            step.new.own = _own_after(notice.own, step.new.own)
            notice, start = step.new, entry.position + 1
        yield notice

    def _flag_lost_edit(
        self, earlier: list[PlannedNotice], step: PlannedNotice, sent: Notice
    ) -> None:
        """Flags a MODIFY that puts back a value which another file of the same day changed."""
        for first in earlier:
            file = first.subject.file
            if file == sent.file or self._dates.get(file) != self._dates.get(sent.file):
                continue
            were = {(change.key, change.old) for change in first.changes}
            if undone := [c.key for c in step.changes if (c.key, c.new) in were]:
                message = Message(
                    "this undoes the change to {keys} in {file}, which has the same date; if both "
                    "were made from one register, send one notice with both edits",
                    keys=Listing(undone, most=4),
                    file=file,
                )
                sent.flag(Code.DUPLICATE_TARGET, message, sent, "t_action")

    def _next_change(self, notice: Notice, start: int) -> _SentNotice | None:
        """The first notice from this position on whose target the assignment is."""
        candidates = [
            entry
            for name in names_of(notice)
            for entry in self._by_target.get(name, ())
            if entry.position >= start and is_target(notice, entry.notice)
        ]
        return min(candidates, key=lambda entry: entry.position, default=None)

    def _without_withdrawn(self, sent: Iterable[Notice]) -> list[Notice]:
        """The notices, less each WITHDRAW and the latest one about its target."""
        kept: dict[Notice, None] = {}
        about: dict[TargetName, list[Notice]] = {}
        for notice in sent:
            if notice.text("t_action").upper() != "WITHDRAW":
                kept[notice] = None
                for name in {*names_of(notice), target_name(notice)}:
                    about.setdefault(name, []).append(notice)
                continue
            candidates = about.get(target_name(notice), ())
            if earlier := [one for one in candidates if one in kept and is_about(one, notice)]:
                del kept[earlier[-1]]
                self.withdrawn += 1
            else:
                message = Message(
                    "the notice that this withdraws is not among the files before it; start from "
                    "the register as it was before that notice, and apply both files"
                )
                notice.flag(Code.ABSENT_TARGET, message, notice, "t_action")
        return list(kept)


def _own_after(recorded: OwnColumns | None, sent: OwnColumns | None) -> OwnColumns | None:
    """The engineer's own cells stay through a MODIFY, unless it brings others for them."""
    if not (recorded and sent):
        return recorded or sent
    return {path: {**recorded.get(path, {}), **sent.get(path, {})} for path in {**recorded, **sent}}


def _flag_outcome(entry: _SentNotice) -> None:
    notice, fragment = entry.notice, entry.notice.text("t_fragment")
    if entry.action == "ADD":
        if entry.hits:
            message = Message(
                "this assignment is already in {fragment}; was the file applied before?",
                fragment=fragment,
            )
            notice.flag(Code.ALREADY_RECORDED, message, notice, "t_adm_ref_id")
    elif entry.hits != 1:
        flag_unfit_target(notice, entry.hits)
