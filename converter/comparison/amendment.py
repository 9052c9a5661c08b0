"""Turns differences into ADD, MODIFY and SUPPRESS notices."""

from collections.abc import Iterator

from converter.catalogue import Code
from converter.comparison.matching import Matches, Snapshot
from converter.model import Fault, Item, Notice, Record
from converter.tables.agreement import TARGET_KEYS
from converter.tables.forms import NOTICE_TYPES, Form, form_of


class Amender:
    def __init__(self, matches: Matches) -> None:
        self._matches = matches

    def refusals(self) -> Iterator[tuple[bool, Fault, Notice]]:
        """The differences that no notice of ours can express, and whether each is in OLD."""
        for old, new in self._matches.pairs:
            type_to_modify = new.text("t_notice_type") if old and new else None
            if new and (reason := _refusal(new.text("t_action"), type_to_modify)):
                yield False, Fault(Code.CANNOT_AMEND, reason, new.place, "t_action"), new
            elif old and (reason := _refusal(_values(old).get("t_action", ""), old.type)):
                named = Item("t_adm_ref_id", old.identifier, text=old.identifier)
                notice = Notice(number=old.number, items=[named])
                yield True, Fault(Code.CANNOT_AMEND, reason, old.place, "t_action"), notice

    def records(self) -> Iterator[Record]:
        """Raw records, as a reader would give them. Suppressions come first."""
        head, tail = self._matches.new_frame
        yield _cleared(head)
        for old, new in self._matches.pairs:
            if new:
                yield _cleared(_modification(old, new) if old else new)
            elif old:
                yield _suppression(old)
        tail.items[0].raw = str(len(self._matches.pairs))
        yield _cleared(tail)


def _refusal(action: str, type_to_target: str | None) -> str | None:
    if action.upper() != "ADD":
        return f"this notice differs, but is not an ADD; send a {action or 'change'} by hand"
    if type_to_target is not None and type_to_target not in NOTICE_TYPES:
        return f"this {type_to_target} differs, but its targets are not known; amend it by hand"
    return None


def _cleared(record: Record) -> Record:
    record.faults = []
    return record


def _modification(old: Snapshot, new: Notice) -> Notice:
    kept = [
        item for item in new.items if item.key != "t_action" and not item.key.startswith("t_trg_")
    ]
    form = form_of(new.text("t_notice_type"))
    new.items = [*kept, Item("t_action", "MODIFY", new.place), *_target(old, form)]
    return new


def _suppression(old: Snapshot) -> Notice:
    form, values = form_of(old.type), _values(old) | {"t_action": "SUPPRESS"}
    keys = [key for key, field in form.table.fields.items() if "withdrawal" in field.entry]
    return Notice(
        items=[*(Item(key, values[key]) for key in keys if key in values), *_target(old, form)]
    )


def _target(old: Snapshot, form: Form) -> list[Item]:
    values = _values(old)
    if identifier := values.get("t_adm_ref_id"):
        return [Item("t_trg_adm_ref_id", identifier)]
    return [
        Item(target, values[own])
        for own, target in TARGET_KEYS.items()
        if own in values and target in form.table.fields
    ]


def _values(snapshot: Snapshot) -> dict[str, str]:
    return {key: texts[0] for key, texts in snapshot.content.values().items()}
