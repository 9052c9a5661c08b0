"""Several values in one cell, as workbooks, tables and dictionaries may have them."""

import re

from converter.kinds.base import split_values
from converter.model import Item, Place, Raw, Record
from converter.specification.forms import Field
from converter.wording import Listing, Plural
from converter.wording.catalogue import Code

_SPACED = re.compile(r"[^,;\s][ \u00a0]+[^,;\s]")


def split_cell(text: str, field: Field) -> list[str]:
    return split_values(text, lines_only=field.is_prose)


def items_in_cell(record: Record, field: Field, value: Raw, place: Place) -> list[Item]:
    """The values of a repeating key. Text that was divided at a mere space gives a warning."""
    if not isinstance(value, str):
        return [Item(field.name, value, place)]
    items = [Item(field.name, piece, place) for piece in split_cell(value, field) or [value]]
    if len(items) > 1 and field.kind.free_text and not field.is_prose and _SPACED.search(value):
        message = Plural(
            "{key} is read as {count} value, {values}; "
            "put a comma between them if that is right, or remove the space",
            "{key} is read as {count} values, {values}; "
            "put a comma between them if that is right, or remove the space",
            len(items),
            key=field.name,
            values=Listing(str(item.raw) for item in items),
        )
        record.flag_item(Code.CONVERTED, message, items[0])
    return items
