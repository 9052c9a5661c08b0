"""What the page calls each option, command and setting of a map that a message may name."""

from converter.wording import Argument, Message, say

_CHECK, _COMPARE, _IMPORT = Message("Check"), Message("Compare"), Message("Import")

_OPTIONS = {
    "adm": Message("Administration"),
    "all_bands": Message("Take every band"),
    "article": Message("Article"),
    "category": Message("Category"),
    "encoding": Message("Encoding"),
    "map": Message("Open a saved mapping"),
    "missing_is_sea": Message("Take missing terrain as sea"),
    "no_suppress": Message("The new file is only a part"),
    "profile": Message("Open a saved profile"),
    "pwr_dens": Message("Power density"),
    "round": Message("Round to the decimals of the G form"),
    "sent": Message("Date of sending"),
    "spelling": Message("Spelling of the bandwidth key"),
    "terrain": Message("Terrain"),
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
    "template": Message("Save an empty workbook"),
    "validate": _CHECK,
}
_MAP_OPTIONS = {
    "dates": Message("Order of dates"),
    "decimal": Message("Decimal mark"),
    "empty": Message("Texts that mean no value"),
    "group_by": Message("Group by"),
    "only": Message("Keep only some rows"),
    "sheet": Message("Sheet"),
}

CONTROLS = _OPTIONS | _COMMANDS | _MAP_OPTIONS
"""The page takes its labels from here, so a message and a control cannot drift apart."""


def for_page(wording: Argument) -> str:
    return say(wording, CONTROLS)
