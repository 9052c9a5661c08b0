"""Decides which T notices move to a G form."""

from collections.abc import Iterable, Iterator

from converter.completion.completer import UNREADABLE, Completer
from converter.completion.profile import Rule
from converter.completion.settings import MIGRATE
from converter.migration.precision import settle_precision
from converter.migration.renaming import move_to_g_form
from converter.migration.results import Article
from converter.model import Notice, Record, each_notice
from converter.specification.agreement import TARGETING_ACTIONS
from converter.specification.forms import Form, form_for
from converter.validation.scope import BAD_FREQUENCY, NO_FREQUENCY, reason_to_leave
from converter.wording import Message, Wording
from converter.wording.catalogue import Code


class Migrator:
    def __init__(self, completer: Completer, article: Article, *, may_round: bool) -> None:
        self.count = 0
        self._completer = completer
        self._ledger = completer.ledger
        self._article = article
        self._may_round = may_round

    def migrated(self, records: Iterable[Record]) -> Iterator[Record]:
        return each_notice(records, self._migrate)

    def _migrate(self, notice: Notice, head: Record) -> None:
        form, completer = form_for(notice), self._completer
        if form is None or notice.damaged:
            self._ledger.leave(notice, UNREADABLE if form else Message("it is not a T11-T14"))
            return
        if form.is_ge06:
            settle_precision(notice, self._ledger, may_round=self._may_round)
            completer.complete(notice, head)
            return
        rules = completer.rules_for(notice)
        if reason := self._reason_to_leave(notice, form, head, rules):
            self._ledger.leave(notice, reason)
            return
        self.count += 1
        # The target of any other action is in the fragment that the notice names.
        under_article_4 = self._article == 4 and notice.action not in TARGETING_ACTIONS
        column = completer.choose_column(notice, rules, under_article_4=under_article_4)
        move_to_g_form(notice, form, column, self._ledger)
        settle_precision(notice, self._ledger, may_round=self._may_round)
        completer.fill(notice, rules, column)

    def _reason_to_leave(
        self, notice: Notice, form: Form, head: Record, rules: list[Rule]
    ) -> Wording | None:
        reason = reason_to_leave(notice, form, head)
        rule, wanted = self._completer.switch(rules, MIGRATE)
        if rule and wanted == "FALSE":
            return Message("{rule} sets migrate = false", rule=rule.name)
        return None if rule and reason in (NO_FREQUENCY, BAD_FREQUENCY) else reason


def without_reminders(records: Iterable[Record]) -> Iterator[Record]:
    """Drop the warnings that say to migrate: the ledger says why a notice was left."""
    for record in records:
        record.faults = [f for f in record.faults if f.code is not Code.NEEDS_MIGRATION]
        yield record
