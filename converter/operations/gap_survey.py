"""Tells at once which gaps a profile would leave, however many notices a file has.

Notices with the same keys and codes have the same gaps, so one of them is tried for all.
"""

from collections.abc import Hashable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from converter.completion.completer import Completer
from converter.completion.profile import Rule, read_profile
from converter.completion.settings import CATEGORY
from converter.completion.site_names import has_unfit_name
from converter.formats.source import File
from converter.migration.migrator import Migrator
from converter.migration.results import Article
from converter.model import Coordinate, Fault, Notice, Record
from converter.operations.reading import ReadOptions, open_input
from converter.specification.agreement import Band, band_of
from converter.specification.dictionary import entries
from converter.specification.forms import G_TYPES
from converter.validation.rules import check_notice
from converter.validation.scope import frequency_of
from converter.wording.catalogue import Code

_DECIDING_KINDS = ("code", "emission", "boolean")


@dataclass(eq=False)
class GapGroup:
    """G notices that differ only in values on which no gap depends."""

    notice: Notice
    band: Band | None
    rules: tuple[Rule, ...]
    """The rules of the surveyed profile that match these notices."""
    count: int = 0
    sites: set[tuple[float, float]] = field(default_factory=set)
    uses: set[tuple[str, Decimal]] = field(default_factory=set)
    """Each area in which they use a frequency, with that frequency."""

    @property
    def has_category(self) -> bool:
        """Whether a rule gives it."""
        return any(setting.key == CATEGORY for rule in self.rules for setting in rule.settings)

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
    groups: list[GapGroup]
    needs_rounding: bool
    has_unfit_names: bool

    def gaps(self, profile: File | None = None) -> dict[GapGroup, list[str]]:
        """The keys and sections that each kin lacks, once a further profile has had its turn."""
        completer = Completer(read_profile(profile) if profile else [], None, None)
        return {group: self._gaps_of(group, completer) for group in self.groups}

    def _gaps_of(self, group: GapGroup, completer: Completer) -> list[str]:
        notice = deepcopy(group.notice)
        completer.fill_as_filed(notice, [*group.rules, *completer.rules_for(notice)])
        check_notice(notice, self.head)
        keys = (fault.key for fault in notice.faults if fault.code is Code.MISSING and fault.key)
        return list(dict.fromkeys(key.partition("@")[0] for key in keys))


def survey_gaps(
    source: File, options: ReadOptions, profile: File | None = None, article: Article | None = None
) -> GapSurvey:
    """Survey the notices as the profile leaves them, after a migration if there is an `article`."""
    rules = read_profile(profile) if profile else []
    deciding = {key for key, entry in entries().items() if entry.get("kind") in _DECIDING_KINDS}
    groups: dict[Hashable, GapGroup] = {}
    needs_rounding = has_unfit_names = False
    with open_input(source, options) as opened:
        records = _prepared(opened.records, Completer(rules, None, None), article)
        head = next(records)
        for notice in records:
            if not isinstance(notice, Notice) or notice.damaged or notice.form_name not in G_TYPES:
                continue
            needs_rounding |= any(map(_is_refusal_to_round, notice.faults))
            has_unfit_names |= has_unfit_name(notice)
            band = band_of(frequency_of(notice))
            matching = tuple(rule for rule in rules if rule.matches(notice))
            shape = band, matching, notice.category, _shape(notice, deciding)
            if shape not in groups:
                groups[shape] = GapGroup(_lightened(notice), band, matching)
            groups[shape].add(notice, head)
    return GapSurvey(head, list(groups.values()), needs_rounding, has_unfit_names)


def _prepared(
    records: Iterator[Record], completer: Completer, article: Article | None
) -> Iterator[Record]:
    if article:
        return Migrator(completer, article, may_round=False).migrated(records)
    return completer.completed(records) if completer.can_fill else records


def _is_refusal_to_round(fault: Fault) -> bool:
    return fault.code in (Code.ROUNDED, Code.AMBIGUOUS_VALUE) and fault.override == "error"


def _shape(notice: Notice, deciding: set[str]) -> Hashable:
    return frozenset(
        (
            section.name,
            tuple(child.name for child in section.sections),
            tuple((i.key, i.text) if i.key in deciding else i.key for i in section.items),
        )
        for section in notice.walk()
    )


def _lightened(notice: Notice) -> Notice:
    """The notice, rid of what a trial need not copy."""
    notice.faults, notice.own = [], None
    for section in notice.walk():
        section.columns = None
    return notice
