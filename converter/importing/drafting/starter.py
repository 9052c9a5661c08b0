"""The text of a map that is yet to be finished by hand."""

import json
import textwrap
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.drafting.entries import with_first_unit
from converter.importing.maps.angles import DEGREES
from converter.importing.maps.entries import UNSET
from converter.importing.maps.key_paths import HEAD, notice_paths
from converter.importing.maps.map_file import TYPE, VERSION
from converter.importing.maps.templates import reference_to
from converter.importing.maps.units import DESIGNATOR, is_quantity
from converter.names import split_azimuth
from converter.specification.agreement import ARTICLE_5_FRAGMENT
from converter.specification.dictionary import entries
from converter.specification.forms import G_TYPES, form_of
from converter.wording import (
    Argument,
    Command,
    Listing,
    Message,
    Option,
    Sentences,
    Term,
    Uncapitalised,
    Wording,
    say,
)
from converter.wording.display import excerpt, printable

_WIDTH = 98
_MOST_CODES_EXPLAINED = 8
_CALCULATED = {
    "t_site_alt": Option("terrain"),
    "ANTENNA/t_eff_hgtmax": Option("terrain"),
    "ANTENNA/t_pwr_dens": Option("pwr_dens"),
}
_USUAL = {"t_fragment": ARTICLE_5_FRAGMENT, "t_action": "ADD"}
_PLACE_KEYS = ("t_long", "t_lat", "t_radius", "t_zone_id", "t_site_name", "t_ctry")
_OFTEN_NEEDED = ("t_pwr_ant", "t_pwr_dbw", "t_gain_max", "t_azm_max_e", *_PLACE_KEYS)

_GUESS = "GUESS"
_EXAMPLES = (
    '{ from = "{Power}", unit = "W" }',
    '{ from = "{Pol}", table = { "vertical" = "V", "horizontal" = "H" } }',
    '{ from = "{Height}", unit = "m", decimals = 0 }',
    '{ from = "{Frequencies}", unit = "MHz", split = ";" }',
)
_SOURCE_OPTIONS = {
    "decimal": ('","', Message('or ".", where a number such as 1,234 could be either')),
    "dates": ('"day-first"', Message('or "month-first"')),
    "empty": ('["-", "n/a"]', Message('texts that mean "no value"')),
    "only": ('{ "Status" = "active" }', Message("keep only these rows")),
    "group_by": (
        '["Licence"]',
        Message("rows that agree here are one notice, each row an antenna"),
    ),
}


def starting_map(table: Description, encoding: str | None = None) -> str:
    """`encoding` is that in which the table was read, if it was given or guessed."""
    lines = [*_introduction(), "#", *_columns(table), "", f"version = {VERSION}"]
    lines += ["", "[source]", *_source(table, encoding), *_settings(table)]
    for part in ("head", "notice"):
        lines += ["", f"[{part}]"]
        shown = (key for key in table.keys if key.part == part and _is_worth_showing(key))
        for sections, keys in groupby(sorted(shown, key=_sections), _sections):
            if sections:
                lines += ["", f"# ---- {say(Term(entries()[sections[-1]]['label']))}", ""]
            for key in keys:
                if split_azimuth(key.path)[1]:  # A further azimuth follows the first directly.
                    lines.insert(-1, _entry(key, table))
                else:
                    lines += [*_explanation(key), _entry(key, table), ""]
            lines.pop()
    return "\n".join(lines) + "\n"


def _introduction() -> Iterator[str]:
    yield from _comment(
        Message("A map for {command}. Finish it in a plain text editor:", command=Command("import"))
    )
    yield from _comment(
        Message('1. Replace every "?". Check every line marked {guess}.', guess=_GUESS), "  "
    )
    second = Message(
        "2. A line that starts with # is off. Switch on the keys that your notices need. What you "
        "leave off becomes a red cell in the worklist, or comes from {profile}.",
        profile=Option("profile"),
    )
    yield from _comment(second, "  ")
    yield "#"
    yield from _comment(
        Message(
            'A value is a constant, "FB", or takes columns, "{{Site}}" and '
            '"{{Licence}}/{{Channel}}".'
            " For more:"
        )
    )
    yield from (f"#   {example}" for example in _EXAMPLES)


def _switched_off(line: str, purpose: Wording) -> str:
    return f"# {line:30} # {say(purpose)}"


def _sections(key: KeyDescription) -> list[str]:
    return key.path.split("/")[:-1]


def _columns(table: Description) -> Iterator[str]:
    yield from _comment(Message("The table's columns, each with its first value:"))
    names = [printable(reference_to(heading)) for heading in table.headings]
    width = min(max(map(len, names)), 40)
    for position, name in enumerate(names):
        yield f"#   {name:{width}}  {_example(table, position)}".rstrip()


def _example(table: Description, position: int) -> str:
    return printable(excerpt(next((row[position] for row in table.rows if row[position]), ""), 30))


def _source(table: Description, encoding: str | None) -> Iterator[str]:
    if table.sheet and len(table.sheets) > 1:
        yield f"sheet = {_quoted(table.sheet)}  # GUESS"
    if not table.header_row:
        why = Message("the table has no headings, so its columns are named by letters")
        yield f"header_row = 0  # {_GUESS}: {say(why)}"
    if table.separator and encoding:
        check = Message("check the names above")
        yield f"encoding = {_quoted(encoding)}  # {_GUESS}: {say(check)}"
    elif table.separator and table.warnings:
        yield _switched_off(
            'encoding = "cp1252"', Message('or "cp1250", "cp1251": check the names above')
        )


