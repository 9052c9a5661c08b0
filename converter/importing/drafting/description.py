"""What someone who is about to write a map needs to know of the table and of the keys."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from converter.importing.drafting.candidates import reads_as
from converter.importing.drafting.columns import Guess, SeenColumn
from converter.importing.drafting.guessing import (
    IDENTIFIER,
    guess_columns,
    guess_references,
    reference_of,
    shown_unit,
)
from converter.importing.drafting.positions import angle_unit
from converter.importing.drafting.stations import guess_stations
from converter.importing.maps.entries import UNSET
from converter.importing.maps.figures import DateOrder, DecimalMark
from converter.importing.maps.key_paths import HEAD, KeyPath, head_paths, notice_paths
from converter.importing.maps.recipes import COORDINATE_KINDS
from converter.importing.maps.templates import reference_to
from converter.importing.maps.units import units_of
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.kinds.choices import Choice
from converter.names import split_azimuth
from converter.specification.forms import AnnexColumn, Field, form_of
from converter.wording import Argument, Message, Term, Wording

_PLAIN_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?")
_ROWS_SHOWN = 10
_VALUES_SHOWN = 200
_QUANTITIES = ("MHz", "W", "m")


@dataclass(frozen=True)
class ColumnDescription:
    heading: str
    """The heading. A joined column's starts with the join's name, as in `tx:Site`."""
    reference: str
    """How an entry takes it: the heading in braces."""
    values: list[tuple[str, int]]
    """The column's commonest values, each with the number of its rows."""
    distinct: int
    """How many different values it has, which may be more than `values` lists."""
    is_unique: bool
    unit: str | None
    """The unit that the heading or the format of the cells names."""
    first_units: dict[str, str]
    """The unit to start with, by a key's `unit_group`. It is "?" if the user must choose."""
    reference_antenna: str | None
    """For a power or a gain: I for an isotropic antenna, and D for a dipole."""
    decimal: DecimalMark | None
    dates: DateOrder | None


@dataclass(frozen=True)
class KeyDescription:
    part: Literal["head", "notice"]
    path: str
    kind: str
    label: Wording
    description: Wording
    allowed: Argument
    types: list[str]
    """The notice types that have it; none for a key of the head."""
    required: list[str]
    """The types in which an ADD under article 5 needs it, or HEAD."""
    codes: list[tuple[str, Wording]]
    units: list[str]
    unit_group: str
    """A name that the keys with the same units share."""
    needs_unit: list[str]
    """The sources that need a unit: a typed `number`, other typed `text`, or several `columns`."""
    repeats: bool
    guess: str | None
    """The heading of its likely column."""
    entry: dict[str, Any] | None
    """The whole guess, as a map's entry. It has a unit only if the table shows one."""


@dataclass(frozen=True)
class Description:
    sheet: str | None
    sheets: list[str]
    header_row: int
    separator: str | None
    headings: list[str]
    rows: list[list[str]]
    row_count: int
    warnings: list[Wording]
    keys: list[KeyDescription]
    columns: list[ColumnDescription]
    dates: DateOrder | None
    """The order that the dates show, if they all agree."""
    group_by: list[str]
    """The headings in which the rows of one notice seem to agree; none if each row is one."""
    needs_grouping: bool
    """The guessed identifier is unique only with that grouping."""


