"""A key as the user names it: `t_polar`, `RX_STATION/t_ctry` or `ANTENNA[2]/t_polar`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from converter.formats.toml import SettingError
from converter.kinds.base import Kind, Reading
from converter.model import Item, Notice, Section
from converter.names import canonical_key, split_azimuth, suggesting
from converter.specification.dictionary import kind_of, standard_spellings
from converter.specification.forms import NOTICE_TYPES, Field, SectionTable, file_table, form_of
from converter.wording import Message, Typed

_STEP = re.compile(r"([A-Z_]+)\s*(?:\[([1-9][0-9]{0,5})\])?")


class Step(NamedTuple):
    """One section of a path. With no number, it means every section of that name."""

    name: str
    number: int | None


class Home(NamedTuple):
    """A place where a notice type has a key."""

    sections: tuple[str, ...]
    table: SectionTable
    field: Field


@dataclass(frozen=True)
class KeyPath:
    key: str
    steps: tuple[Step, ...] = ()
    """The last sections on the way to the key."""
    fallback: str | None = None
    """The key of NOTICE to read if this one is absent, such as its target."""
    _homes: dict[str, list[Home]] = field(default_factory=dict, compare=False)

    def __str__(self) -> str:
        steps = (f"{name}[{number}]" if number else name for name, number in self.steps)
        return "/".join((*steps, self.key))

    @property
    def kind(self) -> Kind:
        """The kind of its values, without the limits of any one notice type."""
        return kind_of(split_azimuth(self.key)[0], lenient=True)

    def homes(self, notice_type: str) -> list[Home]:
        """The outermost places of the key whose path ends with the steps."""
        if notice_type not in self._homes:
            names = tuple(step.name for step in self.steps)
            found = [
                Home(path, table, table.fields[self.key])
                for path, table in form_of(notice_type).table.walk()
                if self.key in table.fields
                and (not names or ("NOTICE", *path)[-len(names) :] == names)
            ]
            depth = min((len(home.sections) for home in found), default=0)
            self._homes[notice_type] = [home for home in found if len(home.sections) == depth]
        return self._homes[notice_type]

    def sections(self, notice: Notice, names: tuple[str, ...]) -> list[Section]:
        """The sections at the end of `names` that have the path's numbers."""
        found: list[Section] = [notice]
        for name in names:
            number = dict(self.steps).get(name)
            part = slice(number - 1, number) if number else slice(None)
            found = [child for section in found for child in section.children(name)[part]]
        return found

    def items(self, notice: Notice) -> list[Item]:
        if not notice.form_name:
            return self._carried_items(notice)
        items: list[Item] = []
        for home in self.homes(notice.form_name):
            for section in self.sections(notice, home.sections):
                items += section.every(self.key)
        return items or (notice.every(self.fallback) if self.fallback else [])

    def _carried_items(self, notice: Notice) -> list[Item]:
        """A notice of another type has no table, so its own sections show where the key is."""
        if self.steps:
            names = tuple(step.name for step in self.steps if step.name != "NOTICE")
            return [i for found in self.sections(notice, names) for i in found.every(self.key)]
        own = notice.every(self.key) or notice.every(self.fallback or self.key)
        return own or [item for section in notice.walk() for item in section.every(self.key)]

    def every_home(self) -> Iterator[Home]:
        for notice_type in NOTICE_TYPES:
            yield from self.homes(notice_type)


def standard_key(typed: str) -> str:
    key = canonical_key(typed)
    return standard_spellings().get(key, key)


def parse_path(typed: str, other_names: Iterable[str] = ()) -> KeyPath:
    """`other_names` are what else the caller accepts. They are only used in suggestions."""
    *sections, last = typed.replace("\\", "/").split("/")
    key = standard_key(last)
    if key not in _all_keys():
        if key in file_table("HEAD").fields:
            raise SettingError(Message("{key} is a key of HEAD, and not of a notice", key=key))
        if (first := f"{key}@azm000") in _all_keys():
            message = Message("{key} needs an azimuth, as in {example}", key=key, example=first)
            raise SettingError(message)
        message = Message("{key} is not a key", key=Typed(key))
        raise SettingError(suggesting(message, key, [*_all_keys(), *other_names], 0.6))
    path = KeyPath(key, tuple(map(_step, sections)))
    if not any(path.every_home()):
        message = Message(
            "{key} is not a key of the section {path}", key=key, path=Typed("/".join(sections))
        )
        raise SettingError(suggesting(message, str(path), _paths_of(key), 0))
    return path


def accepted(key: str, reading: Reading) -> Reading:
    """The reading, if it gave neither an error nor a warning."""
    if not reading.code:
        return reading
    if reading.value is None:
        raise SettingError(reading.about(key))
    raise SettingError(Message("{complaint}, so write that", complaint=reading.about(key)))


def _step(typed: str) -> Step:
    match = _STEP.fullmatch(typed.strip().upper())
    if not match:
        return Step(typed, None)
    return Step(standard_spellings().get(match[1], match[1]), int(match[2]) if match[2] else None)


def _tables() -> Iterator[tuple[tuple[str, ...], SectionTable]]:
    for notice_type in NOTICE_TYPES:
        yield from form_of(notice_type).table.walk()


@cache
def _all_keys() -> dict[str, None]:
    return dict.fromkeys(key for _, table in _tables() for key in table.fields)


def _paths_of(key: str) -> list[str]:
    return ["/".join((*path, key)) for path, table in _tables() if key in table.fields]
