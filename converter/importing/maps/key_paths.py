"""The keys that a map may give, named as in row 2 of a workbook."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property

from converter.completion.settings import CATEGORY
from converter.formats.toml import SettingError
from converter.names import did_you_mean, suggesting
from converter.selection.keys import standard_key
from converter.specification.dictionary import entries
from converter.specification.forms import NOTICE_TYPES, Field, SectionTable, file_table, form_of
from converter.wording import Listing, Message, Typed

HEAD = "HEAD"


@dataclass(frozen=True, eq=False)
class KeyPath:
    sections: tuple[str, ...]
    key: str
    fields: dict[str, Field] = field(default_factory=dict)
    """The key's field in each notice type that has it, or in HEAD. The category has none."""

    def __str__(self) -> str:
        return "/".join((*self.sections, self.key))

    @cached_property
    def kind(self) -> str:
        return str(self.model.entry["kind"]) if self.fields else "code"

    @cached_property
    def model(self) -> Field:
        """One type's field, for what all types agree on, such as the label and the unit."""
        return next(iter(self.fields.values()))

    @cached_property
    def is_of_first_antenna(self) -> bool:
        return any(entries()[section].get("first_only") for section in self.sections)

    @cached_property
    def holds_a_list(self) -> bool:
        """Whether it takes several values. Those of a POINT are read as several points."""
        return bool(self.fields) and (self.model.repeats or self.sections[-1:] == ("POINT",))


@cache
def notice_paths() -> dict[str, KeyPath]:
    paths = _paths_of((name, form_of(name).table) for name in NOTICE_TYPES)
    return paths | {CATEGORY: KeyPath((), CATEGORY)}


@cache
def head_paths() -> dict[str, KeyPath]:
    paths = _paths_of([(HEAD, file_table(HEAD))])
    return {name: path for name, path in paths.items() if not path.model.entry.get("computed")}


def find_path(typed: str, known: dict[str, KeyPath], notice_type: str | None = None) -> KeyPath:
    """The key that `typed` names. With a type, only that type's keys will do."""
    *sections, last = typed.split("/")
    name = "/".join((*(section.strip().upper() for section in sections), standard_key(last)))
    usable = {
        other: path
        for other, path in known.items()
        if not notice_type or not path.fields or notice_type in path.fields
    }
    if name in usable:
        return usable[name]
    homes = [f'"{other}"' for other, path in usable.items() if path.key == standard_key(last)]
    if notice_type:
        problem = Message("{key} is not a key of a {type}", key=Typed(typed), type=notice_type)
    else:
        problem = Message("{key} is not a key of this part of a file", key=Typed(typed))
    if homes:
        raise SettingError(did_you_mean(problem, Listing(homes, "or")))
    raise SettingError(suggesting(problem, name, usable, 0.7))


def _paths_of(roots: Iterable[tuple[str, SectionTable]]) -> dict[str, KeyPath]:
    paths: dict[str, KeyPath] = {}
    for owner, root in roots:
        for sections, table in root.walk():
            for key, own in table.fields.items():
                path = KeyPath(sections, key)
                paths.setdefault(str(path), path).fields[owner] = own
    return paths
