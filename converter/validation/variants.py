"""Ways in which other tools write the same content, put into the standard form."""

from converter.kinds.base import split_values
from converter.model import Item, Record, Section
from converter.specification.dictionary import entries, standard_spellings
from converter.specification.forms import Field, SectionTable
from converter.wording import Message
from converter.wording.catalogue import Code


def standardise_items(record: Record, section: Section, table: SectionTable) -> None:
    for item in section.items:
        standard = standard_spellings().get(item.key)
        if standard and standard in table.fields:
            typed, item.key = item.key, standard
            if typed == entries()[standard].get("misprint"):
                message = Message(
                    "{typed} is a misprint in the circular; it is read as {standard}",
                    typed=typed,
                    standard=standard,
                )
                record.flag_item(Code.REARRANGED, message, item)
    if sector := table.tables.get("ROTATIONAL"):
        _gather_sector(record, section, sector)
    section.items = [
        value for item in section.items for value in _separate(item, table.fields.get(item.key))
    ]


def standardise_sections(record: Record, section: Section, table: SectionTable) -> None:
    standard: list[Section] = []
    merged: dict[str, Section] = {}
    spellings = standard_spellings()
    for child in section.sections:
        name = spellings.get(child.name, child.name)
        if name not in table.tables:
            standard.append(child)
            continue
        child.name = name
        if name in merged:
            merged[name].items += child.items
            merged[name].sections += child.sections
            message = Message("several {name} sections are joined", name=name)
            record.flag(Code.REARRANGED, message, section, name)
            continue
        if table.tables[name].entry.get("merges"):
            merged[name] = child
        standard += _separate_points(child) if name == "POINT" else [child]
    section.sections = standard


def _gather_sector(record: Record, antenna: Section, sector: SectionTable) -> None:
    loose = [item for item in antenna.items if item.key in sector.fields]
    if loose:
        antenna.items = [item for item in antenna.items if item.key not in sector.fields]
        antenna.sections.append(Section(sector.name, loose[0].place, loose))
        message = Message(
            "{key} is directly in ANTENNA; it is moved into a ROTATIONAL", key=loose[0].key
        )
        record.flag_item(Code.REARRANGED, message, loose[0])


def _separate(item: Item, field: Field | None) -> list[Item]:
    """`CO, CP` as two items, unless it makes sense as one value or no sense as several."""
    if not (field and field.repeats and isinstance(item.raw, str)):
        return [item]
    pieces = split_values(item.raw, lines_only=field.kind.free_text)
    if field.read(item.raw).value is None and any(field.read(p).value for p in pieces):
        return [Item(item.key, piece, item.place) for piece in pieces]
    return [item]


def _separate_points(point: Section) -> list[Section]:
    longitudes, latitudes = point.every("t_long"), point.every("t_lat")
    if len(longitudes) != len(latitudes):
        return [point]
    further = [list(pair) for pair in zip(longitudes[1:], latitudes[1:], strict=True)]
    moved = {item for pair in further for item in pair}
    point.items = [item for item in point.items if item not in moved]
    return [point, *(Section(point.name, pair[0].place, pair) for pair in further)]
