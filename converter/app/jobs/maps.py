"""A map as the page edits it, and as the file that the job reads."""

from typing import Any

import tomli_w

from converter.app.jobs.calls import name_after
from converter.app.jobs.request import JobRequest, bad_request, expect
from converter.app.storage.files import StoredFile
from converter.importing.maps.map_file import VERSION, read_map

Draft = dict[str, dict[str, Any]]
"""The three parts of a map. Each entry of `head` and `notice` is a table, with `from`."""

KEY_PARTS = ("head", "notice")


def draft_of(request: JobRequest) -> Draft:
    """The draft of the map that the user has just opened, or else the page's own."""
    data = request.part("map", dict)
    if opened := request.optional_file("map"):
        with opened.open() as file:
            data = read_map(file).as_data()
    draft = {part: expect(data.get(part, {}), dict) for part in ("source", *KEY_PARTS)}
    if not all(isinstance(entry, dict) for part in KEY_PARTS for entry in draft[part].values()):
        raise bad_request()
    return draft


def document_of(draft: Draft) -> dict[str, Any]:
    parts = {
        part: {path: _shortest(entry) for path, entry in draft[part].items()} for part in KEY_PARTS
    }
    return {"version": VERSION, "source": draft["source"], **parts}


def map_file(request: JobRequest) -> StoredFile:
    try:
        text = tomli_w.dumps(document_of(draft_of(request)))
    except TypeError as error:
        raise bad_request() from error
    return request.new_file(name_after(request.file("source"), "map", "toml"), text.encode())


def _shortest(entry: dict[str, Any]) -> object:
    return entry["from"] if entry.keys() == {"from"} else entry
