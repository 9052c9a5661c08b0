"""The review of a file. The last few are remembered, since most jobs start from one."""

from typing import Any

from converter.app.mending import identity_of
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


def lost_notices(order: Order, role: str = "earlier") -> list[dict[str, Any]]:
    """The notices that the source lacks, of the file that came before it in this role."""
    earlier = order.optional_file(role)
    if earlier is None:
        return []
    before, now = (review(order, file)[0]["notices"] for file in (earlier, order.file("source")))
    kept = set(map(identity_of, now))
    gone = [notice for notice in before if identity_of(notice) not in kept]
    # Without an identifier, a notice that was mended cannot be told from one that is gone.
    return gone if len(now) < len(before) else [notice for notice in gone if notice["identifier"]]
