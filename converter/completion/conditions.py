"""One key of a rule's `when`, as a test of the notice before migration."""

from collections.abc import Callable
from decimal import Decimal

from converter.completion.settings import accepted, standard_key, values_of
from converter.formats.toml import SettingError
from converter.kinds.choices import Choice
from converter.model import Item, Notice
from converter.names import suggesting
from converter.specification.agreement import TARGET_KEYS
from converter.specification.dictionary import entries, kind_of
from converter.specification.forms import NOTICE_TYPES, form_for, form_of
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
    kind = kind_of(key, lenient=True)
    wanted = {accepted(key, kind.read(typed)).value for typed in values_of(value)}
    return lambda notice: any(item.value in wanted for item in _items(notice, key))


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


def _items(notice: Notice, key: str) -> list[Item]:
    """The items to test. A key of NOTICE is the notice's own, or else its target's."""
    if (form := form_for(notice)) and key in form.table.fields:
        return notice.every(key) or notice.every(TARGET_KEYS.get(key, key))
    return [item for section in notice.walk() for item in section.every(key)]
