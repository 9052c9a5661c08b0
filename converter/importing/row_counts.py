"""What an import reports: what became of each row, and each value that it changed."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from converter.completion.completer import Completer
from converter.completion.ledger import Ledger
from converter.findings import Decision, Origin
from converter.kinds.base import as_typed
from converter.model import Coordinate, Item, Notice, Record, Section, each_notice
from converter.specification.forms import G_TYPES
from converter.wording import Message, Wording
from converter.wording.catalogue import Code
from converter.wording.english import English


@dataclass
class RowCounts:
    read: int = 0
    left_out: Counter[Wording] = field(default_factory=Counter)
    grouped: int = 0
    split: int = 0
    hidden: int = 0
    unmatched: dict[str, int] = field(default_factory=dict)
    equal_antennas: int = 0

    def as_fields(self) -> dict[str, Any]:
        """The counts as `Import` names them."""
        return {
            "rows_read": self.read,
            "left_out": {English(reason): count for reason, count in self.left_out.items()},
            "rows_grouped": self.grouped,
            "notices_split": self.split,
            "rows_hidden": self.hidden,
            "unmatched": self.unmatched,
            "antennas_dropped": self.equal_antennas,
        }


class Alteration(NamedTuple):
    old: str
    new: str
    origin: Origin
    reason: Wording


@dataclass(slots=True, eq=False)
class Imported(Notice):
    changes: list[tuple[str, Alteration, Section | None]] = field(default_factory=list)
    """Each with its key. They wait here, since the ledger needs the number and the identifier."""

    def remove(self, parent: Section, section: Section) -> None:
        """Take a section out, with its faults and its changes."""
        parts = section.walk()
        gone = {*parts, *(item for part in parts for item in part.items)}
        parent.sections.remove(section)
        self.faults = [fault for fault in self.faults if fault.subject not in gone]
        self.changes = [change for change in self.changes if change[2] not in gone]


def settled(records: Iterable[Record], completer: Completer) -> Iterator[Record]:
    """Enter the changes to each interpreted notice in the ledger, and fill its gaps."""

    def settle(notice: Notice, _head: Record) -> None:
        _enter_changes(notice, completer.ledger)
        if completer.can_fill and notice.form_name in G_TYPES:
            completer.fill_as_filed(notice, completer.rules_for(notice))

    return each_notice(records, settle)


def _enter_changes(notice: Notice, ledger: Ledger) -> None:
    waiting = notice.changes if isinstance(notice, Imported) else []
    identifier, has_several = notice.identifier, len(notice.children("ANTENNA")) > 1
    for key, (old, new, origin, reason), section in (*waiting, *_made_in_reading(notice)):
        if section and section.name not in (notice.name, "ANTENNA"):
            reason = _in_section(section.name, reason)
        if has_several:  # Then the ledger says which antenna.
            ledger.note(notice, key, old, new, origin, reason, section)
        else:
            ledger.rows.append(
                Decision.worded(notice.number, identifier, key, old, new, origin, reason)
            )


@lru_cache(maxsize=64)
def _in_section(name: str, reason: Wording) -> Message:
    return Message("in {section}: {reason}", section=name, reason=reason)


def _made_in_reading(notice: Notice) -> Iterator[tuple[str, Alteration, Section | None]]:
    """The changes that the kinds made unasked, which their warnings show."""
    for fault in notice.faults:
        item = fault.subject
        if not isinstance(item, Item):
            continue
        origin: Origin
        if fault.code is Code.ROUNDED:
            origin, reason = "rounded", Message("the form has fewer decimals")
        elif fault.code is Code.CONVERTED and isinstance(item.value, Coordinate):
            origin, reason = "converted", Message("read as a coordinate")
        else:
            continue
        section = next((part for part in notice.walk() if item in part.items), None)
        yield item.key, Alteration(as_typed(item.raw), item.text, origin, reason), section
