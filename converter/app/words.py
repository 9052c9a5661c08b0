"""Turns the options and commands that a message names into the controls of the page."""

import re

LABELS = {
    "adm": "Administration",
    "all_bands": "Take every band",
    "article": "Article",
    "category": "Category",
    "dates": "Order of dates",
    "decimal": "Decimal mark",
    "empty": "Texts that mean no value",
    "encoding": "Encoding",
    "group_by": "Group by",
    "map": "Open a saved map",
    "missing_is_sea": "Take missing terrain as sea",
    "no_suppress": "The new file is only a part",
    "only": "Keep only some rows",
    "profile": "Open a saved profile",
    "pwr_dens": "Power density",
    "round": "Round to the decimals of the G form",
    "sent": "Date of sending",
    "sheet": "Sheet",
    "spelling": "Spelling of the bandwidth key",
    "terrain": "Terrain folder",
    "amend": "Amend",
    "apply": "Updated register",
    "check": "Check and convert",
    "complete": "Fill gaps",
    "explain": "Look up",
    "import": "Import",
    "migrate": "Migrate",
    "template": "Save an empty workbook",
}
"""The control for each option and command. The page takes its labels from here."""

_SAME_CONTROL = {"convert": "check", "validate": "check", "diff": "amend"}

# Wherever the name of a control would not do in the place of the option.
_PHRASES = {
    r"use --profile(?: or --set)?|use --set": "fill the red cells of the worklist",
    r" or --sent today": "",
    r"give the right --": "choose the right --",
    r"give --category primary": "choose “{category}: primary”",
    r" \(--ledger\)": "",
    r"ge06 map and ge06 import make": "“{import}” makes",
    r"ge06 map\b": "“{import}”",
    r'set dates = "day-first" or "month-first" under \[source\] in the map': "use “{dates}”",
    r'set decimal = "." or "," under \[source\] in the map': "use “{decimal}”",
    r"set encoding = .* under \[source\] in the map.*\"": "use “{encoding}”",
    r"only under \[source\]": "“{only}”",
    r"sheet under \[source\]": "“{sheet}”",
    r", \[source\]": "",
    r"in empty under \[source\]": "in “{empty}”",
    r"\bgroup_by\b": "“{group_by}”",
    r"--terrain needs": "Terrain needs",
    r"--set\b": "the answer for",
    r"give --force to replace it": "choose another name",
    r", or give --to\b": "",
    r"With --xsd, the": "The",
    r"--ignore\b": "Ignoring",
}
_MENTION = re.compile(
    r"(?P<verb>\b(?:[Gg]ive|[Rr]un) )?"
    r"(?:(?<![\w-])--(?P<option>[a-z][a-z-]+)(?: (?:FOLDER|DATE|SYMBOL|NAME|today|flat)\b)?"
    r"|\bge06 (?P<command>[a-z]+))"
)


def for_page(wording: object) -> str:
    message = str(wording)
    if not any(sign in message for sign in ("--", "ge06 ", "[source]", "group_by")):
        return message
    for pattern, words in _PHRASES.items():
        message = re.sub(pattern, words.format_map(LABELS), message)
    return _MENTION.sub(_control, message)


def _control(mention: re.Match[str]) -> str:
    name = (mention["option"] or mention["command"]).replace("-", "_")
    label = LABELS.get(_SAME_CONTROL.get(name, name))
    if label is None:
        return mention[0]
    verb = mention["verb"] or ""
    return f"{verb and ('Use ' if verb[0].isupper() else 'use ')}“{label}”"
