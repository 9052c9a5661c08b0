"""Recalculates what follows from the edits in a file, before the file is planned."""

from collections.abc import Iterable, Iterator, Sequence

from converter.changes.list_entries import with_list_entries
from converter.changes.matching import Matcher
from converter.changes.snapshot import Snapshot
from converter.editing.recalculation import Recalculator
from converter.model import Notice, Record


def recalculated(
    records: Iterable[Record], olds: Sequence[Snapshot], recalculator: Recalculator
) -> Iterator[Record]:
    """The same records. `olds` are the assignments as they were before the file was edited."""
    records = iter(records)
    yield next(records)
    rest, matcher = list(records), Matcher(olds)
    notices = (record for record in rest if isinstance(record, Notice) and not record.stray)
    pairs = matcher.pairs({notice: None for notice in notices if not matcher.twin(notice)})
    entries = dict(with_list_entries((new for old, new in pairs if new and not old), olds))
    for old, new in pairs:
        if new and new.action == "ADD":
            before = old or entries.get(new)
            recalculator.recalculate(before.restored() if before else None, new)
    yield from rest
