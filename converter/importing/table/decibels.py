"""Warns about what a map adds to a power, or takes off it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple

from converter.importing.maps.map_file import Map
from converter.importing.maps.recipes import Recipe
from converter.importing.maps.units import is_power
from converter.importing.maps.vocabulary import meanings_of, reference_in
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import MINUS_SIGNS, as_typed
from converter.model import Fault
from converter.specification.files import read_toml
from converter.specification.power import FED_AND_GAIN, RADIATED, REFERENCES, Terms
from converter.wording import MapOption, Message, Typed
from converter.wording.catalogue import Code

_FACTS = read_toml("headings")
_DIPOLE_GAIN = -read_toml("calculations")["power_density"]["to_erp"]["I"]
_LEEWAY = _FACTS["evidence"]["dipole_gain_leeway_db"]
_, _GAIN = FED_AND_GAIN
_REFERENCE, _ = REFERENCES[RADIATED]


class _Warning(NamedTuple):
    message: Message
    row: TableRow
    column: str


def power_warnings(
    recipe: Recipe, table_map: Map, table: WideTable, rows: Sequence[TableRow]
) -> Iterator[Fault]:
    """At most one warning, for a power or a gain."""
    if rows and recipe.source.columns and not recipe.table:
        warnings = chain(
            _wrong_references(recipe, table_map, table, rows[0]),
            _wrong_signs(recipe, table, rows) if is_power(recipe.path) else (),
        )
        for message, row, name in islice(warnings, 1):
            place = table.main.cell(row.number, table.position(name) + 1)
            yield Fault(Code.DOUBTFUL_COLUMN, message, place, recipe.path.key)


def _wrong_references(
    recipe: Recipe, table_map: Map, table: WideTable, row: TableRow
) -> Iterator[_Warning]:
    """Warn of a power or gain whose heading names another reference antenna than the notice."""
    key = recipe.path.key
    terms, mismatch = (FED_AND_GAIN, _of_gain) if key == _GAIN else (RADIATED, _of_power)
    if key not in terms or (filed := _filed_reference(table_map, terms)) is None:
        return
    added = sum((sign * number for sign, _, number in recipe.operands), Decimal(0))
    for name in recipe.source.columns:
        column = table.columns[table.position(name)]
        named = reference_in(column.title)
        if named and (message := mismatch(named, filed, added, Typed(column.heading))):
            yield _Warning(message, row, name)


def _of_gain(named: str, filed: str, added: Decimal, heading: Typed) -> Message | None:
    if (named, filed) == ("I", "D") and added > _LEEWAY - _DIPOLE_GAIN:
        return Message(
            'the heading "{heading}" says dBi, but {key} is taken as relative to a dipole; set '
            '{reference} = "I" and {other} = "E", or give it {minus} = {gain}',
            heading=heading,
            key=_GAIN,
            reference=REFERENCES[FED_AND_GAIN][0],
            other=_REFERENCE,
            minus=MapOption("minus"),
            gain=_DIPOLE_GAIN,
        )
    if (named, filed) == ("D", "I") and added < _DIPOLE_GAIN - _LEEWAY:
        return Message(
            'the heading "{heading}" says dBd, but {key} is taken as dBi; set {reference} = "D"',
            heading=heading,
            key=_GAIN,
            reference=REFERENCES[FED_AND_GAIN][0],
        )
    return None


def _of_power(named: str, filed: str, added: Decimal, heading: Typed) -> Message | None:
    """`added` may hold a fixed loss as well, so more than the gain of a dipole may be taken off."""
    [key] = RADIATED
    if (named, filed) == ("I", "D") and added > _LEEWAY - _DIPOLE_GAIN:
        return Message(
            'the heading "{heading}" says e.i.r.p., but {key} is taken as e.r.p.; give it '
            '{minus} = {gain}, or else set {reference} = "I"',
            heading=heading,
            key=key,
            minus=MapOption("minus"),
            gain=_DIPOLE_GAIN,
            reference=_REFERENCE,
        )
    if (named, filed) == ("D", "I") and added < _DIPOLE_GAIN - _LEEWAY:
        return Message(
            'the heading "{heading}" says e.r.p., but {key} is taken as e.i.r.p.; set '
            '{reference} = "E"',
            heading=heading,
            key=key,
            reference=_REFERENCE,
        )
    if named == filed and abs(abs(added) - _DIPOLE_GAIN) <= _LEEWAY:
        return Message(
            '{key} has the same reference antenna as the heading "{heading}", yet the map changes '
            "it by {added} dB; remove that, or correct {reference}",
            key=key,
            heading=heading,
            added=f"{added:+f}",
            reference=_REFERENCE,
        )
    return None


def _filed_reference(table_map: Map, terms: Terms) -> str | None:
    """D for a dipole and I for an isotropic antenna; None if it is neither, or varies by row."""
    by_key = {recipe.path.key: recipe for recipe in table_map.notice}
    stated = next((by_key[key] for key in REFERENCES[terms] if key in by_key), None)
    if stated is None:
        return "D"
    if stated.names or stated.table:
        return None
    return {"E": "D", "D": "D", "I": "I"}.get(stated.source.literals[0].upper())


def _wrong_signs(recipe: Recipe, table: WideTable, rows: Sequence[TableRow]) -> Iterator[_Warning]:
    """Warn of a loss that raises the power."""
    key = recipe.path.key
    for sign, name, number in recipe.operands:
        if sign < 0 and number < 0:
            yield _Warning(_raised_by_minus(key, str(number)), rows[0], recipe.source.columns[0])
        if not name or name not in recipe.columns:
            continue
        position = table.position(name)
        title = table.columns[position].title
        is_loss = "loss" in meanings_of(title)
        for row in rows:
            typed = as_typed(row.cells[position]).translate(MINUS_SIGNS)
            if sign < 0 and _sign_of(typed) < 0:
                yield _Warning(_raised_by_minus(key, typed), row, name)
            elif sign > 0 and is_loss and _sign_of(typed) > 0:
                message = Message(
                    'the heading "{heading}" names a loss, but it raises {key}; use {minus}',
                    heading=Typed(title),
                    key=key,
                    minus=MapOption("minus"),
                )
                yield _Warning(message, row, name)


def _raised_by_minus(key: str, typed: str) -> Message:
    return Message(
        "{key} has {value} dB taken off, which raises it; if that is a loss, use {plus}",
        key=key,
        value=Typed(typed),
        plus=MapOption("plus"),
    )


def _sign_of(typed: str) -> int:
    if set(typed).isdisjoint("123456789"):
        return 0
    return -1 if typed.startswith("-") else 1
