"""Plays the notices that were sent over a register, which passes through once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from converter.comparison.headers import flag_submission
from converter.comparison.results import Assignment
from converter.comparison.steps import ACTIONS, Action, Step, restate
from converter.model import Notice
from converter.specification.identity import identifying_items, identity, location
from converter.validation.binding import interpret
from converter.wording import Count, Message, Typed
from converter.wording.catalogue import Code

TargetName = tuple[str | None, ...]
"""A fragment with an identifier, or with a frequency and a place."""


@dataclass(eq=False)
class _SentNotice:
    position: int
    notice: Notice
    action: str
    target: dict[str, str]
    """The identifying items, if it names its target by them."""
    hits: int = 0


class Player:
    def __init__(self, sent: Iterable[Notice]) -> None:
        self.done: dict[Action, list[Assignment]] = {action: [] for action in ACTIONS}
        self.withdrawn = 0
        self._sent: list[_SentNotice] = []
        self._by_target: dict[TargetName, list[_SentNotice]] = {}
        self._additions: dict[TargetName, list[_SentNotice]] = {}
        for notice in self._without_withdrawn(sent):
            action = notice.text("t_action").upper()
            if action not in ACTIONS:  # A T notice or a carried one may have any.
                _flag_other_action(notice, action)
                continue
            entry = _SentNotice(len(self._sent), notice, action, _target_items(notice))
            self._sent.append(entry)
            if action == "ADD":
                self._additions.setdefault(_own_name(notice), []).append(entry)
            else:
                self._by_target.setdefault(_target_name(notice), []).append(entry)

    def played(self, recorded: Iterable[Notice]) -> Iterator[Notice]:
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
                self.done["ADD"].append(Step(None, entry.notice).assignment())
                yield from self._follow(entry.notice, entry.position + 1)
        for entry in self._sent:
            _flag_outcome(entry)

    def _follow(self, notice: Notice, start: int) -> Iterator[Notice]:
        """What is left of an assignment after the sent notices from this position on."""
        while not notice.damaged:
            entry = self._next_change(notice, start)
            end = entry.position if entry else len(self._sent)
            for addition in self._additions.get(_own_name(notice), ()):
                if start <= addition.position < end and any(_own_name(notice)[1:]):
                    addition.hits += 1
            if entry is None:
                break
            entry.hits += 1
            step = Step(notice, _as_recorded(entry.notice) if entry.action == "MODIFY" else None)
            self.done[step.action].append(step.assignment())
            if step.new is None or entry.hits > 1:
                return
            notice, start = step.new, entry.position + 1
        yield notice

    def _next_change(self, notice: Notice, start: int) -> _SentNotice | None:
        """The first notice from this position on whose target the assignment is."""
        candidates = [
            entry
            for name in _names(notice)
            for entry in self._by_target.get(name, ())
            if entry.position >= start and _fits(entry.target, identifying_items(notice))
        ]
        return min(candidates, key=lambda entry: entry.position, default=None)

    def _without_withdrawn(self, sent: Iterable[Notice]) -> list[Notice]:
        """The notices, less each WITHDRAW and the latest one about its target."""
        kept: dict[Notice, None] = {}
        about: dict[TargetName, list[Notice]] = {}
        for notice in sent:
            if notice.text("t_action").upper() != "WITHDRAW":
                kept[notice] = None
                for name in {*_names(notice), _target_name(notice)}:
                    about.setdefault(name, []).append(notice)
                continue
            candidates = about.get(_target_name(notice), ())
            if earlier := [one for one in candidates if one in kept and _is_about(one, notice)]:
                del kept[earlier[-1]]
                self.withdrawn += 1
            else:
                message = Message(
                    "the notice that this withdraws is not among the files before it; start from "
                    "the register as it was before that notice, and apply both files"
                )
                notice.flag(Code.ABSENT_TARGET, message, notice, "t_action")
        return list(kept)


def _target_items(notice: Notice) -> dict[str, str]:
    """The identifying items of a notice's target, unless it names that by its identifier."""
    return {} if notice.has("t_trg_adm_ref_id") else identifying_items(notice, of_target=True)


def _fits(target: dict[str, str], own: dict[str, str]) -> bool:
    """Whether the items agree. One that `own` lacks, such as the hours of a G14, does not count."""
    return all(own.get(key, text) == text for key, text in target.items())


def _is_about(earlier: Notice, withdrawal: Notice) -> bool:
    """Whether all the items of a WITHDRAW's target are those of a notice, or of its target."""
    sides = identifying_items(earlier), _target_items(earlier)
    return any(_fits(_target_items(withdrawal), own) for own in sides if own) or not any(sides)


def _names(notice: Notice) -> list[TargetName]:
    fragment = notice.text("t_fragment")
    by_items = (fragment, notice.text("t_freq_assgn"), *location(notice))
    identifier = notice.text("t_adm_ref_id")
    return [(fragment, identifier), by_items] if identifier else [by_items]


def _own_name(notice: Notice) -> TargetName:
    return notice.text("t_fragment"), notice.text("t_adm_ref_id") or identity(notice)


def _target_name(notice: Notice) -> TargetName:
    if identifier := notice.text("t_trg_adm_ref_id"):
        return notice.text("t_fragment"), identifier
    frequency = notice.text("t_trg_freq_assgn") or None  # With none, it must fit nothing.
    return notice.text("t_fragment"), frequency, *location(notice, of_target=True)


def _as_recorded(modification: Notice) -> Notice:
    notice = replace(modification, faults=[])
    restate(notice, "ADD")
    interpret(notice)
    return notice


def _flag_other_action(notice: Notice, action: str) -> None:
    if action:
        message = Message(
            "t_action is {action}; enter this in the register by hand", action=Typed(action)
        )
    else:
        message = Message("t_action is missing; enter this in the register by hand")
    notice.flag(Code.CANNOT_AMEND, message, notice, "t_action")


def _flag_outcome(entry: _SentNotice) -> None:
    notice, fragment = entry.notice, entry.notice.text("t_fragment")
    if entry.action == "ADD":
        if entry.hits:
            message = Message(
                "the register has this in {fragment} already; was the file applied before?",
                fragment=fragment,
            )
            notice.flag(Code.ALREADY_RECORDED, message, notice, "t_adm_ref_id")
    elif entry.hits != 1:
        flag_unfit_target(notice, entry.hits)


def flag_unfit_target(notice: Notice, count: int) -> None:
    """Refuse a notice whose target fits `count` assignments, and not one."""
    fragment, identifier = notice.text("t_fragment"), notice.text("t_trg_adm_ref_id")
    key = "t_trg_freq_assgn" if _target_items(notice) else "t_trg_adm_ref_id"
    if count and identifier:
        message = Message(
            "{number} assignments in {fragment} fit {target}; correct the register first",
            number=Count(count),
            fragment=fragment,
            target=Typed(identifier),
        )
    elif count:
        message = Message(
            "{number} assignments in {fragment} fit its target's items; correct the register first",
            number=Count(count),
            fragment=fragment,
        )
    elif identifier:
        message = Message(
            "no assignment in {fragment} of the register fits {target}; check both files",
            fragment=fragment,
            target=Typed(identifier),
        )
    else:
        message = Message(
            "no assignment in {fragment} of the register fits its target's items; check both files",
            fragment=fragment,
        )
    notice.flag(Code.AMBIGUOUS_TARGET if count else Code.ABSENT_TARGET, message, notice, key)
