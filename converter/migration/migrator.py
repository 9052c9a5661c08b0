"""Decides what happens to each notice, and in which order its gaps are filled."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from converter.catalogue import Code
from converter.kinds.base import as_typed
from converter.migration.density import estimate_densities
from converter.migration.filling import Filler
from converter.migration.heights import fill_heights
from converter.migration.interface import Article, DensityMethod
from converter.migration.ledger import note
from converter.migration.profile import Rule
from converter.migration.renaming import move_to_g_form
from converter.migration.settings import CATEGORY, MIGRATE
from converter.model import Category, Decision, Fault, Item, Notice, Record, Section
from converter.tables.agreement import ARTICLE_4_FRAGMENT
from converter.tables.forms import Column, Form, form_of
from converter.validation.rules import check_notice
from converter.validation.scope import NO_FREQUENCY, reason_to_leave

if TYPE_CHECKING:
    from converter.migration.terrain.radials import Terrain

GAP_CODES = (Code.MISSING, Code.COMMITMENT)


class Migrator:
    def __init__(
        self,
        rules: list[Rule],
        terrain: Terrain | None,
        density: DensityMethod | None,
        article: Article,
    ) -> None:
        self.count = 0
        self.ledger: list[Decision] = []
        self._rules = rules
        self._terrain = terrain
        self._density = density
        self._article = article
        self._used: set[Rule] = set()

    def migrated(self, records: Iterable[Record]) -> Iterator[Record]:
        records = iter(records)
        head = next(records)
        yield head
        for record in records:
            if not isinstance(record, Notice):
                record.faults += [_unused(rule) for rule in self._rules if rule not in self._used]
            elif not record.stray:
                self._migrate(record, head)
            yield record

    def with_gaps_noted(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            if isinstance(record, Notice):
                for fault in record.faults:
                    if fault.code in GAP_CODES and isinstance(fault.subject, Section):
                        key = fault.key or ""
                        note(record, key, "", "", "missing", fault.message, fault.subject)
                self.ledger += record.ledger
            yield record

    def _migrate(self, notice: Notice, head: Record) -> None:
        form = notice.form
        if form is None or notice.damaged:
            _leave(notice, "it could not be read whole" if form else "it is not a T11-T14")
            return
        rules = [rule for rule in self._rules if rule.matches(notice)]
        self._used.update(rule for rule in rules if rule.origin == "profile")
        if form.is_ge06:
            self._complete(notice, form, head, rules)
        elif reason := self._reason_to_leave(notice, form, head, rules):
            _leave(notice, reason)
        else:
            self.count += 1
            column = self._column(notice, rules, under_article_4=self._article == 4)
            move_to_g_form(notice, form, column)
            _refuse_rounding(notice)
            self._fill(Filler(notice, form_of(form.twin), column), rules)

    def _complete(self, notice: Notice, form: Form, head: Record, rules: list[Rule]) -> None:
        """A G notice is touched only if it has gaps, as those of a worklist do."""
        _refuse_rounding(notice)
        trial = replace(notice, faults=[])
        check_notice(trial, head)
        if any(fault.code in GAP_CODES for fault in trial.faults):
            notice.category = notice.category or trial.category
            under_article_4 = notice.code("t_fragment") == ARTICLE_4_FRAGMENT
            column = self._column(notice, rules, under_article_4=under_article_4)
            self._fill(Filler(notice, form, column), rules)
        else:
            _leave(notice, "it is a G notice with no gaps")

    def _reason_to_leave(
        self, notice: Notice, form: Form, head: Record, rules: list[Rule]
    ) -> str | None:
        reason, (rule, wanted) = reason_to_leave(notice, form, head), self._switch(rules, MIGRATE)
        if rule and wanted == "FALSE":
            return f"{rule.name} sets migrate = false"
        return None if rule and reason == NO_FREQUENCY else reason

    def _column(self, notice: Notice, rules: list[Rule], *, under_article_4: bool) -> Column:
        rule, category = self._switch(rules, CATEGORY)
        if rule:
            note(notice, CATEGORY, "", category, rule.origin, rule.name)
        notice.category = cast(Category, category or notice.category or "primary")
        if notice.category == "secondary":
            return Column.SECONDARY
        return Column.ARTICLE_4 if under_article_4 else Column.ARTICLE_5

    def _switch(self, rules: list[Rule], key: str) -> tuple[Rule | None, str]:
        for rule in rules:
            for setting in rule.settings:
                if setting.key == key:
                    self._used.add(rule)
                    return rule, setting.texts[0]
        return None, ""

    def _fill(self, filler: Filler, rules: list[Rule]) -> None:
        self._used |= filler.apply(rules)
        if filler.describes and self._terrain:
            fill_heights(filler, self._terrain)
        if filler.describes and self._density:
            estimate_densities(filler, self._density)
        for section, table in filler.form.table.pair(filler.notice):
            table.arrange(section)


def _leave(notice: Notice, reason: str) -> None:
    name = notice.text("t_notice_type")
    note(notice, "t_notice_type", name, name, "left", reason)


def _refuse_rounding(notice: Notice) -> None:
    for fault in notice.faults:
        if fault.code is Code.ROUNDED and isinstance(item := fault.subject, Item):
            typed = as_typed(item.raw)
            fault.override = "error"
            fault.message = (
                f"{item.key} is {typed}, with more decimals than the G form has; a filed value is "
                f"never altered for you, so write {item.text} yourself if that is right"
            )
            item.value, item.text = None, typed


def _unused(rule: Rule) -> Fault:
    outcome = "matched no notice" if rule.origin == "profile" else "filled no gap"
    return Fault(Code.UNUSED_SETTING, f"{rule.name} {outcome}; check it")
