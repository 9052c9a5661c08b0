"""The plain values of a map: texts, numbers, and lists of them."""

from datetime import date, time
from decimal import Decimal

from converter.formats.toml import SettingError
from converter.importing.maps.figures import CellError, number_in
from converter.kinds.base import as_typed
from converter.wording import Argument, Message


def text_of(value: object) -> str:
    """A TOML value as a cell would show it."""
    match value:
        case str() | bool() | date() | time() | float():
            return as_typed(value)
        case int():
            return str(value)
        case Decimal():
            return f"{value:f}" if value.is_finite() and abs(value.adjusted()) < 30 else str(value)
    raise SettingError(
        Message("give a text or a number, and put a key that holds a point in quotes")
    )


def number_of(name: Argument, value: object) -> Decimal:
    """The number that the setting `name` has."""
    try:
        return number_in(text_of(value))
    except CellError as error:
        raise SettingError(error.cell.complaint.about(name)) from error


def listed(value: object) -> list[object]:
    """A list of values, where one value may stand for a list of itself."""
    return value if isinstance(value, list) else [value]


def with_texts(value: object) -> object:
    """A value, list or table in which every value is a text, as JSON can hold it exactly."""
    if isinstance(value, dict):
        return {key: with_texts(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [with_texts(inner) for inner in value]
    return value if isinstance(value, str) else text_of(value)
