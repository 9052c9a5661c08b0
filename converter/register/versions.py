"""What an assignment said at one time. A version never changes once it is stored."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import blake2b

from converter.changes.actions import PlannedNotice
from converter.changes.content import Content, changes, content_of
from converter.changes.results import Assignment, Change, described
from converter.changes.snapshot import Snapshot
from converter.model import Category, Notice, Record
from converter.specification.forms import form_for
from converter.specification.identity import AssignmentKey, Brief, Name
from converter.validation.scope import reason_to_leave


@dataclass(eq=False)
class Version:
    brief: Brief
    category: Category | None
    expiry: str | None
    should_migrate: bool
    load: Callable[[], Content]
    file: str
    """The name of the register, for findings."""
    number: int = 0
    """The version's row in the register; 0 until it is stored."""

    @classmethod
    def of(cls, notice: Notice, head: Record) -> "Version":
        """The version that a notice, stated as an ADD, describes."""
        content = content_of(notice)
        form, expiry = form_for(notice), notice.value("t_d_expiry", date)
        is_ge06 = form is not None and form.is_ge06
        return cls(
            Brief.of(notice),
            notice.category if is_ge06 else None,
            expiry.isoformat() if expiry else None,
            bool(form and not is_ge06 and not reason_to_leave(notice, form, head)),
            lambda: content,
            notice.file,
        )

    @property
    def key(self) -> AssignmentKey:
        return self.brief.key

    @property
    def name(self) -> Name | None:
        return self.brief.key.name

    @cached_property
    def snapshot(self) -> Snapshot:
        content = self.load()
        places = (None,) * len(content.items)
        return Snapshot(
            self.file, self.number, None, self.brief, "ADD", self.category, content, places
        )

    def restored(self) -> Notice:
        notice = self.snapshot.restored()
        notice.category = self.category
        return notice

    def assignment(self, before: "Version | None" = None) -> Assignment:
        """Summarise this version, with the values that changed since `before`."""
        if before:
            old, new = before.snapshot.restored(), self.snapshot.restored()
            return PlannedNotice.between(old, new).assignment()
        return described(Assignment, self.brief)

    def changes_from(self, before: "Version") -> tuple[Change, ...]:
        return tuple(changes(before.snapshot.content, self.snapshot.content))

    @property
    def meaning(self) -> Content:
        """The content in no order, as this release reads it, which may respell a value."""
        content = content_of(self.snapshot.restored()) if self.number else self.load()
        return _as_a_workbook_has_it(content).unordered()

    @cached_property
    def digest(self) -> bytes:
        """A hash of the meaning, which takes much less memory."""
        return blake2b(json.dumps(self.meaning).encode(), digest_size=16).digest()


def name_of_version(version: Version | None) -> Name | None:
    return version.name if version else None


def same(first: Version | None, second: Version | None) -> bool:
    """Whether two versions say the same, or both are absent."""
    if first is second:
        return True
    return first is not None and second is not None and first.digest == second.digest


def _as_a_workbook_has_it(content: Content) -> Content:
    """The content less any key with no value, which an old record may have and a cell cannot."""
    items = tuple(item for item in content.items if item.index("=") < len(item) - 1)
    return Content(content.name, items, tuple(map(_as_a_workbook_has_it, content.sections)))
