"""What the page calls each option, command and setting of a map that a message may name."""

from converter.wording import Argument, Message, say

_CHECK, _COMPARE, _IMPORT = Message("Check"), Message("Compare"), Message("Import")

_OPTIONS = {
    "adm": Message("Administration"),
    "adopt": Message("Take the Bureau's side of these differences"),
    "all_bands": Message("Take every band"),
    "article": Message("Article"),
    "category": Message("Category"),
    "change": Message("Change the selected stations"),
    "correct": Message("Correct an outcome"),
    "download": Message("Download the tiles"),
    "fit_names": Message("Fit the site names"),
    "fill_optional": Message("Fill optional items too"),
    "encoding": Message("Encoding"),
    "map": Message("Open a saved mapping"),
    "merge": Message("Merge"),
    "missing_is_sea": Message("Take missing terrain as sea"),
    "no_suppress": Message("The new file is only a part"),
    "note": Message("Note"),
    "profile": Message("Open a saved profile"),
    "pwr_dens": Message("Power density"),
    "recalculate": Message("Recalculate"),
    "round": Message("Round to the decimals of the G form"),
    "sent": Message("Date of sending"),
    "spelling": Message("Spelling of the bandwidth key"),
    "terrain": Message("Terrain"),
    "where": Message("Other conditions"),
    "whole": Message("This file is the whole register"),
}
_COMMANDS = {
    "amend": _COMPARE,
    "apply": Message("Updated file"),
    "complete": Message("Fill gaps"),
    "convert": _CHECK,
    "diff": _COMPARE,
    "explain": Message("Look up"),
    "import": _IMPORT,
    "migrate": Message("Migrate"),
    "register create": Message("Start a register"),
    "register enter": Message("Enter as history"),
    "register export": Message("Export as plain files"),
    "register log": Message("History"),
    "register submit": Message("Send"),
    "register undo": Message("Take back the last entry"),
    "template": Message("Save an empty workbook"),
    "validate": _CHECK,
}
_MAP_OPTIONS = {
    "crs": Message("Coordinate system"),
    "dates": Message("Order of dates"),
    "decimal": Message("Decimal mark"),
    "decimals": Message("Round to decimals"),
    "distinct": Message("Write equal antennas once"),
    "empty": Message("Texts that mean no value"),
    "group_by": Message("Group by"),
    "header_row": Message("Row of the headings"),
    "minus": Message("Subtract"),
    "on": Message("Matching columns"),
    "only": Message("Keep only some rows"),
    "optional": Message("A row may have no match"),
    "otherwise": Message("Any other value"),
    "part": Message("Take part number"),
    "pick": Message("Pick among grouped rows"),
    "plus": Message("Add"),
    "replace": Message("Replace"),
    "separator": Message("Separator"),
    "sheet": Message("Sheet"),
    "split": Message("Split a list at"),
    "unit": Message("Unit"),
}

CONTROLS = _OPTIONS | _COMMANDS | _MAP_OPTIONS
"""The page takes its labels from here, so a message and a control cannot drift apart."""


def for_page(wording: Argument) -> str:
    return say(wording, CONTROLS)