def describe(table: WideTable) -> Description:
    main = table.main
    columns = [SeenColumn(table, position) for position in range(len(table.columns))]
    guesses = guess_columns(columns)
    stations = guess_stations(columns, guesses)
    if stations.identifier:
        guesses[IDENTIFIER] = stations.identifier
    named = {name: reference_of(guesses[name].columns[0]) for name in guesses}
    guesses = {name: Guess((), source=c) for name, c in guess_references(named).items()} | guesses
    paths = [*head_paths().values(), *notice_paths().values()]
    orders = set(filter(None, (column.dates for column in columns)))
    return Description(
        sheet=None if main.separator else main.grid.name,
        sheets=list(main.sheets),
        header_row=main.header_row,
        separator=main.separator,
        headings=[column.heading for column in columns],
        rows=[list(map(as_typed, row.cells)) for row in table.rows[:_ROWS_SHOWN]],
        row_count=len(table.rows),
        warnings=[fault.message for fault in main.faults],
        keys=[_key(path, guesses.get(str(path))) for path in paths if path.fields],
        columns=list(map(_column, columns)),
        dates=orders.pop() if len(orders) == 1 else None,
        group_by=[column.heading for column in stations.group_by],
        needs_grouping=stations.needs_grouping,
    )


def _column(column: SeenColumn) -> ColumnDescription:
    unit = next(filter(None, map(column.unit_like, _QUANTITIES)), None)
    is_number = all(_PLAIN_NUMBER.fullmatch(text) for text, _ in column.counts.most_common(1))
    first_units = {}
    for group, path in _unit_groups().items():
        shown = angle_unit(column) if path.kind in COORDINATE_KINDS else shown_unit(column, path)
        is_code = path.kind == "bandwidth" and not is_number and column.mostly(reads_as(path))
        if first := unit if unit in units_of(path) else shown:
            first_units[group] = first
        elif ("number" if is_number else "columns") in _needs_unit(path) and not is_code:
            first_units[group] = UNSET
    return ColumnDescription(
        heading=column.heading,
        reference=reference_to(column.heading),
        values=column.counts.most_common(_VALUES_SHOWN),
        distinct=len(column.counts),
        is_unique=column.is_unique,
        unit=unit,
        first_units=first_units,
        reference_antenna=reference_of(column),
        decimal=column.decimal,
        dates=column.dates,
    )


def _key(path: KeyPath, guess: Guess | None) -> KeyDescription:
    model, azimuth = path.model, split_azimuth(path.key)[1]
    kinds = [field.kind for field in path.fields.values()]
    meanings = {
        c: m for kind in kinds if isinstance(kind, Choice) for c, m in kind.meanings.items()
    }
    label: Wording = Term(model.label)
    if azimuth is not None:
        label = Message("{label} {azimuth}°", label=label, azimuth=azimuth)
    return KeyDescription(
        part="head" if HEAD in path.fields else "notice",
        path=str(path),
        kind=path.kind,
        label=label,
        description=Term(model.entry["description"]),
        allowed=model.kind.allowed,
        types=[owner for owner in path.fields if owner != HEAD],
        required=[name for name, field in path.fields.items() if _is_required(path, name, field)],
        codes=[(code, Term(meaning)) for code, meaning in meanings.items()],
        units=list(units_of(path)),
        unit_group=_unit_group(path),
        needs_unit=_needs_unit(path),
        repeats=model.repeats,
        guess=guess.columns[0].heading if guess and guess.columns else None,
        entry=guess.entry if guess else None,
    )


def _unit_group(path: KeyPath) -> str:
    return " ".join([path.kind, *units_of(path)])


@cache
def _unit_groups() -> dict[str, KeyPath]:
    return {_unit_group(path): path for path in notice_paths().values() if units_of(path)}


def _needs_unit(path: KeyPath) -> list[str]:
    """A coordinate or a typed bandwidth may be written as in a notice, which needs no unit."""
    if not units_of(path) or path.kind in ("emission", "date"):
        return []
    if path.kind in COORDINATE_KINDS:
        return ["number"]
    return ["number", "columns"] if path.kind == "bandwidth" else ["number", "columns", "text"]


def _is_required(path: KeyPath, owner: str, field: Field) -> bool:
    tables = {} if owner == HEAD else dict(form_of(owner).table.walk())
    around = [tables[path.sections[:depth]] for depth in range(1, len(path.sections) + 1)]
    return all(row.marks[AnnexColumn.ARTICLE_5] == "X" for row in (*around, field))
