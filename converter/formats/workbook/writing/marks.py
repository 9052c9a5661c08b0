"""Finds the cells that a draft colours: those with a finding, and those that ge06 filled."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from converter.formats.workbook.kept_findings import original_message, with_way_to_clear
from converter.formats.workbook.layout import OTHER
from converter.formats.workbook.writing.placement import Line, Placement, Spot
from converter.formats.workbook.writing.styles import Shade
from converter.model import Cell, Fault, Item, Raw, Record
from converter.names import split_azimuth
from converter.wording import Wording
from converter.wording.catalogue import Code

_SEVERITY_ORDER: list[Shade] = ["filled", "estimated", "changed", "warning", "error"]


@dataclass
class Mark:
    shade: Shade
    notes: list[Wording] = field(default_factory=list)
    typed: Raw | None = None
    """The cell holds this, and not its number as it was read, so that the warning stays."""


class Confirmation(NamedTuple):
    """The cell in which the user confirms the findings that its row has stored."""

    spot: Spot
    cell: Cell


class Marks:
    def __init__(self, stored: Container[Fault], confirmation: Confirmation | None) -> None:
        self._stored, self._confirmation = stored, confirmation
        self.as_typed: set[Item] = set()
        """The items whose cell holds what was typed, and not the number that was read."""
        self.by_line: dict[Line, dict[int, Mark]] = {}
        self.faults: list[tuple[Fault, Wording, Spot | None]] = []
        if confirmation:
            self._mark(confirmation.spot, "warning")

    def add_origins(self, placement: Placement) -> None:
        for item, spot in placement.spots.items():
            if item.supplied:
                self._mark(spot, item.supplied)

    def add_shares(self, shares: Iterable[Fault], record: Record, placement: Placement) -> None:
        """Colour a notice's cells from a column that has a warning."""
        for fault in shares:
            for spot in _spots(fault, record, placement):
                self._mark(spot, "warning")

    def add_faults(self, faults: Iterable[Fault], record: Record, *placements: Placement) -> None:
        for fault in faults:
            shade: Shade = "error" if fault.severity == "error" else "warning"
            spots = next(filter(None, (_spots(fault, record, where) for where in placements)), [])
            message = original_message(fault)
            if self._confirmation and fault in self._stored:
                message = with_way_to_clear(message, self._confirmation.cell)
                spots = spots or [self._confirmation.spot]
            for spot in spots:
                self._mark(spot, shade)
            if spots:
                (line, _), mark = spots[0], self._mark(spots[0], shade)
                mark.notes.append(message)
                item = _altered_number(fault)
                if item and (item in line.items.values() or line.layout.name == OTHER):
                    mark.typed = item.raw
                    self.as_typed.add(item)
            self.faults.append((fault, message, spots[0] if spots else None))

    def _mark(self, spot: Spot, shade: Shade) -> Mark:
        line, position = spot
        mark = self.by_line.setdefault(line, {}).setdefault(position, Mark(shade))
        mark.shade = max(mark.shade, shade, key=_SEVERITY_ORDER.index)
        return mark


def is_written_as_typed(fault: Fault) -> bool:
    """Whether a draft keeps the number as it was typed, so that reading it warns again."""
    return _altered_number(fault) is not None


def _altered_number(fault: Fault) -> Item | None:
    """The item whose reading changed what was typed: 1.250 m may have been meant as 1,250."""
    item, is_altered = fault.subject, fault.code in (Code.ROUNDED, Code.CONVERTED)
    return item if is_altered and isinstance(item, Item) and type(item.value) is Decimal else None


def _spots(fault: Fault, record: Record, placement: Placement) -> list[Spot]:
    if isinstance(fault.subject, Item):
        return [placement.spots[fault.subject]] if fault.subject in placement.spots else []
    section = fault.subject or record
    if section not in placement.sections:
        return []
    line, path = placement.sections[section]
    columns, key = line.layout.columns, fault.key or ""
    positions = line.layout.positions.get(path, {})
    if split_azimuth(key)[1] is not None:
        return [(line, position) for position in positions.values() if not line.has(position)]
    if (position := positions.get(key, line.layout.headings.get(key))) is not None:
        return [(line, position)]
    inside = [
        (line, position)
        for position, column in enumerate(columns)
        if column.path[: len(path)] == path
        and key in column.path[len(path) :]
        and (column.need == "required" if fault.code is Code.MISSING else line.has(position))
    ]
    return inside or [(line, min(positions.values()) if path else 0)]
