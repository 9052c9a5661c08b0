"""A short digest of what a file's notices mean, by which a workbook knows its source."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import sha256

from converter.model import Notice, Record

_BYTES = 8
_MOST_SOURCES = 6


class Fingerprint:
    """The same for the same notices, whatever their format, order and header. `str()` gives it."""

    def __init__(self) -> None:
        self._sum = 0

    def add(self, notice: Notice) -> None:
        """Take in an interpreted notice. Workbooks store the outcome, so this must not change."""
        parts = []
        for section in notice.walk():
            parts.append(section.name)
            for item in section.items:  # Quicker than a comprehension.
                parts.append(item.key)
                parts.append(item.text)
        digest = sha256("\0".join(parts).encode("utf-8", "surrogatepass")).digest()
        self._sum += int.from_bytes(digest[:_BYTES], "big")

    def taking(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, each notice of which is added as it passes."""
        for record in records:
            if isinstance(record, Notice) and not record.stray:
                self.add(record)
            yield record

    def __str__(self) -> str:
        return f"{self._sum % 256**_BYTES:0{2 * _BYTES}x}"


def stamped(records: Iterable[Record]) -> Iterator[Record]:
    """An interpreted input, whose HEAD has its fingerprint as a source by the time of its TAIL."""
    records, fingerprint = iter(records), Fingerprint()
    head = next(records)
    yield head
    for record in fingerprint.taking(records):
        if not isinstance(record, Notice):
            head.stamp = replace(head.stamp, sources=lineage(*head.stamp.sources, str(fingerprint)))
        yield record


def lineage(*sources: str) -> tuple[str, ...]:
    """Each source once. Of very many, the first and the latest stay."""
    distinct = list(dict.fromkeys(sources))
    return (*distinct[:1], *distinct[1:][1 - _MOST_SOURCES :])
