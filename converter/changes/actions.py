"""What is to happen to each assignment, and the notice that says so."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from converter.changes.content import changes, content_of, losses
from converter.changes.results import Action, Amendment, Assignment, Change, described
from converter.findings import Result
from converter.kinds.coordinates import with_seconds
from converter.model import Coordinate, Item, Notice
from converter.specification.agreement import TARGET_KEYS
from converter.specification.forms import Form, form_of
from converter.specification.identity import Brief


@dataclass(frozen=True)
class PlannedNotice:
    """One notice of a submission."""

    action: Action
    old: Notice | None
    """The assignment as the Bureau has it."""
    new: Notice | None
    """The assignment as it is to be, stated as an ADD."""
    given: Notice | None = None
    """The file's own MODIFY, SUPPRESS or WITHDRAW, which is sent as it is."""

    @staticmethod
    def between(old: Notice | None, new: Notice | None) -> "PlannedNotice":
        return PlannedNotice("SUPPRESS" if new is None else "MODIFY" if old else "ADD", old, new)

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """The values that a MODIFY changes."""
        if self.old and self.new:
            return tuple(changes(content_of(self.old), content_of(self.new)))
        return ()

    @property
    def losses(self) -> tuple[str, ...]:
        """The sections that a MODIFY no longer has."""
        if self.old and self.new and any(change.new is None for change in self.changes):
            return tuple(losses(content_of(self.old), content_of(self.new)))
        return ()

    @property
    def latest(self) -> Notice:
        """The assignment afterwards or, if it is removed, before."""
        return next(filter(None, (self.new, self.old)))

    @property
    def subject(self) -> Notice:
        """The notice on which a finding about this one is shown."""
        return self.given or self.latest

    def assignment(self) -> Assignment:
        brief = Brief.of(self.latest)
        return described(Assignment, brief, values=self.changes, losses=self.losses)

    def to_send(self) -> Notice:
        """A new notice for the submission, with raw items as a reader would give them."""
        old, new = self.old, self.new
        if self.given:
            target = [item for item in self.given.items if item.key.startswith("t_trg_")]
            return restated(self.given, self.action, *target)
        if new is None:
            return removal(self.latest, form_of(self.latest.form_name), self.action)
        if old is None:
            return new.without_faults()
        target = [Item(i.key, i.raw, new.place) for i in _target(old, form_of(new.form_name))]
        return restated(new, "MODIFY", *target)


def amendment(result: Result, done: Iterable[tuple[Action, Assignment]]) -> Amendment:
    by_action: dict[Action, list[Assignment]] = {"ADD": [], "MODIFY": [], "SUPPRESS": []}
    for action, assignment in done:
        by_action.setdefault(action, []).append(assignment)
    return Amendment(
        **vars(result),
        added=len(by_action["ADD"]),
        modified=len(by_action["MODIFY"]),
        suppressed=len(by_action["SUPPRESS"]),
        withdrawn=len(by_action.get("WITHDRAW", ())),
        additions=tuple(by_action["ADD"]),
        modifications=tuple(by_action["MODIFY"]),
        suppressions=tuple(by_action["SUPPRESS"]),
    )


def action_of(notice: Notice) -> Action:
    """The action of a file's notice. Any that has no target counts as ADD, and is checked later."""
    match notice.text("t_action").upper():
        case "MODIFY" | "SUPPRESS" | "WITHDRAW" as action:
            return action
    return "ADD"


def removal(old: Notice, form: Form, action: Action = "SUPPRESS") -> Notice:
    """The SUPPRESS or WITHDRAW of an assignment. Each item keeps its place in the old file."""
    kept = [
        old.item(key) for key, field in form.table.fields.items() if "withdrawal" in field.entry
    ]
    items = [Item(item.key, item.text, item.place) for item in kept if item]
    notice = Notice(
        place=old.place, items=items, file=old.file, number=old.number, form_name=form.name
    )
    return restated(notice, action, *_target(old, form))


def restated(notice: Notice, action: Action, *target: Item) -> Notice:
    """A copy of a notice with another action and target, and with no faults."""
    kept = [i for i in notice.items if i.key != "t_action" and not i.key.startswith("t_trg_")]
    items = [*kept, Item("t_action", action, notice.place_of("t_action")), *target]
    return replace(notice.without_faults(), items=items)


def _target(old: Notice, form: Form) -> list[Item]:
    if (item := old.item("t_adm_ref_id")) and item.text:
        return [Item("t_trg_adm_ref_id", item.text, item.place)]
    return [
        Item(key, _in_full(item) if form.is_ge06 else item.text, item.place)
        for own, key in TARGET_KEYS.items()
        if (item := old.item(own)) and key in form.table.fields
    ]


def _in_full(item: Item) -> str:
    return with_seconds(item.key, item.text) if isinstance(item.value, Coordinate) else item.text
