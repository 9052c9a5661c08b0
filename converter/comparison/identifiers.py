"""Identifiers that may no longer stand for the station that they stood for."""

from converter.comparison.existing import Existing
from converter.findings import notice_name
from converter.model import Notice
from converter.specification.identity import identity, location
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

_KEY = "t_adm_ref_id"


def flag_moved_identifier(old: Notice, new: Notice, existing: Existing) -> bool:
    """Flags an identifier that has another assignment's items. True if that is an error."""
    items = identity(new)
    other = existing.with_identity(items) if items != identity(old) else None
    if other is None or other.identifier == old.identifier:
        return False
    is_same_site = location(old) == location(new)
    if is_same_site:
        remedy = Message("check that this is meant")
    else:
        remedy = Message("put each identifier back on its row")
    message = Message(
        "{identifier} now has the site, frequency and emission of {other} in {file}; {remedy}",
        identifier=Typed(old.identifier),
        other=notice_name(other.identifier, other.number),
        file=other.file,
        remedy=remedy,
    )
    new.flag(Code.MOVED_IDENTIFIER, message, new, _KEY, "warning" if is_same_site else None)
    return not is_same_site
