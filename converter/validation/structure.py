"""The frame of a file: HEAD first, TAIL last, and notices between them (annex 2)."""

from collections.abc import Iterable, Iterator

from converter.model import Fault, Notice, Place, Record
from converter.names import TOP_SECTIONS, suggesting
from converter.specification.forms import file_table
from converter.wording import Message, Plural, Wording
from converter.wording.catalogue import Code

_COUNT = "t_num_notices"


def framed(records: Iterable[Record]) -> Iterator[Record]:
    """One HEAD, numbered notices and one TAIL, whatever the file held.

    Faults of the file as a whole go on the TAIL.
    """
    frame = _Frame()
    for record in records:
        yield from frame.take(record)
    yield from frame.finish()


def settle_frame(record: Record, count: int) -> None:
    """Leave in an interpreted HEAD or TAIL what the writers need, such as the true count."""
    for fault in record.faults:  # No workbook has these two items.
        fault.is_found_again &= fault.key not in (_COUNT, "t_char_set")
    if record.name == "HEAD":
        record.items = [item for item in record.items if item.key != "t_char_set"]
        return
    stated = record.item(_COUNT)
    if stated and stated.value not in (None, count) and not record.damaged:
        message = Plural(
            "t_num_notices is {stated}, but the file holds {count} notice; check that none was "
            "lost",
            "t_num_notices is {stated}, but the file holds {count} notices; check that none was "
            "lost",
            count,
            stated=stated.text,
        )
        record.flag_item(Code.NOTICE_COUNT, message, stated)
    set_count(record, count)


def set_count(tail: Record, count: int) -> None:
    item = file_table("TAIL").fields[_COUNT].new_item(str(count), tail.place)
    tail.items = [item, *(other for other in tail.items if other.key != _COUNT)]


def without_emptiness(records: Iterable[Record]) -> Iterator[Record]:
    """The records, less the fault of holding no notice, which a register and its workbook may."""
    is_empty = True
    for record in records:
        if isinstance(record, Notice):
            is_empty = False
        elif is_empty and record.name == "TAIL":
            record.faults = [fault for fault in record.faults if fault.key != "NOTICE"]
        yield record


class _Frame:
    def __init__(self) -> None:
        self.head: Record | None = None
        self.tail: Record | None = None
        self.last: Record | None = None
        self.faults: list[Fault] = []
        self.count = 0
        self.cut_short = False
        self.misshapen = False

    def take(self, record: Record) -> Iterator[Record]:
        if not record.name:
            self.faults += record.faults
            self.cut_short |= record.cut_short
            return
        self.last = record
        if self.head is None:
            self.head = record if record.name == "HEAD" else Record("HEAD", damaged=True)
            yield self.head
            if self.head is record:
                return
            self._refuse(Message("the file must start with HEAD"), record.place, "HEAD")
        if self.tail:
            message = Message(
                "{name} follows TAIL; if two files were joined, separate them", name=record.name
            )
            self._refuse(message, record.place, record.name)
        if isinstance(record, Notice):
            if not record.stray:
                self.count += 1
                record.number = record.number or self.count
            yield record
        elif record.name == "TAIL" and not self.tail:
            self.tail = record
        else:
            yield self._misplaced(record)

    def finish(self) -> Iterator[Record]:
        if self.head is None:
            yield Record("HEAD", damaged=True)
        ends_badly = self.cut_short or (self.last is not None and self.last.damaged)
        if not self.count and not ends_badly:
            message = Message("the file holds no notice; it needs at least one")
            self._refuse(message, None, "NOTICE")
        if not self.tail and not ends_badly:
            message = Message("the file has no TAIL after this; check that it was not cut short")
            self._refuse(message, self.last.place if self.last else None, "TAIL")
        tail = self.tail or Record("TAIL", damaged=True)
        tail.faults += self.faults
        tail.damaged |= self.misshapen
        tail.cut_short = self.cut_short
        yield tail

    def _misplaced(self, record: Record) -> Notice:
        if record.name == "HEAD":
            message: Wording = Message("a file has one HEAD, at its start; remove this one")
        else:
            outside = Message("{name} must be inside a NOTICE", name=record.name)
            message = suggesting(outside, record.name, TOP_SECTIONS, 0.7)
        self._refuse(message, record.place, record.name)
        return Notice(place=record.place, sections=[record], damaged=True, stray=True)

    def _refuse(self, message: Wording, place: Place, key: str) -> None:
        """Report the first fault of the frame; later ones mostly follow from it."""
        if not self.misshapen:
            is_empty = key == "NOTICE" and not self.count
            self.faults.append(
                Fault(Code.FILE_STRUCTURE, message, place, key, is_found_again=is_empty)
            )
        self.misshapen = True
