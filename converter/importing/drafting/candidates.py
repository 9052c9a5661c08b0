"""Finds the columns that may hold a key: their heading must fit it, and their values too."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from statistics import median

from converter.importing.drafting.columns import SeenColumn
from converter.importing.maps import angles, units
from converter.importing.maps.key_paths import KeyPath, notice_paths
from converter.importing.maps.recipes import COORDINATE_KINDS, NUMBER_KINDS
from converter.importing.maps.vocabulary import meanings_of, words_of
from converter.specification.files import read_toml

RULES = read_toml("headings")["keys"]
EVIDENCE = read_toml("headings")["evidence"]

_UNKNOWN = "*"
_MOST_DEGREES = {"longitude": 180, "latitude": 90}

Rank = tuple[int, ...]


def ranked(columns: Iterable[SeenColumn], name: str) -> list[list[SeenColumn]]:
    """The columns that may hold a key: the likeliest first, and equally likely ones together."""
    ranks: dict[Rank, list[SeenColumn]] = {}
    for column in columns:
        if column.own_key == name:
            ranks.setdefault((), []).append(column)
        elif not column.own_key and (rank := fit(column, name)) and suits(column, name):
            ranks.setdefault(rank, []).append(column)
    return [ranks[rank] for rank in sorted(ranks)]


def fit(column: SeenColumn, name: str, *further: str) -> Rank | None:
    """How well a heading fits a key, if it does. The lowest rank is the best."""
    for index, written in enumerate(RULES[name]["needs"]):
        needs = written.split()
        needed = set(needs) - {_UNKNOWN}
        unknown = unknown_words(column, name, *needed, *further)
        if needed <= column.meanings and unknown is not None and unknown <= needs.count(_UNKNOWN):
            return index, unknown
    return None


def unknown_words(column: SeenColumn, name: str, *further: str) -> int | None:
    """How many words of a heading are not known; None if a known one is about something else."""
    allowed = {"filler", *RULES[name]["allows"].split(), *further}
    words = words_of(column.title)
    if column.is_of_far_end or any(w.meanings and allowed.isdisjoint(w.meanings) for w in words):
        return None
    return sum(1 for word in words if not word.meanings)


def suits(column: SeenColumn, name: str) -> bool:
    """Whether the values of a column can be those of a key."""
    path = notice_paths()[name]
    if not column.counts:
        return False
    if path.kind in COORDINATE_KINDS:
        return _are_coordinates(column, path)
    if path.kind in NUMBER_KINDS:
        return _are_in_range(column, path)
    if path.kind == "date":
        return column.holds_dates or (len(words_of(column.title)) > 1 and column.holds_day_counts)
    if path.kind in ("emission", "bandwidth"):
        is_number = path.kind == "bandwidth" and any(column.numbers)
        return is_number or column.holds_designators or column.mostly(reads_as(path))
    if name == "t_site_name":
        return column.mostly(lambda text: 2 * sum(map(str.isalpha, text)) > len(text))
    if path.key == "t_polar":
        return column.mostly(lambda text: len(text) <= 2 and text.isalpha()) or any(
            meanings_of(text) & {"horizontal", "vertical"} for text in column.sample
        )
    if path.kind == "text":
        return not column.holds_dates
    return column.mostly(lambda text: _is_code(text, path))


def _is_code(text: str, path: KeyPath) -> bool:
    return any(field.read(text).code is None for field in path.fields.values())


def reads_as(path: KeyPath) -> Callable[[str], bool]:
    return lambda text: any(field.read(text).value is not None for field in path.fields.values())


def stated_unit(column: SeenColumn, path: KeyPath) -> str | None:
    """The unit of a key that the column's heading or cells name."""
    allowed = units.units_of(path)
    named = column.unit_like(allowed[0]) if allowed else None
    return named if named in allowed else None


def _are_coordinates(column: SeenColumn, path: KeyPath) -> bool:
    """Whole degrees are only a part of a coordinate, and large numbers may be those of a grid."""
    most, numbers = _MOST_DEGREES[path.kind], column.numbers
    if numbers and abs(median(numbers)) <= most:
        return any(number % 1 for number in numbers)
    if path.kind not in column.meanings:
        return False
    return column.mostly(lambda text: reads_as(path)(text) or bool(angles.whole_and_fraction(text)))


def _are_in_range(column: SeenColumn, path: KeyPath) -> bool:
    rule, numbers = RULES[str(path)], column.numbers
    if not numbers or column.is_nearly_all_zeros:
        return False
    if unit := stated_unit(column, path):
        is_linear_power = units.is_power(path) and not unit.startswith("dB")
        usable = (number for number in numbers if number > 0 or not is_linear_power)
        numbers = [units.in_unit(number, unit, units.own_unit(path)) for number in usable]
    elif units.is_power(path):  # In watts it may be any number.
        return True
    return (
        bool(numbers)
        and _nearly_all_in(numbers, rule.get("range", path.model.entry.get("range")))
        and _nearly_all_in([median(numbers)], rule.get("typical"))
    )


def _nearly_all_in(numbers: Sequence[Decimal], ends: Sequence[int] | None) -> bool:
    inside = sum(1 for number in numbers if not ends or ends[0] <= number <= ends[1])
    return bool(inside >= EVIDENCE["nearly_all"] * len(numbers))
