"""Warns of a band whose edges lie too far apart for their mean to be the station's frequency."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

from converter.importing.maps.figures import CellError, number_in
from converter.importing.maps.recipes import FREQUENCY
from converter.importing.maps.units import in_unit
from converter.importing.table.extraction import Extractor, Piece
from converter.importing.table.rows import Table, TableRow
from converter.kinds.base import as_typed
from converter.kinds.emissions import Bandwidth, hertz
from converter.model import Fault, Raw
from converter.specification.files import read_toml
from converter.wording import Count, Message
from converter.wording.catalogue import Code

_FACTS = read_toml("headings")["evidence"]


def wide_bands(
    extractors: Sequence[Extractor], table: Table, rows: Sequence[TableRow]
) -> Iterator[tuple[int, Fault]]:
    """Each row whose band holds very many bandwidths, or far more than the other rows' do."""
    by_path = {str(extractor.path): extractor for extractor in extractors}
    edges, width = by_path.get(FREQUENCY), by_path.get("t_bdwdth_cde")
    if not (edges and width and edges.recipe.is_mean_of_a_list):
        return
    bands = [(row, edges.pieces(row.cells), width.pieces(row.cells)[0].raw) for row in rows]
    sizes = [_bandwidths_between(pieces, code) for _, pieces, code in bands]
    known = sorted(filter(None, sizes))
    if not known:
        return
    upper_quartile = max(known[3 * (len(known) - 1) // 4], 1)
    limit = min(_FACTS["most_bandwidths_in_band"], _FACTS["most_times_usual_band"] * upper_quartile)
    for (row, pieces, code), size in zip(bands, sizes, strict=True):
        if size and size > limit:
            message = Message(
                "{key} is the mean of {low} and {high} MHz, which lie {times} times the bandwidth "
                "{code} apart; check both edges",
                key=FREQUENCY,
                low=as_typed(pieces[0].raw),
                high=as_typed(pieces[1].raw),
                times=Count(round(size)),
                code=as_typed(code),
            )
            place = table.cell(row.number, edges.column)
            yield row.number, Fault(Code.DOUBTFUL_ROW, message, place, FREQUENCY)


@lru_cache(maxsize=1024)
def _bandwidths_between(edges: tuple[Piece, ...], code: Raw) -> Decimal | None:
    """The bandwidths between the edges; None if that is unknown, which has its own finding."""
    bandwidth = Bandwidth().read(code)
    if len(edges) != 2 or bandwidth.value is None:
        return None
    try:
        low, high = (number_in(as_typed(edge.raw)) for edge in edges)
    except CellError:
        return None
    return in_unit(abs(high - low), "MHz", "Hz") / hertz(bandwidth.text)
