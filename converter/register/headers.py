"""How the header passes between a register and its submissions."""

from dataclasses import replace

from converter.changes.content import Content, content_of
from converter.changes.headers import update_head
from converter.model import Record
from converter.register.journal import Journal


def followed_head(head: Record, journal: Journal) -> Record:
    """A workbook's header or, if that was not edited, the header that the register has now."""
    base, now = journal.head(head.stamp.revision), journal.head(journal.revision)
    if _undated(head) == _undated(base) != _undated(now):
        return replace(head.without_faults(), items=now.items, sections=now.sections)
    return head


def next_head(submitted: Record, journal: Journal, *, is_sent: bool) -> Record:
    """The register's header afterwards: that which was sent last, with a workbook's own cells."""
    head, is_stamped = journal.head(journal.revision), submitted.stamp.is_of_a_register
    if is_sent and is_stamped:
        head.items, head.sections = submitted.items, submitted.sections
    elif is_sent:
        update_head(head, submitted.copy())
    head.own = submitted.own or head.own
    return head


def _undated(head: Record) -> Content:
    items = [item for item in head.items if item.key != "t_d_sent"]
    return content_of(replace(head, items=items)).unordered()
