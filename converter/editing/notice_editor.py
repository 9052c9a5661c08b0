"""Replaces the values of one notice, each with its row in the ledger."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Context, Decimal

from converter.completion.ledger import Ledger
from converter.findings import Origin
from converter.model import Item, Notice, Section
from converter.specification.forms import SectionTable, form_of
from converter.wording import Argument, Message

_EXACT = Context(prec=400)


@dataclass
class NoticeEditor:
    """Items are replaced and never altered, so an earlier `copy_of` keeps the old values."""

    notice: Notice
    ledger: Ledger
    stated: set[Item] = field(default_factory=set)
    """The items that the user asked for, which recalculation must keep."""

    def table_of(self, section: Section) -> SectionTable:
        return dict(form_of(self.notice.form_name).table.pair(self.notice))[section]

    def put(self, section: Section, key: str, texts: Sequence[str]) -> list[Item]:
        """Give a key these values, or remove it. A value that it has already keeps its item."""
        table, olds = self.table_of(section), section.every(key)
        valid = {item.text: item for item in olds if item.value is not None}
        news = []
        for text in texts:
            reading = table.fields[key].read(text)
            item = valid.get(reading.text)
            if item is None:
                item = table.fields[key].new_item(text, section.place_of(key), "changed")
                if reading.code:
                    about = reading.about(Message("the new {key}", key=key))
                    is_kept = reading.value is not None
                    self.notice.flag_item(reading.code, about, item, None if is_kept else "error")
            news.append(item)
        if news != olds:
            section.items = [*(item for item in section.items if item.key != key), *news]
            table.arrange(section)
            self.forget(*(item for item in olds if item not in news))
        return news

    def set(
        self, section: Section, key: str, texts: Sequence[str], origin: Origin, reason: Argument
    ) -> None:
        olds = section.every(key)
        news = self.put(section, key, texts)
        if origin == "edited":
            self.stated.update(news)
        if news != olds:
            self.note(section, key, joined(olds), joined(news), origin, reason)

    def shift(
        self, section: Section, key: str, amount: Decimal, origin: Origin, reason: Argument
    ) -> bool:
        """Add to a number. False if the section has no single valid number for that key."""
        value = section.value(key, Decimal)
        if value is None or len(section.every(key)) > 1:
            return False
        self.set(section, key, [f"{_EXACT.add(value, amount):f}"], origin, reason)
        return True

    def note(
        self, section: Section, key: str, old: str, new: str, origin: Origin, reason: Argument
    ) -> None:
        """Add a row to the ledger. A key that several sections have is named with its section."""
        if section is not self.notice and section.name != "ANTENNA":
            key = f"{section.name}/{key}"
        self.ledger.note(self.notice, key, old, new, origin, reason, section)

    def forget(self, *gone: Item | Section) -> None:
        """Drop the faults of what is no longer in the notice."""
        self.notice.faults = [fault for fault in self.notice.faults if fault.subject not in gone]

    def drop_if_empty(self, section: Section) -> None:
        if not (section.items or section.sections):
            for parent in self.notice.walk():
                parent.sections = [child for child in parent.sections if child is not section]
            self.forget(section)


def joined(items: Sequence[Item]) -> str:
    return ", ".join(item.text for item in items)


def copy_of(notice: Notice) -> Notice:
    """A copy with its own sections and faults. It shares the items."""
    copy = notice.copy()
    copies: dict[Item | Section | None, Section] = {notice: copy}
    for section in notice.walk():
        copies |= {child: replace(child) for child in section.sections}
        copies[section].items = list(section.items)
        copies[section].sections = [copies[child] for child in section.sections]
    copy.faults = [replace(f, subject=copies.get(f.subject, f.subject)) for f in notice.faults]
    return copy
