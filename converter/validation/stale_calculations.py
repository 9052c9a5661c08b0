"""Values that ge06 calculated, and whose inputs were edited afterwards."""

from collections.abc import Iterable

from converter.model import Cell, Item, Notice
from converter.specification.derived import (
    BANDWIDTH,
    CARRIER,
    DENSITY,
    HEIGHTS,
    POWER,
    SITE,
    Derived,
    derived_values,
)
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Argument, Command, Listing, Message, Option, Plural, Wording
from converter.wording.catalogue import Code

_IN_WORDS = {SITE: Message("the site"), POWER: Message("the power")}
_NEEDED = {SITE: Option("terrain", "FOLDER"), BANDWIDTH: Option("pwr_dens", "flat")}

Stale = tuple[Derived, list[str]]
"""A value, and the names of its inputs that changed."""


def stale_calculations(notice: Notice) -> list[Stale]:
    stale = []
    for derived in derived_values(notice) if notice.calculations else ():
        changes = [derived.changed_since(source) for source in derived.sources(notice)]
        if changes and all(changes):
            stale.append((derived, min(changes, key=len)))
    return stale


def flag_stale_calculations(notice: Notice) -> None:
    """One warning for what came from terrain, one for the densities, and one for the carrier."""
    groups: dict[str, list[Stale]] = {}
    for derived, changed in stale_calculations(notice):
        kind = derived.key if derived.key in (DENSITY, CARRIER) else HEIGHTS
        groups.setdefault(kind, []).append((derived, changed))
    for group in groups.values():
        _flag(notice, group)


def _flag(notice: Notice, stale: list[Stale]) -> None:
    names = dict.fromkeys(name for _, changed in stale for name in changed)
    needed = [option for name, option in _NEEDED.items() if name in names]
    message = Plural(
        "{causes} changed after the calculation; run {complete}, or correct {cells}",
        "{causes} changed after the calculation; run {complete}, or correct {cells}",
        len(names),
        causes=Listing(_IN_WORDS.get(name, name) for name in names),
        cells=Listing(dict.fromkeys(_cells(derived) for derived, _ in stale)),
        complete=Command("complete", Option("recalculate"), *needed),
    )
    first = stale[0][0]
    notice.flag(Code.STALE_VALUE, message, first.section, first.key)


def _cells(derived: Derived) -> Argument:
    return named_heights(derived.items) if derived.key == HEIGHTS else named(derived.items[0])


def named(item: Item) -> Argument:
    """A key with its cell, if it has one. A linked sheet is named too."""
    if not isinstance(cell := item.place, Cell):
        return item.key
    sheet = "" if cell.sheet in NOTICE_TYPES else f"{cell.sheet}!"
    return f"{item.key} ({sheet}{cell.reference})"


def named_heights(heights: Iterable[Item]) -> Wording:
    cells = sorted(item.place for item in heights if isinstance(item.place, Cell))
    if not cells:
        return Message("all 36 values of ANT_HGT")
    return Message(
        "all 36 values of ANT_HGT ({first}:{last})",
        first=cells[0].reference,
        last=cells[-1].reference,
    )
