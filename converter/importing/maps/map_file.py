"""A map, read and checked before any row is."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from converter.formats.source import File, name_of
from converter.formats.toml import (
    SettingError,
    read_document,
    refuse_other_keys,
)
from converter.importing.maps.entries import parse_recipe
from converter.importing.maps.key_paths import KeyPath, find_path, head_paths, notice_paths
from converter.importing.maps.map_errors import locating_map_errors
from converter.importing.maps.recipes import FREQUENCY, Recipe
from converter.importing.maps.source_options import SourceOptions, parse_source, source_data
from converter.importing.maps.templates import COUNTER
from converter.specification.forms import NOTICE_TYPES
from converter.wording import ByInterface, MapOption, Message, Option

VERSION = 1
TYPE = "t_notice_type"


_PAIRS = {"t_long": "t_lat", "t_trg_long": "t_trg_lat"}
_OTHER_COORDINATE = _PAIRS | {north: east for east, north in _PAIRS.items()}


@dataclass(frozen=True)
class Map:
    name: str
    source: SourceOptions
    head: list[Recipe]
    notice: list[Recipe]
    only_type: str | None
    """The type of all its notices, unless it varies by row."""
    source_data: dict[str, Any]

    @property
    def columns(self) -> list[str]:
        named = [column for recipe in (*self.head, *self.notice) for column in recipe.columns]
        return list(dict.fromkeys((*named, *self.source.columns)))

    def as_data(self) -> dict[str, Any]:
        """The whole map, ready for TOML, JSON and `parse_map`. Each entry is a table."""
        head, notice = ({str(r.path): r.data for r in part} for part in (self.head, self.notice))
        return {"version": VERSION, "source": self.source_data, "head": head, "notice": notice}

    def other_coordinate(self, recipe: Recipe) -> Recipe | None:
        """The latitude that goes with a longitude, or the other way round."""
        wanted = recipe.path.sections, _OTHER_COORDINATE.get(recipe.path.key)
        return next((r for r in self.notice if (r.path.sections, r.path.key) == wanted), None)

    def locating_errors(self, recipe: Recipe) -> AbstractContextManager[None]:
        part = "head" if recipe in self.head else "notice"
        return locating_map_errors(self.name, part, str(recipe.path))


def read_map(file: File) -> Map:
    name = name_of(file)
    with locating_map_errors(name):
        return parse_map(name, read_document(file))


def parse_map(name: str, document: Mapping[str, Any]) -> Map:
    with locating_map_errors(name):
        _check_version(document.get("version", VERSION))
        if "rule" in document:
            raise SettingError(
                Message(
                    "this is a profile, not a map; give it with {profile}",
                    profile=Option("profile"),
                )
            )
        refuse_other_keys(document, "version", "source", "head", "notice")
        source, head, notice = (_part(document, part) for part in ("source", "head", "notice"))
    options = parse_source(name, source)
    stated = notice.get(TYPE)
    only_type = stated.upper() if isinstance(stated, str) else None
    only_type = only_type if only_type in NOTICE_TYPES else None
    table_map = Map(
        name,
        options,
        _recipes(name, "head", head, head_paths()),
        _recipes(name, "notice", notice, notice_paths(), only_type),
        only_type,
        source_data(source),
    )
    _check_whole(table_map)
    return table_map


def _check_version(version: object) -> None:
    if type(version) is not int or version < 1:
        raise SettingError(Message("version must be {version}", version=VERSION))
    if version > VERSION:
        raise SettingError(
            Message(
                "this ge06 does not know maps of version {version}; upgrade ge06", version=version
            )
        )


def _part(document: Mapping[str, Any], name: str) -> dict[str, Any]:
    part = document.get(name, {})
    if not isinstance(part, dict):
        raise SettingError(
            Message("write [{name}] on a line of its own, with single brackets", name=name)
        )
    return part


def _recipes(
    name: str,
    part: str,
    entries: Mapping[str, Any],
    known: dict[str, KeyPath],
    only_type: str | None = None,
) -> list[Recipe]:
    recipes: dict[KeyPath, Recipe] = {}
    for typed, written in _flattened(entries):
        with locating_map_errors(name, part, typed):
            path = find_path(typed, known, only_type)
            if path in recipes:
                raise SettingError(
                    Message("this gives {key} a second time; keep one", key=str(path))
                )
        with locating_map_errors(name, part, str(path)):
            recipes[path] = parse_recipe(path, written)
    return list(recipes.values())


def _flattened(part: Mapping[str, Any]) -> Iterator[tuple[str, object]]:
    """Each entry with its path. `[notice.ANTENNA]` puts `ANTENNA/` before each of its keys."""
    sections = {section for path in notice_paths().values() for section in path.sections}
    waiting = [("", part)]
    for prefix, table in waiting:
        for name, written in table.items():
            if name in sections and isinstance(written, dict):
                waiting.append((f"{prefix}{name}/", written))
            else:
                yield prefix + name, written


def _check_whole(table_map: Map) -> None:
    by_path = {str(recipe.path): recipe for recipe in table_map.notice}
    with locating_map_errors(table_map.name):
        if TYPE not in by_path:
            raise SettingError(Message('[notice] needs a type, such as {key} = "G12"', key=TYPE))
        if not any(recipe.columns for recipe in table_map.notice):
            raise SettingError(
                ByInterface(
                    command=Message(
                        '[notice] takes nothing from the table; write {key} = "{{A}}"',
                        key=FREQUENCY,
                    ),
                    page=Message("no key takes anything from the table; choose a column for one"),
                )
            )
    splits = FREQUENCY in by_path and by_path[FREQUENCY].is_parallel
    for recipe in (*table_map.head, *table_map.notice):
        with table_map.locating_errors(recipe):
            if recipe.is_parallel and not (splits and recipe in table_map.notice):
                raise SettingError(
                    Message(
                        "it takes one value, so {split} needs {pick}, or a split of {key} to run "
                        "beside",
                        split=MapOption("split"),
                        pick=MapOption("pick"),
                        key=FREQUENCY,
                    )
                )
            if recipe.crs:
                _check_pair(recipe.crs, table_map.other_coordinate(recipe))
            if recipe.split and COUNTER in recipe.names:
                raise SettingError(Message("{{#}} counts the values of a list, and is none itself"))


def _check_pair(crs: Recipe, other: Recipe | None) -> None:
    if not (other and other.crs and other.crs.data == crs.data):
        raise SettingError(
            Message("give the longitude and the latitude the same {crs}", crs=MapOption("crs"))
        )
