"""One key of a rule's `when`, as a test of the notice before migration."""

from collections.abc import Callable
from decimal import Decimal

from converter.completion.settings import values_of
from converter.formats.toml import SettingError
from converter.kinds.choices import Choice
from converter.model import Notice
from converter.names import suggesting
from converter.selection.columns import column_of
from converter.selection.conditions import has_value
from converter.selection.keys import KeyPath, accepted, standard_key
from converter.specification.agreement import TARGET_KEYS
from converter.specification.dictionary import entries
from converter.specification.forms import NOTICE_TYPES, form_of
from converter.validation.scope import frequency_of
from converter.wording import Message, Typed

Condition = Callable[[Notice], bool]

_FREQUENCY_RANGE = "mhz"


def parse_condition(name: str, value: object) -> Condition:
    key = standard_key(name)
    if key == _FREQUENCY_RANGE:
        return _in_range(value)
    if key == "t_notice_type":
        return _of_type(values_of(value))
    keys = [known for known, entry in entries().items() if "kind" in entry]
    if key not in keys:
        message = Message("{key} is not a key", key=Typed(key))
        raise SettingError(suggesting(message, key, [*keys, _FREQUENCY_RANGE], 0.6))
    column = column_of(KeyPath(key, fallback=TARGET_KEYS.get(key)))
    readings = (accepted(key, column.kind.read(typed)) for typed in values_of(value))
    return has_value(column, {reading.value for reading in readings})


def _in_range(value: object) -> Condition:
    match value:
        case [int() | Decimal() as low, int() | Decimal() as high] if _ascends(low, high):
            return lambda notice: (mhz := frequency_of(notice)) is not None and low <= mhz <= high
    raise SettingError(
        Message("{key} must be two numbers in order, such as [174, 230]", key=_FREQUENCY_RANGE)
    )


def _ascends(low: int | Decimal, high: int | Decimal) -> bool:
    return not Decimal(low).is_nan() and not Decimal(high).is_nan() and low <= high


def _of_type(typed: list[str]) -> Condition:
    """A test of the type. T13 also matches G13, so that the same profile completes a worklist."""
    kind = Choice(dict.fromkeys(NOTICE_TYPES, ""))
    names = {accepted("t_notice_type", kind.read(one)).text for one in typed}
    names |= {form_of(name).twin for name in names}
    return lambda notice: notice.text("t_notice_type") in names
