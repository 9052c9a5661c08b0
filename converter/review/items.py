"""The items that a user can choose to change, with their labels, units and codes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from converter.kinds.choices import Choice
from converter.review.contents import label_of
from converter.review.results import ItemView
from converter.specification.forms import NOTICE_TYPES, Field, form_of
from converter.wording import Message, Term

_POWER = ItemView(
    path="power",
    label=Message("Power, with its e.r.p. and density"),
    section=None,
    unit="dB",
    is_number=True,
)


def changeable_items(types: Iterable[str]) -> list[ItemView]:
    """The items of these types of notice. The values by azimuth are left to Excel."""
    items = {"power": _POWER}
    for name in sorted(set(types).intersection(NOTICE_TYPES)):
        for item in _items_of(name):
            earlier = items.get(item.path)
            codes = {**earlier.codes, **item.codes} if earlier else item.codes
            section = item.section or (earlier.section if earlier else None)
            items[item.path] = replace(item, codes=codes, section=section)
    items.pop("t_notice_type", None)  # Only a migration changes it.
    return list(items.values())


def _items_of(notice_type: str) -> Iterator[ItemView]:
    """An antenna's keys have no path, since another type may have them in the notice itself."""
    top = form_of(notice_type).table
    for sections, table in top.walk():
        for name, field in () if table.is_by_azimuth else table.fields.items():
            is_bare = sections == ("ANTENNA",) and name not in top.fields
            yield _item(name if is_bare else "/".join((*sections, name)), sections, field)


def _item(path: str, sections: tuple[str, ...], field: Field) -> ItemView:
    meanings = field.kind.meanings if isinstance(field.kind, Choice) else {}
    return ItemView(
        path=path,
        label=label_of(field.name),
        section=label_of(sections[-1]) if sections else None,
        unit=field.entry.get("unit", ""),
        is_number=field.entry["kind"] in ("number", "frequency"),
        repeats=field.repeats,
        codes={code: meaning and Term(meaning) for code, meaning in meanings.items()},
        description=Term(field.entry["description"]) if "description" in field.entry else None,
    )
