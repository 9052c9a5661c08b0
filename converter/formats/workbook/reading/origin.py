"""Finds a workbook's stamp, which it has twice: on Head, and at the foot of Guide."""

from collections.abc import Iterable
from contextlib import suppress

from converter.errors import Ge06Error
from converter.formats.workbook.layout import LAYOUT, STAMP
from converter.formats.workbook.reading.grids import Grids
from converter.formats.workbook.reading.sheet import Sheet
from converter.formats.workbook.stamps import intact_stamp, names_a_register
from converter.kinds.base import as_typed
from converter.model import BadCell, Raw, Stamp

_FIRST_WITH_A_STAMP = 2


def stamp_of(grids: Grids, guide: str | None, head: Sheet | None, *, has_status: bool) -> Stamp:
    """Either copy will do. A register's workbook never passes for a plain one by losing both."""
    cells = list(head.column(STAMP.key)) if head else []
    if guide:
        with suppress(Ge06Error):
            cells += [value for row in grids.load(guide).rows for value in row]
    texts = [as_typed(cell.held if isinstance(cell, BadCell) else cell) for cell in cells]
    stamps = set(filter(None, map(intact_stamp, texts)))
    if len(stamps) == 1:
        return stamps.pop()
    # Two that differ, as after Head was copied from another workbook, are as good as none.
    was_stamped = head is not None and _has_stamp_by_layout(head.column(LAYOUT.key))
    is_lost = any(map(names_a_register, texts)) or (not stamps and was_stamped and has_status)
    return Stamp(lost=is_lost)


def _has_stamp_by_layout(versions: Iterable[Raw]) -> bool:
    return any(isinstance(n, float | int) and n >= _FIRST_WITH_A_STAMP for n in versions)
