"""Effective heights that were pasted one column off."""

from converter.model import Notice
from converter.names import AZIMUTHS
from converter.validation.copied_heights import heights_of
from converter.wording import Message
from converter.wording.catalogue import Code


def flag_shifted_heights(old: Notice, new: Notice) -> None:
    """The ground does not turn, so the old heights at the next azimuths can hardly be right."""
    before, after = heights_of(old), heights_of(new)
    if not (before and after and len(before.items) == len(after.items) == len(AZIMUTHS)):
        return
    were, are = ([item.text for item in heights.items] for heights in (before, after))
    changed = sum(one != other for one, other in zip(were, are, strict=True))
    if 2 * changed > len(AZIMUTHS) and (are[1:] == were[:-1] or are[:-1] == were[1:]):
        message = Message(
            "the effective heights are the old ones, moved by one azimuth, as after a paste one "
            "column off; put them back, and check the cells on either side"
        )
        new.flag_section(Code.MOVED_VALUES, message, after)
