"""Identifiers that may no longer name the station that they named before."""

from converter.changes.assignment_index import AssignmentIndex
from converter.findings import notice_name
from converter.geometry import kilometres_between
from converter.model import Notice
from converter.specification.forms import form_of
from converter.specification.identity import identity, location, position
from converter.specification.thresholds import SITE_WIDTH
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

_KEY = "t_adm_ref_id"


def flag_moved_identifier(old: Notice, new: Notice, existing: AssignmentIndex) -> bool:
    """Flags an identifier that has another assignment's items. True if that is an error."""
    items = identity(new)
    other = existing.with_identity(items) if items != identity(old) else None
    if other is None or other.key.identifier == old.identifier:
        return False
    is_same_site = location(old) == location(new)
    if is_same_site:
        remedy = Message("check that this is what you want")
    else:
        remedy = Message("put each identifier back on its row")
    message = Message(
        "{identifier} now has the site, frequency and emission of {other} in {file}; {remedy}",
        identifier=Typed(old.identifier),
        other=notice_name(other.key.identifier, other.number),
        file=other.file,
        remedy=remedy,
    )
    new.flag(Code.MOVED_IDENTIFIER, message, new, _KEY, "warning" if is_same_site else None)
    return not is_same_site


def flag_other_station(old: Notice, new: Notice) -> None:
    """Flags an identifier that a new station may have taken."""
    if not new.identifier or new.identifier != old.identifier:
        return
    frequencies = old.text("t_freq_assgn"), new.text("t_freq_assgn")
    if not _keeps_its_type(old, new):
        change = Message(
            "it was a {old}, and is a {new}",
            old=old.form_name,
            new=Typed(new.text("t_notice_type")),
        )
    elif frequencies[0] != frequencies[1] and _is_elsewhere(old, new):
        change = Message(
            "it was at {old_place} on {old} MHz, and is at {new_place} on {new} MHz",
            old_place=_place(old),
            old=frequencies[0],
            new_place=_place(new),
            new=frequencies[1],
        )
    else:
        return
    message = Message(
        "{change}; if this is another station, give it an identifier of its own, or its MODIFY "
        "replaces the first",
        change=change,
    )
    new.flag(Code.OTHER_STATION, message, new, _KEY)


def _keeps_its_type(old: Notice, new: Notice) -> bool:
    form = form_of(old.form_name)
    return new.form_name == form.name or (new.form_name == form.twin and not form.is_ge06)


def _is_elsewhere(old: Notice, new: Notice) -> bool:
    """Whether the site or zone has changed by more than a correction of its coordinates."""
    before, after = position(old), position(new)
    if before and after:
        return kilometres_between(before, after) > SITE_WIDTH
    return any(location(old)) and location(old) != location(new)


def _place(notice: Notice) -> str:
    parts = map(notice.text, ("t_site_name", "t_zone_id", "t_long", "t_lat"))
    return " ".join(filter(None, parts))
