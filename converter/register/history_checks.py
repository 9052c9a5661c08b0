"""The guards that only a register can give, since they need to know what was sent before."""

from collections.abc import Container, Iterable, Sequence
from datetime import date

from converter.changes.results import Change
from converter.kinds.times import months_after
from converter.model import Notice, Record
from converter.register.actions import RegisterNotice
from converter.register.discrepancies import key_of
from converter.register.results import Discrepancy, DiscrepancyKind
from converter.register.state import AssignmentState
from converter.specification.files import read_toml
from converter.specification.forms import form_for
from converter.specification.identity import Name
from converter.specification.thresholds import YEARS_AHEAD
from converter.wording import Listing, Message, Option, Plural, Typed
from converter.wording.catalogue import Code

_MONTHS = read_toml("register")["months"]
_KEYS_NAMED = 8

_IDENTIFIER = "t_adm_ref_id"


def flag_postdating(head: Record, day: date) -> None:
    """Warn of a date of sending far ahead, from which each later one would seem to go back."""
    today = date.today()
    reported_in_any_file = months_after(today, 12 * YEARS_AHEAD["t_d_sent"])
    if months_after(today, _MONTHS["ahead"]) < day <= reported_in_any_file:
        message = Message(
            "{sent} is {day}, but today is {today}; check the date",
            sent=Option("sent"),
            day=day,
            today=today,
        )
        head.flag(Code.LATE_DATE, message, head, "t_d_sent")


def flag_far_future(head: Record, day: date) -> None:
    """Warn of a file that was sent already, but whose date would sort it after all the others."""
    if day > months_after(date.today(), _MONTHS["ahead"]):
        message = Message(
            "t_d_sent is {day}, which is in the future, so this file is entered last; check the "
            "date",
            day=day,
        )
        head.flag(Code.LATE_DATE, message, head, "t_d_sent")


def flag_timing(planned: RegisterNotice, day: date) -> None:
    """Warn if a notice depends on a pending one, repeats a resubmission, or has expired."""
    notice, earlier = planned.subject, planned.station.in_process
    if earlier and planned.action != "WITHDRAW":
        message = Message(
            "the {earlier} of submission {number} is still in process, and this {action} depends "
            "on it; if the Bureau has answered, enter that first",
            earlier=earlier[-1].action,
            number=earlier[-1].submission,
            action=planned.action,
        )
        notice.flag(Code.STILL_IN_PROCESS, message, notice, "t_action")
    if earlier and (sent := earlier[0].sent) and months_after(sent, _MONTHS["pending"]) <= day:
        message = Plural(
            "the {action} of submission {number} has been pending since {sent}, for {count} month "
            "or more; find out what the Bureau did with it, and enter that first",
            "the {action} of submission {number} has been pending since {sent}, for {count} months "
            "or more; find out what the Bureau did with it, and enter that first",
            _MONTHS["pending"],
            action=earlier[0].action,
            number=earlier[0].submission,
            sent=sent,
        )
        notice.flag(Code.LONG_PENDING, message, notice, "t_action")
    old, new = planned.old, planned.new
    if old and new and old.value("t_is_resub", bool) and new.value("t_is_resub", bool):
        message = Message(
            "t_is_resub is still TRUE from the earlier filing; clear it, unless this too is a "
            "resubmission"
        )
        notice.flag(Code.REPEATED_RESUBMISSION, message, notice, "t_is_resub")
    if new and (expiry := new.value("t_d_expiry", date)) and expiry < day:
        message = Message("t_d_expiry is {expiry}, which has passed; check it", expiry=expiry)
        notice.flag(Code.EXPIRED, message, notice, "t_d_expiry")


