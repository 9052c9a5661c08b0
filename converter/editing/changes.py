"""Reads a change such as `t_hgt_agl+=5`, and makes it in a notice."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast

from converter.editing.notice_editor import NoticeEditor
from converter.formats.cells import split_cell
from converter.formats.toml import SettingError
from converter.kinds.coordinates import Angle
from converter.kinds.numbers import Number, round_half_away
from converter.model import Notice, Section
from converter.selection.conditions import as_texts, wrong_option
from converter.selection.keys import Home, KeyPath, accepted, parse_path
from converter.specification.agreement import excluded_by
from converter.specification.annex_columns import describes
from converter.specification.forms import Field
from converter.wording import Command, Message, Typed, Wording

Operator = Literal["=", "+=", "-="]

POWER = "power"

_RAISED_TOGETHER = ("t_pwr_ant", "t_pwr_dbw", "t_pwr_dens")
_CHANGE = re.compile(r"([^=!<>*]+?)\s*([+-]?=)(?!=)(.*)", re.DOTALL)
_SECOND_CHANGE = re.compile(r"[,;\s]t_\w+[+-]?=")
_AGREEMENTS = "COORD"


@dataclass(frozen=True)
class Change:
    text: str
    path: KeyPath
    operator: Operator
    value: str
    amount: Decimal | None = None
    """What is added, if the change is arithmetic."""
    is_power: bool = False

    def make(self, editor: NoticeEditor) -> Iterator[Wording]:
        """Change the notice, and yield the reason for each part of it that was skipped.

        Raises `SettingError` if the notice's type does not take the value.
        """
        notice, key = editor.notice, POWER if self.is_power else str(self.path)
        homes = self.path.homes(notice.form_name)
        found = [(home, section) for home in homes for section in self._sections(editor, home)]
        if not found and self.value and (self.operator != "-=" or self.amount is not None):
            yield Message("{key} does not apply there", key=key)
        for home, section in found:
            texts = self.checked_texts(home.field)
            if self.amount is None:
                self._set(editor, section, home.field, texts)
            elif not self._shift(editor, section, self.amount):
                yield Message("{key} is missing or is not a number", key=key)

    def checked_texts(self, field: Field) -> list[str]:
        """The values, if the field takes them as they are."""
        if self.amount is not None:
            decimals = cast(Number, field.kind).decimals
            if decimals is not None and round_half_away(self.amount, decimals) != self.amount:
                step = f"{Decimal(1).scaleb(-decimals):f}"
                message = Message("{key} changes in steps of {step}", key=field.name, step=step)
                raise SettingError(message)
            return []
        texts = (field.repeats and split_cell(self.value, field)) or [self.value]
        for text in filter(None, texts):
            reading = field.read(text)
            # Decimal degrees are rarely whole seconds, so they only give a warning.
            is_excused = isinstance(field.kind, Angle) and reading.value is not None
            if not is_excused:
                accepted(field.name, reading)
        return list(filter(None, texts))

    def _sections(self, editor: NoticeEditor, home: Home) -> list[Section]:
        notice, key = editor.notice, home.field.name
        adds = bool(self.value) and self.operator != "-="
        is_first = home.table.name == _AGREEMENTS and not notice.has(_AGREEMENTS)
        if (
            adds
            and is_first
            and describes(notice)
            and dict(self.path.steps)[_AGREEMENTS] in (None, 1)
        ):
            notice.sections.append(Section(_AGREEMENTS, notice.place_of(_AGREEMENTS)))
            editor.table_of(notice).arrange(notice)
        return [
            section
            for section in self.path.sections(notice, home.sections)
            if section.has(key) or _has_use(notice, section, home.field)
        ]

    def _set(self, editor: NoticeEditor, section: Section, field: Field, texts: list[str]) -> None:
        given = {field.read(text).text: text for text in texts}
        present = [item.text for item in section.every(field.name)]
        if self.operator == "+=":
            texts = [*present, *(text for known, text in given.items() if known not in present)]
        elif self.operator == "-=":
            texts = [text for text in present if text not in given]
        else:
            texts = list(given.values())
        if self.operator == "=" or texts != present:
            editor.set(section, field.name, texts, "edited", Typed(self.text, 200))
            editor.drop_if_empty(section)

    def _shift(self, editor: NoticeEditor, section: Section, amount: Decimal) -> bool:
        keys = [key for key in _RAISED_TOGETHER if section.has(key)] if self.is_power else []
        keys = keys or [self.path.key]
        done = [editor.shift(section, key, amount, "edited", Typed(self.text)) for key in keys]
        return all(done)


def parse_changes(given: str | Iterable[str]) -> list[Change]:
    """Raises `UsageError` for the first change that is wrong."""
    changes: list[Change] = []
    for typed in as_texts(given):
        try:
            change = parse_change(typed)
            if change.operator == "=" and any(_overlap(change, other) for other in changes):
                raise SettingError(
                    Message("{key} has another change already; give only one", key=str(change.path))
                )
        except SettingError as error:
            raise wrong_option("change", typed, error) from None
        changes.append(change)
    # The geometry is first, since it decides which other keys have a use.
    return sorted(changes, key=lambda change: change.path.key != "t_geo_type")


def parse_change(typed: str) -> Change:
    match = _CHANGE.fullmatch(typed)
    if not match:
        raise SettingError(
            Message(
                "write a key, then =, += or -=, and a value, as in {set} or {add}",
                set="t_polar=H",
                add="t_hgt_agl+=5",
            )
        )
    name, operator, value = match[1], cast(Operator, match[2]), match[3].strip()
    *sections, last = name.split("/")
    if is_power := last.strip().lower() == POWER:
        name = "/".join((*sections, "t_pwr_dbw"))
    path = parse_path(name, [POWER])
    fields = [home.field for home in path.every_home()]
    _check_form(path, fields[0], operator, value, is_power=is_power)
    amount = None
    if operator != "=" and not fields[0].repeats:
        amount = cast(Decimal, accepted(POWER if is_power else path.key, _read(value)).value)
        amount = amount if operator == "+=" else amount.copy_negate()
    change = Change(typed, path, operator, value, amount, is_power)
    refusals = []
    for field in fields:
        try:
            change.checked_texts(field)
        except SettingError as refusal:
            refusals.append(refusal)
    if len(refusals) == len(fields):
        raise refusals[0]
    return change


_read = Number(None, shown=1).read


def _check_form(
    path: KeyPath, field: Field, operator: Operator, value: str, *, is_power: bool
) -> None:
    if path.key == "t_notice_type":
        reason = Message(
            "the type cannot be changed here; {migrate} turns T notices into G notices",
            migrate=Command("migrate"),
        )
    elif path.key == "t_adm" and not path.steps:
        reason = Message("write {path} for an agreement", path=f"{_AGREEMENTS}/t_adm")
    elif is_power and operator == "=":
        reason = Message(
            "write {more} or {less}, in dB; to set a power, name its key, such as t_pwr_dbw",
            more="power+=3",
            less="power-=3",
        )
    elif operator != "=" and not (field.repeats or isinstance(field.kind, Number)):
        reason = Message("{key} is not a number or a list; set it with =", key=path.key)
    elif operator != "=" and not value:
        reason = Message("write a value after {operator}", operator=operator)
    elif operator == "=" and _looks_like_an_addition(value, field):
        reason = Message(
            "write {add} to add, or {set} to set the value",
            add=f"{path}+={value[1:]}",
            set=f"{path}={value[1:]}",
        )
    elif _SECOND_CHANGE.search(value) and not field.is_prose:
        reason = Message("this looks like two changes; give each one separately")
    else:
        return
    raise SettingError(reason)


def _looks_like_an_addition(value: str, field: Field) -> bool:
    """`=+3` is easily typed for `+=3`. A notice writes a signed value with a decimal: +3.0."""
    if not (isinstance(field.kind, Number) and value.startswith("+")):
        return False
    return not field.kind.signed or value[1:].isdigit()


def _overlap(change: Change, other: Change) -> bool:
    return change.path == other.path and not other.is_power


def _has_use(notice: Notice, section: Section, field: Field) -> bool:
    """Whether a key that is absent belongs in this section."""
    if field.name in excluded_by(section.code("t_geo_type")):
        return False
    return describes(notice) or "withdrawal" in field.entry or field.name.startswith("t_trg_")
