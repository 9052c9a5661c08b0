"""Knows a workbook that the last step gave out for mending when it comes back, by any name."""

from collections import deque

from converter.operations.report import Review

_KEPT = 30


class Mending:
    def __init__(self) -> None:
        self._out: deque[tuple[str, object, set[object]]] = deque(maxlen=_KEPT)

    def give_out(self, file_id: str, workbook: Review) -> None:
        self._out.appendleft((file_id, workbook["stamp"], _identities(workbook)))

    def origin_of(self, workbook: Review) -> str | None:
        """The id of the latest that has its stamp and any of its notices."""
        identities = _identities(workbook)
        for file_id, stamp, given in list(self._out):
            if stamp == workbook["stamp"] and not given.isdisjoint(identities):
                return file_id
        return None


def identity_of(notice: dict[str, object]) -> object:
    """What tells a notice from the others of its file, even while it has faults."""
    return notice["identifier"] or (notice["site"], notice["frequency"])


def _identities(workbook: Review) -> set[object]:
    return set(map(identity_of, workbook["notices"]))
