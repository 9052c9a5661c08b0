"""A register as a source of notices: the stations as they were last filed."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager

from converter.changes.sketch import Sketch
from converter.changes.snapshot import section_of
from converter.formats.source import File, Progress, Source
from converter.model import Notice, Record
from converter.register.database import Session, opened, opened_copy
from converter.register.journal import Journal
from converter.register.stamps import new_stamp
from converter.register.state import AssignmentState
from converter.register.versions import Version
from converter.validation.structure import set_count
from converter.wording import Message, Wording

Row = tuple[AssignmentState, Version, bytes]
"""A station with one of its versions, and that version's content as JSON."""


def read(given: File, source: Source, sketch: Sketch | None = None) -> Iterator[Record]:
    """The records, with raw values. The register is closed before the first is given."""
    with _session(given, source) as session:
        journal = Journal(session)
        head = journal.head(journal.revision)
        head.stamp = new_stamp(journal)
        rows = stored_rows(journal, lambda station: station.filed)
    yield from records_of(head, rows, source.progress, sketch)


def stored_rows(
    journal: Journal, version_of: Callable[[AssignmentState], Version | None]
) -> list[Row]:
    store = journal.store
    return [(s, v, store.as_json(v)) for s in store.present().values() if (v := version_of(s))]


def records_of(
    head: Record, rows: list[Row], progress: Progress, sketch: Sketch | None = None
) -> Iterator[Record]:
    yield head
    for done, (station, version, stored) in enumerate(rows, 1):
        status, content = _status(station), json.loads(stored.decode())
        section = sketch.section_of(content, done, status) if sketch else section_of(content)
        yield Notice(
            items=section.items,
            sections=section.sections,
            category=version.category,
            own=station.own,
            status=status,
        )
        progress(done / len(rows))
    tail = Record("TAIL")
    set_count(tail, len(rows))
    yield tail


def _session(given: File, source: Source) -> AbstractContextManager[Session]:
    if isinstance(given, str | os.PathLike) and given != "-":
        return opened(source.name)
    return opened_copy(source.peek(source.size), source.name)


_RECORDED = Message("recorded")


def _status(station: AssignmentState) -> Wording:
    last = station.open_entry
    if last is None:
        return _RECORDED
    notice = Message("{action} in submission {number}", action=last.action, number=last.submission)
    if last.outcome == "pending":
        return Message("pending: {notice}", notice=notice)
    if last.reason:
        return Message("returned: {reason} ({notice})", reason=last.reason, notice=notice)
    return Message("returned: {notice}", notice=notice)
