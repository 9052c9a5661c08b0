"""A register as a source of notices: the stations as they were last filed."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager

from converter.changes.content import Content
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


def read(given: File, source: Source, sketch: Sketch | None = None) -> Iterator[Record]:
    """The records, with raw values. The register is closed before the first is given."""
    with _session(given, source) as session:
        journal = Journal(session)
        head = journal.head(journal.revision)
        head.stamp = new_stamp(journal)
        stations = journal.store.present().values()
        rows = [(s, version, version.load()) for s in stations if (version := s.filed)]
    yield from records_of(head, rows, source.progress, sketch)


def records_of(
    head: Record,
    rows: list[tuple[AssignmentState, Version, Content]],
    progress: Progress,
    sketch: Sketch | None = None,
) -> Iterator[Record]:
    yield head
    for done, (station, version, content) in enumerate(rows, 1):
        status = _status(station)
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
