"""Writes the equal antennas of a notice once, as a map's `distinct` asks."""

from collections.abc import Hashable

from converter.importing.row_counts import Alteration, Imported
from converter.model import Cell, Section
from converter.validation.rules.plausibility.repeats import antenna_content
from converter.wording import Message


def drop_equal_antennas(notice: Imported) -> int:
    """Remove from an interpreted notice each antenna that repeats another, and count them."""
    firsts: dict[Hashable, Section] = {}
    dropped = 0
    for antenna in notice.children("ANTENNA"):
        is_readable = all(item.value is not None for part in antenna.walk() for item in part.items)
        first = firsts.setdefault(antenna_content(antenna), antenna) if is_readable else antenna
        if first is not antenna:
            _drop(notice, antenna, first)
            dropped += 1
    return dropped


def _drop(notice: Imported, antenna: Section, first: Section) -> None:
    notice.remove(notice, antenna)
    reason = Message(
        "row {row} gives the same antenna as row {first}", row=_row(antenna), first=_row(first)
    )
    notice.changes.append(("ANTENNA", Alteration("", "", "dropped", reason), None))


def _row(antenna: Section) -> int:
    assert isinstance(antenna.place, Cell)
    return antenna.place.row
