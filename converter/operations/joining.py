"""Makes one file of several."""

from collections.abc import Iterator, Sequence

from converter.changes.headers import join_frames
from converter.model import Record, notices_of
from converter.operations.tally import Tally
from converter.validation.structure import set_count


def joined(inputs: Sequence[Iterator[Record]], tally: Tally) -> Iterator[Record]:
    """One stream of several. The faults of a later HEAD or TAIL go straight to the tally."""
    yield _merged([next(records) for records in inputs], tally)
    tails: list[Record] = []
    count = 0
    for records in inputs:
        for notice in notices_of(records, tails):
            if not notice.stray:
                count += 1
            yield notice
    tail = _merged(tails, tally)
    set_count(tail, count)
    yield tail


def _merged(records: list[Record], tally: Tally) -> Record:
    merged = join_frames(records)
    for record in records[1:]:
        tally.take(record)
        # A draft would not show this error, and would then pass.
        tally.cut_short |= any(fault.severity == "error" for fault in record.faults)
    return merged
