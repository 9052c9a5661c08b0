"""Tells at once which gaps a profile would leave, however many notices a file has.

Notices with the same keys and codes have the same gaps, so one of them is tried for all.
"""

from collections.abc import Hashable
from copy import deepcopy
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from converter.completion.completer import Completer
from converter.completion.profile import read_profile
from converter.completion.settings import CATEGORY
from converter.formats.source import File
from converter.model import Coordinate, Notice, Record
from converter.operations.reading import ReadOptions, open_input
from converter.specification.agreement import Band, band_of
from converter.specification.dictionary import entries
from converter.specification.forms import G_TYPES
from converter.validation.rules import check_notice
from converter.validation.scope import frequency_of
from converter.wording.catalogue import Code

_DECIDING_KINDS = ("code", "emission", "boolean")


@dataclass(eq=False)
class Kin:
    """G notices that differ only in values on which no gap depends."""

    notice: Notice
    band: Band | None
    has_category: bool
    """The profile that they were surveyed with gives it."""
    count: int = 0
    sites: set[tuple[float, float]] = field(default_factory=set)
    uses: set[tuple[str, Decimal]] = field(default_factory=set)
    """Each area in which they use a frequency, with that frequency."""

    def add(self, notice: Notice, head: Record) -> None:
        self.count += 1
        longitude, latitude = (notice.value(key, Coordinate) for key in ("t_long", "t_lat"))
        if longitude and latitude:
            self.sites.add((longitude.degrees, latitude.degrees))
        area = notice.code("t_ctry") or notice.code("t_zone_id") or head.code("t_adm")
        if area and (frequency := frequency_of(notice)):
            self.uses.add((area, frequency))


class GapSurvey(NamedTuple):
    head: Record
    kins: list[Kin]
    site_names: set[str]

    def gaps(self, profile: File | None = None) -> dict[Kin, list[str]]:
        """The keys and sections that each kin lacks, once the profile has filled what it can."""
        completer = Completer(read_profile(profile) if profile else [], None, None)
        return {kin: self._gaps_of(deepcopy(kin.notice), completer) for kin in self.kins}

    def _gaps_of(self, notice: Notice, completer: Completer) -> list[str]:
        completer.fill_as_filed(notice, completer.rules_for(notice))
        check_notice(notice, self.head)
        keys = (fault.key for fault in notice.faults if fault.code is Code.MISSING and fault.key)
        return list(dict.fromkeys(key.partition("@")[0] for key in keys))


def survey_gaps(source: File, options: ReadOptions, profile: File | None = None) -> GapSurvey:
    """`profile` has been applied to the source already."""
    rules = read_profile(profile) if profile else []
    categorising = [rule for rule in rules if any(s.key == CATEGORY for s in rule.settings)]
    deciding = {key for key, entry in entries().items() if entry.get("kind") in _DECIDING_KINDS}
    kins: dict[Hashable, Kin] = {}
    site_names = set()
    with open_input(source, options) as opened:
        head = next(opened.records)
        for notice in opened.records:
            if not isinstance(notice, Notice) or notice.damaged or notice.form_name not in G_TYPES:
                continue
            band = band_of(frequency_of(notice))
            has_category = any(rule.matches(notice) for rule in categorising)
            shape = band, has_category, notice.category, _shape(notice, deciding)
            if shape not in kins:
                kins[shape] = Kin(notice, band, has_category)
            kins[shape].add(notice, head)
            site_names.add(notice.text("t_site_name"))
    for kin in kins.values():
        _lighten(kin.notice)
    return GapSurvey(head, list(kins.values()), site_names)


def _shape(notice: Notice, deciding: set[str]) -> Hashable:
    return frozenset(
        (
            section.name,
            tuple(child.name for child in section.sections),
            tuple((i.key, i.text) if i.key in deciding else i.key for i in section.items),
        )
        for section in notice.walk()
    )


def _lighten(notice: Notice) -> None:
    """Drop what a trial need not copy."""
    notice.faults, notice.own = [], None
    for section in notice.walk():
        section.columns = None
