"""Says why an edit is left out, and merges the engineer's own columns."""

from collections.abc import Iterable

from converter.comparison.results import Change
from converter.model import Notice, OwnColumns, Stored
from converter.register.journal import Journal
from converter.register.merging import FileRow
from converter.register.results import Event
from converter.wording import Argument, Listing, Message, Typed, Wording
from converter.wording.catalogue import Code

_VALUES_SHOWN = 6

Cells = dict[tuple[str, str], Stored]


def event_name(event: Event) -> Wording:
    user = Typed(event.user)
    if event.kind == "submit":
        return Message("submission {number} by {user}", number=event.submission or 0, user=user)
    return Message("event {number} of the log by {user}", number=event.number, user=user)


def left_out(row: FileRow, journal: Journal) -> Notice:
    """The row's notice, or the register's if it was deleted, with only the warning on it."""
    event, now, base = (
        event_name(journal.last_change(row.now.number)),
        row.now.filed,
        row.base.filed,
    )
    if now is None:
        reason = Message("this row is left out, since {event} removed the notice", event=event)
    elif row.version:
        reason = Message(
            "this row is left out, since {event} changed the notice: {values}",
            event=event,
            values=_both_sides(row.version.changes_from(now)),
        )
    elif base and (values := base.changes_from(now)):
        reason = Message(
            "the deletion of its row is left out, since {event} changed the notice: {values}",
            event=event,
            values=_both_sides(values),
        )
    else:
        reason = Message(
            "the deletion of its row is left out, since {event} put the notice in the register",
            event=event,
        )
    notice = row.notice or next(filter(None, (now, base))).snapshot.restored()
    notice.faults = []
    notice.flag(Code.CONFLICTING_EDIT, _with_remedy(reason), notice, "t_adm_ref_id")
    return notice


def merged_columns(row: FileRow, *, may_clear: bool) -> tuple[OwnColumns | None, list[Wording]]:
    """The station's own cells with the row's edits, and why any edit is left out."""
    base, now = _cells(row.base.own), _cells(row.now.own)
    typed = _cells(row.notice.own) if row.notice else base
    reasons = []
    for key in base | typed if may_clear else typed:
        if typed.get(key) in (base.get(key), now.get(key)):
            continue
        if now.get(key) == base.get(key):
            now = _with_cell(now, key, typed.get(key))
            continue
        change = Change(key=key[1], old=_text(now.get(key)), new=_text(typed.get(key)))
        reason = Message(
            "this cell of your own is left out, since it has changed in the register: {values}",
            values=_both_sides([change]),
        )
        reasons.append(_with_remedy(reason))
    own: dict[str, dict[str, Stored]] = {}
    for (path, heading), value in now.items():
        own.setdefault(path, {})[heading] = value
    return own or None, reasons


def _cells(own: OwnColumns | None) -> Cells:
    rows = (own or {}).items()
    return {(path, heading): value for path, cells in rows for heading, value in cells.items()}


def _with_cell(cells: Cells, key: tuple[str, str], value: Stored | None) -> Cells:
    if value is None:
        return {other: kept for other, kept in cells.items() if other != key}
    return cells | {key: value}


def _text(value: Stored | None) -> str | None:
    return None if value is None else str(value)


def _with_remedy(reason: Wording) -> Wording:
    return Message("{reason}; if you mean it, make it again in a new workbook", reason=reason)


def _both_sides(changes: Iterable[Change]) -> Wording:
    sides = (
        Message(
            "{key} is {there} in the register and {here} in the workbook",
            key=Typed(change.key),
            there=_shown(change.old),
            here=_shown(change.new),
        )
        for change in changes
    )
    return Listing(sides, most=_VALUES_SHOWN)


def _shown(value: str | None) -> Argument:
    return Typed(value) if value else Message("(absent)")
