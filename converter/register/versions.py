"""What an assignment said at one time. A version never changes once it is stored."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from converter.changes.actions import Step
from converter.changes.content import Content, changes, content_of
from converter.changes.matching import Name
from converter.changes.results import Assignment, Change
from converter.changes.snapshot import Snapshot
from converter.model import Category, Notice, Record
from converter.specification.forms import form_for
from converter.specification.identity import identity
from converter.validation.scope import reason_to_leave


class Facts(NamedTuple):
    """What is listed or looked up without reading the whole notice."""

    type: str
    fragment: str
    identifier: str
    identity: str | None
    site: str
    frequency: str
    category: Category | None
    expiry: str | None
    should_migrate: bool


@dataclass(eq=False)
class Version:
    facts: Facts
    load: Callable[[], Content]
    file: str
    """The name of the register, for findings."""
    number: int = 0
    """Its row in the register; 0 until it is stored."""

    @classmethod
    def of(cls, notice: Notice, head: Record) -> "Version":
        """The version that a notice, stated as an ADD, describes."""
        assignment, content = Step(None, notice).assignment(), content_of(notice)
        form, expiry = form_for(notice), notice.value("t_d_expiry", date)
        is_ge06 = form is not None and form.is_ge06
        facts = Facts(
            assignment.type,
            assignment.fragment,
            assignment.identifier or "",
            identity(notice),
            assignment.site,
            assignment.frequency,
            notice.category if is_ge06 else None,
            expiry.isoformat() if expiry else None,
            bool(form and not is_ge06 and not reason_to_leave(notice, form, head)),
        )
        return cls(facts, lambda: content, notice.file)

    @property
    def name(self) -> Name | None:
        """What a target calls it by."""
        name = self.facts.identifier or self.facts.identity
        return (self.facts.fragment, name) if name else None

    @cached_property
    def snapshot(self) -> Snapshot:
        facts, content = self.facts, self.load()
        return Snapshot(
            file=self.file,
            number=self.number,
            place=None,
            type=facts.type,
            fragment=facts.fragment,
            action="ADD",
            identifier=facts.identifier,
            identity=facts.identity,
            category=facts.category,
            content=content,
            places=(None,) * len(content.items),
        )

    def assignment(self, before: "Version | None" = None) -> Assignment:
        """It in brief, with the values that differ from those `before`."""
        if before:
            return Step(before.snapshot.restored(), self.snapshot.restored()).assignment()
        return Assignment(**self.in_brief())

    def in_brief(self) -> dict[str, Any]:
        """What an `Assignment` or a `Filing` says of it."""
        facts = self.facts
        return {
            "identifier": facts.identifier or None,
            "type": facts.type,
            "fragment": facts.fragment,
            "site": facts.site,
            "frequency": facts.frequency,
        }

    def changes_from(self, before: "Version") -> tuple[Change, ...]:
        return tuple(changes(before.snapshot.content, self.snapshot.content))

    @cached_property
    def meaning(self) -> Content:
        """Its content in no order, as this release reads it: that may spell a value anew."""
        content = content_of(self.snapshot.restored()) if self.number else self.load()
        return _as_a_workbook_has_it(content).unordered()


def same(first: Version | None, second: Version | None) -> bool:
    """Whether two versions say the same, or both are absent."""
    if first is second:
        return True
    return first is not None and second is not None and first.meaning == second.meaning


def _as_a_workbook_has_it(content: Content) -> Content:
    """The content less any key with no value, which an old record may have and a cell cannot."""
    items = tuple(item for item in content.items if item.index("=") < len(item) - 1)
    return Content(content.name, items, tuple(map(_as_a_workbook_has_it, content.sections)))
