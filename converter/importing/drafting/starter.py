"""The text of a map that is yet to be finished by hand."""

import json
import textwrap
from collections.abc import Iterator
from itertools import groupby

from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.maps.key_paths import HEAD, notice_paths
from converter.importing.maps.map_file import TYPE, VERSION
from converter.importing.maps.recipes import UNSET
from converter.importing.maps.templates import reference_to
from converter.importing.maps.units import DEGREES, DESIGNATOR
from converter.specification.agreement import ARTICLE_5_FRAGMENT
from converter.specification.dictionary import entries
from converter.specification.forms import G_TYPES, form_of
from converter.wording.display import excerpt, printable
from converter.wording.phrases import listing

_WIDTH = 98
_MOST_CODES_EXPLAINED = 8
_CALCULATED = {
    "t_site_alt": "--terrain",
    "ANTENNA/t_eff_hgtmax": "--terrain",
    "ANTENNA/t_pwr_dens": "--pwr-dens",
}
_USUAL = {"t_fragment": ARTICLE_5_FRAGMENT, "t_action": "ADD"}
_PLACE_KEYS = ("t_long", "t_lat", "t_radius", "t_zone_id", "t_site_name", "t_ctry")
_OFTEN_NEEDED = ("t_pwr_ant", "t_pwr_dbw", "t_gain_max", "t_azm_max_e", *_PLACE_KEYS)

_INTRODUCTION = """\
# A map for ge06 import. Finish it in a plain text editor:
#   1. Replace every "?". Check every line marked GUESS.
#   2. A line that starts with # is off. Switch on the keys that your notices need.
#      What you leave off becomes a red cell in the worklist, or comes from --profile.
#
# A value is a constant, "FB", or takes columns, "{Site}" and "{Licence}/{Channel}". For more:
#   { from = "{Power}", unit = "W" }
#   { from = "{Pol}", table = { "vertical" = "V", "horizontal" = "H" } }
#   { from = "{Height}", unit = "m", decimals = 0 }
#   { from = "{Frequencies}", unit = "MHz", split = ";" }"""

_SOURCE_OPTIONS = """\
# decimal = ","                  # or ".", where a number such as 1,234 could be either
# dates = "day-first"            # or "month-first"
# empty = ["-", "n/a"]           # texts that mean "no value"
# only = { "Status" = "active" } # keep these rows alone
# group_by = ["Licence"]         # rows that agree here are one notice, each row an antenna"""


def starting_map(table: Description) -> str:
    lines = [_INTRODUCTION, "#", *_columns(table), "", f"version = {VERSION}"]
    lines += ["", "[source]", *_source(table), _SOURCE_OPTIONS]
    for part in ("head", "notice"):
        lines += ["", f"[{part}]"]
        shown = (key for key in table.keys if key.part == part and _is_worth_showing(key))
        for sections, keys in groupby(sorted(shown, key=_sections), _sections):
            lines += ["", f"# ---- {entries()[sections[-1]]['label']}", ""] if sections else []
            for key in keys:
                lines += [*_explanation(key), _entry(key, table), ""]
            lines.pop()
    return "\n".join(lines) + "\n"


def _sections(key: KeyDescription) -> list[str]:
    return key.path.split("/")[:-1]


def _columns(table: Description) -> Iterator[str]:
    yield "# The table's columns, each with its first value:"
    names = [printable(reference_to(heading)) for heading in table.headings]
    width = min(max(map(len, names)), 40)
    for position, name in enumerate(names):
        yield f"#   {name:{width}}  {_example(table, position)}".rstrip()


def _example(table: Description, position: int) -> str:
    return printable(excerpt(next((row[position] for row in table.rows if row[position]), ""), 30))


def _source(table: Description) -> Iterator[str]:
    if table.sheet and len(table.sheets) > 1:
        yield f"sheet = {_quoted(table.sheet)}  # GUESS"
    if not table.header_row:
        yield "header_row = 0  # GUESS: the table has no headings, so columns go by their letters"
    if table.separator and table.warnings:
        yield '# encoding = "cp1252"            # or "cp1250", "cp1251": check the names above'


def _is_worth_showing(key: KeyDescription) -> bool:
    *sections, name = key.path.split("/")
    if key.guess:
        return True
    is_often_needed = name in _OFTEN_NEEDED and "POINT" not in sections
    return "@" not in name and (is_often_needed or bool({*G_TYPES, HEAD} & set(key.required)))


def _explanation(key: KeyDescription) -> list[str]:
    if key.path == TYPE:
        titles = (f"#   {name}: {form_of(name).title}" for name in G_TYPES)
        return [f"# {key.label}. With from and table, each row may have its own.", *titles]
    if key.part == "head":
        return [f"# {key.label}: {key.allowed}. Required."]
    sentences, codes = [f"{key.label}. {key.description}"], []
    if 0 < len(key.codes) <= _MOST_CODES_EXPLAINED:
        codes = [f"#   {code}: {meaning}" for code, meaning in key.codes.items()]
    elif key.codes:
        sentences.append(f"ge06 explain {key.path.rpartition('/')[2]} lists the codes.")
    if key.units:
        sentences.append(_units(key.units))
    if key.path in _CALCULATED:
        sentences.append(f"{_CALCULATED[key.path]} can calculate it.")
    return [*_comment(" ".join((*sentences, _need(key)))), *codes]


def _units(units: list[str]) -> str:
    if units == [DEGREES]:
        return f'Give unit = "{DEGREES}" for 46.95, and no unit for 46°57\'00"N or +465700.'
    if units == [DESIGNATOR]:
        return f'Give unit = "{DESIGNATOR}" for 16K0F3E, and no unit for F3E.'
    return f"Units: {listing(units, 'or')}{', or none for 16K0' if DESIGNATOR in units else ''}."


def _need(key: KeyDescription) -> str:
    required = [name for name in G_TYPES if name in key.required]
    if len(required) == len(G_TYPES):
        return "Required."
    if required:
        return f"Required in {listing(required)}."
    owners, model = [name for name in G_TYPES if name in key.types], notice_paths()[key.path].model
    if owners and "condition" in model.entry:
        return f"Needed in {listing(owners)}: {model.condition}"
    return ""


def _entry(key: KeyDescription, table: Description) -> str:
    name = _quoted(key.path) if "/" in key.path else key.path
    value = _quoted(reference_to(key.guess) if key.guess else _USUAL.get(key.path, UNSET))
    if key.units and (key.guess or len(key.units) > 1):
        value = f'{{ from = {value}, unit = "{UNSET}" }}'
    if key.guess:
        example = _example(table, table.headings.index(key.guess))
        return f"{name} = {value}  # GUESS{example and f', as in {example}'}"
    if key.path in _USUAL:
        return f"{name} = {value}  # GUESS"
    return f"{'' if key.path == TYPE or key.part == 'head' else '# '}{name} = {value}"


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _quoted(text: str) -> str:
    """JSON's escapes are TOML's too, except that TOML also refuses a bare DEL."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