def flag_taken_names(
    notices: Sequence[RegisterNotice], stations: Iterable[AssignmentState]
) -> None:
    """Refuse a name that another station has, or would have again if a notice were returned."""
    owners: dict[Name | None, list[AssignmentState]] = {}
    for station in stations:
        for version in station.versions:
            owners.setdefault(version.name, []).append(station)
    for planned in notices:
        name = planned.after.name if planned.after else None
        if name is None or (planned.before and planned.before.name == name):
            continue
        others = [one for one in owners.get(name, ()) if one.number != planned.station.number]
        if others:
            _flag_taken_name(planned.subject, others[0], name)
        owners.setdefault(name, []).append(planned.station)


def _flag_taken_name(notice: Notice, other: AssignmentState, name: Name) -> None:
    if any(fault.code is Code.DUPLICATE_ID for fault in notice.faults):
        return
    if other.entries and not (other.filed and other.filed.name == name):
        message = Message(
            "another assignment in {fragment} keeps this name until the Bureau has recorded "
            "submission {number}; wait for that, or give this one another identifier",
            fragment=name[0],
            number=other.entries[-1].submission,
        )
    else:
        message = Message(
            "another assignment in {fragment} has this name already; give this one an identifier "
            "of its own",
            fragment=name[0],
        )
    notice.flag(Code.DUPLICATE_ID, message, notice, _IDENTIFIER)


def flag_renaming(planned: RegisterNotice) -> None:
    """Warn if a new identifier in a partial file is taken for the renaming of an assignment."""
    old, new = planned.before, planned.after
    if planned.given or not (old and new) or old.key.identifier in ("", new.key.identifier):
        return
    message = Message(
        "this has the identifying items of {other}, so it renames that assignment; check that it "
        "is not a second one",
        other=Typed(old.key.identifier),
    )
    planned.subject.flag(Code.MOVED_IDENTIFIER, message, planned.subject, _IDENTIFIER, "warning")


def flag_lost_items(planned: RegisterNotice, named: Container[Change]) -> None:
    """Warn of items that a MODIFY erases, since a file with no stamp may never have had them.

    Items that are not in its form cannot be sent. The `named` ones already have a warning.
    """
    notice = planned.subject
    if planned.given or not (planned.before and planned.after and (form := form_for(notice))):
        return
    known = {key for _, table in form.table.walk() for key in table.fields}
    gone = (
        c.key
        for c in planned.after.changes_from(planned.before)
        if c.new is None and c not in named
    )
    paths = dict.fromkeys(path.partition("@")[0] for path in gone)
    if lost := [path for path in paths if path.rpartition("/")[2] in known]:
        message = Message(
            "the Bureau has values of {keys} that this notice does not have, so its MODIFY erases "
            "them; to keep them, add them to your table or file, or make the change in the "
            "register's workbook",
            keys=Listing(lost, most=_KEYS_NAMED),
        )
        notice.flag(Code.LOST_ITEMS, message, notice, _IDENTIFIER)


def flag_discrepancies(
    notices: Sequence[RegisterNotice], discrepancies: Sequence[Discrepancy]
) -> None:
    """Warn of a notice about an assignment on which the Bureau's records disagreed."""
    by_name = {name: one for one in discrepancies for name in key_of(one).names}
    for planned in notices if by_name else ():
        versions = filter(None, (planned.before, planned.after))
        names = sorted(name for version in versions for name in version.key.names)
        if one := next(filter(None, map(by_name.get, names)), None):
            notice = planned.subject
            notice.flag(Code.DISCREPANCY, _discrepancy(one.kind, one.file), notice, _IDENTIFIER)


def _discrepancy(kind: DiscrepancyKind, file: str) -> Message:
    match kind:
        case "in_process":
            return Message(
                "{file} shows a pending notice about this assignment, which the register did not "
                "send; wait for its outcome, and reconcile again",
                file=file,
            )
        case "only_bureau":
            problem = Message("{file} has this assignment already", file=file)
        case "only_register":
            problem = Message("{file} does not have this assignment", file=file)
        case "differs":
            problem = Message("{file} has other values for it than the register", file=file)
    return Message(
        "{problem}; if the Bureau is right, first reconcile again with {adopt}",
        problem=problem,
        adopt=Option("adopt"),
    )
