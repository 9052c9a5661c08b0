"""Effective heights that cannot have come from the terrain around their site."""

from converter.geometry import Position, kilometres_between
from converter.model import Notice, Section
from converter.names import AZIMUTHS
from converter.specification.identity import position
from converter.specification.thresholds import PLACEHOLDER_HEIGHT, SITE_WIDTH
from converter.validation.first_occurrence import FirstOccurrence, named_for
from converter.validation.rules.case import placeholder_message
from converter.wording import Command, Figure, Message
from converter.wording.catalogue import Code


def heights_of(notice: Notice) -> Section | None:
    for antenna in notice.sections:
        for section in antenna.sections:
            if section.name == "ANT_HGT":
                return section
    return None


class HeightIndex:
    """Remembers the first site that had each set of heights."""

    def __init__(self) -> None:
        self._firsts: dict[str, tuple[Position, FirstOccurrence]] = {}

    def check(self, notice: Notice, *, remember: bool = True) -> None:
        """Flags heights that an earlier site had, or that hold a terrain file's void."""
        heights = heights_of(notice)
        if not heights or not (site := position(notice)):
            return
        texts = " ".join([item.text for item in heights.items])
        if PLACEHOLDER_HEIGHT in texts:
            _flag_void(notice, heights)
        elif first := self._firsts.get(texts):
            _compare(notice, heights, kilometres_between(site, first[0]), first[1])
        elif remember:
            self._firsts[texts] = site, (notice.number, notice.place, notice.file)


def _flag_void(notice: Notice, heights: Section) -> None:
    for item in heights.items:
        if item.text == PLACEHOLDER_HEIGHT and item.value is not None:
            notice.flag_item(Code.PLACEHOLDER, placeholder_message(item.key, item.text), item)
            return


def _compare(notice: Notice, heights: Section, distance: float, first: FirstOccurrence) -> None:
    is_flat = len({item.text for item in heights.items}) == 1
    if distance > SITE_WIDTH and len(heights.items) == len(AZIMUTHS) and not is_flat:
        message = Message(
            "the 36 effective heights are those of {first}, {distance} km away; in the row that "
            "was copied, clear them and t_eff_hgtmax, check t_site_alt, and run {complete}",
            first=named_for(notice, first),
            distance=Figure(distance, ",.1f"),
            complete=Command("complete"),
        )
        notice.flag_section(Code.COPIED_HEIGHTS, message, heights)
