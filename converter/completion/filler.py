"""Adds items to a G notice, each with its origin and its row in the ledger."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from converter.completion.ledger import Ledger
from converter.completion.profile import Rule
from converter.completion.settings import Setting
from converter.findings import Origin
from converter.model import Notice, Section, Supply
from converter.specification.agreement import DESCRIBING_ACTIONS, TARGETING_ACTIONS, excluded_by
from converter.specification.forms import AnnexColumn, Field, Form, SectionTable
from converter.wording import Message, Wording


@dataclass(frozen=True)
class Filler:
    notice: Notice
    form: Form
    column: AnnexColumn
    ledger: Ledger

    @property
    def describes(self) -> bool:
        return self.notice.action in DESCRIBING_ACTIONS

    def add(
        self, section: Section, table: SectionTable, key: str, text: str, origin: Origin
    ) -> None:
        field = table.fields[key]
        supplied: Supply = "estimated" if origin in ("terrain", "estimated") else "filled"
        item = field.new_item(text, section.place_of(key), supplied)
        section.items.append(item)
        reading = field.read(text)
        if reading.code:
            subject = Message("the calculated {key}", key=key)
            self.notice.flag_item(reading.code, reading.about(subject), item)

    def add_noted(
        self,
        section: Section,
        table: SectionTable,
        key: str,
        texts: Iterable[str],
        origin: Origin,
        reason: Wording,
    ) -> None:
        for text in texts:
            self.add(section, table, key, text, origin)
        added = ", ".join(item.text for item in section.every(key))
        self.ledger.note(self.notice, key, "", added, origin, reason, section)

    def apply(self, rules: Iterable[Rule]) -> list[tuple[Rule, Setting]]:
        """Fill gaps from the first rule that has the key, and return what filled each."""
        used = []
        offers = [(rule, s) for rule in rules for s in rule.settings if self.form.name in s.paths]
        # The geometry goes first, since it decides which other keys have a use.
        for rule, setting in sorted(offers, key=lambda offer: offer[1].key != "t_geo_type"):
            for section, table in self._gaps(setting):
                self.add_noted(section, table, setting.key, setting.texts, rule.origin, rule.name)
                used.append((rule, setting))
        return used

    def _gaps(self, setting: Setting) -> Iterator[tuple[Section, SectionTable]]:
        tables = [self.form.table]
        for name in setting.paths[self.form.name]:
            tables.append(tables[-1].tables[name])
        field = tables[-1].fields[setting.key]
        if not self._has_use(field) or any(t.marks[self.column] == "-" for t in tables):
            return
        sections: list[Section] = [self.notice]
        for table in tables[1:]:
            parents = sections[:1] if table.entry.get("first_only") else sections
            sections = [child for parent in parents for child in self.sections_in(parent, table)]
        for section in sections:
            suits_geometry = field.name not in excluded_by(section.code("t_geo_type"))
            if suits_geometry and not section.has(field.name):
                yield section, tables[-1]

    def _has_use(self, field: Field) -> bool:
        if field.name.startswith("t_trg_"):
            return self.notice.action in TARGETING_ACTIONS
        return field.marks[self.column] != "-" and (self.describes or "withdrawal" in field.entry)

    def sections_in(self, parent: Section, table: SectionTable) -> list[Section]:
        """The sections of this table. An absent one is made, unless there could be any number."""
        if not parent.has(table.name) and (not table.repeats or table.marks[self.column] == "X"):
            parent.sections.append(Section(table.name, parent.place_of(table.name)))
        return parent.children(table.name)
