"""Reads a workbook into records."""

from collections.abc import Collection, Iterator

from converter import limits
from converter.errors import Ge06Error
from converter.formats.recognition import OWN_TABLE
from converter.formats.source import Progress, Source
from converter.formats.workbook import layout
from converter.formats.workbook.own_content import OwnContent
from converter.formats.workbook.reading.assembly import Assembly, keep_own_cells, notice_of
from converter.formats.workbook.reading.deletions import deletions
from converter.formats.workbook.reading.earlier_findings import EarlierFindings
from converter.formats.workbook.reading.grids import Grids
from converter.formats.workbook.reading.headings import Headings
from converter.formats.workbook.reading.links import Links
from converter.formats.workbook.reading.origin import stamp_of
from converter.formats.workbook.reading.sheet import Sheet
from converter.formats.workbook.reading.sheet_names import namesakes_of_reports, recognise_sheets
from converter.model import Cell, Fault, Item, Record, Stamp, file_fault
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Command, Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_SHARE_OF_LOADING = 0.4


def read_workbook(source: Source) -> Iterator[Record]:
    report = Record("")
    grids = Grids(source)
    names, own_sheets, unread = recognise_sheets(grids)
    sheets = _load(grids, names, source.progress)
    stamp = _settle_origin(grids, names.get(layout.GUIDE), sheets)
    report.faults += grids.faults + unread + [f for sheet in sheets.values() for f in sheet.faults]
    namesakes = namesakes_of_reports(grids, names)
    del grids  # calamine holds a copy of the whole file.
    report.faults += _own_content(own_sheets, sheets.values())
    if stamp.lost:
        message = Message(
            "the workbook came from a register, but its stamp is lost, so it cannot be submitted; "
            "make a new workbook from the register, and copy your edits into it"
        )
        report.faults.append(Fault(Code.LOST_STAMP, message, is_found_again=True))
    # The values under a wrong heading would be missing from a draft.
    report.cut_short = any(fault.severity == "error" for fault in report.faults)
    yield report
    if not sheets:
        message = Message(
            "no sheet is named Head or G11 to G14; start from {template}. {own_table}",
            template=Command("template"),
            own_table=OWN_TABLE,
        )
        yield file_fault(Code.FILE_STRUCTURE, message, fatal=True)
        return
    head, tail = _head(sheets.get(layout.HEAD), source.name), Record("TAIL")
    head.stamp = stamp
    tail.own_sheets = namesakes
    head.own_headings = {name: sheet.own_labels for name, sheet in sheets.items() if sheet.own}
    links = Links(
        [sheet for name, sheet in sheets.items() if name in NOTICE_TYPES],
        [sheet for name, sheet in sheets.items() if name not in (layout.HEAD, *NOTICE_TYPES)],
    )
    strays = links.strays + Assembly(head).attach(links.frame["HEAD"])
    kept_row = sheets[layout.HEAD].first_row_with(layout.KEPT.key) if head.place else None
    earlier = EarlierFindings(head, kept_row)
    yield head
    count = len(links)
    for done, entry in enumerate(links.take_entries()):
        notice = notice_of(entry.row)
        notice.damaged = entry.may_lack_rows
        if entry.warning:
            notice.faults.append(entry.warning)
        if entry.linked:
            limits.check_shape(f"{source.name}:{entry.row.sheet.name}", values=len(entry.linked))
            strays += Assembly(notice).attach(entry.linked)
        if stamp.is_of_a_register and notice.form_name and not notice.has("t_action"):
            # The column is hidden, so a new row has no action.
            notice.items.append(Item("t_action", "ADD", notice.place_of("t_action")))
        earlier.add_to(notice, entry.row)
        yield notice
        source.progress(_SHARE_OF_LOADING + (1 - _SHARE_OF_LOADING) * done / count)
    strays += Assembly(tail).attach(links.frame["TAIL"])
    # The rows that link to a sheet which could not be read are not at fault.
    if not (unread or any(sheet.lacks_keys for sheet in sheets.values())):
        yield from strays
    if not report.cut_short:  # A misspelt sheet or heading is not also a deleted one.
        tail.faults += deletions(sheets, is_of_a_register=stamp.is_of_a_register)
    tail.faults += earlier.of_the_file()
    tail.items.append(Item("t_num_notices", str(count)))
    yield tail


def _load(grids: Grids, names: dict[str, str], progress: Progress) -> dict[str, Sheet]:
    layouts = [layout.layout_of(standard) for standard in layout.DATA_SHEETS if standard in names]

    def announced() -> Iterator[str]:
        for done, sheet_layout in enumerate(layouts):
            progress(_SHARE_OF_LOADING * done / len(names))
            yield names[sheet_layout.name]

    return {
        sheet_layout.name: Sheet(grid, sheet_layout, Headings(grid, sheet_layout))
        for sheet_layout, grid in zip(layouts, grids.load_all(announced()), strict=True)
    }


def _settle_origin(grids: Grids, guide: str | None, sheets: dict[str, Sheet]) -> Stamp:
    """Read the stamp, which decides whose the column `status` is."""
    has_status = any(sheet.status is not None for sheet in sheets.values())
    stamp = stamp_of(grids, guide, sheets.get(layout.HEAD), has_status=has_status)
    for sheet in sheets.values() if stamp.is_of_a_register else ():
        sheet.claim_status()
    return stamp


def _own_content(own_sheets: list[Wording], sheets: Collection[Sheet]) -> list[Fault]:
    not_copied, columns = list(own_sheets), []
    for sheet in sheets:
        for name in sheet.own.values():
            columns.append(Message("column {name} of {sheet}", name=Typed(name), sheet=sheet.name))
        if rows := sheet.loose_rows():
            not_copied.append(
                Plural(
                    "row {rows} of {sheet}",
                    "rows {rows} of {sheet}",
                    len(rows),
                    rows=Listing(rows, most=3),
                    sheet=sheet.name,
                )
            )
    return [OwnContent.of(not_copied, columns)] if sheets and (not_copied or columns) else []


def _head(sheet: Sheet | None, file_name: str) -> Record:
    if sheet is None:
        head = Record("HEAD")
        message = Message("the sheet Head is missing; copy it from a template")
        head.damage(Code.FILE_STRUCTURE, message, None, "HEAD")
        return head
    head = Record("HEAD", Cell(sheet.name, sheet.first_row, 1), columns=sheet.columns[()])
    for row in sheet.rows():
        version = row.link(layout.LAYOUT.key, layout.VERSION)
        if version is None or version > layout.VERSION:
            raise Ge06Error(
                Message(
                    "{file} has a layout that this ge06 does not know; upgrade ge06.",
                    file=file_name,
                )
            )
        row.fill(head, {(): head})
        keep_own_cells(head, row)
    return head