def _settings(table: Description) -> Iterator[str]:
    """Each is switched off and has an example, unless the table shows its value."""
    guessed = {}
    if table.dates:
        guessed["dates"] = _quoted(table.dates)
    if table.group_by:
        guessed["group_by"] = f"[{', '.join(map(_quoted, table.group_by))}]"
    for name, (example, purpose) in _SOURCE_OPTIONS.items():
        if name not in guessed:
            yield _switched_off(f"{name} = {example}", purpose)
        elif name == "dates":
            yield f"{name} = {guessed[name]}  # {_GUESS}"
        else:
            line = f"{name} = {guessed[name]}  # {_GUESS}: {say(purpose)}"
            yield line if table.needs_grouping else f"# {line}"


def _is_worth_showing(key: KeyDescription) -> bool:
    *sections, name = key.path.split("/")
    if key.entry:
        return True
    is_often_needed = name in _OFTEN_NEEDED and "POINT" not in sections
    return "@" not in name and (is_often_needed or bool({*G_TYPES, HEAD} & set(key.required)))


def _explanation(key: KeyDescription) -> list[str]:
    label = key.label
    if key.path == TYPE:
        titles = (f"#   {name}: {say(Term(form_of(name).title))}" for name in G_TYPES)
        text = Message("{label}. With from and table, each row may have its own.", label=label)
        return [*_comment(text), *titles]
    if key.part == "head":
        return _comment(Message("{label}: {allowed}. Required.", label=label, allowed=key.allowed))
    sentences: list[Argument] = [Message("{label}.", label=label), key.description]
    codes = []
    if 0 < len(key.codes) <= _MOST_CODES_EXPLAINED:
        codes = [f"#   {code}: {say(meaning)}" for code, meaning in key.codes]
    elif key.codes:
        explain = Command("explain", key.path.rpartition("/")[2])
        sentences.append(Message("{explain} lists the codes.", explain=explain))
    if key.units and key.kind != "date":
        sentences.append(_units(key.units))
    if key.path in _CALCULATED:
        sentences.append(Message("{option} can calculate it.", option=_CALCULATED[key.path]))
    if need := _need(key):
        sentences.append(need)
    return [*_comment(Sentences(*sentences)), *codes]


def _units(units: list[str]) -> Message:
    if DEGREES in units:
        return Message('Give unit = "degrees" for 46.95, and no unit for 46°57\'00"N or +465700.')
    if units == [DESIGNATOR]:
        return Message('Give unit = "designator" for 16K0F3E, and no unit for F3E.')
    if DESIGNATOR in units:
        return Message("Units: {units}, or none for 16K0.", units=Listing(units, "or"))
    return Message("Units: {units}.", units=Listing(units, "or"))


def _need(key: KeyDescription) -> Message | None:
    required = [name for name in G_TYPES if name in key.required]
    if len(required) == len(G_TYPES):
        return Message("Required.")
    if required:
        return Message("Required in {types}.", types=Listing(required))
    owners, model = [name for name in G_TYPES if name in key.types], notice_paths()[key.path].model
    if owners and "condition" in model.entry:
        return Message(
            "Needed in {types}: {condition}",
            types=Listing(owners),
            condition=Uncapitalised(Term(model.condition)),
        )
    return None


def _entry(key: KeyDescription, table: Description) -> str:
    name = _quoted(key.path) if "/" in key.path else key.path
    entry: dict[str, Any] = dict(key.entry or {"from": _USUAL.get(key.path, UNSET)})
    if key.entry:
        entry = with_first_unit(table, key, entry)
    elif key.units and is_quantity(key.units[0]):
        entry["unit"] = UNSET
    value = _written(entry if len(entry) > 1 else entry["from"])
    if key.guess:
        example = _example(table, table.headings.index(key.guess))
        if example:
            remark = Message("{guess}, as in {example}", guess=_GUESS, example=example)
            return f"{name} = {value}  # {say(remark)}"
    if key.entry or key.path in _USUAL:
        return f"{name} = {value}  # {_GUESS}"
    is_on = key.path == TYPE or key.part == "head"
    return f"{name} = {value}" if is_on else f"# {name} = {value}"


def _written(value: str | Mapping[str, Any]) -> str:
    if isinstance(value, str):
        return _quoted(value)
    names = (name if name.isascii() and name.isalpha() else _quoted(name) for name in value)
    pairs = (f"{name} = {_written(one)}" for name, one in zip(names, value.values(), strict=True))
    return f"{{ {', '.join(pairs)} }}"


def _comment(text: Wording, indent: str = "") -> list[str]:
    start = f"# {indent}"
    hanging = f"{start}   " if indent else start  # Past the number of a step.
    return textwrap.wrap(say(text), _WIDTH, initial_indent=start, subsequent_indent=hanging)


def _quoted(text: str) -> str:
    """A TOML string. JSON's escapes are TOML's too, except that TOML also refuses a bare DEL."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
