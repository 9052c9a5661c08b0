"""One key of a rule's `set`, checked against the G forms before any work starts."""

from dataclasses import dataclass
from typing import get_args

from converter.formats.toml import SettingError
from converter.kinds.base import Kind, split_values
from converter.kinds.choices import Choice
from converter.kinds.text import Boolean
from converter.model import Category
from converter.names import suggesting
from converter.selection.keys import accepted, standard_key
from converter.specification.forms import G_TYPES, Field, form_of
from converter.wording import Message, Typed

CATEGORY, MIGRATE = "category", "migrate"

_SWITCHES: dict[str, Kind] = {
    CATEGORY: Choice(dict.fromkeys(get_args(Category), "")),
    MIGRATE: Boolean(),
}


@dataclass(frozen=True)
class Setting:
    key: str
    texts: tuple[str, ...]
    paths: dict[str, tuple[str, ...]]
    """The section that holds the key, for each G type that has it and accepts the value."""

    def contradicts(self, other: "Setting") -> bool:
        """Whether the other gives the same gaps another value."""
        is_elsewhere = any(other.paths.get(name, path) != path for name, path in self.paths.items())
        return self.key == other.key and self.texts != other.texts and not is_elsewhere


def values_of(value: object) -> list[str]:
    values = value if isinstance(value, list | tuple) else [value]
    if not values or any(v is None or isinstance(v, dict | list) for v in values):
        raise SettingError(
            Message("{value} is not a value or a list of values", value=Typed(repr(value)))
        )
    return [str(one) for one in values]


def parse_setting(name: str, value: object) -> Setting:
    *sections, last = name.split("/")
    key, typed = standard_key(last), values_of(value)
    if key in _SWITCHES:
        return Setting(key, (accepted(key, _SWITCHES[key].read(" ".join(typed))).text,), {})
    texts: tuple[str, ...] = ()
    paths, refusals = {}, []
    for notice_type, (path, field) in _homes(key, [s.strip().upper() for s in sections]).items():
        try:
            texts = _texts(field, typed)
            paths[notice_type] = path
        except SettingError as refusal:
            refusals.append(refusal)
    if not paths:
        raise refusals[0]
    return Setting(key, texts, paths)


def _homes(key: str, sections: list[str]) -> dict[str, tuple[tuple[str, ...], Field]]:
    """Where each G type keeps the key: the outermost section whose path ends as given."""
    homes: dict[str, tuple[tuple[str, ...], Field]] = {}
    known = set(_SWITCHES)
    for notice_type in G_TYPES:
        for path, table in form_of(notice_type).table.walk():
            known.update(table.fields)
            full = ["NOTICE", *path]
            if key in table.fields and full[len(full) - len(sections) :] == sections:
                homes.setdefault(notice_type, (path, table.fields[key]))
    if not homes:
        if sections:
            message = Message(
                "{key} is not a key of G11-G14 in {path}", key=key, path="/".join(sections)
            )
        else:
            message = Message("{key} is not a key of G11-G14", key=key)
        raise SettingError(suggesting(message, key, sorted(known - {key}), 0.7))
    return homes


def _texts(field: Field, typed: list[str]) -> tuple[str, ...]:
    if field.repeats:
        typed = [v for one in typed for v in split_values(one, lines_only=field.is_prose) or [one]]
    elif len(typed) > 1:
        raise SettingError(Message("{key} takes one value, not a list", key=field.name))
    return tuple(accepted(field.name, field.read(one)).text for one in typed)
