"""Warns when a row goes back to an older value, name or notice of the register.

It makes no difference what file the row comes in: an old row may be pasted into a new workbook.
"""

from converter.changes.results import Change
from converter.model import Fault, Notice
from converter.register.actions import RegisterNotice
from converter.register.conflicts import both_sides
from converter.register.journal import Journal
from converter.register.merge import FileRow
from converter.register.state import AssignmentState, Entry
from converter.register.versions import Version, same
from converter.wording import Command, Message, Typed, Wording
from converter.wording.catalogue import Code

_IDENTIFIER = "t_adm_ref_id"
_VALUES_SHOWN = 3


def as_returned(row: FileRow, journal: Journal) -> Notice | None:
    """The row's notice with a warning, if it was returned, and then fixed or given up."""
    equals = [e for e in journal.history(row.now.number) if same(e.new, row.version)]
    if not (row.notice and equals and equals[-1].outcome in ("returned", "forgotten")):
        return None
    message = Message(
        "this notice is left out, because the Bureau returned it in submission {number}, and it "
        "has been fixed or given up since; correct it in your source or, to send it unchanged, "
        "change its t_d_adm_ntc",
        number=equals[-1].submission,
    )
    notice = row.notice.without_faults()
    notice.flag(Code.CONFLICTING_EDIT, message, notice, _IDENTIFIER)
    return notice


def flag_going_back(
    notice: Notice,
    version: Version,
    station: AssignmentState,
    journal: Journal,
    *,
    knows_returns: bool,
) -> list[Change]:
    """Warn if a notice, which would give a station this version, brings back something old.

    A file that `knows_returns` shows what was returned, so it may go back to what the Bureau holds.
    It returns the values that go back.
    """
    history, changes = journal.history(station.number), []
    if station.filed:
        held = station.held if knows_returns else None
        if changes := _old_values(version, station.filed, held, history):
            warning = Message(
                "this notice goes back to older values: {values}",
                values=both_sides(changes, _VALUES_SHOWN),
            )
            _warn(notice, warning)
    elif history:
        _warn(notice, Message("this assignment was removed from the register"))
    else:
        _warn(notice, _old_items(version, journal))
    if version.name not in (known.name for known in station.versions):
        _warn(notice, _old_name(version, station, journal))
    return changes


def flag_changed_list_entry(planned: RegisterNotice, revision: int, journal: Journal) -> None:
    """Warn of a new notification that still has values which its List entry has lost since."""
    if planned.action != "ADD" or not planned.after or revision == journal.revision:
        return
    entry = journal.store.list_entry(planned.after.key)
    then = journal.store.station(entry.number, revision).filed if entry else None
    if entry and entry.held and then:
        outdated = set(then.changes_from(entry.held))
        if changes := [one for one in planned.after.changes_from(entry.held) if one in outdated]:
            warning = Message(
                "its entry in the List has changed since this workbook was made: {values}",
                values=both_sides(changes, _VALUES_SHOWN),
            )
            _warn(planned.subject, warning)


def undone_since(revision: int, journal: Journal) -> list[Fault]:
    """A warning for each submission that a workbook shows, though it has been taken back."""
    faults = []
    for event in journal.undone_since(revision):
        entries = journal.entries_in(event.number) if event.submission else []
        if any(not same(e.new, journal.store.station(e.station).filed) for e in entries):
            message = Message(
                "this workbook shows the edits of submission {number}, which was undone; they are "
                "not sent now; to send them, submit the file of that submission, which {export} "
                "writes",
                number=event.submission or 0,
                export=Command("register export"),
            )
            faults.append(Fault(Code.OUTDATED_FILE, message))
    return faults


def _old_values(
    version: Version, filed: Version, held: Version | None, history: list[Entry]
) -> list[Change]:
    earlier = {entry.new for entry in history if entry.new and entry.new is not filed}
    ways_back = {change for one in earlier for change in one.changes_from(filed)}
    if held and held is not filed:
        ways_back -= set(held.changes_from(filed))
    return [one for one in version.changes_from(filed) if one in ways_back] if ways_back else []


def _old_name(version: Version, station: AssignmentState, journal: Journal) -> Wording | None:
    for other in journal.store.once_called(version.key):
        if other.number == station.number or not other.filed or other.filed.name == version.name:
            continue
        if any(entry.subject.name == version.name for entry in journal.history(other.number)):
            return Message(
                "this has an earlier name of {other}, which stays as a separate assignment",
                other=Typed(str(other.filed.assignment())),
            )
    return None


def _old_items(version: Version, journal: Journal) -> Wording | None:
    """A warning if a new assignment is an earlier one under another identifier."""
    items = version.key.identity
    for other in journal.store.once_like(version.key):
        if other.filed and other.filed.key.identity == items:
            continue
        for entry in reversed(journal.history(other.number)):
            if entry.subject.key.identity == items:
                return Message(
                    "this has the identifying items of {other}, which the register has changed or "
                    "removed",
                    other=Typed(str(entry.subject.assignment())),
                )
    return None


def _warn(notice: Notice, warning: Wording | None) -> None:
    if warning:
        message = Message("{warning}; check that this row is up to date", warning=warning)
        notice.flag(Code.OUTDATED_FILE, message, notice, _IDENTIFIER)
