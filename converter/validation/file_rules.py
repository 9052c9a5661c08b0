"""Rules that look at more than one notice."""

from collections import defaultdict

from converter.model import Notice, Record
from converter.names import suggesting
from converter.specification.agreement import (
    DESCRIBING_ACTIONS,
    DIGITAL_BROADCASTING,
    TARGETING_ACTIONS,
)
from converter.specification.code_lists import areas
from converter.specification.forms import NOTICE_TYPES, form_for
from converter.specification.identity import identity
from converter.validation.copied_heights import HeightIndex
from converter.validation.first_occurrence import FirstOccurrence, named_for
from converter.wording import Listing, Message, Term, Typed, Wording
from converter.wording.catalogue import Code


class FileRules:
    def __init__(self, head: Record) -> None:
        self._head = head
        self._has_ge06_notice = False
        self._carried_types: set[str] = set()
        self._firsts: defaultdict[tuple[str, str], dict[str, FirstOccurrence]] = defaultdict(dict)
        """The first notice that had each value, by fragment and aspect."""
        self._heights = HeightIndex()

    def check_notice(self, notice: Notice) -> None:
        form = form_for(notice)
        if form is None:
            self._announce_carried_type(notice)
            return
        self._has_ge06_notice |= form.is_ge06
        if (action := notice.action) == "ADD":
            self._check_duplicates(notice)
        elif action in TARGETING_ACTIONS:
            self._check_target(notice)
        if form.is_ge06 and action in DESCRIBING_ACTIONS:
            self._heights.check(notice)

    def check_tail(self, tail: Record) -> None:
        if self._has_ge06_notice:
            self._check_administration(tail)
            if digital := sorted(self._carried_types.intersection(DIGITAL_BROADCASTING)):
                message = Message(
                    "send {types} notices in a file apart from G11-G14", types=Listing(digital)
                )
                tail.flag(Code.MIXED_BROADCASTING, message, tail, "t_notice_type")

    def _announce_carried_type(self, notice: Notice) -> None:
        name = notice.known_text("t_notice_type").upper()
        if name and name not in self._carried_types:
            self._carried_types.add(name)
            carried = Message("notices of type {type} are carried unchecked", type=Typed(name))
            message = suggesting(carried, name, NOTICE_TYPES)
            notice.flag(Code.UNKNOWN_TYPE, message, notice, "t_notice_type")

    def _check_duplicates(self, notice: Notice) -> None:
        if first := self._earlier(notice, "identifier", notice.code("t_adm_ref_id")):
            message = Message(
                "t_adm_ref_id is also that of {first}; give each its own", first=first
            )
            notice.flag(Code.DUPLICATE_ID, message, notice, "t_adm_ref_id")
        elif first := self._earlier(notice, "items", identity(notice)):
            message = Message(
                "frequency, place, class, emission, bandwidth and hours are those of {first}; "
                "send one notice with several antennas",
                first=first,
            )
            notice.flag(Code.DUPLICATE_ASSIGNMENT, message, notice, "t_freq_assgn")

    def _check_target(self, notice: Notice) -> None:
        identifier = notice.code("t_trg_adm_ref_id")
        key = "t_trg_adm_ref_id" if identifier else "t_trg_freq_assgn"
        if first := self._earlier(notice, key, identifier or identity(notice, of_target=True)):
            message = Message(
                "its target is also that of {first}; send one notice for each assignment",
                first=first,
            )
            notice.flag(Code.DUPLICATE_TARGET, message, notice, key)

    def _earlier(self, notice: Notice, aspect: str, value: str | None) -> Wording | None:
        """The first notice of this fragment that had the same value, in words."""
        if not value:
            return None
        here = notice.number, notice.place, notice.file
        first = self._firsts[notice.text("t_fragment"), aspect].setdefault(value, here)
        return None if first is here else named_for(notice, first)

    def _check_administration(self, tail: Record) -> None:
        area = areas().get(self._head.code("t_adm") or "")
        if area and not (area.is_administration and area.in_planning_area):
            message = Message(
                "t_adm is {symbol} ({area}); G11-G14 must come from an administration of the GE06 "
                "planning area",
                symbol=self._head.text("t_adm"),
                area=Term(area.name),
            )
            tail.flag(Code.PLANNING_AREA, message, self._head, "t_adm")
