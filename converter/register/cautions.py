"""The guards that only a register can give, since they need to know what was sent before."""

from collections.abc import Iterable, Sequence
from datetime import date

from converter.comparison.matching import Name
from converter.kinds.times import months_after
from converter.model import Notice
from converter.register.aiming import Dispatch
from converter.register.stations import Station
from converter.specification.files import read_toml
from converter.wording import Message, Plural, Typed
from converter.wording.catalogue import Code

_MONTHS = read_toml("register")["months"]["pending"]

_IDENTIFIER = "t_adm_ref_id"


def flag_timing(dispatch: Dispatch, day: date) -> None:
    """Warn of what a notice that is sent on this day rests on, repeats or has outlived."""
    notice, earlier = dispatch.subject, dispatch.station.in_process
    if earlier and dispatch.action != "WITHDRAW":
        message = Message(
            "the {earlier} of submission {number} is still in process, and this {action} rests on "
            "it; if the Bureau has answered, enter that first",
            earlier=earlier[-1].action,
            number=earlier[-1].submission,
            action=dispatch.action,
        )
        notice.flag(Code.STILL_IN_PROCESS, message, notice, "t_action")
    if earlier and (sent := earlier[0].sent) and months_after(sent, _MONTHS) <= day:
        message = Plural(
            "the {action} of submission {number} has been pending since {sent}, for {count} month "
            "or more; find out what became of it, and enter that first",
            "the {action} of submission {number} has been pending since {sent}, for {count} months "
            "or more; find out what became of it, and enter that first",
            _MONTHS,
            action=earlier[0].action,
            number=earlier[0].submission,
            sent=sent,
        )
        notice.flag(Code.LONG_PENDING, message, notice, "t_action")
    old, new = dispatch.step.old, dispatch.step.new
    if old and new and old.value("t_is_resub", bool) and new.value("t_is_resub", bool):
        message = Message(
            "t_is_resub is still TRUE from the earlier filing; clear it, unless this too is a "
            "resubmission"
        )
        notice.flag(Code.REPEATED_RESUBMISSION, message, notice, "t_is_resub")
    if new and (expiry := new.value("t_d_expiry", date)) and expiry < day:
        message = Message("t_d_expiry is {expiry}, which has passed; check it", expiry=expiry)
        notice.flag(Code.EXPIRED, message, notice, "t_d_expiry")


def flag_taken_names(dispatches: Sequence[Dispatch], stations: Iterable[Station]) -> None:
    """Refuse a name that another station has, or would have again if a notice were returned."""
    owners: dict[Name | None, list[Station]] = {}
    for station in stations:
        for version in station.versions:
            owners.setdefault(version.name, []).append(station)
    for dispatch in dispatches:
        name = dispatch.new.name if dispatch.new else None
        if name is None or (dispatch.old and dispatch.old.name == name):
            continue
        others = [one for one in owners.get(name, ()) if one.number != dispatch.station.number]
        if others:
            _flag_taken_name(dispatch.subject, others[0], name)
        owners.setdefault(name, []).append(dispatch.station)


def _flag_taken_name(notice: Notice, other: Station, name: Name) -> None:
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


def flag_renaming(dispatch: Dispatch) -> None:
    """For a file that is only a part: warn if a new identifier is taken for a changed one."""
    old, new = dispatch.old, dispatch.new
    if dispatch.given or not (old and new) or old.facts.identifier in ("", new.facts.identifier):
        return
    message = Message(
        "this has the identifying items of {other}, so it renames that assignment; check that it "
        "is not a second one",
        other=Typed(old.facts.identifier),
    )
    dispatch.subject.flag(Code.MOVED_IDENTIFIER, message, dispatch.subject, _IDENTIFIER, "warning")
