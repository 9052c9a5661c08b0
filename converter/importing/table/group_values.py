"""One value for a key of the notice, from the several rows of its group."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from converter.formats.cells import split_cell
from converter.importing.maps.figures import CellError, number_in
from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.recipes import MOST_DECIMALS, Pick, Recipe
from converter.importing.maps.units import printed, rounded_to
from converter.importing.row_counts import Alteration
from converter.importing.table.extraction import Piece
from converter.kinds.base import as_typed
from converter.kinds.emissions import hertz
from converter.kinds.numbers import round_half_away
from converter.model import BadCell, Value
from converter.wording import Complaint, Listing, MapOption, Message, Series, Typed
from converter.wording.catalogue import Code


class Offer(NamedTuple):
    """What one row gives for a key."""

    row: int
    pieces: tuple[Piece, ...]

    @property
    def text(self) -> str:
        return ", ".join(as_typed(piece.raw) for piece in self.pieces)


def agreed(recipe: Recipe, offers: Sequence[Offer]) -> tuple[Offer, Alteration | None]:
    """The offer to take, and what was given up for it. An empty cell contradicts nothing."""
    path, pick = recipe.path, recipe.group_pick
    if pick == "mean":
        return _mean(recipe, _one_by_one(offers)), None
    if recipe.pick == "mean":  # Two rows with different bands have no common centre.
        offers = [_mean(recipe, _one_by_one([offer])) for offer in offers]
    elif pick and not path.holds_a_list:
        offers = _one_by_one(offers)
    distinct: dict[object, Offer] = {}
    for offer in offers:
        if any(piece.raw != "" for piece in offer.pieces):
            meaning = tuple(_value(path, p) or as_typed(p.raw) for p in offer.pieces)
            distinct.setdefault(meaning, offer)
    candidates = list(distinct.values()) or [offers[0]]
    if len(candidates) == 1:
        return candidates[0], None
    if pick is None and path.fields and all(field.repeats for field in path.fields.values()):
        return _pooled(recipe, candidates), None
    return _picked(path, pick, candidates)


def _picked(
    path: KeyPath, pick: Pick | None, candidates: Sequence[Offer]
) -> tuple[Offer, Alteration | None]:
    """One of several offers that disagree or, with no `pick`, an error."""
    first, second = candidates[:2]
    if pick != "first":
        for offer in candidates:
            if any(piece.raw != "" and _value(path, piece) is None for piece in offer.pieces):
                return offer, None  # Its own error says more than a disagreement would.
    if pick is None:
        complaint = Complaint(
            "{key} is {value} here, but {other} in row {row} of the same notice; correct one, give "
            "the key a {pick}, or add a column to {group_by}",
            value=Typed(second.text),
            other=Typed(first.text),
            row=first.row,
            pick=MapOption("pick"),
            group_by=MapOption("group_by"),
        )
        return Offer(second.row, (Piece(BadCell(complaint, Code.BAD_ROW)),)), None
    if pick != "first":
        extreme = min if pick == "min" else max
        first = extreme(candidates, key=lambda offer: _rank(path, offer.pieces[0]))
    lost = str(Listing(offer.text for offer in candidates if offer is not first))
    reason = Message('the map has pick = "{pick}"', pick=pick)
    return first, Alteration(lost, first.text, "dropped", reason)


def _pooled(recipe: Recipe, offers: Sequence[Offer]) -> Offer:
    """The values of all rows, each once, for a key that repeats."""
    seen: set[object] = set()
    pooled: list[Piece] = []
    for offer in offers:
        for piece in offer.pieces:
            values = {_value(recipe.path, one): one for one in _values_in(recipe, piece)}
            if None in values:
                return offer  # Its error is to name its own row.
            new = [one for meaning, one in values.items() if meaning not in seen]
            pooled += [piece] if len(new) == len(values) else new
            seen.update(values)
    return Offer(offers[0].row, tuple(pooled))


def _values_in(recipe: Recipe, piece: Piece) -> list[Piece]:
    """Without `split`, a cell of a key that repeats may still be a list."""
    if piece.raw == "":
        return []
    if recipe.split or not isinstance(piece.raw, str):
        return [piece]
    return [Piece(text) for text in split_cell(piece.raw, recipe.path.model)]


def _one_by_one(offers: Sequence[Offer]) -> list[Offer]:
    return [Offer(offer.row, (piece,)) for offer in offers for piece in offer.pieces]


def _mean(recipe: Recipe, offers: Sequence[Offer]) -> Offer:
    """The mean of offers of one exact value each, rounded once."""
    given = [offer for offer in offers if offer.text]
    numbers = []
    for offer in given:
        raw = offer.pieces[0].raw
        if isinstance(raw, BadCell):
            return offer
        try:
            numbers.append(number_in(as_typed(raw)))
        except CellError as error:
            return Offer(offer.row, (Piece(error.cell),))
    if not given:
        return offers[0]
    exact = sum(numbers, Decimal(0)) / len(numbers)
    kept = recipe.kept_decimals
    text = printed(round_half_away(exact, MOST_DECIMALS if kept is None else kept))
    changes = [offer.pieces[0].change for offer in given]
    olds = dict.fromkeys(
        c.old if c else offer.text for c, offer in zip(changes, given, strict=True)
    )
    if list(olds) == [text]:
        return given[0]
    reasons = dict.fromkeys([*(c.reason for c in changes if c), Message("the mean of the values")])
    change = Alteration(", ".join(olds), text, "converted", Series(*reasons))
    if kept is not None and Decimal(text) != exact:
        change = change._replace(origin="rounded", reason=Series(*reasons, rounded_to(kept)))
    return Offer(given[0].row, (Piece(text, change),))


def _value(path: KeyPath, piece: Piece) -> tuple[Value] | None:
    """What a piece means to the most lenient form, in a tuple, since zero is a value too."""
    if not path.fields:
        return (as_typed(piece.raw).lower(),)
    value = next(reversed(path.fields.values())).read(piece.raw).value
    return None if value is None else (value,)


def _rank(path: KeyPath, piece: Piece) -> Any:
    return hertz(as_typed(piece.raw).upper()) if path.kind == "bandwidth" else _value(path, piece)
