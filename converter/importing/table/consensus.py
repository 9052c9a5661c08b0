"""One value for a key of the notice, from the several rows of its group."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from converter.importing.accounts import Alteration
from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.recipes import Recipe
from converter.importing.table.extraction import Piece
from converter.kinds.base import as_typed
from converter.kinds.emissions import hertz
from converter.model import BadCell, Value
from converter.wording import Complaint, Listing, MapOption, Message, Typed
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
    path = recipe.path
    if recipe.pick and not path.holds_a_list:
        offers = [Offer(offer.row, (piece,)) for offer in offers for piece in offer.pieces]
    distinct: dict[object, Offer] = {}
    for offer in offers:
        if any(piece.raw != "" for piece in offer.pieces):
            meaning = tuple(_value(path, p) or as_typed(p.raw) for p in offer.pieces)
            distinct.setdefault(meaning, offer)
    first, *others = list(distinct.values()) or [offers[0]]
    if not others:
        return first, None
    candidates = [first, *others]
    if recipe.pick != "first":
        for offer in candidates:
            if any(piece.raw != "" and _value(path, piece) is None for piece in offer.pieces):
                return offer, None  # Its own error says more than a disagreement would.
    if recipe.pick is None:
        complaint = Complaint(
            "{key} is {value} here, but {other} in row {row} of the same notice; correct one, give "
            "the key a {pick}, or add a column to {group_by}",
            value=Typed(others[0].text),
            other=Typed(first.text),
            row=first.row,
            pick=MapOption("pick"),
            group_by=MapOption("group_by"),
        )
        return Offer(others[0].row, (Piece(BadCell(complaint, Code.BAD_ROW)),)), None
    if recipe.pick != "first":
        extreme = min if recipe.pick == "min" else max
        first = extreme(candidates, key=lambda offer: _rank(path, offer.pieces[0]))
    lost = str(Listing(offer.text for offer in candidates if offer is not first))
    reason = Message('the map has pick = "{pick}"', pick=recipe.pick)
    return first, Alteration(lost, first.text, "dropped", reason)


def _value(path: KeyPath, piece: Piece) -> tuple[Value] | None:
    """What a piece means to the most lenient form, in a tuple, since zero is a value too."""
    if not path.fields:
        return (as_typed(piece.raw).lower(),)
    value = next(reversed(path.fields.values())).read(piece.raw).value
    return None if value is None else (value,)


def _rank(path: KeyPath, piece: Piece) -> Any:
    return hertz(as_typed(piece.raw).upper()) if path.kind == "bandwidth" else _value(path, piece)
