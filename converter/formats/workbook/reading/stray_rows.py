"""Rows on a sheet of notices that are no notice: totals, notes, a formula filled down too far."""

from collections.abc import Iterator

from converter.formats.workbook.reading.assembly import stray_notice
from converter.formats.workbook.reading.sheet import SheetRow
from converter.model import Fault, Notice
from converter.wording import Listing, Message, Plural
from converter.wording.catalogue import Code

# No total has these, and any notice, however unfinished, has two of them.
_MARKS_OF_A_NOTICE = (
    *("t_notice_type", "t_fragment", "t_prov", "t_action", "t_adm_ref_id", "t_trg_adm_ref_id"),
    *("t_stn_cls", "t_emi_cls", "t_bdwdth_cde", "t_ctry", "t_site_name"),
)


def is_notice(row: SheetRow) -> bool:
    marks = filter(None, map(row.text, _MARKS_OF_A_NOTICE))
    return bool(next(marks, None) and next(marks, None))


def leftovers(rows: list[SheetRow]) -> Iterator[Notice]:
    """The rows of one sheet as strays, so that a draft keeps their values, with one finding."""
    if not rows:
        return
    first, *others = map(stray_notice, rows)
    items = [item for section in first.walk() for item in section.items]
    keys = Listing(dict.fromkeys(item.key for item in items), most=4)
    problem = Message(
        "row {row} is not a notice, since it has only {keys}", row=rows[0].number, keys=keys
    )
    if others:
        problem = Plural(
            "{problem}, and neither is {count} more, in row {last}",
            "{problem}, and neither are {count} more, down to row {last}",
            len(others),
            problem=problem,
            last=rows[-1].number,
        )
    message = Message(
        "{problem}; clear what is not a notice, or give it its identifier, fragment and action",
        problem=problem,
    )
    first.faults.append(Fault(Code.NOT_A_NOTICE, message, items[0].place))
    yield from (first, *others)
