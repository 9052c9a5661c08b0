"""A map as the page edits it, and as the file that the job reads."""

from typing import Any

import tomli_w

from converter.app.calls import name_after
from converter.app.orders import Order, expect, misunderstood
from converter.app.store import Stored
from converter.importing.maps.map_file import VERSION, read_map

Draft = dict[str, dict[str, Any]]
"""The three parts of a map. Each entry of `head` and `notice` is a table, with `from`."""

KEY_PARTS = ("head", "notice")


def draft_of(order: Order) -> Draft:
    """That of the map which the person has just opened, or else the page's own."""
    data = order.part("map", dict)
    if opened := order.optional_file("map"):
        with opened.open() as file:
            data = read_map(file).as_data()
    draft = {part: expect(data.get(part, {}), dict) for part in ("source", *KEY_PARTS)}
    if not all(isinstance(entry, dict) for part in KEY_PARTS for entry in draft[part].values()):
        raise misunderstood()
    return draft


def document_of(draft: Draft) -> dict[str, Any]:
    parts = {
        part: {path: _shortest(entry) for path, entry in draft[part].items()} for part in KEY_PARTS
    }
    return {"version": VERSION, "source": draft["source"], **parts}


def map_file(order: Order) -> Stored:
    try:
        text = tomli_w.dumps(document_of(draft_of(order)))
    except TypeError as error:
        raise misunderstood() from error
    return order.new_file(name_after(order.file("source"), "map", "toml"), text.encode())


def _shortest(entry: dict[str, Any]) -> object:
    return entry["from"] if entry.keys() == {"from"} else entry
