"""Turns pairs of notices into planned notices, and flags those that may harm an assignment."""

from collections.abc import Iterable, Sequence

from converter.changes.actions import PlannedNotice, removal
from converter.changes.assignment_index import AssignmentIndex
from converter.changes.content import Content, content_of
from converter.changes.identifier_checks import flag_moved_identifier, flag_other_station
from converter.changes.matching import Pair
from converter.changes.moved_values import flag_moved_values
from converter.changes.shifted_heights import flag_shifted_heights
from converter.changes.snapshot import Snapshot
from converter.changes.stale_values import flag_stale_values
from converter.model import Fault, Notice, Record
from converter.specification.files import read_toml
from converter.specification.forms import form_of
from converter.specification.identity import identity
from converter.validation.binding import interpret
from converter.validation.copied_heights import HeightIndex, heights_of
from converter.validation.rules import check_notice
from converter.wording import Count, Message, Option, Plural, Typed
from converter.wording.catalogue import Code

_MANY = read_toml("register")["many_suppressions"]

_EDITS_INSTEAD = {
    "MODIFY": Message("to modify an assignment, keep t_action as ADD and edit its values"),
    "SUPPRESS": Message("to suppress an assignment, delete its row or notice from this file"),
}


def checked_notices(
    pairs: Sequence[Pair], assignments: Sequence[Snapshot], head: Record, *, suppress: bool = True
) -> list[PlannedNotice]:
    """A notice for each pair that needs one. Faults are added to its `old` and its `new`.

    `assignments` are all that exist before these changes, the pairs' old ones among them.
    `head` is that of the submission. With `suppress` false, a pair that has no new is left out.
    """
    existing, staying = AssignmentIndex(assignments, pairs), entries_that_stay(pairs)
    notices, modifications = [], []
    for old, new in pairs:
        if new is None and (old in staying or not suppress):
            continue
        if old and new and old.content.unordered() == content_of(new).unordered():
            continue  # Only the category differs, and no notice states that.
        planned = PlannedNotice.between(old.restored() if old else None, new)
        notices.append(planned)
        can_send = all(_can_send(one, is_targeted=bool(old)) for one in (new, planned.old) if one)
        if not (can_send and old and planned.old):
            continue
        _flag_ambiguous_target(old, planned.old, existing)
        if new is None:
            _flag_half_suppression(old, planned.old, existing)
            continue
        _flag_faulty_target(planned.old, new, head)
        if not flag_moved_identifier(planned.old, new, existing):
            flag_other_station(planned.old, new)
            flag_stale_values(planned.old, new)
            flag_shifted_heights(planned.old, new)
            modifications.append((old, planned))
    flag_moved_values(modifications, existing)
    return notices


def flag_copied_heights(notices: Sequence[PlannedNotice], others: Iterable[Snapshot]) -> None:
    """Flags a new notice that has the heights of another site.

    That is one of the `others`, which are not being sent, or one whose notice takes them away.
    """
    news = {
        planned.new: heights
        for planned in notices
        if planned.new and (heights := heights_of(planned.new))
    }
    wanted = set(map(content_of, news.values()))
    watch = HeightIndex()
    for other in others if wanted else ():
        if any(wanted.intersection(antenna.sections) for antenna in other.content.sections):
            watch.check(other.restored())
    if not any(fault.code is Code.MOVED_VALUES for new in news for fault in new.faults):
        for planned in notices:
            were = _heights_in(planned.old)
            if planned.old and were in wanted and were != _heights_in(planned.new):
                watch.check(planned.old)
    for new in news:
        if not any(fault.code is Code.COPIED_HEIGHTS for fault in new.faults):
            watch.check(new, remember=False)


def _heights_in(notice: Notice | None) -> Content | None:
    heights = heights_of(notice) if notice else None
    return content_of(heights) if heights else None


def are_many_suppressions(count: int, total: int) -> bool:
    return bool(count > _MANY["count"] and count > _MANY["share"] * total)


