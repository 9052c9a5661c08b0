"""Imports a table by the mapping that the page edits."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from converter import Import
from converter.app.jobs.calls import Call, name_after
from converter.app.jobs.request import JobRequest, bad_request, expect, keep_apart
from converter.importing.preview.results import Trial
from converter.operations import map_preview
from converter.operations.import_register import import_register
from converter.operations.map_preview import KEY_PARTS, Draft, KeyDescription, TableSet


@dataclass(frozen=True)
class OpenedMapping:
    map: Draft
    main: str
    """The name of the file that is its main table."""


@dataclass(frozen=True)
class Keys:
    keys: Sequence[KeyDescription]


def table_call(request: JobRequest, filling: dict[str, Any]) -> Call[Import]:
    def from_memory(_source: object, target: Any, **options: Any) -> Import:
        return import_register(_tables(request).folder, target, **options)

    source = request.file("source")
    try:
        text = map_preview.draft_as_toml(_draft(request))
    except TypeError as error:
        raise bad_request() from error
    map_file = request.new_file(name_after(source, "map", "toml"), text)
    options = {"map": map_file} | request.options("category") | filling
    target = request.new_file(name_after(source, "imported", "xlsx"))
    return Call("import", from_memory, [source, target], options)


def open_mapping(request: JobRequest) -> OpenedMapping:
    draft = _draft(request)
    return OpenedMapping(draft, map_preview.main_file(_tables(request), draft))


def list_keys(request: JobRequest) -> Keys:
    return Keys(map_preview.keys_of_a_map(_tables(request), _draft(request)))


def try_mapping(request: JobRequest) -> Trial:
    met = {
        heading: [expect(text, str) for text in expect(texts, list)]
        for heading, texts in request.part("met", dict).items()
    }
    return map_preview.try_draft(_tables(request), _draft(request), met)


def _draft(request: JobRequest) -> Draft:
    """The draft of the map that the user has just opened, or else the page's own."""
    if opened := request.optional_file("map"):
        with opened.open() as file:
            return map_preview.read_draft(file)
    data = request.part("map", dict)
    draft = {part: expect(data.get(part, {}), dict) for part in ("source", *KEY_PARTS)}
    joins = expect(draft["source"].get("join", {}), dict)
    for entry in (*draft["head"].values(), *draft["notice"].values(), *joins.values()):
        expect(entry, dict)
    return draft


def _tables(request: JobRequest) -> TableSet:
    """The files are read once, however often the draft changes."""
    source, others = request.file("source"), request.files("others")
    keep_apart(source, *others)
    subject = ["tables", source.id, [other.id for other in others]]

    def opened() -> Any:
        with source.open() as file:
            folder = map_preview.open_tables(file)
        for other in others:
            with other.open() as file:
                folder.add(other.name, file)
        return folder

    return TableSet(
        request.once(subject, opened),
        [other.name for other in others],
        request.progress,
        lambda topic, make: request.once([subject, topic], make),
    )


JOBS = {"mapping": open_mapping, "keys": list_keys, "table": try_mapping}
