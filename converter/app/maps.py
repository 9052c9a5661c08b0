"""A map as the page edits it, and as the file that the job reads."""

from dataclasses import asdict
from typing import Any

import tomli_w

from converter.app.calls import name_after
from converter.app.orders import Order, expect, misunderstood
from converter.app.store import Stored
from converter.importing.maps.map_file import VERSION, read_map
from converter.importing.maps.recipes import Recipe
from converter.importing.maps.templates import Template

Draft = dict[str, dict[str, Any]]
"""The three parts of a map. Each entry of `head` and `notice` is a table, with `from`."""

_KEY_PARTS = ("head", "notice")


def draft_of(order: Order) -> Draft:
    """The page's own or, until it has one, that of the map which the person opened."""
    draft, opened = order.part("map", dict), order.optional_file("map")
    if draft or not opened:
        return {part: expect(draft.get(part, {}), dict) for part in ("source", *_KEY_PARTS)}
    with opened.open() as file:
        chart = read_map(file)
    return {
        "source": _present(asdict(chart.source)),
        **{part: {str(r.path): _entry(r) for r in getattr(chart, part)} for part in _KEY_PARTS},
    }


def map_file(order: Order, draft: Draft) -> Stored:
    parts = {
        part: {path: _shortest(expect(entry, dict)) for path, entry in draft[part].items()}
        for part in _KEY_PARTS
    }
    try:
        text = tomli_w.dumps({"version": VERSION, "source": draft["source"], **parts})
    except TypeError as error:
        raise misunderstood() from error
    return order.new_file(name_after(order.file("source"), "map", "toml"), text.encode())


def _entry(recipe: Recipe) -> dict[str, Any]:
    others = ("table", "otherwise", "decimals", "pick", "split")
    entry = {"from": _text(recipe.source), "unit": recipe.unit and _text(recipe.unit)}
    return _present(entry | {name: getattr(recipe, name) for name in others})


def _text(template: Template) -> str:
    literals = (text.replace("{", "{{").replace("}", "}}") for text in template.literals)
    return template._replace(literals=tuple(literals)).filled(f"{{{n}}}" for n in template.names)


def _present(table: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in table.items() if value not in (None, ())}


def _shortest(entry: dict[str, Any]) -> object:
    return entry["from"] if entry.keys() == {"from"} else entry