def many_suppressions(notices: Iterable[PlannedNotice], total: int, source: str) -> list[Fault]:
    """A fault, if the notices remove so many of the `total` that a filtered copy is likely."""
    count = sum(planned.new is None for planned in notices)
    if not are_many_suppressions(count, total):
        return []
    remedy = Message(
        "if this file is only a part of it, use {option}", option=Option("no_suppress")
    )
    message = Plural(
        "this suppresses {suppressed} of the {count} notice in {source}; {remedy}",
        "this suppresses {suppressed} of the {count} notices in {source}; {remedy}",
        total,
        suppressed=Count(count),
        source=source,
        remedy=remedy,
    )
    return [Fault(Code.MANY_SUPPRESSIONS, message)]


def entries_that_stay(pairs: Sequence[Pair]) -> set[Snapshot]:
    """The entries whose row now names another fragment. That row is flagged, and is an ADD."""
    removed = [old for old, new in pairs if old and not new]
    by_name = {
        name: old for old in removed for name in (old.key.identity, old.key.identifier) if name
    }
    added = [new for old, new in pairs if new and not old] if removed else []
    staying = set()
    for new in added:
        old = by_name.get(new.identifier) or by_name.get(identity(new) or "")
        if old and old.key.fragment != new.text("t_fragment"):
            staying.add(old)
            message = Message(
                "t_fragment went from {old} to {new}, so this is an ADD; the entry in {old} "
                "stays, and keeps its own row in the register",
                old=old.key.fragment,
                new=new.text("t_fragment"),
            )
            new.flag(Code.CHANGED_FRAGMENT, message, new, "t_fragment")
    return staying


def with_typed_action_explained(new: Record) -> Record:
    """A row whose action was typed over gets one clear error, instead of those of its target."""
    remedy = _EDITS_INSTEAD.get(new.code("t_action") or "") if isinstance(new, Notice) else None
    if not remedy or new.damaged or any(item.key.startswith("t_trg_") for item in new.items):
        return new
    notice = new.without_faults()
    notice.flag(Code.CANNOT_AMEND, remedy, notice, "t_action")
    return notice


def _can_send(notice: Notice, *, is_targeted: bool) -> bool:
    """Flags a difference that no notice of ours can express."""
    action = notice.text("t_action")
    if not action:
        reason = Message("this notice differs, but is not an ADD; send a change by hand")
    elif action.upper() != "ADD":
        reason = Message(
            "this notice differs, but is not an ADD; send a {action} by hand", action=Typed(action)
        )
        if remedy := _EDITS_INSTEAD.get(action.upper()):
            reason = Message("this notice differs, but is not an ADD; {remedy}", remedy=remedy)
    elif is_targeted and not notice.form_name:
        reason = Message(
            "this {type} differs, but its targets are not known; amend it by hand",
            type=Typed(notice.text("t_notice_type")),
        )
    else:
        return True
    notice.flag(Code.CANNOT_AMEND, reason, notice, "t_action")
    return False


def _flag_ambiguous_target(snapshot: Snapshot, old: Notice, existing: AssignmentIndex) -> None:
    count = existing.namesakes(snapshot)
    if count < 2:
        return
    if snapshot.key.identifier:
        message = Message(
            "{number} notices in {fragment} have this identifier, so the Bureau might change or "
            "delete the wrong one; correct that first",
            number=Count(count),
            fragment=snapshot.key.fragment,
        )
    else:
        message = Message(
            "{number} notices in {fragment} have these identifying items, so the Bureau might "
            "change or delete the wrong one; correct that first",
            number=Count(count),
            fragment=snapshot.key.fragment,
        )
    old.flag(Code.AMBIGUOUS_TARGET, message, old, "t_adm_ref_id")


def _flag_faulty_target(old: Notice, new: Notice, head: Record) -> None:
    """A MODIFY takes its target from the old notice, so the target's faults are shown there."""
    trial = removal(old, form_of(new.form_name))
    interpret(trial)
    check_notice(trial, head)
    old.faults += [fault for fault in trial.faults if (fault.key or "").startswith("t_trg_")]


def _flag_half_suppression(snapshot: Snapshot, old: Notice, existing: AssignmentIndex) -> None:
    fragments = existing.fragments_afterwards(snapshot.key.identifier)
    if fragments and snapshot.key.fragment not in fragments:
        message = Message(
            "this entry in {fragment} is suppressed, but the entry in {other} stays; to keep "
            "both, keep a row for each",
            fragment=snapshot.key.fragment,
            other=fragments[-1],
        )
        old.flag(Code.CHANGED_FRAGMENT, message, old, "t_fragment")
