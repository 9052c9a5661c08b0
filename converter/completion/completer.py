"""Fills the gaps of each G notice: from the rules, then from terrain, then by estimate."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, cast

from converter.completion.calculation_records import remember_calculations
from converter.completion.categories import CategoryCount
from converter.completion.density import estimate_densities, has_no_optional_density
from converter.completion.filler import Filler
from converter.completion.heights import fill_heights, tiles_for
from converter.completion.kept_heights import check_kept_heights
from converter.completion.ledger import Ledger
from converter.completion.profile import Rule
from converter.completion.results import DensityMethod
from converter.completion.settings import CATEGORY
from converter.completion.site_names import SiteNames
from converter.completion.squares import Square
from converter.completion.unused_rules import RuleUsage
from converter.model import Category, Notice, Record, Section, each_notice
from converter.names import split_azimuth
from converter.specification.annex_columns import ARTICLE_4, by_fragment, category_of, describes
from converter.specification.derived import DENSITY
from converter.specification.forms import G_TYPES, T_TYPES, AnnexColumn, form_of
from converter.validation.rules import check_notice
from converter.wording import Message
from converter.wording.catalogue import Code

if TYPE_CHECKING:
    from converter.completion.terrain.radials import Terrain

UNREADABLE = Message("it could not be read whole")

_FILLED = ("filled", "estimated")
_GAP_CODES = (Code.MISSING, Code.COMMITMENT)


class Completer:
    def __init__(
        self,
        rules: list[Rule],
        terrain: Terrain | None,
        density: DensityMethod | None,
        *,
        fit_names: bool = False,
        fill_optional: bool = False,
    ) -> None:
        self.ledger = Ledger()
        self.terrain = terrain
        self.count = 0
        """The G notices in which `fill_as_filed` has filled a gap."""
        self.made_secondary = 0
        self.categories = CategoryCount()
        """The categories of the notices that were migrated."""
        self.missing_tiles: set[Square] = set()
        self._rules = rules
        self._density = density
        self._site_names = SiteNames(self.ledger) if fit_names else None
        self._fill_optional = fill_optional
        self.watch = RuleUsage(rules)
        self._came_as_secondary: set[Notice] = set()
        self._came_as_t: set[Notice] = set()

    @property
    def can_fill(self) -> bool:
        """Whether it has anything to fill gaps from."""
        return bool(self._rules or self.terrain or self._density)

    def rules_for(self, notice: Notice) -> list[Rule]:
        rules = [rule for rule in self._rules if rule.matches(notice)]
        self.watch.used.update(rule for rule in rules if rule.origin == "profile")
        return rules

    def switch(self, rules: list[Rule], key: str) -> tuple[Rule | None, str]:
        """The first rule that sets `category` or `migrate`, and its value."""
        for rule in rules:
            for setting in rule.settings:
                if setting.key == key:
                    self.watch.note_choice(rule, setting, rules)
                    return rule, setting.texts[0]
        return None, ""

    def choose_column(
        self, notice: Notice, rules: list[Rule], *, under_article_4: bool
    ) -> AnnexColumn:
        rule, category = self.switch(rules, CATEGORY)
        if rule:
            self.ledger.note(notice, CATEGORY, "", category, rule.origin, rule.name)
        notice.category = cast(
            Category, category or notice.category or category_of(notice) or "primary"
        )
        if notice.category == "secondary":
            return AnnexColumn.SECONDARY
        return AnnexColumn.ARTICLE_4 if under_article_4 else AnnexColumn.ARTICLE_5

    def prepared(self, records: Iterable[Record], *, as_filed: bool) -> Iterator[Record]:
        """The first step of every job. Notices that come `as_filed` have their own category."""

        def prepare(notice: Notice, _head: Record) -> None:
            if self._site_names:
                self._site_names.fit(notice)
            if as_filed and _is_secondary(notice):
                self._came_as_secondary.add(notice)
            if notice.form_name in T_TYPES:
                self._came_as_t.add(notice)

        return each_notice(records, prepare)

    def completed(self, records: Iterable[Record]) -> Iterator[Record]:
        return each_notice(records, self.complete)

    def complete(self, notice: Notice, head: Record) -> None:
        """Fill the gaps of a G notice. One that has none is left as it is."""
        if notice.damaged:
            self.ledger.leave(notice, UNREADABLE)
            return
        if notice.form_name not in G_TYPES:
            self.ledger.leave(notice, Message("it is not a G11-G14"))
            return
        rules, trial = self.rules_for(notice), notice.without_faults()
        check_notice(trial, head)
        if self._fill_optional or any(fault.code in _GAP_CODES for fault in trial.faults):
            self.fill_as_filed(notice, rules)
            return
        self.ledger.leave(notice, Message("it is a G notice with no gaps"))
        if self._density and has_no_optional_density(notice):
            self.ledger.note(notice, DENSITY, "", "", "left", Message("it is optional here"))
        if self.terrain and describes(notice):
            check_kept_heights(notice, self.terrain)

    def fill_as_filed(self, notice: Notice, rules: list[Rule]) -> None:
        """Fill the gaps under the article that the notice names."""
        under_article_4 = by_fragment(notice) == ARTICLE_4
        self.fill(notice, rules, self.choose_column(notice, rules, under_article_4=under_article_4))
        if any(item.supplied in _FILLED for part in notice.walk() for item in part.items):
            self.count += 1

    def fill(self, notice: Notice, rules: list[Rule], column: AnnexColumn) -> None:
        filler = Filler(notice, form_of(notice.form_name), column, self.ledger)
        for rule, setting in filler.apply(rules):
            self.watch.note_choice(rule, setting, rules)
        if filler.describes and self.terrain:
            fill_heights(filler, self.terrain)
            check_kept_heights(notice, self.terrain)
        if filler.describes and self._density:
            estimate_densities(filler, self._density, notice.children("ANTENNA"))
        for section, table in filler.form.table.pair(notice):
            table.arrange(section)
        if self.terrain or self._density:
            remember_calculations(notice, self._density)

    def accounted(self, records: Iterable[Record]) -> Iterator[Record]:
        """Enter the gaps of checked records in the ledger, and flag idle rules on TAIL."""
        head = Record("HEAD")
        for record in records:
            if isinstance(record, Notice):
                self._account_for(record)
                if record in self._came_as_t:
                    self._came_as_t.remove(record)
                    self.categories.add(record, head)
            elif record.name == "TAIL":
                record.faults += [*self.watch.faults(), *self.categories.notes()]
            else:
                head = record
            yield record

    def _account_for(self, notice: Notice) -> None:
        self.watch.meet(notice)
        if notice in self._came_as_secondary:
            self._came_as_secondary.remove(notice)
        elif _is_secondary(notice):
            self.made_secondary += 1
        missing = set()
        for fault in notice.faults:
            if fault.code in _GAP_CODES and isinstance(fault.subject, Section):
                key = fault.key or ""
                self.ledger.note(notice, key, "", "", "missing", fault.message, fault.subject)
                missing.add(split_azimuth(key)[0])
        self.missing_tiles.update(tiles_for(missing, notice, self.terrain))


def _is_secondary(notice: Notice) -> bool:
    return category_of(notice) == "secondary" and describes(notice)
