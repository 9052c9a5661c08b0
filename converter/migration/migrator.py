"""Decides which T notices move to a G form."""

from collections.abc import Iterable, Iterator

from converter.catalogue import Code
from converter.completion.completer import Completer
from converter.completion.profile import Rule
from converter.completion.settings import MIGRATE
from converter.kinds.base import as_typed
from converter.migration.interface import Article
from converter.migration.renaming import move_to_g_form
from converter.model import Item, Notice, Record
from converter.tables.forms import Form, form_for
from converter.validation.scope import NO_FREQUENCY, reason_to_leave


class Migrator:
    def __init__(self, completer: Completer, article: Article) -> None:
        self.count = 0
        self._completer = completer
        self._ledger = completer.ledger
        self._article = article

    def migrated(self, records: Iterable[Record]) -> Iterator[Record]:
        records = iter(records)
        head = next(records)
        yield head
        for record in records:
            if isinstance(record, Notice) and not record.stray:
                self._migrate(record, head)
            yield record

    def accounted(self, records: Iterable[Record]) -> Iterator[Record]:
        """The ledger says why a notice was left, so it is not told to migrate."""
        for record in self._completer.accounted(records):
            record.faults = [f for f in record.faults if f.code is not Code.NEEDS_MIGRATION]
            yield record

    def _migrate(self, notice: Notice, head: Record) -> None:
        form, completer = form_for(notice), self._completer
        if form is None or notice.damaged:
            self._ledger.leave(
                notice, "it could not be read whole" if form else "it is not a T11-T14"
            )
            return
        if form.is_ge06:
            _refuse_rounding(notice)
            completer.complete(notice, head)
            return
        rules = completer.rules_for(notice)
        if reason := self._reason_to_leave(notice, form, head, rules):
            self._ledger.leave(notice, reason)
            return
        self.count += 1
        column = completer.choose_column(notice, rules, under_article_4=self._article == 4)
        move_to_g_form(notice, form, column, self._ledger)
        _refuse_rounding(notice)
        completer.fill(notice, rules, column)

    def _reason_to_leave(
        self, notice: Notice, form: Form, head: Record, rules: list[Rule]
    ) -> str | None:
        reason = reason_to_leave(notice, form, head)
        rule, wanted = self._completer.switch(rules, MIGRATE)
        if rule and wanted == "FALSE":
            return f"{rule.name} sets migrate = false"
        return None if rule and reason == NO_FREQUENCY else reason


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
