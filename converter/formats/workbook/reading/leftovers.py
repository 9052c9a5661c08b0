"""Rows on a sheet of notices that are no notice: totals, notes, a formula filled down too far."""

from collections.abc import Iterator

from converter.formats.workbook.reading.assembly import stray_notice
from converter.formats.workbook.reading.sheet import SheetRow
from converter.model import Fault, Notice
from converter.wording.catalogue import Code
from converter.wording.phrases import listing

# No total has these, and any notice, however unfinished, has two of them.
_MARKS_OF_A_NOTICE = (
    *("t_notice_type", "t_fragment", "t_prov", "t_action", "t_adm_ref_id", "t_trg_adm_ref_id"),
    *("t_stn_cls", "t_emi_cls", "t_bdwdth_cde", "t_ctry", "t_site_name"),
)


def is_notice(row: SheetRow) -> bool:
    marks = filter(None, map(row.text, _MARKS_OF_A_NOTICE))
    return bool(next(marks, None) and next(marks, None))


def leftovers(rows: list[SheetRow]) -> Iterator[Notice]:
    """Their values are kept for a draft. Those of one sheet are one finding."""
    if not rows:
        return
    first, *others = map(stray_notice, rows)
    items = [item for section in first.walk() for item in section.items]
    keys = listing(dict.fromkeys(item.key for item in items), most=4)
    message = f"row {rows[0].number} is not a notice, since it has only {keys}"
    if others:
        message += f", and neither are {len(others):,} more, down to row {rows[-1].number}"
    remedy = "clear what is not a notice, or give it its identifier, fragment and action"
    first.faults.append(Fault(Code.NOT_A_NOTICE, f"{message}; {remedy}", items[0].place))
    yield from (first, *others)
