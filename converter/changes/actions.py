"""What is to happen to each assignment, and the notice that says so."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from converter.changes.content import changes, content_of, losses
from converter.changes.results import Amendment, Assignment, Change
from converter.findings import Result
from converter.kinds.coordinates import with_seconds
from converter.model import Coordinate, Item, Notice, Place
from converter.specification.agreement import TARGET_KEYS
from converter.specification.forms import Form, form_of

Action = Literal["ADD", "MODIFY", "SUPPRESS"]
ACTIONS: tuple[Action, ...] = get_args(Action)


@dataclass(frozen=True)
class Step:
    old: Notice | None
    new: Notice | None

    @property
    def action(self) -> Action:
        if self.new is None:
            return "SUPPRESS"
        return "MODIFY" if self.old else "ADD"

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
    def subject(self) -> Notice:
        return next(filter(None, (self.new, self.old)))

    def assignment(self) -> Assignment:
        notice = self.subject
        coordinates = f"{notice.text('t_long')} {notice.text('t_lat')}".strip()
        return Assignment(
            identifier=notice.text("t_adm_ref_id") or None,
            type=notice.text("t_notice_type"),
            fragment=notice.text("t_fragment"),
            site=notice.text("t_site_name") or notice.text("t_zone_id") or coordinates,
            frequency=notice.text("t_freq_assgn"),
            values=self.changes,
            losses=self.losses,
        )

    def notice(self) -> Notice:
        """The notice to send, with raw items as a reader would give it. It uses up `new`."""
        old, new = self.old, self.new
        if new is None:
            return suppression(self.subject, form_of(self.subject.form_name))
        if old:
            target = [Item(i.key, i.raw, new.place) for i in _target(old, form_of(new.form_name))]
            restate(new, "MODIFY", *target)
        new.faults = []
        return new


def amendment(result: Result, done: Mapping[Action, Sequence[Assignment]]) -> Amendment:
    added, modified, suppressed = (tuple(done[action]) for action in ACTIONS)
    return Amendment(
        **vars(result),
        added=len(added),
        modified=len(modified),
        suppressed=len(suppressed),
        additions=added,
        modifications=modified,
        suppressions=suppressed,
    )


def suppression(old: Notice, form: Form) -> Notice:
    """The SUPPRESS of an assignment. Each item keeps its place in the old file."""
    kept = [
        old.item(key) for key, field in form.table.fields.items() if "withdrawal" in field.entry
    ]
    items = [Item(item.key, item.text, item.place) for item in kept if item]
    notice = Notice(
        place=old.place, items=items, file=old.file, number=old.number, form_name=form.name
    )
    restate(notice, "SUPPRESS", *_target(old, form))
    return notice


def restate(notice: Notice, action: Action, *target: Item) -> None:
    """Give a notice another action and target."""
    place: Place = notice.place_of("t_action")
    kept = [i for i in notice.items if i.key != "t_action" and not i.key.startswith("t_trg_")]
    notice.items = [*kept, Item("t_action", action, place), *target]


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
