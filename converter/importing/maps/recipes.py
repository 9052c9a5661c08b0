"""One entry of a map's `[head]` or `[notice]`: how a key gets its value."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, get_args

from converter.formats.toml import SettingError, choice_in, refuse_other_keys
from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.templates import Template, parse_template
from converter.importing.maps.units import allowed_units, is_quantity, unit_named, units_of
from converter.kinds.base import as_typed
from converter.wording import Listing, MapOption, Message, Typed

Pick = Literal["first", "min", "max"]

UNSET = "?"
NUMBER_KINDS = ("number", "frequency")
_ORDERED_KINDS = (*NUMBER_KINDS, "date", "hours", "bandwidth")
_MOST_DECIMALS = 9


@dataclass(frozen=True, eq=False)
class Recipe:
    path: KeyPath
    source: Template
    table: Mapping[str, str] | None = None
    otherwise: str | None = None
    unit: Template | None = None
    decimals: int | None = None
    pick: Pick | None = None
    split: str | None = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The columns and counters that it reads: those of the value, then those of its unit."""
        return self.source.names + (self.unit.names if self.unit else ())

    @cached_property
    def columns(self) -> list[str]:
        return self.source.columns + (self.unit.columns if self.unit else [])

    @cached_property
    def is_parallel(self) -> bool:
        """Whether each value of its list goes to a notice of its own."""
        return bool(self.split) and not self.pick and not self.path.holds_a_list


def parse_recipe(path: KeyPath, written: object) -> Recipe:
    entry: dict[str, Any] = written if isinstance(written, dict) else {"from": written}
    refuse_other_keys(entry, "from", "table", "otherwise", "unit", "decimals", "pick", "split")
    if "from" not in entry:
        raise SettingError(Message('say where the value comes from, as in from = "{{Column}}"'))
    if "otherwise" in entry and "table" not in entry:
        raise SettingError(Message("{otherwise} needs a table", otherwise=MapOption("otherwise")))
    text = _value(path, entry["from"])
    if text == UNSET:
        raise SettingError(Message('replace "?" by a value or a {{Column}}, or delete the line'))
    return Recipe(
        path,
        parse_template(text),
        _table(path, entry["table"]) if "table" in entry else None,
        _value(path, entry["otherwise"]) if "otherwise" in entry else None,
        _unit(path, entry["unit"]) if "unit" in entry else None,
        _decimals(path, entry["decimals"]) if "decimals" in entry else None,
        _pick(path, entry),
        _split(entry["split"]) if "split" in entry else None,
    )


def text_of(value: object) -> str:
    """A TOML value as a cell would show it."""
    match value:
        case str() | bool() | date() | time():
            return as_typed(value)
        case int():
            return str(value)
        case Decimal():
            return f"{value:f}" if value.is_finite() and abs(value.adjusted()) < 30 else str(value)
    raise SettingError(
        Message("give a text or a number, and put a key that holds a point in quotes")
    )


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
    if type(written) is not int or not 0 <= written <= _MOST_DECIMALS:
        raise SettingError(
            Message(
                "{decimals} must be a whole number from 0 to {most}",
                decimals=MapOption("decimals"),
                most=_MOST_DECIMALS,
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
    return pick


def _split(written: object) -> str:
    if not (isinstance(written, str) and written):
        raise SettingError(
            Message('{split} is the text between the values, such as ";"', split=MapOption("split"))
        )
    return written
