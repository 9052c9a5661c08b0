"""Finds the columns and sheets that had values when the workbook was written, and are gone."""

from collections.abc import Iterator, Mapping

from converter.formats.workbook.layout import CONTENTS, HEAD, KEPT, LINKED_SHEETS, OTHER, layout_of
from converter.formats.workbook.packing import unpacked_json
from converter.formats.workbook.reading.sheet import Sheet
from converter.kinds.base import as_typed
from converter.model import Fault
from converter.specification.forms import G_TYPES
from converter.wording import Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_NAMED = 6

_Filled = Mapping[str, Mapping[str, int]]
"""The number of values by sheet and heading; 0 if it is not known."""


def deletions(sheets: Mapping[str, Sheet], *, is_of_a_register: bool) -> list[Fault]:
    """A warning if a register would erase their items. Any other workbook may be cut on purpose."""
    filled = _filled_columns(sheets.get(HEAD))
    if is_of_a_register and not filled:
        return _possible_deletions(sheets)
    gone = list(_gone(filled, sheets))
    if not gone:
        return []
    parts = Listing(gone, most=_NAMED)
    has_lost_findings = any(
        KEPT.key in filled.get(name, ()) and KEPT.key not in sheet.headings
        for name, sheet in sheets.items()
    )
    if is_of_a_register or has_lost_findings:
        message = Plural(
            "{parts} had values and was deleted, so those values will be erased; if that is a "
            "mistake, undo it in Excel",
            "{parts} had values and were deleted, so those values will be erased; if that is a "
            "mistake, undo it in Excel",
            len(gone),
            parts=parts,
        )
        return [Fault(Code.MISSING_COLUMN, message)]
    note = Message(
        "These values were deleted from the workbook, so its notices no longer have them: {parts}.",
        parts=parts,
    )
    return [Fault(Code.MISSING_COLUMN, note, override="note")]


def _possible_deletions(sheets: Mapping[str, Sheet]) -> list[Fault]:
    """Only a note, since nothing says whether the deleted parts had values."""
    names = dict.fromkeys((*sheets, *G_TYPES, *LINKED_SHEETS, OTHER))
    every = {name: {c.heading: 0 for c in layout_of(name).columns if c.field} for name in names}
    if not (gone := list(_gone(every, sheets))):
        return []
    note = Message(
        "The workbook no longer has {parts}. Any values that were there will be erased.",
        parts=Listing(gone, most=_NAMED),
    )
    return [Fault(Code.MISSING_COLUMN, note, override="note")]


def _filled_columns(head: Sheet | None) -> _Filled:
    """A workbook of layout 1 or 2 does not list them."""
    text = next(filter(None, head.column(CONTENTS.key)), "") if head else ""
    try:
        listed = dict(unpacked_json(as_typed(text)))
        return {
            name: {str(k): int(n) for k, n in dict(counts).items()}
            for name, counts in listed.items()
        }
    except (ValueError, TypeError, OverflowError, RecursionError):
        return {}


def _gone(filled: _Filled, sheets: Mapping[str, Sheet]) -> Iterator[Wording]:
    for name, counts in filled.items():
        if name not in sheets or not sheets[name].headings:
            rows = max(counts.values(), default=0)
            yield _with_rows(Message("sheet {name}", name=Typed(name)), rows)
            continue
        present = sheets[name].headings
        absent = {key.partition("@")[0]: rows for key, rows in counts.items() if key not in present}
        for key, rows in absent.items():
            yield _with_rows(Message("column {name} of {sheet}", name=Typed(key), sheet=name), rows)


def _with_rows(part: Wording, rows: int) -> Wording:
    return (
        Plural("{part} ({count} row)", "{part} ({count} rows)", rows, part=part) if rows else part
    )
