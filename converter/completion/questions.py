"""One question for each key, class of station and band, in place of the gaps of many notices."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from converter.completion.gap_survey import GapGroup
from converter.completion.results import CodeList, QuestionView
from converter.completion.settings import CATEGORY, parse_setting
from converter.formats.toml import SettingError
from converter.kinds.choices import Choice
from converter.specification import code_lists
from converter.specification.agreement import Band
from converter.specification.forms import G_TYPES, Field, form_of
from converter.specification.thresholds import primary_ranges
from converter.wording import Argument, Listing, Message, Term, Wording

SYSTEM_TYPE = "t_system_type"
# What stations of one class may well share. A name, a place or a power is each one's own.
_SHARED_KINDS = ("area", "bandwidth", "code", "date", "emission", "hours", "symbol")
_SHARED_NUMBERS = ("t_hgt_agl",)
_AREAS_NAMED = 4


class QuestionKey(NamedTuple):
    station_class: str
    band: Band
    key: str

    @property
    def id(self) -> str:
        return f"{self.station_class}/{self.band.low}/{self.key}"


def question_key(group: GapGroup, key: str) -> QuestionKey | None:
    """The question about a gap; None if no rule could fill just this group's gaps."""
    station_class = group.notice.code("t_stn_cls")
    if (
        station_class
        and group.band
        and (key == CATEGORY or _field_to_ask(group.notice.form_name, key))
    ):
        return QuestionKey(station_class, group.band, key)
    return None


@dataclass
class Question:
    topic: QuestionKey
    answer: Any
    """A text, a list with a code for each system, or None."""
    groups: list[GapGroup] = field(default_factory=list)

    @property
    def fault(self) -> Argument | None:
        """Why the answer cannot be used."""
        try:
            if self._is_whole():
                parse_setting(self.topic.key, self.answer)
        except SettingError as error:
            return error.reason
        return None

    @property
    def rule(self) -> dict[str, Any] | None:
        """The answer as a rule of a profile. It spares the types in which the key is optional."""
        if not self._is_whole() or self.fault:
            return None
        station_class, band, key = self.topic
        when = {"t_stn_cls": station_class, "mhz": [int(band.low), int(band.high)]}
        types = [name for name in G_TYPES if key == CATEGORY or _field_to_ask(name, key)]
        if len(types) < len(G_TYPES):
            when["t_notice_type"] = types
        return {"when": when, "set": {key: self.answer}}

    def view(self) -> QuestionView:
        station_class, band, key = self.topic
        name = Term(code_lists.meanings("station_classes")[station_class])
        view = QuestionView(
            id=self.topic.id,
            group=Message(
                "{name} ({symbol}) in {band}", name=name, symbol=station_class, band=str(band)
            ),
            count=sum(group.count for group in self.groups),
            is_answered=self.rule is not None,
            fault=self.fault,
        )
        if key == CATEGORY:
            return replace(view, allocation=self._allocation())
        fields = list(
            filter(None, (_field_to_ask(group.notice.form_name, key) for group in self.groups))
        )
        return replace(
            view,
            key=key,
            label=Term(fields[0].entry["label"]),
            description=Term(fields[0].entry.get("description", "")),
            allowed=fields[0].kind.allowed,
            lists=self._lists(fields),
        )

    def _is_whole(self) -> bool:
        return bool(self.answer) and (not isinstance(self.answer, list) or all(self.answer))

    def _lists(self, fields: list[Field]) -> list[CodeList]:
        """The answer is one code from each list. With no list, it is typed."""
        choices = [one.kind.meanings for one in fields if isinstance(one.kind, Choice)]
        if not choices:
            return []
        common = {c: Term(text) for c, text in choices[0].items() if all(c in o for o in choices)}
        if self.topic.key != SYSTEM_TYPE:
            return [CodeList("", common)]
        offered = code_lists.system_types(self.topic.station_class, self.topic.band)
        return [
            CodeList(system, {code: common[code] for code in codes})
            for system, codes in offered.items()
            if codes
        ]

    def _allocation(self) -> Wording:
        """What the table of allocations says where these stations are."""
        uses = {use for group in self.groups for use in group.uses}
        allocated = {
            (area, mhz)
            for area, mhz in uses
            if any(
                low <= mhz <= high for low, high in primary_ranges(self.topic.station_class, area)
            )
        }
        names = [Term(code_lists.areas()[area].name) for area in sorted({a for a, _ in uses})]
        areas = Listing(names, most=_AREAS_NAMED)
        if not uses:
            return Message("No area is given, so the table of allocations cannot be consulted.")
        if allocated == uses:
            return Message(
                "{areas}: this service has a primary allocation on these frequencies.", areas=areas
            )
        if allocated:
            return Message(
                "{areas}: this service has a primary allocation on only some of these frequencies.",
                areas=areas,
            )
        return Message(
            "{areas}: this service has no primary allocation on these frequencies.", areas=areas
        )


@cache
def _field_to_ask(g_type: str, key: str) -> Field | None:
    """A rule fills a key wherever it is absent, so one that only some notices need is not asked."""
    match [table.fields[key] for _, table in form_of(g_type).table.walk() if key in table.fields]:
        case [found] if "X" in found.marks and "+" not in found.marks:
            is_shared = found.entry["kind"] in _SHARED_KINDS or key in _SHARED_NUMBERS
            return found if is_shared else None
    return None
