"""Checks a map's constants, so that a wrong one is one fault of the map, and not of every row."""

from converter.formats.cells import split_cell
from converter.formats.toml import SettingError
from converter.importing.maps.map_file import TYPE
from converter.importing.maps.matching import comparable
from converter.importing.table.extraction import Extractor
from converter.importing.table.wide import WideTable
from converter.kinds.base import must_be, refusal
from converter.specification.forms import NOTICE_TYPES
from converter.wording import Complaint, Listing, Message, Typed


def check_constant(extractor: Extractor, table: WideTable, only_type: str | None) -> None:
    recipe, path = extractor.recipe, extractor.path
    if extractor.varies or recipe.crs or not path.fields:
        return
    heading = _headings(table).get(comparable(recipe.source.literals[0].strip("()[]<>")), "")
    braces = Message('write "{{{name}}}" to take the column of that name', name=Typed(heading))
    # Any text would pass as a site's name, so the forgotten braces would go unnoticed.
    if heading and (path.kind == "text" or recipe.table is not None):
        raise SettingError(braces)
    if complaint := _complaint(extractor, only_type):
        raise SettingError(braces if heading else complaint.about(Message("the value")))


def _headings(table: WideTable) -> dict[str, str]:
    """The name of each column in a map, by the texts that may be meant for it."""
    names: dict[str, str] = {}
    for lookup in table.lookups:
        for title in filter(None, lookup.table.titles):
            name = f"{lookup.join.name}:{title}"
            names |= {comparable(title): name, comparable(name): name}
    return names | {comparable(title): title for title in table.main.titles if title}


def _complaint(extractor: Extractor, only_type: str | None) -> Complaint | None:
    path = extractor.path
    fields = [path.fields[only_type]] if only_type in path.fields else list(path.fields.values())
    for raw, _ in extractor.pieces([]):
        if raw == "":
            continue
        is_list = isinstance(raw, str) and path.model.repeats
        for value in split_cell(str(raw), path.model) if is_list else [raw]:
            readings = [field.read(value) for field in fields]
            if all(reading.value is None for reading in readings):
                if path.key == TYPE:
                    return refusal(Typed(str(value)), must_be(Listing(NOTICE_TYPES, "or")))
                return readings[0].complaint
    return None
