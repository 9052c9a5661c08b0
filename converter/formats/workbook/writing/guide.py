"""The first sheet, for someone who has never seen the workbook."""

from openpyxl.styles import Alignment
from openpyxl.worksheet.worksheet import Worksheet

from converter.formats.workbook.layout import CHECKED, CONFIRMATION, STAMP, Need
from converter.formats.workbook.writing import styles
from converter.specification import code_lists
from converter.wording import Command, Lines, Message, Option, Sentences, Wording, say

_STEPS: dict[Message, Wording] = {
    Message("Edit"): Message(
        "One row is one notice, on the sheet of its type. Sort, filter and fill down as usual. "
        "Select a cell to see what it takes. Head holds your administration's symbol."
    ),
    Message("Add"): Message(
        "Type in an empty row, or copy a row and clear its number. Rows with no number go last."
    ),
    Message("Remove"): Message(
        "Delete the row, and any rows with its number on the linked sheets. To cancel an "
        "assignment that is already filed, send a SUPPRESS notice; {amend} writes it for you.",
        amend=Command("amend"),
    ),
    Message("Several values"): Message(
        "Put them in one cell, as CO, CP. Give each remark its own line (Alt+Enter)."
    ),
    Message("Linked sheets"): Message(
        "The first antenna and its first station are in the notice's row. Further ones go on "
        "Antennas and Stations; corners, sectors and diagrams on Points, Sectors and Diagrams. "
        "The notice number links them, so do not renumber. Other holds carried content."
    ),
    Message("Earlier findings"): Message(
        "A finding from the source file or the terrain stays until you change its value. If the "
        'value is right, choose "{word}" in the column {column}, at the far right of its row.',
        word=CONFIRMATION,
        column=CHECKED.key,
    ),
    Message("System types"): Sentences(
        Message("The sheet Lists says what each code of a drop-down list means."),
        code_lists.SOURCE_OF_MEANINGS,
    ),
    Message("Keep"): Message(
        "Leave the sheet names, the keys in row 2 and the stamp as they are. Columns and sheets "
        "of your own are welcome, and are never sent."
    ),
    Message("Finish"): Lines(
        Message("Save, then drop this file on the page of {app}.", app=Command("app")),
        Message("Or run:  {command}", command=Command("convert", "book.xlsx", "notices.txt")),
        Message(
            "To see faults marked in their cells:  {command}",
            command=Command("convert", "book.xlsx", "marked.xlsx", Option("draft")),
        ),
    ),
}
_STEPS_OF_A_REGISTER = _STEPS | {
    Message("Remove"): Message(
        "Delete the row, and any rows with its number on the linked sheets. That suppresses the "
        "assignment, or withdraws its notice if that is still pending."
    ),
    Message("Finish"): Lines(
        Message("Save, then drop this file on the page of {app}.", app=Command("app")),
        Message(
            "Or run:  {command}",
            command=Command("register submit", "office.ge06", "book.xlsx", "notices.txt"),
        ),
    ),
}
_HEADINGS: dict[Need, tuple[Message, Message]] = {
    "required": (
        Message("Required *"),
        Message("Needed to add or modify an assignment of a primary service."),
    ),
    "conditional": (
        Message("Sometimes"),
        Message("Needed in some cases; the cell's tip says when."),
    ),
    "optional": (Message("Optional"), Message("May stay empty.")),
    "structure": (Message("Structure"), Message("Links rows or describes them, and is not sent.")),
    "own": (Message("Your own"), Message("Follows its row from workbook to workbook.")),
}
_SHADES: dict[styles.Shade, tuple[Message, Message]] = {
    "error": (
        Message("Error"),
        Message("Wrong or missing. The sheet Findings lists each one, with a link to its cell."),
    ),
    "warning": (Message("Warning"), Message("Check this value. It does not stop the conversion.")),
    "filled": (
        Message("Filled"),
        Message(
            "Taken from your profile or from {set}. The sheet Ledger says which.", set=Option("set")
        ),
    ),
    "estimated": (
        Message("Estimated"),
        Message("Calculated from terrain or from the power. Check it."),
    ),
    "changed": (
        Message("Changed"),
        Message("Changed by your bulk edit. The sheet Ledger has the old value."),
    ),
}
_WIDTH = 100


def write_guide(sheet: Worksheet, stamp: str, *, draft: bool, of_a_register: bool) -> None:
    sheet.column_dimensions["A"].width = 16
    sheet.column_dimensions["B"].width = _WIDTH
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation = "landscape"
    bold = styles.font(colour=styles.INK, bold=True)
    title = styles.text_cell(sheet, say(Message("GE06 notices: how to use this workbook")))
    title.font = styles.font(16, styles.INK, bold=True)
    title.alignment = Alignment(vertical="top")
    steps = _STEPS_OF_A_REGISTER if of_a_register else _STEPS
    rows = [(styles.prose_cell(sheet, say(name), bold), say(text)) for name, text in steps.items()]
    rows += [
        (styles.label_cell(sheet, say(name), need), say(text))
        for need, (name, text) in _HEADINGS.items()
    ]
    if draft:
        for shade, (name, meaning) in _SHADES.items():
            rows.append((styles.shade(styles.prose_cell(sheet, say(name)), shade), say(meaning)))
    sheet.row_dimensions[1].height = 32
    sheet.append([title])
    for number, (name_cell, text) in enumerate(rows, 2):
        lines = sum(len(line) // _WIDTH + 1 for line in text.splitlines())
        sheet.row_dimensions[number].height = 15 * lines + 6
        sheet.append([name_cell, styles.prose_cell(sheet, text)])
    stamp_cell = styles.text_cell(sheet, stamp)  # It can be too long to wrap.
    sheet.append([styles.prose_cell(sheet, say(STAMP.label), bold), stamp_cell])
