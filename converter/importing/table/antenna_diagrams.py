"""The 36 columns of a diagram or of heights: whether the map reads them as they are meant."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from converter.importing.maps.figures import CellError, number_in
from converter.importing.row_counts import Imported
from converter.importing.table.azimuths import azimuth_runs
from converter.importing.table.extraction import Extractor
from converter.importing.table.rows import TableRow
from converter.importing.table.wide import WideTable
from converter.kinds.base import as_typed
from converter.model import Fault, Section
from converter.names import AZIMUTHS, split_azimuth
from converter.specification.agreement import DIAGRAM_POLARISATIONS
from converter.wording import Message, Typed
from converter.wording.catalogue import Code


def skipped_azimuths(extractors: Sequence[Extractor], table: WideTable) -> Iterator[Fault]:
    """Warn of an azimuth that is read from the column of another, while its own is not read."""
    columns = {e.path: table.columns[e.column - 1] for e in extractors if e.column}
    read = {(path.sections, column.lookup, column.position) for path, column in columns.items()}
    for path, column in columns.items():
        if (azimuth := split_azimuth(path.key)[1]) is None:
            continue
        for start in azimuth_runs(column.table.titles):
            own = start + AZIMUTHS.index(azimuth)
            is_in_run = start <= column.position < start + len(AZIMUTHS)
            if is_in_run and (path.sections, column.lookup, own) not in read:
                message = Message(
                    '{key} is read from "{heading}", and nothing from "{own}"; correct the map',
                    key=str(path),
                    heading=Typed(column.title),
                    own=Typed(column.table.titles[own]),
                )
                place = table.main.cell(table.main.header_row or 1)
                yield Fault(Code.DOUBTFUL_COLUMN, message, place, path.key)


def relative_fields(
    extractors: Sequence[Extractor], table: WideTable, rows: Sequence[TableRow]
) -> Iterator[Fault]:
    """Warn of a diagram whose values run up to exactly 1 in the whole table, and no higher."""
    for name in DIAGRAM_POLARISATIONS:
        own = [e for e in extractors if e.column and name in e.path.sections]
        if len(own) == len(AZIMUTHS) and _peak_at_one(_numbers(own, rows)):
            message = Message(
                "the columns of {diagram} peak at exactly 1, as a relative field does; they must "
                "hold the attenuation in dB, which is -20 log10 of that",
                diagram=name,
            )
            place = table.main.cell(rows[0].number)
            yield Fault(Code.DOUBTFUL_COLUMN, message, place, own[0].path.key)


def _numbers(extractors: Sequence[Extractor], rows: Sequence[TableRow]) -> Iterator[Decimal]:
    for row in rows:
        for extractor in extractors:
            with suppress(CellError):
                yield number_in(as_typed(extractor.pieces(row.cells)[0].raw))


def _peak_at_one(numbers: Iterable[Decimal]) -> bool:
    seen = set()
    for number in numbers:
        if number > 1:
            return False
        seen.add(number)
    return 1 in seen and len(seen) > 2


def fit_diagrams(notice: Imported) -> None:
    """Keep each antenna's diagram under its polarisation, and warn of one under the other."""
    for antenna in notice.children("ANTENNA"):
        if diagrams := [part for part in antenna.sections if part.name in DIAGRAM_POLARISATIONS]:
            _fit_polarisation(notice, antenna, diagrams)


def _fit_polarisation(notice: Imported, antenna: Section, diagrams: list[Section]) -> None:
    polarisation = antenna.code("t_polar") or ""
    wanted = {name for name, codes in DIAGRAM_POLARISATIONS.items() if polarisation in codes}
    others = [diagram for diagram in diagrams if diagram.name not in wanted]
    is_doubled = len(diagrams) > 1 and _have_the_same_columns(*diagrams)
    if is_doubled and len(others) == 1:
        notice.remove(antenna, others[0])
    elif is_doubled and not wanted:
        message = Message(
            "both diagrams come from the same columns, and t_polar does not choose one; give "
            "t_polar in the map, or remove one diagram"
        )
        notice.flag_section(Code.DOUBTFUL_ROW, message, diagrams[0])
    elif wanted and others == diagrams:
        message = Message(
            "t_polar is {code}, but the only diagram is {diagram}; correct the map, or give both "
            "diagrams the same columns, so that t_polar chooses",
            code=polarisation,
            diagram=diagrams[0].name,
        )
        notice.flag_section(Code.DOUBTFUL_ROW, message, diagrams[0])


def _have_the_same_columns(one: Section, other: Section) -> bool:
    return one.columns == other.columns and all((one.columns or {}).values())
