"""Says why an edit is left out."""

from collections.abc import Iterable, Iterator

from converter.changes.results import Change
from converter.model import Notice
from converter.register.actions import RegisterNotice
from converter.register.journal import Journal, event_name
from converter.register.merge import FileRow
from converter.register.versions import same
from converter.wording import Argument, Listing, Message, Typed, Wording
from converter.wording.catalogue import Code

_VALUES_SHOWN = 6


def left_out(row: FileRow, journal: Journal) -> Notice:
    """The row's notice, or the register's if it was deleted, with only the warning on it."""
    event = event_name(journal.last_change(row.now.number))
    now, base = row.now.filed, row.base.filed
    if now is None:
        reason = Message("this row is left out, since {event} removed the notice", event=event)
    elif row.version:
        reason = Message(
            "this row is left out, since {event} changed the notice: {values}",
            event=event,
            values=both_sides(row.version.changes_from(now)),
        )
    elif base and (values := base.changes_from(now)):
        reason = Message(
            "the deletion of its row is left out, since {event} changed the notice: {values}",
            event=event,
            values=both_sides(values),
        )
    else:
        reason = Message(
            "the deletion of its row is left out, since {event} put the notice in the register",
            event=event,
        )
    if row.blocking_key:
        reason = Message(
            "{reason}; it cannot be merged, because you both changed {key}",
            reason=reason,
            key=Typed(row.blocking_key),
        )
    notice = (row.notice or next(filter(None, (now, base))).snapshot.restored()).without_faults()
    advised = _perhaps_a_copy(reason) if same(row.version, base) else with_remedy(reason)
    notice.flag(Code.CONFLICTING_EDIT, advised, notice, "t_adm_ref_id")
    return notice


def needless_action(given: Notice) -> Notice:
    message = Message(
        "t_action is {action}, but in a register's workbook it stays ADD, and the right action is "
        "chosen for you; to remove an assignment, delete its row",
        action=Typed(given.text("t_action")),
    )
    notice = given.without_faults()
    notice.flag(Code.CANNOT_AMEND, message, notice, "t_action")
    return notice


def lone_category(given: Notice) -> Notice:
    message = Message(
        "only the category has changed, which no notice states, so nothing is sent for this row; "
        "also change the items that go with the category"
    )
    notice = given.without_faults()
    notice.flag(Code.CANNOT_AMEND, message, notice, "category", "warning")
    return notice


def second_notices(given: Iterable[RegisterNotice], taken: Iterable[int]) -> Iterator[Notice]:
    """The notices about a station that is `taken` by a row, or by an earlier one of these."""
    numbers = set(taken)
    for planned in given:
        if planned.station.number in numbers:
            message = Message(
                "another notice of this file is about the same assignment; send them in two "
                "submissions"
            )
            notice = planned.subject.copy()
            notice.flag(Code.DUPLICATE_TARGET, message, notice, "t_action", "error")
            yield notice
        numbers.add(planned.station.number)


def _perhaps_a_copy(reason: Wording) -> Wording:
    """Add the remedy for an unchanged row, which was either never edited here or put back."""
    return Message(
        "{reason}; this file does not edit it, so do nothing if another copy of the workbook made "
        "that change; to take the change back, use a new workbook",
        reason=reason,
    )


def with_remedy(reason: Wording) -> Wording:
    return Message("{reason}; to send this edit, make it again in a new workbook", reason=reason)


def both_sides(changes: Iterable[Change], most: int = _VALUES_SHOWN) -> Wording:
    sides = (
        Message(
            "{key} is {there} in the register and {here} here",
            key=Typed(change.key),
            there=_shown(change.old),
            here=_shown(change.new),
        )
        for change in changes
    )
    return Listing(sides, most=most)


def _shown(value: str | None) -> Argument:
    return Typed(value) if value else Message("(absent)")
