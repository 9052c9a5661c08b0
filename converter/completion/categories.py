"""Counts the categories of new G notices, since the category decides a station's protection."""

from dataclasses import dataclass

from converter.model import Fault, Notice, Record
from converter.specification.annex_columns import category_of, describes
from converter.specification.forms import form_of
from converter.validation.rules.case import Case
from converter.validation.rules.plausibility import advice
from converter.validation.rules.plausibility.parts import NoticeParts
from converter.wording import Command, Count, Message, Option, Plural, Sentences, Wording
from converter.wording.catalogue import Code


@dataclass
class CategoryCount:
    primary: int = 0
    secondary: int = 0
    unallocated: int = 0
    """The primary notices for a service that has no primary allocation."""

    def add(self, notice: Notice, head: Record) -> None:
        category = category_of(notice) if describes(notice) else None
        self.secondary += category == "secondary"
        if category == "primary":
            trial = notice.without_faults()
            advice.allocation(NoticeParts(Case(trial, form_of(trial.form_name), head)))
            self.primary += 1
            self.unallocated += bool(trial.faults)

    def notes(self) -> list[Fault]:
        if not (self.primary or self.secondary):
            return []
        message: Wording = Message(
            "New G notices by category: primary {primary}, secondary {secondary}.",
            primary=Count(self.primary),
            secondary=Count(self.secondary),
        )
        if self.unallocated:
            unallocated = Plural(
                "{count} primary notice is for a service with no primary allocation that we know "
                "of. Check whether it is secondary; {listing} names it.",
                "{count} primary notices are for a service with no primary allocation that we know "
                "of. Check whether they are secondary; {listing} names them.",
                self.unallocated,
                listing=Command("validate", Option("advice")),
            )
            message = Sentences(message, unallocated)
        return [Fault(Code.CATEGORIES, message)]
