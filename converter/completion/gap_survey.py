"""Tells at once which gaps a profile would leave, however many notices a file has.

Notices with the same keys and codes have the same gaps, so one of them is tried for all.
"""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from converter.completion.completer import Completer
from converter.completion.profile import Rule, read_profile
from converter.completion.settings import CATEGORY
from converter.formats.source import File
from converter.model import Notice, Record
from converter.specification.agreement import Band
from converter.specification.identity import position
from converter.validation.rules import check_notice
from converter.validation.scope import frequency_of
from converter.wording.catalogue import Code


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
        if site := position(notice):
            self.sites.add(site)
        area = notice.code("t_ctry") or notice.code("t_zone_id") or head.code("t_adm")
        if area and (frequency := frequency_of(notice)):
            self.uses.add((area, frequency))


class GapSurvey(NamedTuple):
    head: Record
    groups: list[GapGroup]
    needs_rounding: bool
    has_unfit_names: bool
    open_category: Sequence[GapGroup] = ()
    """The groups that may be primary or secondary, which only the user can say."""

    def gaps(self, profile: File | None = None) -> dict[GapGroup, list[str]]:
        """The keys and sections that each group is missing, after a further profile."""
        completer = Completer(read_profile(profile) if profile else [], None, None)
        return {group: self._gaps_of(group, completer) for group in self.groups}

    def _gaps_of(self, group: GapGroup, completer: Completer) -> list[str]:
        notice = deepcopy(group.notice)
        completer.fill_as_filed(notice, [*group.rules, *completer.rules_for(notice)])
        check_notice(notice, self.head)
        keys = (fault.key for fault in notice.faults if fault.code is Code.MISSING and fault.key)
        return list(dict.fromkeys(key.partition("@")[0] for key in keys))
