"""A short digest of what a file's notices mean, by which a workbook knows its source."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import blake2b

from converter.model import Notice, Record, Section, Stamp
from converter.names import AZIMUTHS

_BYTES = 8
_BATCH = 32  # Digests in a row take half the time of those between other work.
_MOST_SOURCES = 6


class Fingerprint:
    """A digest of notices that ignores their format, order and header. `str()` gives it."""

    def __init__(self, digests: set[int] | None = None) -> None:
        """`digests` collects the digest of each notice, by the time of `str()`."""
        self._sum, self._digests = 0, digests
        self._waiting: list[list[str]] = []

    def add(self, notice: Notice) -> None:
        """Take in an interpreted notice. Workbooks store the outcome, so this must not change."""
        self._waiting.append(_spell(notice, []))
        if len(self._waiting) == _BATCH:
            self._total()

    def taking(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records, each notice of which is added as it passes."""
        for record in records:
            if isinstance(record, Notice) and not record.stray:
                self.add(record)
            yield record

    def added_to(self, stamp: Stamp) -> Stamp:
        """The stamp with this as its latest source, unless there was no notice."""
        return (
            replace(stamp, sources=lineage(*stamp.sources, str(self))) if self._total() else stamp
        )

    def __str__(self) -> str:
        return f"{self._total() % 256**_BYTES:0{2 * _BYTES}x}"

    def _total(self) -> int:
        """The sum of the notices' digests, in which their order does not count."""
        for parts in self._waiting:
            self._sum += (digest := _digest(parts))
            if self._digests is not None:
                self._digests.add(digest)
        self._waiting.clear()
        return self._sum


def digest_of(notice: Notice) -> int:
    return _digest(_spell(notice, []))


def _digest(parts: list[str]) -> int:
    content = "\0".join(parts).encode("utf-8", "surrogatepass")
    return int.from_bytes(blake2b(content, digest_size=_BYTES).digest(), "big")


def _spell(section: Section, parts: list[str]) -> list[str]:
    """Add the section's name, keys and values to `parts`. A whole set of azimuths needs no keys."""
    parts.append(section.name)
    items = section.items
    if len(items) == len(AZIMUTHS) and "@" in items[0].key:
        parts += [item.text for item in items]
    else:
        for item in items:
            parts.append(item.key)
            parts.append(item.text)
    for child in section.sections:
        _spell(child, parts)
    return parts


def stamped(records: Iterable[Record]) -> Iterator[Record]:
    """An interpreted input, whose HEAD has its fingerprint as a source by the time of its TAIL."""
    records, fingerprint = iter(records), Fingerprint()
    head = next(records)
    yield head
    for record in fingerprint.taking(records):
        if not isinstance(record, Notice):
            head.stamp = fingerprint.added_to(head.stamp)
        yield record


def lineage(*sources: str) -> tuple[str, ...]:
    """Each source once. Of very many, the first and the latest stay."""
    distinct = list(dict.fromkeys(sources))
    return (*distinct[:1], *distinct[1:][1 - _MOST_SOURCES :])
