"""Reads one entry of a map's `[head]` or `[notice]`, and refuses what cannot work."""

from collections.abc import Mapping
from typing import Any, Literal, get_args

from converter.formats.toml import SettingError, choice_in, refuse_other_keys
from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.recipes import (
    COORDINATE_KINDS,
    MOST_DECIMALS,
    NUMBER_KINDS,
    Operand,
    Pick,
    Recipe,
)
from converter.importing.maps.source_options import parse_empty
from converter.importing.maps.templates import Template, parse_template
from converter.importing.maps.toml_values import number_of, text_of, with_texts
from converter.importing.maps.units import (
    allowed_units,
    is_quantity,
    unit_named,
    units_of,
)
from converter.kinds.base import as_typed
from converter.wording import Listing, MapOption, Message, Typed

UNSET = "?"
_ORDERED_KINDS = (*NUMBER_KINDS, "date", "hours", "bandwidth")
_LOOK_UP = ("from", "table", "otherwise")
_KEYS = (
    *_LOOK_UP,
    "empty",
    "replace",
    "split",
    "part",
    "unit",
    "plus",
    "minus",
    "decimals",
    "pick",
    "crs",
)
_CRS = KeyPath((), "crs")


def parse_recipe(path: KeyPath, written: object) -> Recipe:
    entry: dict[str, Any] = written if isinstance(written, dict) else {"from": written}
    refuse_other_keys(entry, *(_LOOK_UP if path is _CRS else _KEYS))
    if "from" not in entry:
        raise SettingError(Message('say where the value comes from, as in from = "{{Column}}"'))
    if "otherwise" in entry and "table" not in entry:
        raise SettingError(Message("{otherwise} needs a table", otherwise=MapOption("otherwise")))
    text = _value(path, entry["from"])
    if text == UNSET:
        raise SettingError(Message('replace "?" by a value or a {{Column}}, or delete the line'))
    recipe = Recipe(
        path,
        parse_template(text),
        data={
            key: value if key in ("decimals", "part") else with_texts(value)
            for key, value in (entry | {"from": text}).items()
        },
        table=_table(path, entry["table"]) if "table" in entry else None,
        otherwise=_value(path, entry["otherwise"]) if "otherwise" in entry else None,
        unit=_unit(path, entry["unit"]) if "unit" in entry else None,
        decimals=_decimals(path, entry["decimals"]) if "decimals" in entry else None,
        pick=_pick(path, entry),
        split=_split(entry["split"]) if "split" in entry else None,
        part=_part(entry) if "part" in entry else None,
        empty=parse_empty(entry.get("empty", [])),
        replace=_replacements(entry.get("replace", {})),
        operands=tuple(_operand(key, entry[key]) for key in ("plus", "minus") if key in entry),
        crs=_crs(path, entry["crs"]) if "crs" in entry else None,
    )
    if recipe.operands and (path.kind in COORDINATE_KINDS or not recipe.is_numeric):
        raise SettingError(
            Message("{key} is not a number, so nothing can be added to it", key=path.key)
        )
    return recipe


def _value(path: KeyPath, value: object) -> str:
    if isinstance(value, list):
        if not (path.fields and path.model.repeats):
            raise SettingError(Message("{key} takes one value, not a list", key=path.key))
        return "\n".join(map(text_of, value))
    return text_of(value)


def _table(path: KeyPath, written: object) -> dict[str, str]:
    if not isinstance(written, dict):
        raise SettingError(Message('write the table as {{ "vertical" = "V", "horizontal" = "H" }}'))
    return {as_typed(cell): _value(path, value) for cell, value in written.items()}


def _unit(path: KeyPath, written: object) -> Template:
    typed = text_of(written)
    if not units_of(path):
        raise SettingError(Message("{key} takes no unit; remove it", key=path.key))
    if typed == UNSET:
        raise SettingError(_asking_for_unit(units_of(path)))
    template = parse_template(typed)
    if not template.names and not unit_named(typed, path):
        allowed = allowed_units(typed, path)
        raise SettingError(Message("unit is {unit}; {allowed}", unit=Typed(typed), allowed=allowed))
    return template


def _asking_for_unit(units: tuple[str, ...]) -> Message:
    choices = Listing(units, "or")
    if is_quantity(units[0]):
        return Message('replace unit = "?" by the column\'s unit: {units}', units=choices)
    return Message(
        'replace unit = "?" by the column\'s unit: {units}, or remove it if that does not apply',
        units=choices,
    )


def _decimals(path: KeyPath, written: object) -> int:
    if path.kind not in NUMBER_KINDS:
        raise SettingError(Message("{key} is not a number, so it has no decimals", key=path.key))
    if type(written) is not int or not 0 <= written <= MOST_DECIMALS:
        raise SettingError(
            Message(
                "{decimals} must be a whole number from 0 to {most}",
                decimals=MapOption("decimals"),
                most=MOST_DECIMALS,
            )
        )
    return written


def _pick(path: KeyPath, entry: Mapping[str, object]) -> Pick | None:
    pick: Pick | None = choice_in(entry, "pick", get_args(Pick))
    if pick in ("min", "max") and (path.kind not in _ORDERED_KINDS or path.holds_a_list):
        raise SettingError(
            Message(
                'the values of {key} have no order; write {pick} = "first"',
                key=path.key,
                pick=MapOption("pick"),
            )
        )
    if pick == "mean" and not _has_mean(path):
        raise SettingError(
            Message(
                "the values of {key} have no simple mean; choose another {pick}",
                key=path.key,
                pick=MapOption("pick"),
            )
        )
    return pick


def _has_mean(path: KeyPath) -> bool:
    """Decibels have two means, and that of the azimuths 350° and 10° is not 180°."""
    if path.kind not in NUMBER_KINDS:
        return False
    return not path.model.entry.get("unit", "").startswith(("dB", "°"))


def _split(written: object) -> str:
    if not (isinstance(written, str) and written):
        raise SettingError(
            Message('{split} is the text between the values, such as ";"', split=MapOption("split"))
        )
    return written


def _part(entry: Mapping[str, object]) -> int:
    part = entry["part"]
    if "split" not in entry:
        raise SettingError(
            Message("{part} needs {split}", part=MapOption("part"), split=MapOption("split"))
        )
    if type(part) is not int or part < 1:
        raise SettingError(Message("{part} must be a whole number, from 1", part=MapOption("part")))
    return part


def _replacements(written: object) -> dict[str, str]:
    if not isinstance(written, dict) or "" in written:
        raise SettingError(
            Message('write replace = {{ "old" = "new" }}, where the old text is not empty')
        )
    # A space may be the whole of either text, so neither is stripped.
    return {old: new if isinstance(new, str) else text_of(new) for old, new in written.items()}


def _operand(key: str, written: object) -> Operand:
    sign: Literal[1, -1] = 1 if key == "plus" else -1
    template = parse_template(text_of(written))
    if not template.names:
        return Operand(sign, None, number_of(MapOption(key), written))
    if not template.is_one_cell:
        raise SettingError(
            Message("{setting} takes one number or one {{Column}}", setting=MapOption(key))
        )
    return Operand(sign, template.names[0])


def _crs(path: KeyPath, written: object) -> Recipe:
    if path.kind not in COORDINATE_KINDS:
        raise SettingError(
            Message(
                "{key} is not a coordinate, so it has no {crs}", key=path.key, crs=MapOption("crs")
            )
        )
    return parse_recipe(_CRS, written)
