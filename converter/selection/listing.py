"""The rows of a list, and the forms in which other programs read them."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from converter.model import Coordinate, Item, Notice
from converter.selection.columns import NUMBER, Column
from converter.selection.results import Listed, Selection, Single

COUNT = "count"


def cell(notice: Notice, column: Column) -> Listed:
    if column.name == NUMBER:
        return notice.number
    items = column.items(notice)
    if len(items) < 2:
        return _value(items[0]) if items else None
    values = list(dict.fromkeys(map(_value, items)))
    return values if len(values) > 1 else values[0]


def counted(name: str, cells: Iterable[Listed]) -> list[dict[str, Listed]]:
    """How many notices have each value, the most frequent first."""
    counts = Counter(value for one in cells for value in (one if isinstance(one, list) else [one]))
    return [{name: value, COUNT: count} for value, count in counts.most_common()]


def as_text(value: Listed) -> str:
    match value:
        case None:
            return ""
        case list():
            return ", ".join(map(as_text, value))
        case bool():
            return str(value).upper()
        case Decimal():
            return f"{value:f}"
    return str(value)


def text_rows(selection: Selection) -> list[Sequence[str]]:
    return [[as_text(row[name]) for name in selection.columns] for row in selection.rows]


def as_json(selection: Selection) -> str:
    return json.dumps(selection.rows, default=_for_json)


def as_geojson(selection: Selection) -> str:
    """RFC 7946. A notice with no site is a feature with no geometry."""
    # A layer has one type for each column, so a column with several values in a row becomes text.
    mixed = {key for row in selection.rows for key, value in row.items() if isinstance(value, list)}
    features = [
        {
            "type": "Feature",
            "geometry": position and {"type": "Point", "coordinates": position},
            "properties": {k: (as_text(v) or None) if k in mixed else v for k, v in row.items()},
        }
        for row, position in zip(selection.rows, selection.positions, strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}, default=_for_json)


def _value(item: Item) -> Single:
    """A value that is not valid is shown as it was typed."""
    return item.text if item.value is None or isinstance(item.value, Coordinate) else item.value


def _for_json(value: Decimal | date) -> float | str:
    if isinstance(value, date):
        return value.isoformat()
    return int(value) if value.as_tuple().exponent == 0 else float(value)
