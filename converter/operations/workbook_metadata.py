"""What a workbook gets from its inputs besides their notices: a stamp, and own columns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from converter.formats.fingerprint import lineage, stamped
from converter.model import Cell, Fault, Notice, Record, Stamp
from converter.operations.joining import joined
from converter.operations.reading import Input
from converter.operations.tally import Tally
from converter.operations.writing import Destination
from converter.validation.structure import without_emptiness
from converter.wording import Message
from converter.wording.catalogue import Code


def with_workbook_metadata(
    inputs: Sequence[Iterator[Record]], tally: Tally, to: Destination
) -> Iterator[Record]:
    """The inputs as one stream, for an output that is to take their place."""
    if to.format != "xlsx":
        yield from joined(inputs, tally)
        return
    from converter.formats.workbook.own_content import join_own_columns, keeping_own_columns

    heads = [next(records) for records in inputs]
    tally.between_workbooks = any(isinstance(head.place, Cell) for head in heads)
    join_own_columns(heads)
    heads[0].stamp = _joined_stamp(heads)
    streams = [
        keeping_own_columns(chain([head], rest)) for head, rest in zip(heads, inputs, strict=True)
    ]
    if heads[0].stamp.is_of_a_register:
        streams = list(map(without_emptiness, streams))
    frames: list[Record] = []
    for record in joined([streams[0], *(_noting_frame(s, frames) for s in streams[1:])], tally):
        if frames and record.name == "TAIL":
            record.unreported = [fault for frame in frames for fault in frame.faults]
        yield record


def _noting_frame(records: Iterator[Record], frames: list[Record]) -> Iterator[Record]:
    for record in records:
        if not isinstance(record, Notice):
            frames.append(record)
        yield record


def before_changes(opened: Input, to: Destination) -> Iterator[Record]:
    """The input of a job that changes notices, which a workbook records as one of its sources."""
    records = with_workbook_metadata([opened.records], opened.tally, to)
    return stamped(records) if to.format == "xlsx" else records


def _joined_stamp(heads: Sequence[Record]) -> Stamp:
    """A register's stamp survives a join with its copies and with plain files, and no other."""
    sources = lineage(*(source for head in heads for source in head.stamp.sources))
    given_out = {replace(h.stamp, sources=()): h for h in heads if h.stamp.is_of_a_register}
    if len(given_out) == 1:
        return replace(next(iter(given_out)), sources=sources)
    # The numbers of several selections cannot be joined. An empty one suppresses nothing.
    selections = {head.stamp.selection for head in heads}
    is_one = len(heads) == 1 or selections == {None}
    selection = selections.pop() if is_one else frozenset[int]()
    if not given_out:
        return Stamp(sources, selection=selection)
    first, *_, last = given_out.values()
    message = Message(
        "this file and {file} are different workbooks of a register, so the joined file cannot be "
        "submitted; submit each by itself",
        file=first.file,
    )
    last.faults.append(Fault(Code.LOST_STAMP, message, is_found_again=True))
    return Stamp(sources, lost=True, selection=selection)
