"""The review of a file. The last few are remembered, since most jobs start from one."""

from typing import Any

from converter.app.orders import READING, Order
from converter.app.store import Stored
from converter.findings import Result
from converter.operations.reading import ReadOptions
from converter.operations.report import Review, review_of


def review(order: Order, file: Stored) -> tuple[Review, Result]:
    options = order.options(*READING)

    def made() -> tuple[Review, Result]:
        with file.open() as content:
            return review_of(content, ReadOptions(**options, progress=order.progress))

    return order.once(["review", file.id, options], made)


def lost_notices(order: Order) -> list[dict[str, Any]]:
    """The notices of the file before that its mended copy lacks."""
    earlier = order.optional_file("earlier")
    if earlier is None:
        return []
    before, now = (review(order, file)[0]["notices"] for file in (earlier, order.file("source")))
    kept = set(map(_identity, now))
    gone = [notice for notice in before if _identity(notice) not in kept]
    # Without an identifier, a notice that was mended cannot be told from one that is gone.
    return gone if len(now) < len(before) else [notice for notice in gone if notice["identifier"]]


def _identity(notice: dict[str, Any]) -> object:
    return notice["identifier"] or (notice["site"], notice["frequency"])
