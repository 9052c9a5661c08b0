"""Antennas that a notice has twice."""

from collections.abc import Hashable

from converter.model import Section
from converter.validation.rules.plausibility.parts import NoticeParts
from converter.wording import Message
from converter.wording.catalogue import Code

# A copied row or section gives one of these where it can.
_SAID_ALREADY = (Code.DOUBTFUL_ROW, Code.REPEATED, Code.FORBIDDEN)


def antenna_content(antenna: Section) -> Hashable:
    """What equal antennas share. The effective heights, which only the first has, do not count."""
    return tuple(
        (section.name, *[(item.key, item.text) for item in section.items])
        for section in antenna.walk()
        if section.name != "ANT_HGT"
    )


def antennas(assignment: NoticeParts) -> None:
    notice = assignment.notice
    if len(assignment.antennas) < 2 or any(f.code in _SAID_ALREADY for f in notice.faults):
        return
    firsts: dict[Hashable, int] = {}
    for number, antenna in enumerate(assignment.antennas, 1):
        first = firsts.setdefault(antenna_content(antenna.section), number)
        if first != number:
            message = Message(
                "antenna {number} is antenna {first} again, in every item; remove it, unless there "
                "really are two",
                number=number,
                first=first,
            )
            notice.flag_section(Code.REPEATED_ANTENNA, message, antenna.section)
