"""Compares a notification under article 5 with its entry in the List."""

from collections.abc import Iterable, Iterator, Sequence

from converter.changes.actions import PlannedNotice
from converter.changes.content import changes, content_of
from converter.changes.snapshot import Snapshot
from converter.changes.stale_values import flag_stale_values
from converter.model import Notice
from converter.names import split_azimuth
from converter.specification.agreement import ARTICLE_4_FRAGMENT, ARTICLE_5_FRAGMENT
from converter.specification.identity import AssignmentKey
from converter.wording import Argument, Listing, Message, Typed
from converter.wording.catalogue import Code

# These describe the filing and not the station, so they differ in every notification.
_OF_THE_FILING = (
    "t_fragment",
    "t_prov",
    "t_action",
    "t_is_pub_req",
    "t_d_adm_ntc",
    "t_d_inuse",
    "t_remarks",
    "t_adm_ref_id",
)


def with_list_entries(
    added: Iterable[Notice], assignments: Iterable[Snapshot]
) -> Iterator[tuple[Notice, Snapshot]]:
    """The notifications among new notices, each with its entry in the List if it has one."""
    notifications = [new for new in added if new.text("t_fragment") == ARTICLE_5_FRAGMENT]
    entries = {
        name: entry
        for entry in (assignments if notifications else ())
        if entry.key.fragment == ARTICLE_4_FRAGMENT and entry.action == "ADD"
        for name in entry.key.names
    }
    for new in notifications if entries else ():
        names = AssignmentKey.of(new)._replace(fragment=ARTICLE_4_FRAGMENT).names
        if entry := next(filter(None, map(entries.get, names)), None):
            yield new, entry


def check_notifications(notices: Sequence[PlannedNotice], assignments: Iterable[Snapshot]) -> None:
    """Check each new notification against its List entry, as if it were a MODIFY of that."""
    added = (planned.new for planned in notices if planned.new and not planned.old)
    for new, entry in with_list_entries(added, assignments):
        flag_stale_values(entry.restored(), new)
        _note_differences(entry, new)


def _note_differences(entry: Snapshot, new: Notice) -> None:
    """A value that only the notification has is no difference: article 5 asks for more."""
    differences: dict[str, Argument] = {}
    for change in changes(entry.content, content_of(new)):
        if change.old is not None and change.key not in _OF_THE_FILING:
            line = Message(
                "{key}: {old} -> {new}",
                key=Typed(change.key, 200),
                old=change.old,
                new=change.new or Message("(absent)"),
            )
            differences.setdefault(split_azimuth(change.key)[0], line)
    if differences:
        message = Message(
            "This notification differs from its entry in the List: {differences}.",
            differences=Listing(differences.values()),
        )
        new.flag(Code.LIST_ENTRY, message, new, "t_fragment")
