"""A map as the page edits it, and as the file that the job reads."""

from typing import Any

import tomli_w

from converter.app.calls import name_after
from converter.app.orders import Order, expect, misunderstood
from converter.app.store import Stored
from converter.importing.maps.map_file import VERSION, read_map

Draft = dict[str, dict[str, Any]]
"""The three parts of a map. Each entry of `head` and `notice` is a table, with `from`."""

_KEY_PARTS = ("head", "notice")


def draft_of(order: Order) -> Draft:
    """The page's own or, until it has one, that of the map which the person opened."""
    draft, opened = order.part("map", dict), order.optional_file("map")
    if draft or not opened:
        return {part: expect(draft.get(part, {}), dict) for part in ("source", *_KEY_PARTS)}
    with opened.open() as file:
        data = read_map(file).as_data()
    return {part: data[part] for part in ("source", *_KEY_PARTS)}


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


def _shortest(entry: dict[str, Any]) -> object:
    return entry["from"] if entry.keys() == {"from"} else entry
