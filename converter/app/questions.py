"""Brings the gaps of many notices down to a few questions: one for each key, class and band."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from converter.app.controls import for_page
from converter.app.tasks import View
from converter.findings import Finding
from converter.kinds.choices import Choice
from converter.specification import code_lists
from converter.specification.agreement import Band, band_of
from converter.specification.dictionary import kind_of
from converter.specification.forms import G_TYPES, T_TYPES, Field, form_of
from converter.wording.phrases import counted

SYSTEM_TYPE = "t_system_type"
# What stations of one class may well share. A name, a place or a power is each one's own.
_SHARED_KINDS = ("area", "bandwidth", "code", "date", "emission", "hours", "symbol")
_SHARED_NUMBERS = ("t_hgt_agl",)


class _Topic(NamedTuple):
    station_class: str
    band: Band
    key: str


@dataclass
class _Askers:
    fields: dict[str, Field] = field(default_factory=dict)
    """By G type."""
    notices: set[int] = field(default_factory=set)


def ask(
    gaps: Iterable[Finding], notices: Sequence[Mapping[str, Any]], *, has_profile: bool
) -> tuple[list[View], list[Finding]]:
    """The questions, and the gaps that no question covers. `notices` are those of the review."""
    groups: dict[_Topic, _Askers] = {}
    left = []
    by_number = {notice["number"]: notice for notice in notices}
    for gap in gaps:
        notice = by_number[gap.notice]
        g_type = form_of(notice["type"]).twin if notice["type"] in T_TYPES else notice["type"]
        asked, band = _field_to_ask(g_type, gap.key), _band(notice["frequency"])
        # A rule that lacked the class or the band would answer for the other groups as well.
        if asked and band and notice["stationClass"] in _classes():
            group = groups.setdefault(_Topic(notice["stationClass"], band, asked.name), _Askers())
            group.fields[g_type] = asked
            group.notices.add(notice["number"])
        else:
            left.append(gap)
    return [_question(topic, groups[topic], has_profile) for topic in sorted(groups)], left


@cache
def _classes() -> dict[str, str]:
    return code_lists.meanings("station_classes")


def _band(frequency: str) -> Band | None:
    megahertz = kind_of("t_freq_assgn").read(frequency).value if frequency else None
    return band_of(megahertz) if isinstance(megahertz, Decimal) else None


@cache
def _field_to_ask(g_type: str, key: str | None) -> Field | None:
    """A rule fills a key wherever it is absent, so one that only some notices need is not asked."""
    if g_type not in G_TYPES:
        return None
    match [table.fields[key] for _, table in form_of(g_type).table.walk() if key in table.fields]:
        case [found] if "X" in found.marks and "+" not in found.marks:
            is_shared = found.entry["kind"] in _SHARED_KINDS or key in _SHARED_NUMBERS
            return found if is_shared else None
    return None


def _question(topic: _Topic, group: _Askers, has_profile: bool) -> View:
    station_class, band, key = topic
    asked = next(iter(group.fields.values()))
    return {
        "group": f"{_classes()[station_class]} ({station_class}) in {band}",
        "key": key,
        "label": asked.label,
        "notices": counted(len(group.notices), "notice"),
        "description": asked.entry.get("description", ""),
        "allowed": for_page(asked.kind.allowed),
        "lists": _lists(topic, list(group.fields.values())),
        # The category would also reach the notices to which a profile gives a system type.
        "mayBeSecondary": key == SYSTEM_TYPE and not has_profile,
        "when": _conditions(topic),
    }


def _conditions(topic: _Topic) -> dict[str, object]:
    """They leave out the types in which the key is only optional, and so no gap."""
    types = [g_type for g_type in G_TYPES if _field_to_ask(g_type, topic.key)]
    when = {"t_stn_cls": topic.station_class, "mhz": [int(topic.band.low), int(topic.band.high)]}
    return dict(when) if len(types) == len(G_TYPES) else {**when, "t_notice_type": types}


def _lists(topic: _Topic, fields: list[Field]) -> list[View]:
    """The answer is one code from each list. With no list, it is typed."""
    if topic.key == SYSTEM_TYPE:
        offered = code_lists.system_types(topic.station_class, topic.band)
        return [
            {"name": f"against {system}", "codes": dict.fromkeys(codes, "")}
            for system, codes in offered.items()
            if codes
        ]
    choices = [one.kind.meanings for one in fields if isinstance(one.kind, Choice)]
    if not choices:
        return []
    common = {c: meaning for c, meaning in choices[0].items() if all(c in o for o in choices)}
    return [{"name": "", "codes": common}]
