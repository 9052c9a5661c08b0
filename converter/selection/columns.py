"""What can be tested, listed or counted: a key, or a fact about the whole notice."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple, get_args

from converter.kinds.base import Kind
from converter.kinds.choices import Choice
from converter.kinds.numbers import Number
from converter.model import Category, Coordinate, Item, Notice
from converter.selection.keys import KeyPath, parse_path
from converter.specification.agreement import TARGET_KEYS
from converter.specification.annex_columns import category_of
from converter.specification.files import read_toml

NUMBER = "no"
STATUS = "status"
EVERY_KEY = "*"
"""Among the keys of a column or a condition: it needs the whole notice."""
SITE_KEYS = ("t_long", "t_lat", "t_trg_long", "t_trg_lat")

_FALLBACKS = TARGET_KEYS | {"t_adm_ref_id": "t_trg_adm_ref_id"}
_OPENING_WORDS: dict[str, list[str]] = read_toml("register")["row_status"]
_RECORDED = "recorded"


class Column(NamedTuple):
    name: str
    kind: Kind
    items: Callable[[Notice], Sequence[Item]]
    keys: tuple[str, ...] = ()
    """The keys or paths that it is read from."""


def parse_column(typed: str, other_names: Sequence[str] = ()) -> Column:
    """In a notice that has only a target, such as a SUPPRESS, a key shows the target's value."""
    if fact := _FACTS.get(typed.strip().lower()):
        return fact
    path = parse_path(typed, [*_FACTS, *other_names])
    if not path.steps:
        path = replace(path, fallback=_FALLBACKS.get(path.key))
    return column_of(path)


def column_of(path: KeyPath) -> Column:
    return Column(str(path), path.kind, path.items, (str(path), path.fallback or str(path)))


def status_of(notice: Notice) -> str:
    """`recorded`, `pending` or `returned`; empty if the notice is not from a register."""
    status = str(notice.status)
    return open_outcome(status) or (_RECORDED if status else "")


def open_outcome(status: str) -> str | None:
    """`pending` or `returned`, from the words of the column `status` in any of our languages."""
    outcomes = (name for name, words in _OPENING_WORDS.items() if status.startswith(tuple(words)))
    return next(outcomes, None)


def _degrees(key: str, notice: Notice) -> Decimal | None:
    """A coordinate of the site, or of a target's site. Six decimals keep every second of arc."""
    item = notice.item(key) or notice.item(TARGET_KEYS[key])
    value = item.value if item else None
    if item and not notice.form_name:
        value = KeyPath(key).kind.read(item.text).value
    return round(Decimal(value.seconds) / 3600, 6) if isinstance(value, Coordinate) else None


def site_of(notice: Notice) -> tuple[Decimal, Decimal] | None:
    east, north = _degrees("t_long", notice), _degrees("t_lat", notice)
    return None if east is None or north is None else (east, north)


def _fact(
    name: str, kind: Kind, read: Callable[[Notice], str | Decimal | None], *keys: str
) -> tuple[str, Column]:
    def items(notice: Notice) -> list[Item]:
        value = read(notice)
        return [] if value in (None, "") else [Item(name, "", None, value, str(value))]

    return name, Column(name, kind, items, keys)


_FACTS = dict(
    [
        _fact(NUMBER, Number(0), lambda notice: Decimal(notice.number)),
        _fact("category", Choice(dict.fromkeys(get_args(Category), "")), category_of, EVERY_KEY),
        _fact(STATUS, Choice(dict.fromkeys([_RECORDED, *_OPENING_WORDS], "")), status_of),
        _fact("latitude", Number(None), partial(_degrees, "t_lat"), *SITE_KEYS),
        _fact("longitude", Number(None), partial(_degrees, "t_long"), *SITE_KEYS),
    ]
)
