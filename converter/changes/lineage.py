"""Which of two files was made from the other, as far as their workbooks' stamps can tell."""

from collections.abc import Iterable, Iterator

from converter.changes.headers import flag_earlier_date
from converter.changes.snapshot import Snapshot
from converter.formats.fingerprint import Fingerprint
from converter.model import Fault, Notice, Record
from converter.wording import Message
from converter.wording.catalogue import Code


class Lineage:
    """Compares two files' origins. Both must first pass through `old` and `new`."""

    def __init__(self, old_head: Record, new_head: Record) -> None:
        self._old_head = old_head
        self._new_head = new_head.without_faults()  # A date of sending may replace its own.
        self._old_sources, self._new_sources = old_head.stamp.sources, new_head.stamp.sources
        self._selection = new_head.stamp.selection
        self._old, self._new = Fingerprint(), Fingerprint()

    def old(self, records: Iterable[Record]) -> Iterator[Record]:
        """If the new file has only a selection of the old, only that part can be its source."""
        part = self._selection if self._old_head.stamp.selection is None else None
        for record in records:
            if isinstance(record, Notice) and self._new_sources and not record.stray:
                is_given = part is None or record.number in part
                if is_given:
                    self._old.add(record)
            yield record

    def was_given(self, old: Snapshot) -> bool | None:
        """Whether the new file started with this assignment. None if its stamp cannot tell."""
        if self._selection is None:
            return True
        if not self._selection or str(self._old) not in self._new_sources:
            return None
        if (own := self._old_head.stamp.selection) is not None:
            return own == self._selection or None
        return old.number in self._selection

    def new(self, records: Iterable[Record]) -> Iterator[Record]:
        return self._new.taking(records) if self._old_sources else iter(records)

    @property
    def new_is_from_old(self) -> bool | None:
        if self._is_swapped:
            return False
        if str(self._old) in self._new_sources:
            return None if str(self._new) in self._old_sources else True
        if self._old_sources and set(self._old_sources) <= set(self._new_sources):
            return None  # OLD may have been edited and then copied, which leaves no trace.
        return False if self._new_sources else None

    def checked_head(self) -> Record:
        """The new HEAD, with a fault if the files seem to be in the wrong order."""
        head = self._new_head.without_faults()
        if self._is_swapped:
            message = Message(
                "{old} was made from this file, so the notices would undo its edits; give the two "
                "files in the other order",
                old=self._old_head.file,
            )
            head.faults.append(Fault(Code.SWAPPED_FILES, message))
        elif not self.new_is_from_old:
            flag_earlier_date(self._old_head, head)
        return head

    @property
    def _is_swapped(self) -> bool:
        return str(self._new) in self._old_sources and str(self._old) not in self._new_sources
