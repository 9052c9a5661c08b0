"""A map while it is being written."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from converter.formats.toml import SettingError
from converter.importing.maps.map_file import VERSION
from converter.importing.maps.matching import comparable
from converter.importing.maps.templates import parse_template

Draft = dict[str, dict[str, Any]]
"""The three parts of a map, as in its TOML. Each entry of `head` and `notice` is a table."""

KEY_PARTS = ("head", "notice")

_LEAST_SHARE = 2 / 3


def document_of(draft: Draft) -> dict[str, Any]:
    parts = {
        part: {path: _shortest(entry) for path, entry in draft[part].items()} for part in KEY_PARTS
    }
    return {"version": VERSION, "source": draft["source"], **parts}


def columns_in(draft: Draft) -> list[str]:
    """The main table's columns that the keys take. As in an import, they tell which sheet it is."""
    joined = tuple(f"{name}:" for name in draft["source"].get("join", ()))
    return [column for column in _columns(draft) if not column.startswith(joined)]


def _columns(draft: Draft) -> list[str]:
    columns = []
    for entry in draft["notice"].values():
        with suppress(SettingError):
            columns += parse_template(str(entry.get("from", ""))).columns
    return list(dict.fromkeys(columns))


def joined_columns(draft: Draft, name: str) -> list[str]:
    """The columns that a draft needs of the table of one join."""
    on = draft["source"]["join"][name].get("on")
    own = (
        column.removeprefix(f"{name}:")
        for column in _columns(draft)
        if column.startswith(f"{name}:")
    )
    return [*map(str, on.values() if isinstance(on, dict) else ()), *own]


def missing_from(headings: Iterable[str], columns: Iterable[str]) -> list[str]:
    present = set(map(comparable, headings))
    return [column for column in columns if comparable(column) not in present]


def nearest_draft(
    drafts: Mapping[str, Draft], headings: Sequence[str]
) -> tuple[str, list[str]] | None:
    """The first of the drafts that find most of their columns, with the columns that it misses."""
    fitting = []
    for name, draft in drafts.items():
        if needed := columns_in(draft):
            missing = missing_from(headings, needed)
            if (share := 1 - len(missing) / len(needed)) >= _LEAST_SHARE:
                fitting.append((share, (name, missing)))
    return max(fitting, key=lambda one: one[0])[1] if fitting else None


def _shortest(entry: dict[str, Any]) -> object:
    return entry["from"] if entry.keys() == {"from"} else entry
