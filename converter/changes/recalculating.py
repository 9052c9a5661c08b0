"""Recalculates what follows from the edits in a file, before the file is planned."""

from collections.abc import Iterable, Iterator

from converter.changes.matching import Matcher
from converter.changes.snapshot import Snapshot
from converter.editing.recalculation import Recalculator
from converter.model import Notice, Record


def recalculated(
    records: Iterable[Record], olds: Iterable[Snapshot], recalculator: Recalculator
) -> Iterator[Record]:
    """The same records. `olds` are the assignments as they were before the file was edited."""
    records = iter(records)
    yield next(records)
    rest, matcher = list(records), Matcher(olds)
    notices = (record for record in rest if isinstance(record, Notice) and not record.stray)
    for old, new in matcher.pairs({notice: None for notice in notices if not matcher.twin(notice)}):
        if new and new.action == "ADD":
            recalculator.recalculate(old.restored() if old else None, new)
    yield from rest
